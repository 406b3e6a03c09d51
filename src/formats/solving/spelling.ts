/** A new number, written as the one that it replaces was. */
import { Pen } from "../writing/pen.ts";
import type { Notation } from "./notation.ts";

const pen = new Pen();

/** With no exponent, unless it would take over twenty decimals. */
export const decimal = (value: number, leastDecimals = 0): string => pen.exact(value + 0, leastDecimals);

/** The number with the fewest digits near `value` that `isGood` accepts, and that count. */
export function shortest(
  value: number,
  isGood: (near: number) => boolean,
): { value: number; digits: number } | null {
  if (Math.abs(value) < 1e-3 && isGood(0)) return { value: 0, digits: 0 };
  for (let digits = 1; digits <= 17; digits++) {
    const near = Number(value.toPrecision(digits));
    if (isGood(near)) return { value: near, digits };
  }
  return null;
}

/** `value` over the denominator of the ratio `was`, or a small one, where no short decimal says it. */
function asRatio(value: number, was: string): string | null {
  const old = /^[+-]?\d+\/(\d+)$/.exec(was)?.[1];
  if (!old || Number(value.toPrecision(4)) === value) return null;
  const fits = (by: number) => Math.abs(value * by - Math.round(value * by)) < 1e-6 * Math.abs(value * by);
  const by = [3, 6, 7, 9, 12, Number(old)].find(fits);
  return by ? `${Math.round(value * by)}/${by}` : null;
}

function inStyleOf(value: number, was: string): string {
  const [, plus, whole, point, fraction = "", exponent] =
    /^-?\s*(\+?)(\d*)([.,]?)(\d*)([eE][-+]?\d+)?$/.exec(was) ?? [];
  if (whole === undefined) return asRatio(value, was) ?? decimal(value);
  const sign = plus && value >= 0 ? "+" : "";
  if (exponent && value !== 0) {
    return (
      sign +
      value
        .toExponential()
        .replace(/e\+?/, exponent.charAt(0) + (exponent[1] === "+" && Math.abs(value) >= 1 ? "+" : ""))
    );
  }
  // Zeros at the end are a habit, as in `1.0` and `0.500`.
  const text = decimal(value, fraction.endsWith("0") ? fraction.length : 0);
  const pointed = point && !fraction && !text.includes(".") ? `${text}.` : text;
  return sign + (whole === "" && point ? pointed.replace(/^(-?)0\.(?=\d)/, "$1.") : pointed);
}

export function spell(value: number, was: string, { respell }: Notation): string {
  const text = inStyleOf(value, was);
  return respell ? respell(text, was) : text;
}
