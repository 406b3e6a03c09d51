import { For, Show } from "solid-js";
import { editLane, setTone } from "../../../document/commands.ts";
import { Refusal } from "../../../envelope/envelope.ts";
import type { Timing } from "../../../envelope/timing.ts";
import type { Role, Wave } from "../../../synth/patch.ts";
import { NumberField } from "../../kit/controls/Field.tsx";
import { Section } from "../../kit/controls/Section.tsx";
import type { Model } from "../../model/model.ts";
import { LONGEST_DURATION } from "../../model/sound/audition.ts";
import { useModel } from "../../shared/context.ts";
import { roleUnits } from "../../shared/units.ts";
import { RoleSelect } from "./LaneSound.tsx";

const UNITS: Partial<Record<Role, { unit: string; step: number }>> = {
  "pitch-semitones": { unit: "st", step: 1 },
  "pitch-hz": { unit: "Hz", step: 10 },
  cutoff: { unit: "Hz", step: 100 },
};

const RANGE_ENDS = [
  ["atZero", 0],
  ["atOne", 1],
] as const;

const TIMES = [
  ["length", "Set Length", "Stretch the whole envelope to this long. Empty, x is in seconds"],
  ["attack", "Set Attack Time", "Stretch the part up to the sticky point to this long"],
  ["release", "Set Release Time", "Stretch the part after the sticky point to this long"],
] as const;

function setTime(model: Model, name: string, time: keyof Timing, seconds: number | null): void {
  if (seconds !== null && seconds <= 0) throw new Refusal("It must be more than 0, or empty");
  model.editor.apply(editLane(name, ({ timing }) => ({ timing: { ...timing, [time]: seconds } })));
}

/** Where the role would do little or nothing to the present tone: why, and the tone that shows it. */
function betterTone(model: Model): { reason: string; wave: Wave; name: string } | undefined {
  const { role } = model.editor.lane();
  const { wave } = model.editor.liveDocument().tone;
  if (role === "fm-index" && wave !== "fm")
    return { reason: "Only FM has an index.", wave: "fm", name: "FM" };
  if (role === "cutoff" && wave === "sine")
    return { reason: "A sine has little to filter.", wave: "saw", name: "Saw" };
}

/** What the current envelope drives, how far and how fast. */
export function RoleSection() {
  const model = useModel();
  const { apply, lane, perform } = model.editor;
  return (
    <Section title="Sound" detail={lane().name}>
      <div class="wide">
        <RoleSelect label="role" lane={lane()} />
      </div>
      <Show when={betterTone(model)}>
        {(better) => (
          <p class="wide advice">
            {better().reason}
            <button
              type="button"
              title="Change the tone to one that this role can be heard on"
              onClick={() => perform(setTone("Set Tone", { wave: better().wave }))}
            >
              Use {better().name}
            </button>
          </p>
        )}
      </Show>
      <For each={RANGE_ENDS}>
        {([end, y]) => (
          <NumberField
            label={`at ${y}`}
            hint={`The role's value where y is ${y}`}
            value={lane().range[end]}
            unit={UNITS[lane().role]?.unit}
            units={roleUnits(lane().role)}
            step={UNITS[lane().role]?.step ?? 0.1}
            disabled={lane().role === "none"}
            onCommit={(value) =>
              apply(editLane("Set Range", ({ range }) => ({ range: { ...range, [end]: value } })))
            }
          />
        )}
      </For>
      <For each={TIMES}>
        {([time, name, hint]) => (
          <div classList={{ wide: time === "length" }}>
            <NumberField
              label={time}
              hint={hint}
              value={lane().timing[time]}
              unit="s"
              placeholder="as drawn"
              max={LONGEST_DURATION}
              step={0.1}
              disabled={time === "release" && lane().envelope.sticky === null}
              onCommit={(seconds) => setTime(model, name, time, seconds)}
              onClear={() => setTime(model, name, time, null)}
            />
          </div>
        )}
      </For>
    </Section>
  );
}
