/** The two uses of a recording: as the tone, and as a loudness to trace. */
import { decodeSoundFile } from "../../../audio/decode.ts";
import { setTone } from "../../../document/commands.ts";
import type { Seconds } from "../../../envelope/timing.ts";
import type { SoundFile } from "../../../synth/patch.ts";
import { ask } from "../../kit/dialogs/Dialog.tsx";
import { perform } from "../../model/editor.ts";
import { announce, notify } from "../../model/messages.ts";
import { showTraceDialog } from "./TraceDialog.tsx";

/** The tone is saved in the document, and with every autosave. */
const LONGEST_TONE: Seconds = 30;

function setSoundFile(sound: SoundFile): void {
  const samples = sound.samples.slice(0, LONGEST_TONE * sound.sampleRate);
  perform(setTone("Use as Tone", { wave: "sample", soundFile: { ...sound, samples } }));
  announce(`${sound.name} is the tone. Middle C plays it at its own pitch`);
  if (samples.length < sound.samples.length) {
    notify({
      topic: "tone",
      kind: "info",
      text: `The tone is the first ${LONGEST_TONE} s of ${sound.name}.`,
    });
  }
}

export const useAsTone = async (file: File): Promise<void> => setSoundFile(await decodeSoundFile(file));

export const traceRecording = async (file: File): Promise<void> =>
  showTraceDialog(await decodeSoundFile(file));

export async function offerRecording(file: File): Promise<void> {
  const sound = await decodeSoundFile(file);
  const answer = await ask({
    title: "Open Recording",
    text: `${file.name} can be the tone that the envelopes shape, or its loudness can be traced as an envelope.`,
    confirm: { label: "Trace", hint: "Draw its loudness as an envelope with few points" },
    others: [{ label: "Use as Tone", hint: "Play it through the envelopes" }],
  });
  if (answer === "Trace") await showTraceDialog(sound);
  else if (answer) setSoundFile(sound);
}
