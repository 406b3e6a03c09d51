/** Which character parts a table's cells. */
import { HASH_COMMENT } from "../../reading/rows.ts";
import { once, type Source } from "../../text/source.ts";
import { type Row, rowsOf, SPACES } from "./cells.ts";

/** Of two that fit alike, the earlier is taken. */
const SEPARATORS = [";", "\t", ",", "|", SPACES];
/** The first line of a file for Excel. */
const DECLARATION = /^[ \n]*"?sep=([^\n"])"?[ \t;,]*\n/i;
const SAMPLE = { rows: 400, rowsOfNumbers: 60, cells: 60 };
const COMMENT = new RegExp(`^(?:${HASH_COMMENT}|;|/[/*])`);

export const isComment = ({ cells: [first] }: Row): boolean => COMMENT.test(first?.text ?? "");

/** How well `separator` fits: by the rows that it makes of numbers, their header, and their other cells. */
function fitOf(source: Source, separator: string): number[] {
  let [seen, sound, headed, odd] = [0, 0, 0, 0];
  let above: Row | undefined;
  for (const row of rowsOf(source, separator, 0, SAMPLE.cells)) {
    if (++seen > SAMPLE.rows || sound === SAMPLE.rowsOfNumbers) break;
    if (isComment(row) || row.width === 0) continue;
    if (row.numbers < 2) {
      above = row;
      continue;
    }
    if (sound++ === 0 && above?.width === row.width) headed = 1;
    odd += row.cells.filter(({ text, isQuoted }) => !isQuoted && /^\d+\s+[-+]?\d/.test(text)).length;
  }
  // In `0,5 100`, the space more likely parts two numbers than the thousands of one.
  return [sound, headed, separator === "," ? -odd : 0];
}

/** The separator, and the offset of the first row. Null if none makes a row of two numbers. */
export const separatorOf = once((source: Source): { separator: string; start: number } | null => {
  const declared = DECLARATION.exec(source.text);
  if (declared) return { separator: declared[1]!, start: declared[0].length };
  const [best] = SEPARATORS.map((separator) => ({ separator, fit: fitOf(source, separator) }))
    .filter(({ fit: [sound] }) => sound)
    .sort((a, b) => b.fit.map((score, rank) => score - a.fit[rank]!).find(Boolean) ?? 0);
  return best ? { separator: best.separator, start: 0 } : null;
});
