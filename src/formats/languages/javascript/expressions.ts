import { call, type Expression } from "../../program/syntax.ts";
import { NOWHERE } from "../../program/term.ts";
import type { Span } from "../../text/source.ts";

export const symbol = (name: string, { from, to }: Span = NOWHERE): Expression => ({
  kind: "symbol",
  name,
  from,
  to,
});
export const variable = (name: string, { from, to }: Span = NOWHERE): Expression => ({
  kind: "name",
  name,
  from,
  to,
});
export const number = (value: number, { from, to }: Span = NOWHERE): Expression => ({
  kind: "number",
  value,
  from,
  to,
});
export const sequence = (items: readonly Expression[], { from, to }: Span, scoped = false): Expression => ({
  kind: "sequence",
  items,
  scoped,
  from,
  to,
});
/** Whatever cannot be worked out. Its items are still walked. */
export const opaque = (items: readonly Expression[], span: Span): Expression => call("?", items, span);
