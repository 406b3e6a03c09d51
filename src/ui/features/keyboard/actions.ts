import type { Action } from "../../kit/actions/action.ts";
import type { Model } from "../../model/model.ts";
import { HIGHEST_OCTAVE, LOWEST_OCTAVE } from "../../model/sound/audition.ts";
import { openSong, pickMidiFile } from "../../model/sound/files.ts";

export function keyboardActions(model: Model) {
  const { octave, setOctave } = model.audition;
  const { announce } = model.messages;
  const { isConnected, toggleMidi } = model.midi;
  const { isSongPaused, isSongPlaying, pauseSong, playSong, song, stopSong } = model.player;

  function octaveAction(label: string, key: string, step: number): Action {
    const next = () => octave() + step;
    return {
      label,
      hint: `Shift the computer's keys an octave ${step < 0 ? "down" : "up"}`,
      keys: [key],
      enabled: () => next() >= LOWEST_OCTAVE && next() <= HIGHEST_OCTAVE,
      run() {
        setOctave(next());
        announce(`The keys start at C${octave()}`);
      },
    };
  }

  const octaveDownAction = octaveAction("Octave Down", "KeyZ", -1);
  const octaveUpAction = octaveAction("Octave Up", "KeyX", 1);

  const connectMidiAction: Action = {
    label: "Connect MIDI",
    hint: "Play from MIDI keyboards. The Keyboard tab chooses the port and channel",
    checked: isConnected,
    run: toggleMidi,
  };

  const openSongAction: Action = {
    label: "Open MIDI File…",
    hint: "Play a Standard MIDI File through the envelopes",
    run: () => pickMidiFile((file) => openSong(model, file)),
  };

  const playSongAction: Action = {
    label: "Play MIDI File",
    hint: "Play the MIDI file, or stop it and go back to its beginning",
    enabled: () => song() !== null,
    checked: isSongPlaying,
    run: () => (isSongPlaying() ? stopSong() : playSong()),
  };

  const pauseSongAction: Action = {
    label: "Pause MIDI File",
    hint: "Stop the MIDI file where it is, or go on from there",
    enabled: () => isSongPlaying() || isSongPaused(),
    checked: isSongPaused,
    run: () => (isSongPaused() ? playSong() : pauseSong()),
  };

  return {
    octaveDownAction,
    octaveUpAction,
    connectMidiAction,
    openSongAction,
    playSongAction,
    pauseSongAction,
  };
}
