/** Envelopes to text, and the types of reading. The readers are in `sources.ts`, so that they can load later. */
export type { Entry, ReadEntry, ReadOptions } from "./read.ts";
export type { OmittedSmoothing } from "./reader.ts";
export { type FormatId, type FormatInfo, FORMATS } from "./table.ts";
export { decodeText } from "./text/bytes.ts";
export { MAX_TEXT_SIZE, TextError } from "./text/source.ts";
export type { SourceEdit } from "./update.ts";
export { MIN_TOLERANCE, type WriteOptions, writeEnvelope, type Written } from "./write.ts";
