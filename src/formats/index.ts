/** Envelopes to text, and the types of reading. The readers are in `sources.ts`, so that they can load later. */
export type { Entry, ReadEntry, ReadOptions } from "./entry.ts";
export type { EntryRole } from "./program/roles.ts";
export type { Files, OmittedSmoothing, ScoreNote } from "./reader.ts";
export type { Knob } from "./reading/knobs.ts";
export { type FormatId, type FormatInfo, FORMATS } from "./table.ts";
export { decodeText } from "./text/bytes.ts";
export { MAX_TEXT_SIZE, type Replacement, type Span, TextError } from "./text/source.ts";
export type { SourceEdit, Updated, UpdateOptions } from "./update.ts";
export { MIN_TOLERANCE, type WriteOptions, writeEnvelope, type Written } from "./write.ts";
