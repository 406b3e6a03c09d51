/** The names that an envelope depends on. */
import { isWritten, type Literal, type Named, type Origin, type Term, walk } from "../program/term.ts";
import type { Span } from "../text/source.ts";
import { tidy } from "../values.ts";
import { eachTerm, type Sketch } from "./sketch.ts";

export interface Knob {
  readonly name: string;
  readonly value: number;
  readonly origin: Origin;
  /** The number that defines it, where this text has one. */
  readonly literal: Span | null;
}

/** The literal that a name is defined as, with no arithmetic between. */
export const literalOf = ({ meaning, origin }: Named): Literal | null =>
  origin === "definition" && meaning.kind === "number" && isWritten(meaning) ? meaning : null;

const holdsName = (term: Term): boolean =>
  term.kind === "named"
    ? term.name !== null || holdsName(term.meaning)
    : term.kind === "operation" && term.operands.some(holdsName);

/** A name that is worked out from others is no knob: they are. */
export function knobsOf(sketch: Sketch): Knob[] {
  const knobs = new Map<string, Knob>();
  const visit = (term: Term) => {
    if (term.kind !== "named" || term.name === null) return true;
    if (term.origin === "definition" && holdsName(term.meaning)) return true;
    const { name, value, origin } = term;
    const literal = literalOf(term);
    if (!knobs.has(name)) {
      knobs.set(name, {
        name,
        value: tidy(value),
        origin,
        literal: literal && { from: literal.from, to: literal.to },
      });
    }
    return false;
  };
  eachTerm(sketch, (term) => walk(term, visit));
  return [...knobs.values()];
}
