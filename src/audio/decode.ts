import { Refusal } from "../envelope/envelope.ts";
import type { Hertz, SoundFile } from "../synth/patch.ts";
import { readRecording, type Recording } from "../synth/recording/read.ts";
import { mixDown } from "../synth/recording/samples.ts";
import { wavPieces } from "../synth/wav.ts";

const LARGEST_FILE_MB = 100;
/** Browsers decode to the rate of a context. A higher one would only swell the document. */
const DECODED_RATE: Hertz = 48_000;

async function decodeInBrowser(bytes: ArrayBuffer): Promise<Recording | null> {
  const decoded = await new OfflineAudioContext(1, 1, DECODED_RATE).decodeAudioData(bytes).catch(() => null);
  if (!decoded) return null;
  const channels = Array.from({ length: decoded.numberOfChannels }, (_, n) => decoded.getChannelData(n));
  const samples = mixDown(decoded.length, channels.length, (frame, channel) => channels[channel]![frame]!);
  return { sampleRate: decoded.sampleRate, samples };
}

/** A browser lends its good resampler only to what it decodes. */
async function withoutExcessRate(recording: Recording): Promise<Recording> {
  const { sampleRate, samples } = recording;
  if (sampleRate <= DECODED_RATE) return recording;
  function* blocks() {
    yield [samples];
  }
  const pieces = wavPieces({ sampleRate, channelCount: 1, frames: samples.length, blocks }, "32f");
  return (await decodeInBrowser(await new Blob([...pieces]).arrayBuffer())) ?? recording;
}

/** A recording mixed down to mono. What is compressed is left to the browser. */
export async function decodeSoundFile(file: File): Promise<SoundFile> {
  const { name, size } = file;
  if (size > LARGEST_FILE_MB * 2 ** 20) throw new Refusal(`A recording can be at most ${LARGEST_FILE_MB} MB`);
  const bytes = await file.arrayBuffer();
  const read = readRecording(new Uint8Array(bytes));
  const recording = await (read && "samples" in read ? withoutExcessRate(read) : decodeInBrowser(bytes));
  if (recording) return { name, ...recording };
  if (!read || !("other" in read)) throw new Refusal(`${name} is damaged, or no recording of a known format`);
  throw new Refusal(
    `${name} is ${read.other}, and this browser cannot decode it. Save it as uncompressed WAV or AIFF`,
  );
}
