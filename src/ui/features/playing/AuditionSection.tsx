import { runAction } from "../../kit/actions/action.ts";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { Checkbox } from "../../kit/controls/Checkbox.tsx";
import { NumberField } from "../../kit/controls/Field.tsx";
import { Section } from "../../kit/controls/Section.tsx";
import { useModel } from "../../shared/context.ts";
import { DurationField, NoteField } from "../../shared/NoteFields.tsx";
import { playActions } from "./actions.ts";

export function AuditionSection() {
  const model = useModel();
  const { replaysEdits, setVelocity, velocity } = model.audition;
  const { hearsKept } = model.comparison;
  const { attempt } = model.messages;
  const { compareAction, keepAction, replayEditsAction } = playActions(model);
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
      <ActionButton action={keepAction} label="Keep" />
      <ActionButton action={compareAction} />
    </Section>
  );
}
