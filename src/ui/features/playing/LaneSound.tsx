import { Show } from "solid-js";
import type { Lane } from "../../../document/document.ts";
import { ROLE_NAMES, setRole } from "../../../document/roles.ts";
import { ROLES } from "../../../synth/patch.ts";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { Select } from "../../kit/controls/Select.tsx";
import { useModel } from "../../shared/context.ts";
import { playActions } from "./actions.ts";

const ROLE_OPTIONS = ROLES.map((role) => ({ value: role, label: ROLE_NAMES[role] }));

export const RoleSelect = (props: { label: string; lane: Lane }) => {
  const { perform } = useModel().editor;
  return (
    <Select
      label={props.label}
      hint="What this envelope does to the tone"
      value={props.lane.role}
      options={ROLE_OPTIONS}
      onChange={(role) => perform(setRole(role, props.lane.id))}
    />
  );
};

/** A lane's role, mute and solo, for its header. */
export function LaneSound(props: { lane: Lane }) {
  const { createListeningActions } = playActions(useModel());
  const { mute, solo } = createListeningActions(() => props.lane);
  return (
    <div class="lane-sound">
      <RoleSelect label="drives" lane={props.lane} />
      <Show when={props.lane.role !== "none"}>
        <ActionButton class="quiet mute" action={mute} icon={() => <span>M</span>} iconOnly />
        <ActionButton class="quiet" action={solo} icon={() => <span>S</span>} iconOnly />
      </Show>
    </div>
  );
}
