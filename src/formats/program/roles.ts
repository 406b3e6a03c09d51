/** What an envelope is for, by what its value feeds. */
import { partsOf, type Term } from "./term.ts";

export type EntryRole = "amplitude" | "pitch" | "cutoff" | "fm-index" | "pan";

/** The output of one envelope. Put it in an `unknown` term, and read its role once the program has been walked. */
export interface Signal {
  role: EntryRole | null;
}

const fed = new WeakSet<Term>();

/** Gives `role` to the envelopes that flow into `term`. The first role that reaches an envelope stays. */
export function feed(term: Term, role: EntryRole): void {
  for (let waiting = [term], next; (next = waiting.pop());) {
    if (!Number.isNaN(next.value) || fed.has(next)) continue;
    fed.add(next);
    if (next.kind === "unknown" && next.signal) next.signal.role ??= role;
    for (const part of next.kind === "unknown" ? next.inputs : partsOf(next)) waiting.push(part);
  }
}
