import { createMemo, createSignal, For, Index, Show } from "solid-js";
import type { SourceText } from "../../../document/document.ts";
import { Refusal } from "../../../envelope/envelope.ts";
import {
  type Entry,
  type FormatId,
  FORMATS,
  type OmittedSmoothing,
  type ReadEntry,
} from "../../../formats/index.ts";
import { readText } from "../../../formats/sources.ts";
import { NumberField } from "../../kit/controls/Field.tsx";
import { Select } from "../../kit/controls/Select.tsx";
import { Dialog } from "../../kit/dialogs/Dialog.tsx";
import { type Close, showDialog } from "../../kit/dialogs/dialogs.ts";
import { formatLabel } from "../../model/text/output.ts";
import { PickerRow, titleOf } from "./PickerRow.tsx";
import "./picker.css";

/** A longer list is narrowed by searching. */
const MAX_ROWS = 300;

const READABLE = FORMATS.filter(({ canRead }) => canRead).map(({ id, label }) => ({ value: id, label }));

const OMITTED = [
  { value: "one", label: "is 1, as in the original editor" },
  { value: "repeat", label: "repeats the last, as in a MusicKit score" },
] as const;

/** The names whose values an entry wants, or has guessed. */
const namesOf = (entry: Entry): string[] =>
  entry.status === "needs-values"
    ? entry.names
    : entry.status === "read"
      ? Object.keys({ ...entry.assumed, ...entry.options.values })
      : [];

function Picker(props: { command: string; source: SourceText; close: Close<ReadEntry[]> }) {
  const [from, setFrom] = createSignal<FormatId | "detect">("detect");
  const [values, setValues] = createSignal<Record<string, number>>({});
  const [omitted, setOmitted] = createSignal<OmittedSmoothing>();
  const [query, setQuery] = createSignal("");
  const [ticked, setTicked] = createSignal<readonly number[] | null>(null);

  const reading = createMemo(() => {
    const format = from();
    try {
      return readText(props.source.text, {
        from: format === "detect" ? undefined : format,
        values: values(),
        omittedSmoothing: omitted(),
      });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { entries: [], format: undefined, fault: error.message };
    }
  });
  const fault = () => {
    const now = reading();
    return "fault" in now ? now.fault : "No envelope matches.";
  };
  const found = createMemo(() => {
    const wanted = query().trim().toLowerCase();
    return reading().entries.filter((entry) =>
      `${titleOf(entry)} line ${entry.line}`.toLowerCase().includes(wanted),
    );
  });
  // Entries are known by their place in the text, which outlasts a new reading. Until one is ticked, the first is.
  const places = () =>
    ticked() ??
    found()
      .filter(({ status }) => status !== "refused")
      .slice(0, 1)
      .map((entry) => entry.from);
  const chosen = createMemo(() => reading().entries.filter((entry) => places().includes(entry.from)));
  const ready = () => chosen().filter((entry) => entry.status === "read");
  const isReady = () => ready().length > 0 && ready().length === chosen().length;
  const names = createMemo(() =>
    [...new Set(chosen().flatMap(namesOf).concat(Object.keys(values())))].sort(),
  );
  const guessed = (name: string) =>
    ready().find(({ assumed }) => Object.hasOwn(assumed, name))?.assumed[name];
  const take = () => isReady() && props.close(ready());

  function choose({ from: place }: Entry, alone: boolean) {
    const others = alone ? [] : places().filter((each) => each !== place);
    setTicked(!alone && places().includes(place) ? others : [...others, place]);
  }

  const detected = () => {
    const { format } = reading();
    return from() === "detect" && format ? `${formatLabel(format)} (detected)` : "detect";
  };

  return (
    <Dialog
      title={props.source.file ? `${props.command} ${props.source.file.name}` : props.command}
      class="picker"
      onCancel={() => props.close()}
      confirm={{ label: props.command, hint: "Take the ticked envelopes", run: take, disabled: !isReady() }}
    >
      <div class="picker-bar">
        <Show when={reading().entries.length > 1}>
          <input
            type="search"
            aria-label="Search envelopes"
            title="Search by name or line"
            placeholder={`Search ${reading().entries.length} envelopes`}
            onInput={(event) => setQuery(event.currentTarget.value)}
          />
        </Show>
        <Select<FormatId | "detect">
          label="read as"
          hint="Overrides the detected format"
          value={from()}
          options={[{ value: "detect", label: detected() }, ...READABLE]}
          onChange={(format) => {
            setFrom(() => format);
            setTicked(null);
          }}
        />
      </div>
      <Show when={found().length > 0} fallback={<p role="alert">{fault()}</p>}>
        <ul class="picker-list" aria-label="Envelopes">
          <Index each={found().slice(0, MAX_ROWS)}>
            {(entry) => (
              <PickerRow
                entry={entry()}
                chosen={places().includes(entry().from)}
                onChoose={(alone) => choose(entry(), alone)}
                onOpen={take}
              />
            )}
          </Index>
        </ul>
      </Show>
      <Show when={found().length > MAX_ROWS}>
        <p class="muted">
          Showing {MAX_ROWS} of {found().length}. Search to find the others.
        </p>
      </Show>
      <Show when={ready().find(({ ambiguousSmoothing }) => ambiguousSmoothing)}>
        {(entry) => (
          <Select<OmittedSmoothing>
            label="omitted smoothing"
            hint="What a point that gives no smoothing gets"
            value={omitted() ?? (entry().format === "scorefile" ? "repeat" : "one")}
            options={OMITTED}
            onChange={setOmitted}
          />
        )}
      </Show>
      <Show when={names().length > 0}>
        <fieldset class="picker-names grid">
          <legend class="muted">The text does not give these values</legend>
          <For each={names()}>
            {(name) => (
              <NumberField
                label={name}
                hint={`The value of ${name}`}
                autofocus={reading().entries.length === 1}
                value={Object.hasOwn(values(), name) ? (values()[name] ?? null) : null}
                placeholder={guessed(name)?.toString()}
                onCommit={(value) => setValues({ ...values(), [name]: value })}
              />
            )}
          </For>
        </fieldset>
      </Show>
    </Dialog>
  );
}

/** Lets the user choose among a text's envelopes, and fill in the names that it leaves open. */
export const showPicker = (command: string, source: SourceText): Promise<ReadEntry[] | undefined> =>
  showDialog<ReadEntry[]>((close) => <Picker command={command} source={source} close={close} />);
