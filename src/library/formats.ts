/** `stickpoint/formats`. What this folder exports is public, and must keep working in later releases. */
import type { Envelope } from "../envelope/envelope.ts";
import type { ReadOptions } from "../formats/index.ts";
import { readText } from "../formats/sources.ts";
import { onlyEntry } from "../formats/only.ts";

export { updateSource } from "../formats/sources.ts";
export type { Files, Knob, ScoreNote, SourceEdit, Updated, UpdateOptions } from "../formats/index.ts";
export {
  type Entry,
  type FormatId,
  type FormatInfo,
  FORMATS,
  type ReadOptions,
  TextError,
  writeEnvelope,
  type WriteOptions,
  type Written,
} from "../formats/index.ts";
export { readText } from "../formats/sources.ts";

/** The one envelope in `text`. Throws a `Refusal` if it has none or several, or cannot be read. */
export const readEnvelope = (text: string, options?: ReadOptions): Envelope =>
  onlyEntry(readText(text, options).entries).envelope;
