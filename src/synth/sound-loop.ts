import type { Frames, Hertz, SoundFile } from "./patch.ts";

const MIDDLE_C: Hertz = 440 * 2 ** (-9 / 12);
const SEAM_SECONDS = 0.01;

/** A recording that is ready to play for as long as a note lasts. */
export interface LoopedSound {
  /** The recording, with one frame before it and two after for the interpolation. */
  readonly samples: Float32Array;
  readonly loopLength: Frames;
  /** The frames that go by in one turn of the note's phase. */
  readonly framesPerTurn: number;
}

/** Takes out DC and anything beyond full scale, and fades the end into the start. */
export function loopSound({ samples: source, sampleRate }: SoundFile): LoopedSound | null {
  const { length } = source;
  if (length < 4 || !(sampleRate > 0)) return null;
  const samples = new Float32Array(length + 3);
  const body = samples.subarray(1, length + 1);
  let sum = 0;
  for (let i = 0; i < length; i++) sum += body[i] = Number.isFinite(source[i]) ? source[i]! : 0;
  const mean = sum / length;
  let peak = 1;
  for (let i = 0; i < length; i++) peak = Math.max(peak, Math.abs(body[i]! - mean));
  for (let i = 0; i < length; i++) body[i] = (body[i]! - mean) / peak;

  const seam = Math.min(Math.round(SEAM_SECONDS * sampleRate), length >> 2);
  const loopLength = length - seam;
  for (let i = 0; i < seam; i++)
    body[loopLength + i]! += ((body[i]! - body[loopLength + i]!) * (i + 1)) / seam;
  samples.set(body.subarray(seam, seam + 2), length + 1);
  return { samples, loopLength, framesPerTurn: sampleRate / MIDDLE_C };
}
