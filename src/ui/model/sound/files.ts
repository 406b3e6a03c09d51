/** Recordings and MIDI files, dropped on the page or picked. */
import { readableEndings, RECORDING_ENDINGS } from "../../../audio/endings.ts";
import type { Model } from "../model.ts";
import type { RecordingUse } from "../platform.ts";

const MIDI_ENDINGS = [".mid", ".midi", ".smf", ".kar", ".rmi", ".rmid"];

const endsIn = (file: File, endings: readonly string[]) =>
  endings.some((ending) => file.name.toLowerCase().endsWith(ending));

const isMidi = (file: File) => endsIn(file, MIDI_ENDINGS) || /^audio\/(x-)?midi?$/.test(file.type);

export const isSoundOrMidi = (file: File): boolean => isMidi(file) || endsIn(file, RECORDING_ENDINGS);

export async function openSong(model: Model, file: File): Promise<void> {
  const { showInDrawer } = model.drawer;
  const { announce } = model.messages;
  const { loadSong, playSong } = model.player;
  await loadSong(file);
  showInDrawer("Keyboard");
  playSong();
  announce(`Playing ${file.name}`);
}

/** Plays a MIDI file, or asks what to do with a recording. Throws, with the cause, if it cannot be read. */
export async function openSoundOrMidi(model: Model, file: File): Promise<void> {
  return isMidi(file) ? openSong(model, file) : model.prompts.openRecording(file, "offerRecording");
}

/** Asks for a file, and hands it to `use` unless the user cancels. */
function pickFile(endings: readonly string[], use: (file: File) => Promise<void>): Promise<void> {
  const input = Object.assign(document.createElement("input"), { type: "file", accept: endings.join() });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve(input.files?.[0] && use(input.files[0]));
    input.click();
  });
}

export const pickMidiFile = (use: (file: File) => Promise<void>): Promise<void> =>
  pickFile(MIDI_ENDINGS, use);

export const pickRecording = (model: Model, use: RecordingUse): Promise<void> =>
  pickFile(readableEndings(), (file) => model.prompts.openRecording(file, use));
