/** The class methods of `Env`, each a pure function from its arguments to the fields of the `Env` that it makes. */
import { constant } from "../../../program/term.ts";
import { list, NIL, word } from "../../../program/value.ts";
import {
  arrayOf,
  type EnvFields,
  type Item,
  itemOf,
  itemsOf,
  numberIn,
  wrapAt,
  wrapExtend,
} from "./objects.ts";
import type { Parameters } from "./parameters.ts";

/** Arithmetic on numbers and on arrays of them. */
export type Sum = (a: Item, operator: "+" | "-" | "*" | "/", b: Item | number) => Item;

export interface Maker {
  readonly parameters: Parameters;
  /** Gives the cause instead where the class library throws an error. */
  readonly make: (given: Readonly<Record<string, Item>>, sum: Sum) => EnvFields | string;
}

const maker = <Name extends string>(
  parameters: Parameters<Name>,
  make: (given: Readonly<Record<Name, Item>>, sum: Sum) => EnvFields | string,
): Maker => ({ parameters, make });

export const LIN = word("lin");

export const fields = (
  levels: Item,
  times: Item,
  curves: Item,
  releaseNode: Item | number = NIL,
): EnvFields => ({
  levels,
  times,
  curves,
  releaseNode: itemOf(releaseNode),
  loopNode: NIL,
  offset: constant(0),
});

const ADSR = {
  attackTime: 0.01,
  decayTime: 0.3,
  sustainLevel: 0.5,
  releaseTime: 1,
  peakLevel: 1,
  curve: -4,
  bias: 0,
};

function adsr(given: Readonly<Record<keyof typeof ADSR, Item>>, sum: Sum, delay: Item[] = []): EnvFields {
  const { attackTime, decayTime, sustainLevel, releaseTime, peakLevel, curve, bias } = given;
  const levels = arrayOf(...delay.map(() => 0), 0, peakLevel, sum(sustainLevel, "*", peakLevel), 0);
  const times = arrayOf(...delay, attackTime, decayTime, releaseTime);
  return fields(bias.kind === "omitted" ? levels : sum(levels, "+", bias), times, curve, 2 + delay.length);
}

const hill = (curve: string) =>
  maker({ dur: 1, level: 1 }, ({ dur, level }, sum) => {
    const half = sum(dur, "*", 0.5);
    return fields(arrayOf(0, level, 0), arrayOf(half, half), word(curve));
  });

/** Each row is a time, a level, and the curve that leaves it. */
function breakpoints(rows: Item, curve: Item, sum: Sum): EnvFields | string {
  if (rows.kind !== "list") return "the points are not an array in this text";
  const points = rows.items.map((row, index) => {
    const [x = NIL, y = NIL, own = wrapAt(curve, index)] = itemsOf(row);
    return { x, y, curve: own.kind === "nil" ? LIN : own };
  });
  points.sort((a, b) => (numberIn(a.x) ?? NaN) - (numberIn(b.x) ?? NaN));
  const times = points.slice(1).map(({ x }, index) => sum(x, "-", points[index]?.x ?? 0));
  const column = (name: "y" | "curve") => list(points.map((each) => each[name]));
  return { ...fields(column("y"), list(times), column("curve")), offset: points[0]?.x ?? NIL };
}

/** Leads in from 0, and joins the release node, or else the end, to the first level. */
export function circled(env: EnvFields, time: Item, curve: Item): EnvFields {
  const levels = itemsOf(env.levels);
  const lap = (first: Item, rest: Item) => [first, ...wrapExtend(rest, levels.length - 1)];
  const node = numberIn(env.releaseNode);
  // With no release node, the last segment's time is `inf`, which the server plays as no time at all.
  const end = (value: Item | number) => (node === null ? [itemOf(value)] : []);
  return {
    ...env,
    levels: list([constant(0), ...levels, ...end(0)]),
    times: list([...lap(time, env.times), ...end(0)]),
    curves: list([...lap(curve, env.curves), ...end(LIN)]),
    releaseNode: constant(node === null ? levels.length : node + 1),
    loopNode: constant(0),
  };
}

const NODES = { releaseNode: NIL, loopNode: NIL, offset: 0 };

export const MAKERS: Readonly<Record<string, Maker>> = {
  new: maker(
    { levels: arrayOf(0, 1, 0), times: arrayOf(1, 1), curve: LIN, ...NODES },
    ({ levels, times, curve, releaseNode, loopNode, offset }) => ({
      levels,
      times,
      curves: curve,
      releaseNode,
      loopNode,
      offset,
    }),
  ),
  adsr: maker(ADSR, adsr),
  dadsr: maker({ delayTime: 0.1, ...ADSR }, (given, sum) => adsr(given, sum, [given.delayTime])),
  asr: maker(
    { attackTime: 0.01, sustainLevel: 1, releaseTime: 1, curve: -4 },
    ({ attackTime, sustainLevel, releaseTime, curve }) =>
      fields(arrayOf(0, sustainLevel, 0), arrayOf(attackTime, releaseTime), curve, 1),
  ),
  perc: maker(
    { attackTime: 0.01, releaseTime: 1, level: 1, curve: -4 },
    ({ attackTime, releaseTime, level, curve }) =>
      fields(arrayOf(0, level, 0), arrayOf(attackTime, releaseTime), curve),
  ),
  linen: maker(
    { attackTime: 0.01, sustainTime: 1, releaseTime: 1, level: 1, curve: LIN },
    ({ attackTime, sustainTime, releaseTime, level, curve }) =>
      fields(arrayOf(0, level, level, 0), arrayOf(attackTime, sustainTime, releaseTime), curve),
  ),
  cutoff: maker({ releaseTime: 0.1, level: 1, curve: LIN }, ({ releaseTime, level, curve }) => {
    const isExponential = curve.kind === "word" && curve.text.startsWith("exp");
    return fields(arrayOf(level, isExponential ? 1e-5 : 0), arrayOf(releaseTime), curve, 0);
  }),
  triangle: hill("lin"),
  sine: hill("sin"),
  step: maker({ levels: arrayOf(0, 1), times: arrayOf(1, 1), ...NODES }, ({ levels, ...rest }) => {
    if (levels.kind !== "list") return { ...rest, levels, curves: NIL };
    if (levels.items.length !== itemsOf(rest.times).length) return "Env.step needs a time for each level";
    return { ...rest, levels: list([wrapAt(levels, 0), ...levels.items]), curves: word("step") };
  }),
  circle: maker({ levels: NIL, times: NIL, curve: LIN }, ({ levels, times, curve }) => {
    if (levels.kind !== "list") return fields(levels, times, curve);
    const last = levels.items.length - 1;
    return circled(fields(levels, times, curve), wrapAt(times, last), wrapAt(curve, last));
  }),
  xyc: maker({ xyc: NIL }, ({ xyc }, sum) => breakpoints(xyc, NIL, sum)),
  pairs: maker({ pairs: NIL, curve: NIL }, ({ pairs, curve }, sum) => breakpoints(pairs, curve, sum)),
  newClear: maker({ numSegments: 8, numChannels: 1 }, ({ numSegments }) => {
    const count = numberIn(numSegments);
    if (count === null) return "the number of segments cannot be worked out";
    return fields(list(wrapExtend(constant(0), Math.min(Math.max(0, count), 1000) + 1)), constant(1), LIN);
  }),
};
