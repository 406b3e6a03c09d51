/** NeXT's .snd, which Sun called .au: six numbers, a comment, and the samples. */
import { tagAt, viewOf } from "../bytes.ts";
import { damaged, type Encoding, ENCODINGS, type OtherFormat, type StoredSamples } from "./samples.ts";

const HEADER_BYTES = 24;

const BY_CODE: Readonly<Record<number, Encoding | string>> = {
  1: ENCODINGS.muLaw,
  2: ENCODINGS.int8,
  3: ENCODINGS.int16,
  4: ENCODINGS.int24,
  5: ENCODINGS.int32,
  6: ENCODINGS.float32,
  7: ENCODINGS.float64,
  8: "fragmented data",
  10: "a DSP program",
  18: "emphasis",
  19: "NeXT's compression",
  20: "NeXT's compression and emphasis",
  21: "MusicKit DSP commands",
  23: "G.721 ADPCM",
  24: "G.722 ADPCM",
  25: "G.723 ADPCM",
  26: "G.723 ADPCM",
  27: ENCODINGS.aLaw,
};

export function findNextSamples(file: Uint8Array): StoredSamples | OtherFormat {
  if (file.length < HEADER_BYTES) throw damaged("its header is cut short");
  const littleEndian = tagAt(file, 0) !== ".snd";
  const field = (index: number) => viewOf(file).getUint32(4 * index, littleEndian);
  const [start, size, code] = [field(1), field(2), field(3)];
  const encoding = BY_CODE[code] ?? `the encoding ${code}`;
  if (typeof encoding === "string") return { other: `a NeXT/Sun file with ${encoding}` };
  if (start < HEADER_BYTES) throw damaged("its samples start inside its header");
  // A header that was never finished has a size of 0.
  const data = file.subarray(start, size === 0 ? undefined : start + size);
  return { data, encoding, littleEndian, sampleRate: field(4), channelCount: field(5) };
}
