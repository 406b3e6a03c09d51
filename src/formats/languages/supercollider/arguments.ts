/** An envelope as the arguments of the `Env` method that a text has. */
import { isList } from "../../reading/arithmetic.ts";
import type { Expression } from "../../text/expression.ts";
import type { Pen } from "../../writing/pen.ts";
import { type Arguments, guessArguments, type Maker, NEW } from "./makers.ts";
import { type argumentsOf, literal, NIL } from "./env.ts";

/** Arguments keep the place or keyword that they had in `items`. Others are given only where needed. */
export function writeArguments(
  maker: Maker,
  values: Arguments,
  pen: Pen,
  items: readonly Expression[] = [],
): string {
  const written: string[] = [];
  let inOrder = true;
  Object.entries(maker.defaults).forEach(([name, usual], index) => {
    const hadKeyword = items.some(({ key }) => key === name);
    const hadPlace = items[index] !== undefined && !items[index].key;
    const value = values[name] ?? (hadKeyword || hadPlace ? usual : undefined);
    const isNeeded = value !== undefined && (hadKeyword || hadPlace || value !== usual);
    inOrder &&= isNeeded && !hadKeyword && (hadPlace || !name.endsWith("Node"));
    const isNode = name.endsWith("Node") && typeof value === "number";
    if (isNeeded) written.push((inOrder ? "" : `${name}: `) + (isNode ? value : literal(value, pen)));
  });
  return written.join(", ");
}

/** The arguments with which `method` gives `wanted`; null if it cannot. */
export function sameByMaker(
  method: string,
  maker: Maker,
  wanted: ReturnType<typeof argumentsOf>,
  pen: Pen,
): Arguments | null {
  const guess = guessArguments(method, wanted.levels, wanted.times, wanted.curve);
  const values = Object.fromEntries(Object.keys(maker.defaults).map((name) => [name, guess[name] ?? NIL]));
  const made = { ...NEW.defaults, ...maker.expand(values, (name) => Number(values[name])) };
  const spelled = (all: Arguments) =>
    ["levels", "times", "curve", "releaseNode", "loopNode"].map((name) => {
      const value = all[name] ?? NIL;
      const each = (_: unknown, index: number) => (isList(value) ? (value[index] ?? NIL) : value);
      const full = name === "times" || name === "curve" ? wanted.times.map(each) : value;
      return JSON.stringify(full, (_, item: unknown) => (typeof item === "number" ? pen.round(item) : item));
    });
  return String(spelled(made)) === String(spelled(wanted)) ? values : null;
}
