/** Envelopes to and from text. docs/formats.md describes each format. */
export type { OmittedSmoothing } from "./format.ts";
export { type Entry, type ReadEntry, type ReadOptions, readText } from "./read.ts";
export { type FormatId, type FormatInfo, FORMATS } from "./table.ts";
export { decodeText } from "./text/bytes.ts";
export { MAX_TEXT_SIZE, TextError } from "./text/source.ts";
export { type SourceEdit, updateSource, updateSourceBytes } from "./update.ts";
export { MIN_TOLERANCE, type WriteOptions, writeEnvelope, type Written } from "./write.ts";
