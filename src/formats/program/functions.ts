/** Arithmetic that the languages have in common. */
import type { Operator } from "./term.ts";

export type Functions = Readonly<Record<string, Operator>>;

export const decibels = (level: number): number => 10 ** (level / 20);

export const COMMON_FUNCTIONS: Functions = {
  "+": (...terms) => terms.reduce((sum, term) => sum + term, 0),
  "*": (...factors) => factors.reduce((product, factor) => product * factor, 1),
  "-": (first, ...rest) => (rest.length ? rest.reduce((left, term) => left - term, first) : 0 - first),
  "/": (first, ...rest) => (rest.length ? rest.reduce((left, by) => left / by, first) : 1 / first),
  abs: Math.abs,
  exp: Math.exp,
  log: (value, base = Math.E) => Math.log(value) / Math.log(base),
  max: Math.max,
  min: Math.min,
  pow: Math.pow,
  sqrt: Math.sqrt,
};

/** True is 1 and false is 0. */
export const COMPARISONS: Functions = {
  "<": (a, b) => +(a < b),
  "<=": (a, b) => +(a <= b),
  ">": (a, b) => +(a > b),
  ">=": (a, b) => +(a >= b),
  "==": (a, b) => +(a === b),
  "!=": (a, b) => +(a !== b),
};
