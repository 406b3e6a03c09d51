import { runAction } from "../../kit/actions/action.ts";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { Checkbox } from "../../kit/controls/Checkbox.tsx";
import { NumberField } from "../../kit/controls/Field.tsx";
import { Section } from "../../kit/controls/Section.tsx";
import { COMPARE, describeVolume, KEEP, REPLAY_EDITS } from "./actions.ts";
import { hearsKept } from "../../model/sound/comparison.ts";
import { DurationField, NoteField } from "../../shared/NoteFields.tsx";
import { replaysEdits, setVelocity, setVolume, velocity, volume, VOLUME_OFF } from "../../model/sound/audition.ts";

export function AuditionSection() {
  return (
    <Section title="Audition" detail={hearsKept() ? "hearing the kept version" : undefined}>
      <NoteField />
      <NumberField
        label="velocity"
        hint="How hard Play, the computer's keys and the on-screen keys strike"
        value={velocity()}
        integer
        min={1}
        max={127}
        onCommit={setVelocity}
      />
      <DurationField />
      <Checkbox
        label="hear each edit"
        hint={REPLAY_EDITS.hint}
        checked={replaysEdits()}
        onChange={() => runAction(REPLAY_EDITS)}
      />
      <div
        class="field wide"
        title={`The listening volume, now ${describeVolume()}. Exports keep their level`}
      >
        <label for="volume">volume</label>
        <input
          id="volume"
          type="range"
          min={VOLUME_OFF}
          max={0}
          value={volume()}
          aria-valuetext={describeVolume()}
          onInput={({ currentTarget }) => setVolume(currentTarget.valueAsNumber)}
        />
      </div>
      <ActionButton action={KEEP} label="Keep" />
      <ActionButton action={COMPARE} />
    </Section>
  );
}
