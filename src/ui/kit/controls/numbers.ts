/** Why a field cannot take what was typed. */
export class BadEntry extends Error {}

/** A number as fields and announcements show it: short, and without floating-point dust. */
export const showNumber = (value: number): string =>
  String(Number(value.toPrecision(Math.abs(value) < 1 ? 6 : 7)));

const COUNT = new Intl.NumberFormat("en");

/** A count with its thousands set apart. */
export const showCount = (count: number): string => COUNT.format(count);

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A typed number. A decimal comma and a typographic minus are taken too. */
export function parseNumber(text: string): number {
  const plain = text.trim().replace("−", "-").replace(",", ".");
  if (plain === "") throw new BadEntry("Type a number");
  if (!DECIMAL.test(plain)) throw new BadEntry(`“${text.trim()}” is not a number`);
  if (!Number.isFinite(Number(plain))) throw new BadEntry(`${plain} is too large`);
  return Number(plain);
}
