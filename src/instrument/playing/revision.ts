/** Most edits turn a number in one instrument. Csound can then take that instrument alone, and keep its tables. */
import type { Span } from "../../formats/text/source.ts";
import type { Arrangement } from "../arrangement.ts";

const NUMBER = /(?<![\w.])-?[\d.]+(?:e[-+]?\d+)?/gi;

/** All that a compiled orchestra has been made from, but for the numbers in the body. */
function groundOf(
  { orchestra, files, tables, channels, takesMidi }: Arrangement,
  { from, to }: Span,
): string {
  const pieces = [orchestra.slice(0, from), orchestra.slice(from, to).split(NUMBER), orchestra.slice(to)];
  return JSON.stringify([pieces, files, tables, channels, takesMidi]);
}

/** The code that makes `next` of a Csound that has compiled `old`, on the same lines. Null if that takes a new one. */
export function revisionOf(old: Arrangement, next: Arrangement): string | null {
  const { orchestra, body } = next;
  if (!old.body || !body || groundOf(old, old.body) !== groundOf(next, body)) return null;
  const heading = orchestra.lastIndexOf("\n", body.from - 2) + 1;
  return `${orchestra.slice(0, heading).replace(/[^\n]+/g, "")}${orchestra.slice(heading, body.to)}endin\n`;
}
