/** What a number field takes: sums and fractions of numbers, each with a unit or none. */

/** In seconds, hertz, decibels, semitones and hundredths. */
export type Dimension = "time" | "frequency" | "level" | "interval" | "percent";

/** The dimensions that a field takes, and how each becomes the field's own number. */
export type Units = Partial<Record<Dimension, (amount: number) => number>>;

/** Why a field cannot take what was typed. */
export class BadEntry extends Error {}

interface Quantity {
  readonly amount: number;
  readonly dimension?: Dimension;
}

const same = (amount: number) => amount;

/** What a field takes by the unit that it shows. */
export const UNITS_SHOWN: Readonly<Record<string, Units>> = {
  s: { time: same },
  Hz: { frequency: same },
  dB: { level: same },
  st: { interval: same },
  "%": { percent: same },
};

/** For a number that may mean anything. */
export const ANY_UNIT: Units = {
  time: same,
  frequency: same,
  interval: same,
  level: (level) => 10 ** (level / 20),
};

const NAMES: Readonly<Record<Dimension, string>> = {
  time: "a time",
  frequency: "a frequency",
  level: "a level in dB",
  interval: "an interval",
  percent: "a percentage",
};

const SCALES = new Map<string, readonly [Dimension, number]>([
  ["s", ["time", 1]],
  ["ms", ["time", 0.001]],
  ["hz", ["frequency", 1]],
  ["khz", ["frequency", 1000]],
  ["db", ["level", 1]],
  ["st", ["interval", 1]],
  ["ct", ["interval", 0.01]],
  ["oct", ["interval", 12]],
  ["%", ["percent", 1]],
]);

/** The beats in `count` of each: a note value, its triplet, its dotted form, beats, and bars of four. */
const BEATS = new Map<string, (count: number) => number>([
  ["n", (count) => 4 / count],
  ["t", (count) => 8 / 3 / count],
  ["n.", (count) => 6 / count],
  ["b", same],
  ["m", (count) => 4 * count],
]);

const NUMBER = /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?) *(n\.|[a-z]+|%)?/i;
const NOTE = /^([a-g])([#♯]|[b♭])?(\d)(?![\d.])/i;
const SEMITONES_FROM_C = "c d ef g a b";

function noteFrequency([, letter = "", accidental, octave]: RegExpExecArray): number {
  const shift = !accidental ? 0 : "#♯".includes(accidental) ? 1 : -1;
  const key = 12 * (Number(octave) + 1) + SEMITONES_FROM_C.indexOf(letter.toLowerCase()) + shift;
  return 440 * 2 ** ((key - 69) / 12);
}

function add(a: Quantity, b: Quantity): Quantity {
  if (a.dimension === "frequency" && b.dimension === "interval")
    return { ...a, amount: a.amount * 2 ** (b.amount / 12) };
  const dimension = a.dimension ?? b.dimension;
  const isBare = !a.dimension || !b.dimension;
  // A bare number beside decibels could be a gain or more decibels.
  if (a.dimension !== b.dimension && (!isBare || dimension === "level" || dimension === "percent"))
    throw new BadEntry("Those units cannot be added");
  return { amount: a.amount + b.amount, dimension };
}

function multiply(a: Quantity, b: Quantity): Quantity {
  if (a.dimension && b.dimension && b.dimension !== "percent")
    throw new BadEntry("Those units cannot be multiplied");
  if (a.dimension && b.dimension) return { ...a, amount: (a.amount * b.amount) / 100 };
  return { amount: a.amount * b.amount, dimension: a.dimension ?? b.dimension };
}

function divide(a: Quantity, b: Quantity): Quantity {
  if (b.amount === 0) throw new BadEntry("That divides by 0");
  const amount = a.amount / b.amount;
  if (a.dimension === b.dimension) return { amount };
  if (!b.dimension) return { amount, dimension: a.dimension };
  throw new BadEntry("Those units cannot be divided");
}

class Reader {
  private rest: string;
  private readonly typed: string;
  private readonly units: Units;
  private readonly tempo: number;

  constructor(typed: string, units: Units, tempo: number) {
    this.rest = typed.replaceAll("−", "-").replaceAll("×", "*").replaceAll(",", ".");
    [this.typed, this.units, this.tempo] = [typed, units, tempo];
  }

  all(): Quantity {
    const result = this.sum();
    if (this.rest.trim() !== "") throw this.notANumber();
    return result;
  }

  private notANumber = () => new BadEntry(`“${this.typed}” is not a number`);

  private take(pattern: RegExp): RegExpExecArray | null {
    const found = pattern.exec((this.rest = this.rest.trimStart()));
    if (found) this.rest = this.rest.slice(found[0].length);
    return found;
  }

  private sum(): Quantity {
    let total = this.product();
    // The sign is left for the term, whose own it is.
    while (this.take(/^(?=[+-])/)) total = add(total, this.product());
    return total;
  }

  private product(): Quantity {
    let result = this.term();
    for (let sign; (sign = this.take(/^[*/]/));)
      result = (sign[0] === "*" ? multiply : divide)(result, this.term());
    return result;
  }

  private term(): Quantity {
    const sign = this.take(/^[+-]/)?.[0];
    if (sign) return multiply(this.term(), { amount: sign === "-" ? -1 : 1 });
    if (this.take(/^\(/)) {
      const inner = this.sum();
      if (!this.take(/^\)/)) throw new BadEntry("A bracket is not closed");
      return inner;
    }
    const note = this.take(NOTE);
    if (note) return { amount: noteFrequency(note), dimension: "frequency" };
    // In 1/4s the unit belongs to the fraction.
    const fraction = this.take(/^(\d+) *\/ *([1-9]\d*) *(m?s|b|m)\b/i);
    if (fraction) return this.measured(Number(fraction[1]) / Number(fraction[2]), fraction[3]);
    const number = this.take(NUMBER);
    if (!number) throw this.notANumber();
    return this.measured(Number(number[1]), number[2]);
  }

  private measured(count: number, written?: string): Quantity {
    const unit = written?.toLowerCase();
    if (!unit) return { amount: count };
    if (unit === "k") return { amount: count * 1000, dimension: this.units.frequency && "frequency" };
    const beats = BEATS.get(unit)?.(count);
    if (beats !== undefined) return { amount: (beats * 60) / this.tempo, dimension: "time" };
    const [dimension, scale = 1] = SCALES.get(unit) ?? [];
    if (!dimension) throw new BadEntry(`“${written}” is not a unit`);
    return { amount: count * scale, dimension };
  }
}

/** Bounds the depth of brackets, too. */
const LONGEST_ENTRY = 200;

/** The number that a typed entry stands for. A decimal comma and a typographic minus are taken too. */
export function readQuantity(text: string, units: Units, tempo: number): number {
  const typed = text.trim();
  if (typed === "") throw new BadEntry("Type a number");
  if (typed.length > LONGEST_ENTRY) throw new BadEntry("That is too long for a number");
  const { amount, dimension } = new Reader(typed, units, tempo).all();
  const convert = !dimension
    ? same
    : (units[dimension] ?? (dimension === "percent" ? (share: number) => share / 100 : null));
  if (!convert) throw new BadEntry(`This field does not take ${dimension && NAMES[dimension]}`);
  const value = convert(amount);
  if (!Number.isFinite(value)) throw new BadEntry(`${typed} is out of range`);
  // A plain number is taken to its last digit; what was worked out loses its floating-point dust.
  return value === Number(typed.replace(",", ".")) ? value : Number(value.toPrecision(14)) + 0;
}
