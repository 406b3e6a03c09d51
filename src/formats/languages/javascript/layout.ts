import type { Expression } from "../../program/syntax.ts";
import type { Span } from "../../text/source.ts";

export interface FunctionFacts extends Span {
  /** Its own, that of what it is assigned to, or that of the event that it listens for. */
  readonly name: string | null;
  /** The class or the named function that it is part of. */
  readonly instrument: string | null;
}

/** What reading and writing back need to know of the text, beyond its meaning. */
export class Layout {
  /** By the call that is its body. */
  readonly functions = new Map<Expression, FunctionFacts>();
  readonly byName = new Map<string, FunctionFacts>();
  /** By where it ends, each expression that is a statement of a block, with its semicolon. */
  readonly statements = new Map<number, Span>();
  /** Where a name stands for a property too, as in `{ attack }`. */
  readonly shorthands = new Set<number>();
  /** The outermost statements that have a syntax error. */
  readonly damaged: Span[] = [];
}
