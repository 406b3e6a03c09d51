/** What each column of a table holds. */
import { once } from "../../text/source.ts";
import type { Row, Table } from "./cells.ts";
import { headerOf, namesX } from "./headings.ts";
import { Marks } from "./marks.ts";

const EXTRAS = {
  shape: /^shape$/i,
  amount: /^(?:amount|smooth|smoothing|curvature)$/i,
  mark: /^(?:mark|sticky)$/i,
};
export type Part = keyof typeof EXTRAS | "x" | "y";
/** The column of each part of a point; -1 where there is none. */
export type Columns = Record<Part, number>;

const NO_HEADING = /^(?:|#|№|unnamed: ?\d+|\.\.\.1)$/i;
const INDEX =
  /^(?:n|i|no|nr|n[°º]|num|number|idx|index|id|pt|point|row|line|item)\.?(?: ?(?:#|no\.?|number|id))?$/i;
/** It cannot be read, but must not be passed over so that the next column becomes x. */
const CLOCK_TIME = /^\d+:\d\d/;

export const marksOf = once(({ rows, separator }: Table): Marks => {
  function* texts() {
    for (const { cells } of rows) for (const { text, value } of cells) if (value !== null) yield text;
  }
  return new Marks(texts(), separator);
});

/** How many columns the table has. */
export const widthOf = (table: Table): number =>
  headerOf(table).headings.length || (table.rows[0]?.width ?? 0);

function holdsNumbers(rows: readonly Row[], column: number): boolean {
  let [numbers, words] = [0, 0];
  for (const { cells } of rows) {
    const { text = "", value = null } = cells[column] ?? {};
    if (value !== null || (column === 0 && CLOCK_TIME.test(text))) numbers++;
    else if (text !== "" && !/^(?:#|n\/?a$|null$|-+$)/i.test(text)) words++;
  }
  return numbers > 0 && numbers >= words;
}

const valuesIn = (rows: readonly Row[], column: number) =>
  rows.map(({ cells }) => cells[column]?.value ?? NaN);
const stepsAre = (values: readonly number[], test: (step: number) => boolean) =>
  values.every((value, index) => index === 0 || test(value - values[index - 1]!));

/** Whether `column` only numbers the rows. `x` is the column that is named x, if one is. */
export function isIndex(table: Table, column: number, x: number): boolean {
  const heading = headerOf(table).headings[column];
  if (heading === undefined || column === x) return false;
  const isNamed = INDEX.test(heading) || NO_HEADING.test(heading);
  if (!isNamed && column > 0) return false;
  const values = valuesIn(table.rows, column);
  if (!values.every(Number.isInteger)) return false;
  const counts = stepsAre(values, (step) => step === 1);
  // Further right, "index" is as likely that of FM.
  if (column > Math.max(x, 0)) return counts && (values.length > 2 || NO_HEADING.test(heading));
  if (x >= 0)
    return (
      NO_HEADING.test(heading) ||
      (isNamed ? stepsAre(values, (step) => step > 0) : counts && values.length > 2)
    );
  const next = valuesIn(table.rows, column + 1);
  if (!counts || !stepsAre(next, (step) => step >= 0)) return false;
  // Under headings in another language: rows that count from 1, beside times that rise from 0.
  const isTime = /^(?:bar|beat|measure|step|frame|sample)/i.test(heading);
  return isNamed || (!isTime && values.length > 2 && values[0] === 1 && next[0] === 0);
}

/** The columns of each envelope in `table`. */
export function columnsOf(table: Table): Columns[] {
  const { headings } = headerOf(table);
  const named = (part: keyof typeof EXTRAS) => headings.findIndex((text) => EXTRAS[part].test(text));
  const extras = { shape: named("shape"), amount: named("amount"), mark: named("mark") };
  const namedX = headings.findIndex(namesX);
  const numeric = [...Array(widthOf(table)).keys()].filter((column) => holdsNumbers(table.rows, column));
  // "amount" is a shape's only next to a shape; alone it is a fair name for y.
  if (numeric.length < 3 && extras.shape < 0) extras.amount = -1;
  const unnamed = numeric.filter((column) => !Object.values(extras).includes(column));
  const data = unnamed.filter((column) => !isIndex(table, column, namedX));
  const free = data.length >= 2 ? data : unnamed;
  const x = namedX >= 0 ? namedX : (free[0] ?? 0);
  // Plotting tools save each curve with its own x: x1, y1, x2, y2.
  const stemOf = (column: number) => headings[column]?.replace(/\P{L}/gu, "");
  const xs = namedX < 0 ? [] : free.filter((column) => stemOf(column) === stemOf(x));
  if (xs.length > 1 && 2 * xs.length === free.length && xs.every((column, n) => column === free[2 * n])) {
    return xs.map((own, n) => ({ x: own, y: free[2 * n + 1]!, ...extras }));
  }
  const ys = free.filter((column) => column !== x);
  // Three bare columns are the original's triples.
  if (headings.length === 0 && ys.length === 2) extras.amount = ys.pop()!;
  return (ys.length > 0 ? ys : [x ? 0 : 1]).map((y) => ({ x, y, ...extras }));
}
