/** Most edits turn a number in one instrument. Csound can then take that instrument alone, and keep its tables. */
import type { Block } from "../../formats/languages/csound/parsing/orchestra.ts";
import type { Source, Span } from "../../formats/text/source.ts";
import type { Arrangement } from "../arrangement.ts";

const NUMBER = /(?<![\w.])-?[\d.]+(?:e[-+]?\d+)?/gi;

/** Where the lines between `block`'s `instr` and `endin` are in the orchestra, if it means the same when compiled alone. */
export function bodyOf(
  block: Block,
  instruments: readonly Block[],
  source: Source,
  { orchestra, lines }: Pick<Arrangement, "orchestra" | "lines">,
): Span | null {
  const isPlain = block.from >= 0 && !block.isBroken && !/[#$]/.test(source.text.slice(block.from, block.to));
  const hasNamesake = instruments.some(
    (other) => other !== block && other.names.some((name) => block.names.includes(name)),
  );
  if (!isPlain || hasNamesake) return null;
  const rows = orchestra.split("\n");
  const offsetOf = (row: number) => rows.slice(0, row).reduce((sum, { length }) => sum + length + 1, 0);
  const rowOf = (keyword: RegExp, offset: number) => {
    const line = source.lineAt(offset);
    return rows.findIndex((row, index) => lines[index] === line && keyword.test(row));
  };
  const [heading, end] = [rowOf(/^\s*instr\b/, block.from), rowOf(/^\s*endin\b/, block.to - 1)];
  return heading >= 0 && end > heading ? { from: offsetOf(heading + 1), to: offsetOf(end) } : null;
}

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
