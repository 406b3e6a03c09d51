/** The Play menu, and the sound's items in the other menus. */
import { editLane } from "../../../document/commands.ts";
import type { Lane } from "../../../document/document.ts";
import { clamp } from "../../../envelope/numbers.ts";
import type { Action, Groups } from "../../kit/actions/action.ts";
import { lane, perform } from "../../model/editor.ts";
import { announce } from "../../model/messages.ts";
import { flipVersion, hearsKept, keepVersion, keptDocument } from "../../model/sound/comparison.ts";
import { openSong, pickMidiFile, pickRecording } from "../../model/sound/files.ts";
import { isConnected, toggleMidi } from "../../model/sound/midi.ts";
import * as settings from "../../model/sound/audition.ts";
import { isSongPlaying, playSong, song, stopSong } from "../../model/sound/song.ts";
import { stopEverything } from "../../model/sound/sound.ts";
import { clickPlay } from "../../model/sound/transport.ts";

const VOLUME_STEP = 3;

export const MODE_HINTS: Readonly<Record<settings.PlayMode, string>> = {
  hold: "The note lasts for as long as Play or Space is down",
  "one-shot": "Each press plays one note of the set duration",
  latch: "One press starts the note, and the next releases it",
  repeat: "The note plays again and again, until the next press",
};

const modeAction = (mode: settings.PlayMode): Action => ({
  label: mode.replace(/\b\w/g, (letter) => letter.toUpperCase()),
  hint: MODE_HINTS[mode],
  checked: () => settings.playMode() === mode,
  run: () => settings.setPlayMode(mode),
});

export const STOP: Action = {
  label: "Stop",
  hint: "Stop all sound",
  keys: ["Escape"],
  keysHandledElsewhere: true,
  run: stopEverything,
};

export const REPLAY_EDITS: Action = {
  label: "Replay After Each Edit",
  hint: "Play a note whenever an edit changes the sound",
  checked: settings.replaysEdits,
  run: () => settings.setReplaysEdits(!settings.replaysEdits()),
};

export const KEEP: Action = {
  label: "Keep for A/B",
  hint: "Remember the envelopes and the tone as they are now, to compare with later",
  run: keepVersion,
};

export const COMPARE: Action = {
  label: "A/B",
  hint: "Flip between the kept version and the present one, also while a note sounds",
  keys: ["KeyB"],
  enabled: () => keptDocument() !== undefined,
  checked: hearsKept,
  run: flipVersion,
};

/** Mute and Solo for one lane. */
export function createListeningActions(target: () => Lane) {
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

function octaveAction(label: string, key: string, step: number): Action {
  const next = () => settings.octave() + step;
  return {
    label,
    hint: `Shift the computer's keys an octave ${step < 0 ? "down" : "up"}`,
    keys: [key],
    enabled: () => next() >= settings.LOWEST_OCTAVE && next() <= settings.HIGHEST_OCTAVE,
    run() {
      settings.setOctave(next());
      announce(`The keys start at C${settings.octave()}`);
    },
  };
}

export const OCTAVE_DOWN = octaveAction("Octave Down", "KeyZ", -1);
export const OCTAVE_UP = octaveAction("Octave Up", "KeyX", 1);

export const describeVolume = (): string =>
  settings.volume() === settings.VOLUME_OFF ? "off" : `${settings.volume()} dB`;

function volumeAction(label: string, step: number): Action {
  const next = () => clamp(settings.volume() + step, settings.VOLUME_OFF, 0);
  return {
    label,
    hint: `Change the listening volume by ${VOLUME_STEP} dB. Exports keep their level`,
    enabled: () => next() !== settings.volume(),
    run() {
      settings.setVolume(next());
      announce(`Volume ${describeVolume()}`);
    },
  };
}

export const CONNECT_MIDI: Action = {
  label: "Connect MIDI",
  hint: "Play from MIDI keyboards. The Keyboard tab chooses the port and channel",
  checked: isConnected,
  run: toggleMidi,
};

export const OPEN_SONG: Action = {
  label: "Open MIDI File…",
  hint: "Play a Standard MIDI File through the envelopes",
  run: () => pickMidiFile(openSong),
};

export const PLAY_SONG: Action = {
  label: "Play MIDI File",
  hint: "Start the MIDI file from its beginning, or stop it",
  enabled: () => song() !== null,
  checked: isSongPlaying,
  run: () => (isSongPlaying() ? stopSong() : playSong()),
};

export const CHOOSE_SOUND_FILE: Action = {
  label: "Use a Sound as Tone…",
  hint: "Play a recording through the envelopes",
  run: () => pickRecording("useAsTone"),
};

export const EXPORT_WAV: Action = {
  label: "Export WAV…",
  hint: "Save a note, a phrase, a MIDI file or a control signal as a sound file",
  keys: ["Shift+E"],
  run: async () => (await import("../export/ExportDialog.tsx")).showExportDialog(),
};

export const SOUND_FILE_ACTIONS: readonly Action[] = [
  {
    label: "Trace a Sound…",
    hint: "Draw the loudness of a recording as an envelope",
    run: () => pickRecording("traceRecording"),
  },
  EXPORT_WAV,
];

export const SHOW_WAVEFORM: Action = {
  label: "Show Waveform",
  hint: "Draw the rendered note behind the amplitude envelope",
  checked: settings.showsWaveform,
  run: () => settings.setShowsWaveform(!settings.showsWaveform()),
};

export const PLAY_GROUPS: Groups = [
  [
    {
      label: "Play Note",
      hint: "Play the test note",
      keys: ["Space"],
      keysHandledElsewhere: true,
      run: clickPlay,
    },
    STOP,
  ],
  settings.PLAY_MODES.map(modeAction),
  [REPLAY_EDITS, KEEP, COMPARE],
  Object.values(createListeningActions(lane)),
  [OCTAVE_DOWN, OCTAVE_UP, volumeAction("Volume Down", -VOLUME_STEP), volumeAction("Volume Up", VOLUME_STEP)],
  [CONNECT_MIDI, OPEN_SONG, PLAY_SONG, CHOOSE_SOUND_FILE],
];
