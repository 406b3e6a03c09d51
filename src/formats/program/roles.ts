/** What an envelope is for, by what its value feeds. */
import { type EntryRole, partsOf, type Signal, type Term } from "./term.ts";

export type { EntryRole, Signal };

/** Weak sets slow the collector, so a reader that feeds thousands of terms brings a set of its own. */
const everFed = new WeakSet<Term>();

/** Gives `role` to the envelopes that flow into `term`. The first role that reaches an envelope stays. */
export function feed(term: Term, role: EntryRole, fed: WeakSet<Term> | Set<Term> = everFed): void {
  for (let waiting = [term], next; (next = waiting.pop());) {
    if (!Number.isNaN(next.value) || fed.has(next)) continue;
    if (next.kind !== "named") fed.add(next);
    if (next.kind === "unknown" && next.signal) next.signal.role ??= role;
    for (const part of next.kind === "unknown" ? next.inputs : partsOf(next)) waiting.push(part);
  }
}
