/** What an expression comes to. */
import type { Span } from "../text/source.ts";
import type { Environment } from "./environment.ts";
import type { Lambda } from "./syntax.ts";
import { NOWHERE, type Term } from "./term.ts";

/** A string or a symbol. */
export interface Word extends Span {
  readonly kind: "word";
  readonly text: string;
}

/** Its span is the list as it is written, or `NOWHERE` for one that was computed. Change it by `Evaluator.store`. */
export interface List<Own = never> extends Span {
  readonly kind: "list";
  readonly items: Value<Own>[];
}

export interface Closure<Own = never> {
  readonly kind: "function";
  readonly lambda: Lambda;
  readonly scope: Environment<Value<Own>>;
}

/** Something of a language's own, such as an `Env`. */
export interface Thing<Own> {
  readonly kind: "thing";
  readonly own: Own;
}

export const NIL = { kind: "nil" } as const;

export type Value<Own = never> = Term | Word | List<Own> | Closure<Own> | Thing<Own> | typeof NIL;

export function isTerm<Own>(value: Value<Own> | undefined): value is Term {
  const kind = value?.kind;
  return (
    kind === "number" || kind === "named" || kind === "unknown" || kind === "operation" || kind === "omitted"
  );
}

export const word = (text: string, { from, to }: Span = NOWHERE): Word => ({ kind: "word", text, from, to });

export const list = <Own>(items: Value<Own>[], { from, to }: Span = NOWHERE): List<Own> => ({
  kind: "list",
  items,
  from,
  to,
});

const MAX_TERMS = 1000;

/** The terms in `values` and in the lists among them, up to a bound: a list may hold itself. */
export function termsIn<Own>(values: readonly Value<Own>[]): Term[] {
  const seen = values.slice(0, MAX_TERMS);
  for (const value of seen)
    if (value.kind === "list") seen.push(...value.items.slice(0, MAX_TERMS - seen.length));
  return seen.filter(isTerm);
}
