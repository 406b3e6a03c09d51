/** The arguments with which an `Env` plays an envelope. */
import type { Envelope } from "../../envelope/envelope.ts";
import { EXPONENTIAL, HOLD, LINEAR, type Shape, SINE, smoothed } from "../../envelope/shape.ts";
import { isList, type Value } from "../reading/arithmetic.ts";
import { tidy } from "../reading/draft.ts";
import type { Expression } from "../text/expression.ts";
import type { Pen } from "../writing/pen.ts";
import { type Arguments, guessArguments, type Maker, NEW } from "./supercollider-makers.ts";
import { NIL } from "./supercollider-syntax.ts";

export const SHAPES: Record<string, Shape> = {
  lin: LINEAR,
  exp: EXPONENTIAL,
  sin: SINE,
  hold: HOLD,
  step: smoothed(0),
};

export function argumentsOf({ points, sticky, loop }: Envelope, pen: Pen) {
  const bends = points
    .slice(1)
    .map(({ shape }): Value =>
      shape.kind === "curve"
        ? shape.curvature
        : (Object.keys(SHAPES).find((name) => SHAPES[name]?.kind === shape.kind) ?? "lin"),
    );
  return {
    levels: points.map(({ y }) => y),
    times: points.slice(1).map(({ x }, index) => Number(pen.duration(points[index]?.x ?? 0, x))),
    curve: bends.every((bend) => bend === bends[0]) ? (bends[0] ?? "lin") : bends,
    releaseNode: sticky ?? NIL,
    loopNode: loop ?? NIL,
  };
}

function literal(value: Value, pen: Pen): string {
  if (isList(value)) return `[${value.map((each) => literal(each, pen)).join(", ")}]`;
  return typeof value === "number" ? pen.exact(tidy(value)) : value === NIL ? NIL : `\\${value}`;
}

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
