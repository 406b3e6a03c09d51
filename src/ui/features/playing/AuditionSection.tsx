import { runAction } from "../../kit/actions/action.ts";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { Checkbox } from "../../kit/controls/Checkbox.tsx";
import { NumberField } from "../../kit/controls/Field.tsx";
import { Section } from "../../kit/controls/Section.tsx";
import { VOLUME_OFF } from "../../model/sound/audition.ts";
import { useModel } from "../../shared/context.ts";
import { DurationField, NoteField } from "../../shared/NoteFields.tsx";
import { playActions } from "./actions.ts";

export function AuditionSection() {
  const model = useModel();
  const { replaysEdits, setVelocity, setVolume, velocity, volume } = model.audition;
  const { hearsKept } = model.comparison;
  const { attempt } = model.messages;
  const { compareAction, describeVolume, keepAction, replayEditsAction } = playActions(model);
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
        hint={replayEditsAction.hint}
        checked={replaysEdits()}
        onChange={() => runAction(replayEditsAction, attempt)}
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
      <ActionButton action={keepAction} label="Keep" />
      <ActionButton action={compareAction} />
    </Section>
  );
}
