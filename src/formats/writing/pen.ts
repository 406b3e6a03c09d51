import { type Envelope, Refusal } from "../../envelope/envelope.ts";

const USUAL_DECIMALS = 6;
const MAX_DECIMALS = 100;

function roundedTo(value: number, decimals: number): number {
  const scale = 10 ** decimals;
  // Where the whole number is exact, dividing gives what `toFixed` would, many times sooner.
  if (decimals <= 15 && Math.abs(value) * scale < 1e15) return Math.round(value * scale) / scale + 0;
  return decimals > MAX_DECIMALS ? value : Number(value.toFixed(decimals));
}

/** The decimals that `value` gets by default: six, or as many more as keep it from becoming zero. */
function decimalsFor(value: number): number {
  const size = Math.abs(value);
  return size === 0 || size > 0.5e-6 ? USUAL_DECIMALS : Math.ceil(-Math.log10(size)) + 2;
}

/** A name cut down to what is harmless in any comment or cell. */
const harmless = (name: string): string => name.replace(/[^\p{L}\p{N}_.-]+/gu, " ").trim();

/** A caption in a line comment that starts with `mark`. */
export const commented = (mark: string) => (name: string) => `${mark} ${harmless(name)}`;

interface PenOptions {
  readonly name?: string;
  readonly decimals?: number;
  readonly identifiers?: Set<string>;
}

/** Writes numbers and names, and collects what a writer has to tell the user. */
export class Pen {
  readonly notices = new Set<string>();
  readonly decimals: number | undefined;
  /** Whether other envelopes are written into the same text. */
  readonly hasCompany: boolean;
  private readonly name: string;
  private readonly identifiers: Set<string>;

  constructor({ name = "", decimals, identifiers }: PenOptions = {}) {
    if (decimals !== undefined && !(Number.isInteger(decimals) && decimals >= 0 && decimals <= 20)) {
      throw new Refusal("The number of decimals must be a whole number from 0 to 20");
    }
    this.name = name;
    this.hasCompany = identifiers !== undefined;
    this.identifiers = identifiers ?? new Set();
    this.decimals = decimals;
  }

  /** The name as letters, digits and `_`, in camel case and with no digit first; `otherwise` if it has none. */
  identifier(otherwise: string): string {
    const words = this.name.normalize("NFD").replace(/\p{M}/gu, "").match(/\w+/g) ?? [otherwise];
    const joined = words.map((word, index) => (index ? capitalised(word) : word)).join("");
    return /^[a-z]/i.test(joined) ? joined : otherwise + joined;
  }

  /** Takes `name`, with a number after it if it, or any that the writer makes from it, is declared already. */
  declare(name: string, madeFrom: (name: string) => string[] = () => []): string {
    for (let count = 1; ; count++) {
      const own = count === 1 ? name : `${name}_${count}`;
      const all = [own, ...madeFrom(own)];
      if (all.some((each) => this.identifiers.has(each))) continue;
      for (const each of all) this.identifiers.add(each);
      return own;
    }
  }

  round(value: number): number {
    return roundedTo(value, this.decimals ?? decimalsFor(value));
  }

  /** The x of each point, rounded so that points which are apart stay apart. */
  roundXs({ points }: Envelope): number[] {
    let written = -Infinity;
    return points.map(({ x }, index) => {
      if (this.decimals !== undefined) return this.round(x);
      if (x === points[index - 1]?.x) return written;
      let after = index + 1;
      while (points[after]?.x === x) after++;
      // Rounding may not bring it up to a neighbour, wherever the neighbour's own rounding puts that.
      const next = points[after]?.x ?? Infinity;
      let decimals = decimalsFor(x);
      const isApart = (near: number) =>
        near > written && near < next && (next - x > 2e-6 || near < roundedTo(next, decimals));
      while (decimals <= MAX_DECIMALS && !isApart(roundedTo(x, decimals))) decimals++;
      return (written = roundedTo(x, decimals));
    });
  }

  /** A value that is already rounded, with at least `least` decimals and no exponent. */
  exact(value: number, least = 0): string {
    if (!Number.isFinite(value)) throw new Refusal("This envelope's numbers are too large for that format");
    if (this.decimals !== undefined) return (roundedTo(value, this.decimals) + 0).toFixed(this.decimals);
    const short = String(value);
    if (short.includes("e")) {
      const [digits = "", exponent] = short.split("e");
      const decimals = (digits.split(".")[1]?.length ?? 0) - Number(exponent);
      return decimals > 0 && decimals <= 20 ? value.toFixed(decimals) : short.replace("+", "");
    }
    const point = short.indexOf(".");
    return (point < 0 ? 0 : short.length - point - 1) >= least ? short : value.toFixed(least);
  }

  /** As code is written: `0.5`, `1`. */
  short(value: number): string {
    return this.exact(this.round(value));
  }

  /** As the original writes: `0.500`, `1.000`. For values that are already rounded. */
  padded(value: number): string {
    return this.exact(value, 3);
  }

  /** The time from one rounded x to another, so that rounding never adds up. `scale` 1000 gives ms. */
  duration(from: number, to: number, scale = 1): string {
    const span = (to - from) * scale;
    const noise = Math.ceil(Math.log10(Math.max(Math.abs(to), Math.abs(from)) * scale));
    return this.exact(roundedTo(span, Math.max(0, 14 - noise)) || span);
  }
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
