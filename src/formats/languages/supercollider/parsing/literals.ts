/** The values of SuperCollider's literals. */

/** 0.5, 1e-3, 2pi, 0xFF, 16rFF.8, and scale degrees with accidentals such as 2s or 4b50. */
export function numberOf(text: string): number {
  const plain = Number(text);
  if (!Number.isNaN(plain) && !text.startsWith("0b")) return plain;
  const [, base, whole = "", fraction = ""] = /^(\d+)r(\w+)\.?(\w*)/.exec(text) ?? [];
  if (base) return parseInt(whole + fraction, Number(base)) / Number(base) ** fraction.length;
  if (text.endsWith("pi")) return Number(text.slice(0, -2)) * Math.PI;
  const [, degree, accidentals = "", cents] = /^(\d+)([sb]+)(\d*)/.exec(text) ?? [];
  const step = cents ? Math.min(Number(cents), 499) / 1000 : Math.min(accidentals.length, 4) / 10;
  return Number(degree) + (accidentals.startsWith("s") ? step : -step);
}

/** \name, 'name', "name" and $n. */
export const wordOf = (text: string): string => (/^['"]/.test(text) ? text.slice(1, -1) : text.slice(1));
