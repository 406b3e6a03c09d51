/** Arithmetic on the texts of arguments, which keeps their names. */
import { infix } from "../../solving/notation.ts";
import { decimal } from "../../solving/spelling.ts";
import { tidy } from "../../values.ts";

const { combine = (left: string) => left } = infix();

export const hasName = (text: string): boolean => /[a-z_$]/i.test(text.replace(/\de[-+]?\d/gi, ""));
export const number = (value: number): string => decimal(Number(value.toPrecision(9)));

/** A factor that ends the text is changed, so that they do not pile up. */
export function scaled(text: string, factor: number): string {
  const [, rest = text, own = 1] = /^([\w$.]+|\([^()]*\)) \* ([\d.]+)$/.exec(text) ?? [];
  const product = Number((factor * Number(own)).toPrecision(7));
  return product === 1 ? rest : combine(rest, "*", number(product));
}

export function shifted(text: string, by: number): string {
  const [, rest = text, sign = "+", own = 0] = /^([^?|&]+) ([-+]) ([\d.]+)$/.exec(text) ?? [];
  const sum = tidy(by + Number(`${sign}${own}`));
  return by === 0 ? text : sum === 0 ? rest : combine(rest, sum < 0 ? "-" : "+", number(Math.abs(sum)));
}

/** The level that lies `share` of the way from one to another, with their names. */
export function between(from: string, to: string, share: number): string {
  if (!Number.isNaN(Number(from) + Number(to)))
    return number(Number(from) + (Number(to) - Number(from)) * share);
  if (from === "0" || to === "0")
    return from === "0" ? combine(to, "*", number(share)) : combine(from, "*", number(1 - share));
  return combine(from, "+", combine(combine(to, "-", from), "*", number(share)));
}
