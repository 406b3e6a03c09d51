/** The methods of numbers, as the class library defines them. */
import { COMMON_FUNCTIONS, COMPARISONS, decibels, type Functions } from "../../../program/functions.ts";
import { keyFrequency } from "../../../values.ts";

const modulo = (value: number, by: number) => (by === 0 ? 0 : value - by * Math.floor(value / by));
const clip = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));
const wrap = (value: number, low: number, high: number) => low + modulo(value - low, high - low);
const fold = (value: number, low: number, high: number) =>
  high - Math.abs(modulo(value - low, 2 * (high - low)) - (high - low));
const quantised =
  (round: (value: number) => number) =>
  (value: number, step = 1) =>
    step === 0 ? value : round(value / step) * step;

const linearShare = (value: number, low: number, high: number) =>
  value <= low ? 0 : value >= high ? 1 : (value - low) / (high - low);
const exponentialShare = (value: number, low: number, high: number) =>
  value <= low ? 0 : value >= high ? 1 : Math.log(value / low) / Math.log(high / low);
const linear = (share: number, low: number, high: number) => low + share * (high - low);
const exponential = (share: number, low: number, high: number) => low * (high / low) ** share;
const curved = (share: number, curve: number) =>
  Math.abs(curve) < 0.001 ? share : Math.expm1(curve * share) / Math.expm1(curve);

export const RANGE_MAPS = {
  range: linear,
  exprange: exponential,
  curverange: (share: number, low: number, high: number, curve = -4) =>
    linear(curved(share, curve), low, high),
};

const mapping =
  (shareOf: typeof linearShare, spread: typeof RANGE_MAPS.curverange) =>
  (value: number, inLow = 0, inHigh = 1, low = 0, high = 1, curve = -4) =>
    spread(shareOf(value, inLow, inHigh), low, high, curve);

export const FUNCTIONS: Functions = {
  ...COMMON_FUNCTIONS,
  ...COMPARISONS,
  "**": Math.pow,
  "%": modulo,
  mod: modulo,
  div: (value, by) => Math.floor(value / by),
  "&&": (a, b) => +(a !== 0 && b !== 0),
  "||": (a, b) => +(a !== 0 || b !== 0),
  not: (truth) => +(truth === 0),
  odd: (value) => modulo(value, 2),
  even: (value) => 1 - modulo(value, 2),
  neg: (value) => 0 - value,
  reciprocal: (value) => 1 / value,
  squared: (value) => value * value,
  cubed: (value) => value ** 3,
  sign: Math.sign,
  floor: Math.floor,
  ceil: Math.ceil,
  frac: (value) => modulo(value, 1),
  asInteger: Math.trunc,
  asInt: Math.trunc,
  round: quantised((value) => Math.floor(value + 0.5)),
  roundUp: quantised(Math.ceil),
  trunc: quantised(Math.floor),
  log2: Math.log2,
  log10: Math.log10,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  atan: Math.atan,
  tanh: Math.tanh,
  absdif: (a, b) => Math.abs(a - b),
  madd: (value, mul = 1, add = 0) => value * mul + add,
  blend: (a, b, share = 0.5) => linear(share, a, b),
  clip: (value, low = 0, high = 1) => clip(value, low, high),
  inRange: (value, low = 0, high = 1) => +(value >= low && value <= high),
  clip2: (value, limit = 1) => clip(value, -limit, limit),
  wrap: (value, low = 0, high = 1) => wrap(value, low, high),
  fold: (value, low = 0, high = 1) => fold(value, low, high),
  dbamp: decibels,
  ampdb: (level) => 20 * Math.log10(level),
  midicps: keyFrequency,
  cpsmidi: (hertz) => 69 + 12 * Math.log2(hertz / 440),
  midiratio: (steps) => 2 ** (steps / 12),
  ratiomidi: (ratio) => 12 * Math.log2(ratio),
  octcps: (octave) => 440 * 2 ** (octave - 4.75),
  cpsoct: (hertz) => Math.log2(hertz / 440) + 4.75,
  linlin: mapping(linearShare, linear),
  linexp: mapping(linearShare, exponential),
  explin: mapping(exponentialShare, linear),
  expexp: mapping(exponentialShare, exponential),
  lincurve: mapping(linearShare, RANGE_MAPS.curverange),
};
