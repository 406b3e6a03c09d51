/** What an envelope is for, by what its value feeds. */
import { type EntryRole, partsOf, type Signal, type Term } from "./term.ts";

export type { EntryRole, Signal };

/**
 * Gives `role` to the envelopes that flow into `term`. The first role that reaches an envelope stays, so the terms in
 * `fed` need no second visit.
 */
export function feed(term: Term, role: EntryRole, fed: Set<Term>): void {
  for (let waiting = [term], next; (next = waiting.pop());) {
    if (!Number.isNaN(next.value) || fed.has(next)) continue;
    if (next.kind !== "named") fed.add(next);
    if (next.kind === "unknown" && next.signal) next.signal.role ??= role;
    for (const part of next.kind === "unknown" ? next.inputs : partsOf(next)) waiting.push(part);
  }
}
