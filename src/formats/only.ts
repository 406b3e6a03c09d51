import { Refusal } from "../envelope/envelope.ts";
import type { Entry, ReadEntry } from "./read.ts";

/** For callers with nobody to ask which envelope of a text is meant. */
export function onlyEntry(entries: readonly Entry[]): ReadEntry {
  const [entry] = entries;
  if (!entry || entries.length > 1) throw new Refusal(`The text has ${entries.length} envelopes, not one`);
  if (entry.status !== "read") throw entry.error;
  return entry;
}
