/** Recordings and MIDI files, dropped on the page or picked. */
import type { Model } from "../model.ts";
import type { RecordingUse } from "../platform.ts";

const MIDI_ENDINGS = [".mid", ".midi", ".smf", ".kar"];
const SOUND_ENDINGS = ".wav .wave .aif .aiff .aifc .flac .mp3 .ogg .oga .opus .m4a .aac .caf .webm".split(
  " ",
);

const endsIn = (file: File, endings: readonly string[]) =>
  endings.some((ending) => file.name.toLowerCase().endsWith(ending));

const isMidi = (file: File) => endsIn(file, MIDI_ENDINGS) || /^audio\/(x-)?midi?$/.test(file.type);

// Some systems call Csound's .sco and .orc files audio, so the type alone does not make a recording.
export const isSoundOrMidi = (file: File): boolean => isMidi(file) || endsIn(file, SOUND_ENDINGS);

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
  pickFile(SOUND_ENDINGS, (file) => model.prompts.openRecording(file, use));
