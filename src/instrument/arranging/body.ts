/** Finds the part of an orchestra that can be compiled again by itself. */
import type { Block } from "../../formats/languages/csound/parsing/orchestra.ts";
import type { Source, Span } from "../../formats/text/source.ts";
import type { Arrangement } from "../arrangement.ts";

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
