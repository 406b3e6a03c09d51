/** What the words above a table's numbers are: a title, the headings, and rows of units. */
import { once } from "../../text/source.ts";
import { type Row, SPACES, type Table } from "./cells.ts";
import { isComment } from "./separator.ts";

const X = /^(?:(?:x|t|times?|secs?|seconds|ms|zeit|temps|tiempo)(?:\b|_)|(?:x|t|time)\d+$|время|時間|时间)/i;
const UNIT =
  /^(?:[([].*[)\]]|[mµμu]?s|m?secs?\.?|(?:milli)?seconds|min|samples|frames|beats|k?hz|cps|db\w*|%|m?v|st|semitones|cents?|ratio|lin(?:ear)?|a\.?u\.?|none|deg|°|rad)$/i;
/** What stands for no unit, and the rule under a Markdown table's header. */
const NO_UNIT = /^(?:|:?[-—=]+:?|1|0(?:-|\.\.+)1)$/;
/** Origin, for one, saves rows of names, units and comments. */
const MOST_HEADER_ROWS = 4;

export const namesX = (heading = ""): boolean => X.test(heading);

const holdsOnlyUnits = ({ cells }: Row) => cells.every(({ text }) => UNIT.test(text) || NO_UNIT.test(text));
export const isUnits = (row: Row): boolean =>
  holdsOnlyUnits(row) && row.cells.some(({ text }) => UNIT.test(text));

export interface Header {
  /** Empty if the table has none. */
  readonly headings: readonly string[];
  /** All that the rows under the headings say of each column. */
  readonly units: readonly string[];
  readonly title: string | null;
  /** The row where the table starts. */
  readonly first: Row | undefined;
}

/** The headings that `row` gives the table, if it can be a header. */
function headingsIn(row: Row, { rows, separator }: Table): string[] | null {
  const [top] = rows;
  const width = top?.width ?? 0;
  const words = row.cells.slice(0, Math.max(row.width, width)).map(({ text }) => text);
  const isNumberSign = words[0] === "#" && (separator !== SPACES || words.length === width);
  if (!isNumberSign) words[0] = words[0]!.replace(/^#\s*/, "");
  if (separator === SPACES && words[0] === "") words.shift();
  // R leaves out the heading of its row numbers.
  if (words.length === width - 1 && namesX(words[0]) && top?.cells[0]?.text === "1") words.unshift("");
  const isHeadingsBehindSign =
    (isNumberSign && separator !== SPACES) ||
    (rows.length > 1 && (namesX(words[0]) || (words.length === width && words.some(namesX))));
  if (isComment(row) && !isHeadingsBehindSign) return null;
  // A spreadsheet pads a title with empty cells.
  const isTitle = row.width === 1 && !namesX(words[0]);
  return words.length >= Math.max(2, width) && !isTitle ? words : null;
}

export const headerOf = once((table: Table): Header => {
  const { above, rows } = table;
  const candidates: { row: Row; words: string[] }[] = [];
  for (const row of above.slice(-MOST_HEADER_ROWS).reverse()) {
    const words = headingsIn(row, table) ?? (holdsOnlyUnits(row) ? row.cells.map(({ text }) => text) : null);
    if (words) candidates.unshift({ row, words });
    else if (!isComment(row) || candidates.length > 0) break;
  }
  const named = candidates.filter(({ row }) => !holdsOnlyUnits(row));
  const chosen =
    named.findLast(({ words }) => words.some(namesX)) ??
    named.at(-1) ??
    candidates.find(({ row }) => isUnits(row));
  const below = chosen ? candidates.slice(candidates.indexOf(chosen) + 1) : [];
  const titleRow = above[(chosen ? above.indexOf(chosen.row) : above.length) - 1];
  const title = titleRow?.cells.map(({ text }) => text).join(" ");
  return {
    headings: chosen?.words ?? [],
    units: (chosen?.words ?? []).map((_, column) => below.map(({ words }) => words[column]).join(" ")),
    title: title?.replace(/^#/, "").trim() || null,
    first: chosen?.row ?? above.at(-1) ?? rows[0],
  };
});
