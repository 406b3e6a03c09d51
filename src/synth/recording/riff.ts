/** WAV, with its big-endian and its 64-bit headers, RIFX and RF64. */
import { formChunk, tagAt, viewOf } from "../bytes.ts";
import {
  damaged,
  type Encoding,
  ENCODINGS,
  integersOf,
  type OtherFormat,
  type StoredSamples,
} from "./samples.ts";

const FORMAT_BYTES = 16;
const Tag = { pcm: 1, float: 3, aLaw: 6, muLaw: 7, extensible: 0xfffe } as const;
/** Where the extensible format repeats the tag, as the start of a GUID. */
const SUBFORMAT_AT = 24;
const COMPRESSIONS: Readonly<Record<number, string>> = {
  0x02: "Microsoft ADPCM",
  0x11: "IMA ADPCM",
  0x31: "GSM",
  0x50: "MPEG audio",
  0x55: "MP3",
};

function encodingOf(tag: number, bits: number): Encoding | undefined {
  if (tag === Tag.pcm) return bits > 0 && bits <= 8 ? ENCODINGS.uint8 : integersOf(bits);
  if (tag === Tag.float) return { 32: ENCODINGS.float32, 64: ENCODINGS.float64 }[bits];
  return tag === Tag.aLaw ? ENCODINGS.aLaw : tag === Tag.muLaw ? ENCODINGS.muLaw : undefined;
}

export function findWavSamples(file: Uint8Array): StoredSamples | OtherFormat {
  const littleEndian = tagAt(file, 0) !== "RIFX";
  const format = formChunk(file, "fmt ", littleEndian)?.body;
  if (!format || format.length < FORMAT_BYTES) throw damaged("it has no whole fmt chunk");
  const view = viewOf(format);
  const word = (at: number) => view.getUint16(at, littleEndian);
  const tag = word(word(0) === Tag.extensible && format.length >= SUBFORMAT_AT + 2 ? SUBFORMAT_AT : 0);
  const [channelCount, frameBytes, bits] = [word(2), word(12), word(14)];
  const encoding = encodingOf(tag, bits);
  if (!encoding)
    return { other: `WAV with ${COMPRESSIONS[tag] ?? `${bits}-bit samples of the format ${tag}`}` };
  if (frameBytes > channelCount * encoding.bytes && channelCount > 0) {
    return { other: `WAV with ${bits}-bit samples in frames of ${frameBytes} bytes` };
  }
  const chunk = formChunk(file, "data", littleEndian);
  if (!chunk) throw damaged("it has no data chunk");
  // A recorder that was cut off leaves a size of 0. RF64 has the true size elsewhere.
  let data = chunk.size === 0 ? file.subarray(chunk.body.byteOffset - file.byteOffset) : chunk.body;
  const sizes = tagAt(file, 0) === "RF64" ? formChunk(file, "ds64", true)?.body : undefined;
  if (sizes && sizes.length >= 12) data = data.subarray(0, viewOf(sizes).getUint32(8, true));
  return { data, encoding, littleEndian, channelCount, sampleRate: view.getUint32(4, littleEndian) };
}
