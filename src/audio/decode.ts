import { Refusal } from "../envelope/envelope.ts";
import type { Hertz, SoundFile } from "../synth/patch.ts";

const LARGEST_FILE_MB = 100;
/** Browsers decode to the rate of a context, and do not tell the file's own. */
const DECODED_RATE: Hertz = 48_000;

/** A recording in any format that the browser reads, mixed down to mono. */
export async function decodeSoundFile(file: File): Promise<SoundFile> {
  if (file.size > LARGEST_FILE_MB * 2 ** 20) {
    throw new Refusal(`A recording can be at most ${LARGEST_FILE_MB} MB`);
  }
  const bytes = await file.arrayBuffer();
  const decoded = await new OfflineAudioContext(1, 1, DECODED_RATE).decodeAudioData(bytes).catch(() => {
    throw new Refusal(`${file.name} is damaged, or in a format that this browser cannot decode`);
  });
  const samples = new Float32Array(decoded.length);
  for (let channel = 0; channel < decoded.numberOfChannels; channel++) {
    decoded.getChannelData(channel).forEach((sample, frame) => {
      // A document can hold only finite samples.
      if (Number.isFinite(sample)) samples[frame]! += sample / decoded.numberOfChannels;
    });
  }
  return { name: file.name, sampleRate: decoded.sampleRate, samples };
}
