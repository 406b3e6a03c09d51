/** A field and a slider for each name that the open envelopes depend on, and the choice of the score's note. */
import RotateCcw from "lucide-solid/icons/rotate-ccw";
import { createMemo, Index, Show } from "solid-js";
import type { Source } from "../../../document/document.ts";
import { changesBetween, mapPlace } from "../../../document/source/changes.ts";
import { chooseNote, knobsOf, type OpenKnob, tryValue, turnKnob } from "../../../document/source/commands.ts";
import { entryAt } from "../../../document/source/reading.ts";
import { currentLane } from "../../../document/state.ts";
import type { ScoreNote } from "../../../formats/index.ts";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { NumberField } from "../../kit/controls/Field.tsx";
import { showNumber } from "../../kit/controls/numbers.ts";
import { ANY_UNIT } from "../../kit/controls/quantities.ts";
import { Section } from "../../kit/controls/Section.tsx";
import { Select } from "../../kit/controls/Select.tsx";
import { rescueFocus } from "../../kit/focus.ts";
import { useModel } from "../../shared/context.ts";
import { Slider } from "../../shared/Slider.tsx";

const SLIDER_STEPS = 200;
const MAX_LISTED_NOTES = 1000;

/** The first of 1, 2, 5, 10 and so on that leaves room to double `value`. */
function reachFor(value: number): number {
  const wanted = 2 * Math.abs(value) || 1;
  const decade = 10 ** Math.floor(Math.log10(wanted));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= wanted) ?? 10);
}

const MEANINGS = {
  definition: ["tried", "It has no plain number in this file, so a new value is only tried out"],
  note: ["note", "From the score's note. A new value is only tried out"],
  assumed: ["assumed", "The file gives it no value, so this one is assumed. A new value is only tried out"],
  user: ["tried", "This value is being tried out. It is not in the file"],
} as const;

function KnobRow(props: { knob: OpenKnob; value: number }) {
  const { apply, isGesturing, perform } = useModel().editor;
  const name = () => props.knob.name;
  const hint = () =>
    props.knob.literal ? `Changes the definition of ${name()} in the file` : MEANINGS[props.knob.origin][1];
  // It holds still while the value is within it, or the thumb would jump back after every move.
  const range = createMemo((last?: { name: string; min: number; max: number }) => {
    const { value } = props.knob;
    const size = Math.abs(value);
    const holds =
      last?.name === name() && value >= last.min && value < last.max && (size === 0 || size > last.max / 100);
    if (last && (holds || isGesturing())) return last;
    return { name: name(), min: value < 0 ? -reachFor(value) : 0, max: reachFor(value) };
  });
  const step = () => Number((range().max / SLIDER_STEPS).toPrecision(3));
  return (
    <div class="knob" classList={{ tried: !props.knob.literal }}>
      <NumberField
        units={ANY_UNIT}
        label={name()}
        hint={hint()}
        value={props.value}
        step={step()}
        onCommit={(value) => apply(turnKnob(props.knob, value))}
      />
      <Slider
        label={`${name()} slider`}
        hint={hint()}
        value={props.value}
        min={range().min}
        max={range().max}
        step={step()}
        command={(value) => turnKnob(props.knob, value)}
      />
      <span class="knob-origin" title={hint()}>
        <Show
          when={props.knob.origin === "user"}
          fallback={props.knob.literal ? "" : MEANINGS[props.knob.origin][0]}
        >
          tried
          <ActionButton
            class="quiet"
            iconOnly
            icon={RotateCcw}
            action={{
              label: `Reset ${name()}`,
              hint: "Go back to the value that the file gives",
              run: () => (perform(tryValue(name(), null)), rescueFocus()),
            }}
          />
        </Show>
      </span>
    </div>
  );
}

function labelOf({ number, start, duration, fields }: ScoreNote): string {
  const rest = fields
    .slice(3, 9)
    .map((field, index) => `p${index + 4} ${typeof field === "number" ? showNumber(field) : field}`);
  const length = duration < 0 ? "held" : `for ${showNumber(duration)} s`;
  return [`${number}: at ${showNumber(start)} s ${length}`, ...rest].join(", ");
}

export function Knobs(props: { source: Source }) {
  const { editor, workspace } = useModel();
  const settled = createMemo(() => workspace.activeHistory().present);
  const knobs = createMemo(() => knobsOf(settled().document));
  const entry = createMemo(() => entryAt(props.source, currentLane(settled())));
  const notes = () => entry()?.notes.slice(0, MAX_LISTED_NOTES) ?? [];

  const live = createMemo(() => editor.readOutState().document.source ?? props.source);
  const ahead = createMemo(() => changesBetween(props.source.text, live().text));
  /** In a drag the text is not read again, so a knob's number is taken from where it stands. */
  function valueOf({ name, literal, value }: OpenKnob): number {
    if (!literal) return Object.hasOwn(live().values, name) ? (live().values[name] ?? value) : value;
    const { from, to } = mapPlace(literal, ahead());
    const scale = value / Number(props.source.text.slice(literal.from, literal.to));
    const number = Number(live().text.slice(from, to)) * (scale || 1);
    return ahead().length > 0 && Number.isFinite(number) ? number : value;
  }

  return (
    <Show when={knobs().length > 0 || notes().length > 1}>
      <div class="knobs">
        <Section title="Knobs">
          <Show when={notes().length > 1}>
            <div class="wide">
              <Select
                label="score note"
                hint="The note of the score whose p-fields the envelopes are shown for"
                value={entry()?.note ?? 1}
                options={notes().map((note) => ({ value: note.number, label: labelOf(note) }))}
                onChange={(note) => editor.perform(chooseNote(note))}
              />
            </div>
          </Show>
          <Index each={knobs()}>{(knob) => <KnobRow knob={knob()} value={valueOf(knob())} />}</Index>
        </Section>
      </div>
    </Show>
  );
}
