/** Finds the tables among the lines that spreadsheets and plotting tools save. */
import { MAX_POINTS } from "../../../envelope/envelope.ts";
import type { Source } from "../../text/source.ts";
import { type Row, rowOf, rowsOf, SPACES, type Table } from "./cells.ts";
import { isUnits, namesX } from "./headings.ts";
import { isComment, separatorOf } from "./separator.ts";

const firstNumber = (row?: Row) => row?.cells.find(({ value }) => value !== null)?.value ?? NaN;
const spelling = (row: Row) => JSON.stringify(row.cells.slice(0, row.width).map(({ text }) => text));
const startsWithWord = (row?: Row) => row?.cells[0]?.value === null;

/** Where rows of data start among the `words` above the first sound row: a number gives a damaged one away. */
function firstDamaged(words: readonly Row[], width: number, separator: string): number {
  const start = words.findLastIndex((row) => isComment(row) || !row.numbers || isUnits(row)) + 1;
  const header = words[start - 1];
  const underHeader = header && header.width >= width && !isComment(header);
  // Between spaces, a title such as "Take 2" has the shape of a row.
  const asWide = separator !== SPACES && words[start]?.width === width;
  return underHeader || asWide ? start : words.length;
}

/** Headings may be numbers, as in `time,440,880`. */
function withHeaderAbove(table: Table): Table {
  const [first, ...rest] = table.rows;
  if (!first || !namesX(first.cells[0]?.text) || rest.length === 0 || startsWithWord(rest[0])) return table;
  return { ...table, above: [...table.above, first], rows: rest };
}

/** The tables of a text. A sample of them ends after `most.rows` of numbers, and has `most.cells` in a row. */
export function tablesOf(source: Source, most = { rows: Infinity, cells: Infinity }): Table[] {
  const found = separatorOf(source);
  if (!found) return [];
  const { separator, start } = found;
  const tables: Table[] = [];
  let words: Row[] = [];
  let [afterBlank, count] = [false, 0];
  for (const row of rowsOf(source, separator, start, most.cells)) {
    const table = tables.at(-1);
    if (row.width === 0) afterBlank ||= words.length === 0;
    if (row.width === 0 || (table && isComment(row))) continue;
    // Within a table, one number is enough: a damaged row must be refused, not taken for a title.
    const continues = table && ((!afterBlank && words.length === 0) || !startsWithWord(row));
    if (isComment(row) || row.numbers < (continues ? 1 : 2) || (words.length > 0 && isUnits(row))) {
      words.push(row);
      continue;
    }
    if (!table || (words.length > 0 && (afterBlank || firstNumber(row) < firstNumber(table.rows.at(-1))))) {
      const first = firstDamaged(words, row.width, separator);
      tables.push({ separator, above: words.slice(0, first), rows: [...words.slice(first), row] });
    } else {
      // A header may repeat after a page break. Other words among the rows are a fault for the reader to name.
      const header = words.length > 0 ? table.above.slice(-2).map(spelling) : [];
      for (const stray of words) if (!header.includes(spelling(stray))) table.rows.push(stray);
      if (table.rows.push(row) > MAX_POINTS) throw source.tooManyPoints(row);
    }
    if (words.length > 0) words = [];
    afterBlank = false;
    if (++count >= most.rows) break;
  }
  return tables.map(withHeaderAbove);
}

/** Whether each row starts with its heading, and the first holds x: by its name, or by rising all the way. */
export function runsAcross({ above, rows }: Table): boolean {
  const [first, second] = rows;
  if (!first || !second || namesX(second.cells[0]?.text) || !rows.every(startsWithWord)) return false;
  const [label, ...xs] = first.cells.slice(0, first.width);
  const rises = xs.every(({ value }, index) => value !== null && value > (xs[index - 1]?.value ?? -Infinity));
  const hasHeader = (above.at(-1)?.width ?? 0) > xs.length;
  return namesX(label?.text) || (rises && xs.length > rows.length && !hasHeader);
}

/** `table` with x down a column. */
export function upright(source: Source, table: Table): Table {
  if (!runsAcross(table)) return table;
  const { above, rows } = table;
  const { width, cells } = rows[0]!;
  const ragged = rows.find((row) => row.width !== width);
  if (ragged) throw source.error(`this row has ${ragged.width} cells, where the first has ${width}`, ragged);
  const columns = cells.slice(0, width).map((top, column) =>
    rowOf(
      rows.map((row) => row.cells[column]!),
      top,
    ),
  );
  const headers = columns[1] && isUnits(columns[1]) ? 2 : 1;
  return {
    ...table,
    above: [...above, ...columns.slice(0, headers)],
    rows: columns.slice(headers),
    isAcross: true,
  };
}
