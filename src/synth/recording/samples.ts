/** The ways in which a sound file stores one sample, and the mix of its channels. */
import { Refusal } from "../../envelope/envelope.ts";
import { viewOf } from "../bytes.ts";
import type { Hertz } from "../patch.ts";

export interface Encoding {
  readonly bytes: number;
  /** With full scale as ±1. */
  read(view: DataView, at: number, littleEndian: boolean): number;
}

/** Where a file's samples are, frame after frame, and how to read them. */
export interface StoredSamples {
  readonly data: Uint8Array;
  readonly encoding: Encoding;
  readonly littleEndian: boolean;
  readonly channelCount: number;
  readonly sampleRate: Hertz;
}

/** A kind of file, or of compression, that is known by name and not decoded here. */
export interface OtherFormat {
  readonly other: string;
}

/** G.711 stores a sign, three bits of exponent and four of mantissa, with some bits inverted. */
function companded(inverted: number, level: (exponent: number, mantissa: number) => number): Encoding {
  const levels = Float32Array.from({ length: 256 }, (_, stored) => {
    const code = stored ^ inverted;
    const size = level((code >> 4) & 7, code & 15);
    return (code & 0x80 ? 0 - size : size) / 2 ** 15;
  });
  return { bytes: 1, read: (view, at) => levels[view.getUint8(at)]! };
}

const readInt24: Encoding["read"] = (view, at, littleEndian) =>
  littleEndian
    ? (view.getInt8(at + 2) << 16) | view.getUint16(at, true)
    : (view.getInt8(at) << 16) | view.getUint16(at + 1);

export const ENCODINGS = {
  uint8: { bytes: 1, read: (view, at) => view.getUint8(at) / 2 ** 7 - 1 },
  int8: { bytes: 1, read: (view, at) => view.getInt8(at) / 2 ** 7 },
  int16: { bytes: 2, read: (view, at, littleEndian) => view.getInt16(at, littleEndian) / 2 ** 15 },
  int24: { bytes: 3, read: (view, at, littleEndian) => readInt24(view, at, littleEndian) / 2 ** 23 },
  int32: { bytes: 4, read: (view, at, littleEndian) => view.getInt32(at, littleEndian) / 2 ** 31 },
  float32: { bytes: 4, read: (view, at, littleEndian) => view.getFloat32(at, littleEndian) },
  float64: { bytes: 8, read: (view, at, littleEndian) => view.getFloat64(at, littleEndian) },
  muLaw: companded(0xff, (exponent, mantissa) => ((8 * mantissa + 132) << exponent) - 132),
  aLaw: companded(0xd5, (exponent, mantissa) =>
    exponent === 0 ? 16 * mantissa + 8 : (16 * mantissa + 264) << (exponent - 1),
  ),
} as const satisfies Record<string, Encoding>;

/** Signed samples fill the upper bits of whole bytes. */
export const integersOf = (bits: number): Encoding | undefined =>
  [ENCODINGS.int8, ENCODINGS.int16, ENCODINGS.int24, ENCODINGS.int32][Math.ceil(bits / 8) - 1];

export const damaged = (what: string): Refusal => new Refusal(`The recording is damaged: ${what}`);

/** The mean of `channelCount` channels. A document can hold only finite samples, so others count as 0. */
export function mixDown(
  frames: number,
  channelCount: number,
  sampleAt: (frame: number, channel: number) => number,
): Float32Array<ArrayBuffer> {
  const mix = new Float32Array(frames);
  for (let frame = 0; frame < frames; frame++) {
    let sum = 0;
    for (let channel = 0; channel < channelCount; channel++) {
      const sample = sampleAt(frame, channel);
      if (Number.isFinite(Math.fround(sample))) sum += sample;
    }
    mix[frame] = sum / channelCount;
  }
  return mix;
}

/** The whole frames that are there. A program that writes to a pipe cannot state their number. */
export function monoOf({
  data,
  encoding,
  littleEndian,
  channelCount,
}: StoredSamples): Float32Array<ArrayBuffer> {
  const view = viewOf(data);
  const frames = Math.floor(data.length / (encoding.bytes * channelCount));
  return mixDown(frames, channelCount, (frame, channel) =>
    encoding.read(view, (frame * channelCount + channel) * encoding.bytes, littleEndian),
  );
}
