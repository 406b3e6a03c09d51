/** AIFF, and AIFC where its "compression" is only another way to store a sample. */
import { formChunk, tagAt, viewOf } from "../bytes.ts";
import {
  damaged,
  type Encoding,
  ENCODINGS,
  integersOf,
  type OtherFormat,
  type StoredSamples,
} from "./samples.ts";

const COMMON_BYTES = 18;
const SOUND_HEADER_BYTES = 8;

const INTEGER_TYPES = ["none", "twos", "sowt"];
const LITTLE_ENDIAN_TYPES = ["sowt", "42ni", "23ni"];
const BY_TYPE = new Map<string, Encoding>([
  ["raw ", ENCODINGS.uint8],
  ["in24", ENCODINGS.int24],
  ["42ni", ENCODINGS.int24],
  ["in32", ENCODINGS.int32],
  ["23ni", ENCODINGS.int32],
  ["fl32", ENCODINGS.float32],
  ["fl64", ENCODINGS.float64],
  ["ulaw", ENCODINGS.muLaw],
  ["alaw", ENCODINGS.aLaw],
]);

/** An 80-bit float. Its 32 lowest bits are too fine to matter in a sample rate. */
const extendedAt = (view: DataView, at: number) =>
  view.getUint32(at + 2) * 2 ** (view.getInt16(at) - 16_383 - 31);

export function findAiffSamples(file: Uint8Array): StoredSamples | OtherFormat {
  const common = formChunk(file, "COMM", false)?.body;
  if (!common || common.length < COMMON_BYTES) throw damaged("it has no whole COMM chunk");
  const view = viewOf(common);
  const [channelCount, frames, bits] = [view.getUint16(0), view.getUint32(2), view.getUint16(6)];
  const written = (tagAt(file, 8) === "AIFC" && tagAt(common, COMMON_BYTES)) || "NONE";
  const type = written.toLowerCase();
  const isInteger = INTEGER_TYPES.includes(type);
  const encoding = isInteger ? integersOf(bits) : BY_TYPE.get(type);
  if (!encoding) {
    const compression = JSON.stringify(written.trim());
    return {
      other: isInteger ? `AIFF with ${bits}-bit samples` : `AIFC with the compression ${compression}`,
    };
  }
  const sound = formChunk(file, "SSND", false)?.body;
  if (!sound || sound.length < SOUND_HEADER_BYTES) throw damaged("it has no SSND chunk");
  const start = SOUND_HEADER_BYTES + viewOf(sound).getUint32(0);
  const data = sound.subarray(
    start,
    frames === 0 ? undefined : start + frames * channelCount * encoding.bytes,
  );
  const littleEndian = LITTLE_ENDIAN_TYPES.includes(type);
  return { data, encoding, littleEndian, channelCount, sampleRate: extendedAt(view, 8) };
}
