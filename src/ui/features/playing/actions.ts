/** The Play menu, and the sound's items in the other menus. */
import { editLane } from "../../../document/commands.ts";
import type { Lane } from "../../../document/document.ts";
import { clamp } from "../../../envelope/numbers.ts";
import type { Action, Groups } from "../../kit/actions/action.ts";
import type { Model } from "../../model/model.ts";
import { PLAY_MODES, type PlayMode, VOLUME_OFF } from "../../model/sound/audition.ts";

const VOLUME_STEP = 3;

export const MODE_HINTS: Readonly<Record<PlayMode, string>> = {
  hold: "The note lasts for as long as Play or Space is down",
  "one-shot": "Each press plays one note of the set duration",
  latch: "One press starts the note, and the next releases it",
  repeat: "The note plays again and again, until the next press",
};

export function playActions(model: Model) {
  const {
    playMode,
    replaysEdits,
    setPlayMode,
    setReplaysEdits,
    setShowsWaveform,
    setVolume,
    showsWaveform,
    volume,
  } = model.audition;
  const { flipVersion, hearsKept, keepVersion, keptDocument } = model.comparison;
  const { lane, perform } = model.editor;
  const { announce } = model.messages;
  const { stopEverything } = model.sound;
  const { clickPlay } = model.transport;

  const modeAction = (mode: PlayMode): Action => ({
    label: mode.replace(/\b\w/g, (letter) => letter.toUpperCase()),
    hint: MODE_HINTS[mode],
    checked: () => playMode() === mode,
    run: () => setPlayMode(mode),
  });

  const stopAction: Action = {
    label: "Stop",
    hint: "Stop all sound",
    keys: ["Escape"],
    keysHandledElsewhere: true,
    run: stopEverything,
  };

  const replayEditsAction: Action = {
    label: "Replay After Each Edit",
    hint: "Play a note whenever an edit changes the sound",
    checked: replaysEdits,
    run: () => setReplaysEdits(!replaysEdits()),
  };

  const keepAction: Action = {
    label: "Keep for A/B",
    hint: "Remember the envelopes and the tone as they are now, to compare with later",
    run: keepVersion,
  };

  const compareAction: Action = {
    label: "A/B",
    hint: "Flip between the kept version and the present one, also while a note sounds",
    keys: ["KeyB"],
    enabled: () => keptDocument() !== undefined,
    checked: hearsKept,
    run: flipVersion,
  };

  /** Mute and Solo for one lane. */
  function createListeningActions(target: () => Lane) {
    const toggle = (setting: "muted" | "solo", label: string, hint: string): Action => ({
      label,
      hint,
      checked: () => target()[setting],
      run() {
        const { id, [setting]: was } = target();
        perform(editLane(was ? `Un${label.toLowerCase()}` : label, { [setting]: !was }, id));
      },
    });
    return {
      mute: toggle("muted", "Mute", "Leave this envelope out of the sound"),
      solo: toggle("solo", "Solo", "Hear only the envelopes that are soloed"),
    };
  }

  const describeVolume = (): string => (volume() === VOLUME_OFF ? "off" : `${volume()} dB`);

  function volumeAction(label: string, step: number): Action {
    const next = () => clamp(volume() + step, VOLUME_OFF, 0);
    return {
      label,
      hint: `Change the listening volume by ${VOLUME_STEP} dB. Exports keep their level`,
      enabled: () => next() !== volume(),
      run() {
        setVolume(next());
        announce(`Volume ${describeVolume()}`);
      },
    };
  }

  const showWaveformAction: Action = {
    label: "Show Waveform",
    hint: "Draw the rendered note behind the amplitude envelope",
    checked: showsWaveform,
    run: () => setShowsWaveform(!showsWaveform()),
  };

  const playGroups: Groups = [
    [
      {
        label: "Play Note",
        hint: "Play the test note",
        keys: ["Space"],
        keysHandledElsewhere: true,
        run: clickPlay,
      },
      stopAction,
    ],
    PLAY_MODES.map(modeAction),
    [replayEditsAction, keepAction, compareAction],
    Object.values(createListeningActions(lane)),
    [volumeAction("Volume Down", -VOLUME_STEP), volumeAction("Volume Up", VOLUME_STEP)],
  ];

  return {
    stopAction,
    replayEditsAction,
    keepAction,
    compareAction,
    createListeningActions,
    describeVolume,
    showWaveformAction,
    playGroups,
  };
}
