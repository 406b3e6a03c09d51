/** What readers and writers both do with plain values. */
export type Value = number | string | readonly Value[];

export const isList = (value: Value | null | undefined): value is readonly Value[] => Array.isArray(value);

export const keyFrequency = (key: number): number => 440 * 2 ** ((key - 69) / 12);

/** An entry of a table whose keys come from users' text, where "constructor" must find nothing. */
export const lookUp = <Item>(table: Readonly<Record<string, Item>>, key: string): Item | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

/** For an array that is kept, of which a text has thousands: one that grew by `push` has room for 16 more. */
export const fitted = <Item>(items: readonly Item[]): Item[] => items.slice();

/** Drops the noise that binary sums leave, so that 0.1 + 0.2 is 0.3. */
export function tidy(value: number): number {
  const short = Math.round(value * 1e9) / 1e9;
  return Math.abs(short - value) <= 4 * Number.EPSILON * Math.abs(value)
    ? short
    : Number(value.toPrecision(15));
}
