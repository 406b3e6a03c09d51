import type { Rendering } from "./offline.ts";

export const BIT_DEPTHS = ["16", "24", "32f"] as const;
export type BitDepth = (typeof BIT_DEPTHS)[number];

const SAMPLE_BYTES = { "16": 2, "24": 3, "32f": 4 } as const;
const PCM = 1;
const IEEE_FLOAT = 3;

/** Our own renderings are mono or stereo, but an orchestra may have more channels. */
type Sound = Omit<Rendering, "channelCount"> & { readonly channelCount: number };

type Bytes = Uint8Array<ArrayBuffer>;

const text = (letters: string) => [...letters].map((letter) => letter.charCodeAt(0));
const uint16 = (value: number) => [value & 0xff, (value >>> 8) & 0xff];
const uint32 = (value: number) => [...uint16(value), ...uint16(value >>> 16)];
const chunk = (name: string, body: number[]) => [...text(name), ...uint32(body.length), ...body];

const dataSize = ({ frames, channelCount }: Sound, bits: BitDepth) =>
  frames * channelCount * SAMPLE_BYTES[bits];

function header(rendering: Sound, bits: BitDepth): Bytes {
  const { sampleRate, channelCount, frames } = rendering;
  const isFloat = bits === "32f";
  const frameBytes = channelCount * SAMPLE_BYTES[bits];
  const size = dataSize(rendering, bits);
  const format = [
    ...uint16(isFloat ? IEEE_FLOAT : PCM),
    ...uint16(channelCount),
    ...uint32(sampleRate),
    ...uint32(sampleRate * frameBytes),
    ...uint16(frameBytes),
    ...uint16(8 * SAMPLE_BYTES[bits]),
  ];
  // Any format but PCM needs the size of its extension, and a count of frames.
  const chunks = isFloat
    ? [...chunk("fmt ", [...format, ...uint16(0)]), ...chunk("fact", uint32(frames))]
    : chunk("fmt ", format);
  const form = [...text("WAVE"), ...chunks, ...text("data"), ...uint32(size)];
  return Uint8Array.from([...text("RIFF"), ...uint32(form.length + size + (size % 2)), ...form]);
}

/** Writes one channel's samples into `view`, from `offset` and `stride` bytes apart. */
type Encoder = (samples: Float32Array, view: DataView, offset: number, stride: number) => void;

const encodeFloat: Encoder = (samples, view, offset, stride) => {
  if (stride === samples.BYTES_PER_ELEMENT) new Float32Array(view.buffer).set(samples);
  else for (let i = 0; i < samples.length; i++) view.setFloat32(offset + i * stride, samples[i]!, true);
};

const encode24: Encoder = (samples, view, offset, stride) => {
  for (let i = 0; i < samples.length; i++) {
    const level = Math.max(-0x80_0000, Math.min(0x7f_ffff, Math.floor(samples[i]! * 0x80_0000 + 0.5)));
    view.setUint16(offset + i * stride, level, true);
    view.setInt8(offset + i * stride + 2, level >> 16);
  }
};

/** Adds triangular dither, seeded so that a file is the same every time. Silence stays silent. */
function createEncode16(): Encoder {
  const seed = Int32Array.of(1989);
  return (samples, view, offset, stride) => {
    let state = seed[0]!;
    for (let i = 0; i < samples.length; i++) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      const dither = samples[i] === 0 ? 0 : ((state >>> 16) - (state & 0xffff)) / 0x1_0000;
      const level = Math.floor(samples[i]! * 0x8000 + dither + 0.5);
      view.setInt16(offset + i * stride, Math.max(-0x8000, Math.min(0x7fff, level)), true);
    }
    seed[0] = state;
  };
}

/** The size of the whole file, in bytes. */
export function wavSize(rendering: Sound, bits: BitDepth): number {
  const size = dataSize(rendering, bits);
  return header(rendering, bits).length + size + (size % 2);
}

/** A WAV file, piece by piece, each rendered when it is asked for. The pieces are the caller's to keep. */
export function* wavPieces(rendering: Sound, bits: BitDepth): Generator<Bytes, void> {
  for (const piece of passingWavPieces(rendering, bits)) yield piece.slice();
}

/** The same, but each piece is overwritten by the next. Fresh memory for each costs more than encoding it. */
export function* passingWavPieces(rendering: Sound, bits: BitDepth): Generator<Bytes, void> {
  const encode = bits === "16" ? createEncode16() : bits === "24" ? encode24 : encodeFloat;
  const sampleBytes = SAMPLE_BYTES[bits];
  const stride = sampleBytes * rendering.channelCount;
  yield header(rendering, bits);
  let bytes = new Uint8Array(0);
  for (const block of rendering.blocks()) {
    if (bytes.length !== block[0]!.length * stride) bytes = new Uint8Array(block[0]!.length * stride);
    const view = new DataView(bytes.buffer);
    block.forEach((samples, channel) => encode(samples, view, channel * sampleBytes, stride));
    yield bytes;
  }
  // A chunk of odd size is padded.
  if (dataSize(rendering, bits) % 2 === 1) yield new Uint8Array(1);
}
