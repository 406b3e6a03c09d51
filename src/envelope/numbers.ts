export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

/** Drops the floating-point dust that arithmetic on decimals leaves: 0.1 + 0.2 becomes 0.3. */
export const tidy = (value: number): number => Number(value.toPrecision(14));

/** Those that a double holds exactly, so that dividing by one rounds as reading a decimal does. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** A sum without dust, also where its terms all but cancel: 0.3 - 0.1 - 0.2 is 0. */
export function tidySum(a: number, b: number): number {
  if (a === 0 || b === 0) return a + b;
  const decimals = 13 - Math.floor(Math.log10(Math.max(Math.abs(a), Math.abs(b))));
  const scale = POWERS_OF_TEN[decimals];
  return scale ? Math.round((a + b) * scale) / scale + 0 : a + b;
}

/** The nearest multiple of `step`. A step of 0 leaves the value alone. */
export function roundTo(value: number, step: number): number {
  const steps = Math.round(value / step);
  return Number.isFinite(steps) ? tidy(steps * step) : value;
}
