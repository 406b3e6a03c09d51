/** Csound's functions of numbers, and likely values for what only a run would tell. */
import { COMMON_FUNCTIONS, COMPARISONS, decibels, type Functions } from "../../../program/functions.ts";

/** What the header may set, with Csound's defaults. */
export interface Rates {
  sr: number;
  ksmps: number;
  nchnls: number;
  "0dbfs": number;
  A4: number;
}

export const defaultRates = (): Rates => ({ sr: 44100, ksmps: 10, nchnls: 1, "0dbfs": 32768, A4: 440 });

/** A half goes to the even side. */
const round = (value: number) =>
  Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
const same = (value: number) => value;
const level = (amplitude: number) => 20 * Math.log10(Math.abs(amplitude));
const wrapped = (value: number, span: number) => value - span * Math.floor(value / span);
const octaveOfPitch = (pitch: number) => Math.trunc(pitch) + ((pitch % 1) * 100) / 12;
const pitchOfOctave = (octave: number) => Math.trunc(octave) + (octave % 1) * 0.12;
const octaveOfKey = (key: number) => key / 12 + 3;
/** Where the range is empty, these give its middle. */
const bounded =
  (within: (value: number, low: number, high: number) => number) =>
  (value: number, low: number, high: number) => (low >= high ? (low + high) / 2 : within(value, low, high));

const PLAIN: Functions = {
  ...COMMON_FUNCTIONS,
  ...COMPARISONS,
  "?": same,
  "^": Math.pow,
  "%": (a, b) => a % b,
  "!": (a) => +!a,
  "~": (a) => ~round(a),
  "&": (a, b) => round(a) & round(b),
  "|": (a, b) => round(a) | round(b),
  "#": (a, b) => round(a) ^ round(b),
  "<<": (a, b) => round(a) << round(b),
  ">>": (a, b) => round(a) >> round(b),
  "@": (a) => 2 ** Math.ceil(Math.log2(a)),
  "@@": (a) => 2 ** Math.ceil(Math.log2(a - 1)) + 1,
  k: same,
  int: Math.trunc,
  frac: (value) => value % 1,
  round,
  floor: Math.floor,
  ceil: Math.ceil,
  signum: Math.sign,
  pow: (base, exponent, divisor = 1) => base ** exponent / divisor,
  powoftwo: (value) => 2 ** value,
  logbtwo: Math.log2,
  log2: Math.log2,
  log10: Math.log10,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  sininv: Math.asin,
  cosinv: Math.acos,
  taninv: Math.atan,
  taninv2: Math.atan2,
  divz: (a, b, otherwise) => (b === 0 ? otherwise : a / b),
  limit: bounded((value, low, high) => Math.min(high, Math.max(low, value))),
  wrap: bounded((value, low, high) => low + wrapped(value - low, high - low)),
  mirror: bounded(
    (value, low, high) => high - Math.abs(wrapped(value - low, 2 * (high - low)) - (high - low)),
  ),
  ntrpol: (a, b, at, low = 0, high = 1) => a + ((b - a) * (at - low)) / (high - low),
  linlin: (at, a, b, low = 0, high = 1) => a + ((b - a) * (at - low)) / (high - low),
  scale: (at, b, a, high = 1, low = 0) => a + ((b - a) * (at - low)) / (high - low),
  ampdb: decibels,
  db: decibels,
  dbamp: level,
  octave: (octaves) => 2 ** octaves,
  semitone: (semitones) => 2 ** (semitones / 12),
  cent: (cents) => 2 ** (cents / 1200),
  octpch: octaveOfPitch,
  pchoct: pitchOfOctave,
  octmidinn: octaveOfKey,
  pchmidinn: (key) => pitchOfOctave(octaveOfKey(key)),
  pchtom: (pitch) => 12 * (octaveOfPitch(pitch) - 3),
};

/** `rates` may still change. */
export function functionsFor(rates: Readonly<Rates>): Functions {
  const frequency = (octave: number) => rates.A4 * 2 ** (octave - 8.75);
  const octave = (hertz: number) => 8.75 + Math.log2(hertz / rates.A4);
  return {
    ...PLAIN,
    ampdbfs: (value) => rates["0dbfs"] * decibels(value),
    dbfsamp: (amplitude) => level(amplitude / rates["0dbfs"]),
    cpsoct: frequency,
    octcps: octave,
    cpspch: (pitch) => frequency(octaveOfPitch(pitch)),
    cpsmidinn: (key) => frequency(octaveOfKey(key)),
    mtof: (key) => frequency(octaveOfKey(key)),
    ftom: (hertz) => 12 * (octave(hertz) - 3),
    cps2pch: (pitch, steps) =>
      steps > 0 ? 1.02197503906 * 2 ** (Math.trunc(pitch) + (100 * (pitch % 1)) / steps) : NaN,
    cpsxpch: (pitch, steps, repeat, base) =>
      steps > 0 ? base * repeat ** (Math.trunc(pitch) + (100 * (pitch % 1)) / steps) : NaN,
  };
}

const middle = (low = 0, high = 1) => (low + high) / 2;
const half = (range = 1) => range / 2;
const zero = () => 0;
const controller = (_number: number, low = 0, high = 127) => middle(low, high);
const VELOCITY = 100 / 127;

/** The middle of a random range or a controller's, and middle C played firmly. */
export const STAND_INS: Functions = {
  random: middle,
  randomi: middle,
  randomh: middle,
  rspline: middle,
  trandom: (_trigger, low, high) => middle(low, high),
  rnd: half,
  unirand: half,
  linrand: half,
  betarand: half,
  exprand: same,
  gauss: (mean, deviation?: number) => (deviation === undefined ? 0 : mean),
  birnd: zero,
  rnd31: zero,
  trirand: zero,
  bexprnd: zero,
  cauchy: zero,
  rand: zero,
  randi: zero,
  randh: zero,
  jspline: zero,
  pchbend: (low = -1, high = 1) => middle(low, high),
  notnum: () => 60,
  cpsmidi: () => 261.626,
  cpsmidib: () => 261.626,
  octmidi: () => 8,
  pchmidi: () => 8,
  veloc: (low = 0, high = 127) => low + (high - low) * VELOCITY,
  ampmidi: (scale = 1) => scale * VELOCITY,
  midic7: controller,
  midictrl: controller,
  ctrl7: (_channel, number, low, high) => controller(number, low, high),
};
