/** The class methods of `Env`: their parameters, and the arguments of `Env.new` that each stands for. */
import { isList, type Value } from "../../reading/arithmetic.ts";
import { NIL } from "./env.ts";

export type Arguments = Readonly<Record<string, Value>>;

export interface Maker {
  /** In the order of the parameters. */
  readonly defaults: Arguments;
  /** `number` gives a parameter that must be one. */
  readonly expand: (given: Arguments, number: (name: string) => number) => Arguments;
}

/** A short array wraps, and a lone value stands for all. */
export const wrapped = (list: Value | undefined, index: number): Value | undefined =>
  isList(list) ? list[index % list.length] : list;

function breakpoints(
  rows: Value | undefined,
  curveOf: (row: readonly Value[], index: number) => Value | undefined,
): Arguments {
  const points = (isList(rows) ? rows : []).map((row, index) => {
    const [x, y] = isList(row) ? row : [];
    return {
      x: typeof x === "number" ? x : NaN,
      y: y ?? NIL,
      curve: (isList(row) && curveOf(row, index)) || "lin",
    };
  });
  points.sort((a, b) => a.x - b.x);
  return {
    levels: points.map(({ y }) => y),
    times: points.slice(1).map(({ x }, index) => x - (points[index]?.x ?? 0)),
    curve: points.map(({ curve }) => (curve === NIL ? "lin" : curve)),
    offset: points[0]?.x ?? 0,
  };
}

/** A maker whose segments last for the parameters named in `times`. */
const shaped = (
  defaults: Arguments,
  times: string[],
  levels: (number: (name: string) => number) => number[],
  releaseNode: Value = NIL,
): Maker => ({
  defaults,
  expand: ({ curve = "lin" }, number) => ({
    levels: levels(number),
    times: times.map(number),
    curve,
    releaseNode,
  }),
});

const hill = (curve: string): Maker => ({
  defaults: { dur: 1, level: 1 },
  expand: (_, number) => ({ levels: [0, number("level"), 0], times: number("dur") / 2, curve }),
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
const ADSR_TIMES = ["attackTime", "decayTime", "releaseTime"];
const adsrLevels = (number: (name: string) => number) =>
  [0, 1, number("sustainLevel"), 0].map((level) => level * number("peakLevel") + number("bias"));

export const NEW: Maker = {
  defaults: { levels: [0, 1, 0], times: [1, 1], curve: "lin", releaseNode: NIL, loopNode: NIL, offset: 0 },
  expand: (given) => given,
};

export const MAKERS: Readonly<Record<string, Maker>> = {
  new: NEW,
  adsr: shaped(ADSR, ADSR_TIMES, adsrLevels, 2),
  dadsr: shaped(
    { delayTime: 0.1, ...ADSR },
    ["delayTime", ...ADSR_TIMES],
    (number) => [number("bias"), ...adsrLevels(number)],
    3,
  ),
  asr: shaped(
    { attackTime: 0.01, sustainLevel: 1, releaseTime: 1, curve: -4 },
    ["attackTime", "releaseTime"],
    (number) => [0, number("sustainLevel"), 0],
    1,
  ),
  perc: shaped(
    { attackTime: 0.01, releaseTime: 1, level: 1, curve: -4 },
    ["attackTime", "releaseTime"],
    (number) => [0, number("level"), 0],
  ),
  linen: shaped(
    { attackTime: 0.01, sustainTime: 1, releaseTime: 1, level: 1, curve: "lin" },
    ["attackTime", "sustainTime", "releaseTime"],
    (number) => [0, number("level"), number("level"), 0],
  ),
  cutoff: {
    defaults: { releaseTime: 0.1, level: 1, curve: "lin" },
    expand: ({ curve = "lin" }, number) => ({
      levels: [number("level"), curve === "exp" || curve === "exponential" ? 1e-5 : 0],
      times: number("releaseTime"),
      curve,
      releaseNode: 0,
    }),
  },
  triangle: hill("lin"),
  sine: hill("sin"),
  step: {
    defaults: { levels: [0, 1], times: [1, 1], releaseNode: NIL, loopNode: NIL, offset: 0 },
    expand: ({ levels = [], ...rest }) => ({
      ...rest,
      levels: isList(levels) ? [...levels.slice(0, 1), ...levels] : levels,
      curve: "step",
    }),
  },
  circle: {
    defaults: { levels: [0, 1, 0], times: [1, 1], curve: "lin" },
    expand: ({ levels = [], times = 1, curve = "lin" }) => {
      const lap = isList(levels) ? levels : [];
      // The segment that closes the circle also leads in from 0, and a note-off drops to 0 at once.
      const turned = (list: Value) => lap.map((_, index) => wrapped(list, (index || lap.length) - 1) ?? NIL);
      return {
        levels: [0, ...lap, 0],
        times: [...turned(times), 0],
        curve: [...turned(curve), "lin"],
        releaseNode: lap.length,
        loopNode: 0,
      };
    },
  },
  xyc: { defaults: { xyc: NIL }, expand: ({ xyc }) => breakpoints(xyc, (row) => row[2]) },
  pairs: {
    defaults: { pairs: NIL, curve: NIL },
    expand: ({ pairs, curve }) => breakpoints(pairs, (row, index) => row[2] ?? wrapped(curve, index)),
  },
};

/** The parameters that `method` would need to give these levels and times, if it can give them at all. */
export function guessArguments(
  method: string,
  levels: readonly number[],
  times: readonly number[],
  curve: Value,
): Arguments {
  const [bias = 0] = levels;
  const start = method === "dadsr" ? 1 : 0;
  const peak = (levels[start + 1] ?? 0) - bias;
  let x = 0;
  const rows = levels.map((y, index) => [(x += times[index - 1] ?? 0), y]);
  return {
    delayTime: times[0] ?? 0,
    attackTime: times[start] ?? 0,
    decayTime: times[start + 1] ?? 0,
    sustainTime: times[1] ?? 0,
    releaseTime: times.at(-1) ?? 0,
    dur: x,
    level: method === "cutoff" ? bias : peak,
    peakLevel: peak,
    sustainLevel: method === "asr" ? peak : ((levels.at(-2) ?? 0) - bias) / peak,
    bias,
    curve,
    pairs: rows,
    xyc: rows.map((row, index) => [...row, (isList(curve) ? curve[index] : curve) ?? "lin"]),
  };
}
