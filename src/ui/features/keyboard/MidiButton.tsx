import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { CONNECT_MIDI } from "../playing/actions.ts";
import { describeMidi, isActive, isConnected } from "../../model/sound/midi.ts";

const Light = () => <span class="midi-light" classList={{ on: isConnected(), active: isActive() }} />;

export const MidiButton = () => (
  <ActionButton
    class="midi-button"
    icon={Light}
    action={{
      ...CONNECT_MIDI,
      get hint() {
        return isConnected() ? `${describeMidi()}. Press again to disconnect` : CONNECT_MIDI.hint;
      },
    }}
  />
);
