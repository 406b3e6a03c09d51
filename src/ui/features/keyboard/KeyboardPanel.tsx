import Minus from "lucide-solid/icons/minus";
import Plus from "lucide-solid/icons/plus";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { Select } from "../../kit/controls/Select.tsx";
import type { Model } from "../../model/model.ts";
import { useModel } from "../../shared/context.ts";
import { keyboardActions } from "./actions.ts";
import { Piano } from "./Piano.tsx";
import { SongPlayer } from "./SongPlayer.tsx";
import "./keyboard.css";

const ALL_PORTS = "";
const ALL_CHANNELS = -1;
const CHANNEL_OPTIONS = [
  { value: ALL_CHANNELS, label: "all" },
  ...Array.from({ length: 16 }, (_, channel) => ({ value: channel, label: String(channel + 1) })),
];

function portOptions(model: Model) {
  const { chosenPort, isConnected, ports } = model.midi;
  const chosen = chosenPort();
  const isMissing = chosen && !ports().some(({ id }) => id === chosen.id);
  const all = !isConnected() ? "not connected" : ports().length > 0 ? "all inputs" : "all (none plugged in)";
  return [
    { value: ALL_PORTS, label: all },
    ...ports().map(({ id, name }) => ({ value: id, label: name })),
    ...(isMissing && isConnected() ? [{ value: chosen.id, label: `${chosen.name} (unplugged)` }] : []),
  ];
}

const MidiChoice = () => {
  const model = useModel();
  const { chosenChannel, chosenPort, isConnected, ports, setChosenChannel, setChosenPort } = model.midi;
  return (
    <div class="midi-choice">
      <Select
        label="MIDI port"
        hint={isConnected() ? "The MIDI input to listen to" : "Press Connect MIDI first"}
        value={chosenPort()?.id ?? ALL_PORTS}
        options={portOptions(model)}
        disabled={!isConnected()}
        onChange={(chosen) => setChosenPort(ports().find(({ id }) => id === chosen) ?? null)}
      />
      <Select
        label="channel"
        hint="The MIDI channel to listen to"
        value={chosenChannel() ?? ALL_CHANNELS}
        options={CHANNEL_OPTIONS}
        disabled={!isConnected()}
        onChange={(channel) => setChosenChannel(channel === ALL_CHANNELS ? null : channel)}
      />
    </div>
  );
};

export default function KeyboardPanel() {
  const model = useModel();
  const { octaveDownAction, octaveUpAction } = keyboardActions(model);
  const { octave } = model.audition;
  return (
    <div class="keyboard-panel">
      <div class="keyboard-bar">
        <div>
          <div class="group">
            <ActionButton action={octaveDownAction} icon={Minus} iconOnly />
            <ActionButton action={octaveUpAction} icon={Plus} iconOnly />
          </div>
          <span class="muted">octave {octave()}</span>
        </div>
        <MidiChoice />
        <SongPlayer />
      </div>
      <Piano />
    </div>
  );
}
