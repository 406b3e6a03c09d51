/** A number as fields and announcements show it: short, and without floating-point dust. */
export const showNumber = (value: number): string =>
  String(Number(value.toPrecision(Math.abs(value) < 1 ? 6 : 7)));

const COUNT = new Intl.NumberFormat("en");

/** A count with its thousands set apart. */
export const showCount = (count: number): string => COUNT.format(count);
