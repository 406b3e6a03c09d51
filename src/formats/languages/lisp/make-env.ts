/** A list of breakpoints, as CLM's `make-env` plays it. */
import { HOLD } from "../../../envelope/shape.ts";
import type { Signal } from "../../program/roles.ts";
import { constant, isKnown, isWritten, plus, type Term } from "../../program/term.ts";
import { isTerm, type List, type Value } from "../../program/value.ts";
import type { Draft } from "../../reading/draft.ts";
import type { Span } from "../../text/source.ts";

export type Settings = ReadonlyMap<string, Value>;

export interface MakeEnv extends Span {
  readonly settings: Settings;
  readonly signal: Signal;
  /** The variable that holds it, and the function that it is in. */
  readonly name: string | null;
  readonly instrument: string | null;
}

export const MAKE_ENV_PARAMETERS = ["envelope", "scaler", "duration", "offset", "base", "end", "length"];

export const isPairList = ({ items: [first] }: List): boolean =>
  first?.kind === "list" && isTerm(first.items[0]);

function pairsOf(draft: Draft, list: List): [x: Term, y: Term, place: Span][] {
  const pair = (x: Value, y: Value, place: Span): [Term, Term, Span] => [
    draft.take(x, "time", place),
    draft.take(y, "level", place),
    place,
  ];
  const spanOf = (value: Value): Span => ("from" in value && isWritten(value) ? value : list);
  const { items } = list;
  if (isPairList(list)) {
    return items.map((item) => {
      const [x, y, extra] =
        item.kind === "list" ? item.items.filter((each) => each.kind !== "word" || each.text !== ".") : [];
      if (!x || !y || extra) throw draft.source.error("a point is (x y)", spanOf(item));
      return pair(x, y, spanOf(item));
    });
  }
  const xs = items.filter((_, index) => index % 2 === 0);
  return xs.map((x, index) => {
    const y = items[2 * index + 1];
    if (!y) throw draft.source.error(`the last x has no y: there are ${items.length} numbers`, spanOf(x));
    return pair(x, y, { from: spanOf(x).from, to: spanOf(y).to });
  });
}

export function readMakeEnv(draft: Draft, list: List, settings: Settings): void {
  const setting = (key: string) => {
    const value = settings.get(key);
    if (!value || value.kind === "nil") return null;
    if (isTerm(value) && Number.isFinite(value.value)) return value;
    const text = "from" in value && isWritten(value) ? ` ${draft.source.quote(value)}` : "";
    draft.notices.add(`:${key}${text} is not a constant, and is passed over`);
    return null;
  };
  const pairs = pairsOf(draft, list);
  const [scaler, offset, duration, base] = ["scaler", "offset", "duration", "base"].map(setting);
  if (scaler || offset) draft.range = { atZero: offset ?? 0, atOne: plus(scaler ?? 1, offset ?? 0) };
  if (duration && duration.value > 0) draft.length = duration;
  for (const key of ["end", "length"].filter((each) => settings.has(each))) {
    draft.notices.add(`:${key} counts samples, and is passed over`);
  }
  if (base && base.value < 0)
    throw draft.source.error(`the base ${base.value} is negative`, isWritten(base) ? base : list);
  if (base) draft.companions.push(base);
  if (!base || base.value === 1 || !pairs.every(([, y]) => isKnown(y))) {
    for (const [x, y, place] of pairs) draft.add(x, y, place);
    return;
  }
  // CLM bends the whole y range by the base, which gives each segment a curvature of its own.
  const low = pairs.reduce((least, [, y]) => Math.min(least, y.value), Infinity);
  const high = pairs.reduce((most, [, y]) => Math.max(most, y.value), -Infinity);
  const bent = (y: Term) => Math.log1p(((base.value - 1) * (y.value - low)) / (high - low));
  pairs.forEach(([x, y, place], index) => {
    const amount = constant(bent(y) - bent(pairs[index - 1]?.[1] ?? y) || 0);
    draft.add(x, y, place, base.value === 0 ? HOLD : { kind: "curve", amount, derived: true });
  });
}
