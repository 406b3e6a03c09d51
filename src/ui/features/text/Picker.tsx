import { createMemo, createSignal, Index, Show } from "solid-js";
import { Refusal } from "../../../envelope/envelope.ts";
import {
  type Entry,
  type FormatId,
  FORMATS,
  type OmittedSmoothing,
  type ReadEntry,
} from "../../../formats/index.ts";
import { readText } from "../../../formats/sources.ts";
import { Select } from "../../kit/controls/Select.tsx";
import { Dialog } from "../../kit/dialogs/Dialog.tsx";
import { type Close, showDialog } from "../../kit/dialogs/dialogs.ts";
import type { Incoming } from "../../model/platform.ts";
import { formatLabel } from "../../model/text/output.ts";
import { PickerRow, placeOf, titleOf } from "./PickerRow.tsx";
import "./picker.css";

/** A longer list is narrowed by searching. */
const MAX_ROWS = 300;

const READABLE = FORMATS.map(({ id, label }) => ({ value: id, label }));

const OMITTED = [
  { value: "one", label: "is 1, as in the original editor" },
  { value: "repeat", label: "repeats the last, as in a MusicKit score" },
] as const;

function Picker(props: { command: string; source: Incoming; close: Close<ReadEntry[]> }) {
  const [from, setFrom] = createSignal<FormatId | "detect">("detect");
  const [omitted, setOmitted] = createSignal<OmittedSmoothing>();
  const [query, setQuery] = createSignal("");
  const [ticked, setTicked] = createSignal<readonly number[] | null>(null);

  const reading = createMemo(() => {
    const format = from();
    try {
      return readText(props.source.text, {
        from: format === "detect" ? undefined : format,
        assume: true,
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
      `${titleOf(entry)} ${placeOf(entry)}`.toLowerCase().includes(wanted),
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
            title="Search by name, line, instrument or role"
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
    </Dialog>
  );
}

/** Lets the user choose among a text's envelopes. */
export const showPicker = (command: string, source: Incoming): Promise<ReadEntry[] | undefined> =>
  showDialog<ReadEntry[]>((close) => <Picker command={command} source={source} close={close} />);
