/** The two uses of a recording: as the tone, and as a loudness to trace. */
import { decodeSoundFile } from "../../../audio/decode.ts";
import { setTone } from "../../../document/commands.ts";
import type { Seconds } from "../../../envelope/timing.ts";
import type { SoundFile } from "../../../synth/patch.ts";
import { ask } from "../../kit/dialogs/ask.tsx";
import type { Model } from "../../model/model.ts";
import { showTraceDialog } from "./TraceDialog.tsx";

/** The tone is saved in the document, and with every autosave. */
const LONGEST_TONE: Seconds = 30;

function setSoundFile(model: Model, sound: SoundFile): void {
  const { perform } = model.editor;
  const { announce, notify } = model.messages;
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

export const useAsTone = async (model: Model, file: File): Promise<void> =>
  setSoundFile(model, await decodeSoundFile(file));

export const traceRecording = async (model: Model, file: File): Promise<void> =>
  showTraceDialog(model, await decodeSoundFile(file));

export async function offerRecording(model: Model, file: File): Promise<void> {
  const sound = await decodeSoundFile(file);
  const answer = await ask({
    title: "Open Recording",
    text: `${file.name} can be the tone that the envelopes shape, or its loudness can be traced as an envelope.`,
    confirm: { label: "Trace", hint: "Draw its loudness as an envelope with few points" },
    others: [{ label: "Use as Tone", hint: "Play it through the envelopes" }],
  });
  if (answer === "Trace") await showTraceDialog(model, sound);
  else if (answer) setSoundFile(model, sound);
}
