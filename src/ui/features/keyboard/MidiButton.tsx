import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { useModel } from "../../shared/context.ts";
import { keyboardActions } from "./actions.ts";
import "./midi-button.css";

const Light = () => {
  const { isActive, isConnected } = useModel().midi;
  return <span class="midi-light" classList={{ on: isConnected(), active: isActive() }} />;
};

export const MidiButton = () => {
  const model = useModel();
  const { connectMidiAction } = keyboardActions(model);
  const { describeMidi, isConnected } = model.midi;
  return (
    <ActionButton
      class="midi-button"
      icon={Light}
      action={{
        ...connectMidiAction,
        get hint() {
          return isConnected() ? `${describeMidi()}. Press again to disconnect` : connectMidiAction.hint;
        },
      }}
    />
  );
};
