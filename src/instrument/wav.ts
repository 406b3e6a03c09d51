import { type BitDepth, wavPieces } from "../synth/wav.ts";
import type { Recording } from "./playing/recording.ts";

const BLOCK = 16_384;

export const peakOf = ({ channels }: Recording): number =>
  Math.max(
    0,
    ...channels.map((samples) => samples.reduce((most, each) => Math.max(most, Math.abs(each)), 0)),
  );

/** Float holds any level as it is. For whole numbers, a sound that would clip is turned down by `gain`. */
export function wavOf(recording: Recording, bits: BitDepth) {
  const { sampleRate, channels } = recording;
  const frames = channels[0]?.length ?? 0;
  const gain = bits === "32f" ? 1 : 1 / Math.max(1, peakOf(recording));
  function* blocks() {
    for (let at = 0; at < frames; at += BLOCK)
      yield channels.map((samples) => samples.subarray(at, at + BLOCK).map((sample) => sample * gain));
  }
  return { gain, pieces: wavPieces({ sampleRate, channelCount: channels.length, frames, blocks }, bits) };
}

/** What the user should know about a recording that was written with `gain`. */
export function remarksOn(recording: Recording, gain: number): string[] {
  const remarks = [];
  if (peakOf(recording) === 0) remarks.push("The instrument is silent for this note");
  if (recording.wasCut) remarks.push("The sound does not end by itself, so it was faded out");
  if (gain < 1) {
    const decibels = (-20 * Math.log10(gain)).toFixed(1);
    remarks.push(`The sound would clip, so it was turned down by ${decibels} dB; float keeps its level`);
  }
  return remarks;
}
