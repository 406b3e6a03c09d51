import { Refusal } from "../envelope/envelope.ts";
import type { Entry, ReadEntry } from "./entry.ts";

/** For callers with nobody to ask which envelope of a text is meant. `advice` ends the message if there are more. */
export function onlyEntry(entries: readonly Entry[], advice = ""): ReadEntry {
  const [entry, second] = entries;
  if (second) {
    const cause = `The text has ${entries.length} envelopes, not one: the second is at line ${second.line}.`;
    throw new Refusal(`${cause} ${advice}`.trimEnd());
  }
  if (entry?.status !== "read") throw entry?.error ?? new Refusal("The text has no envelope");
  return entry;
}
