/** What each column of a table holds, and how it writes its numbers. */
import { countNumbers, isComment, type Table } from "../reading/tables.ts";
import { once } from "../text/source.ts";

const ROLES = {
  x: /^(?:x|t|time|times|sec|secs|seconds|ms)\b/i,
  shape: /^shape$/i,
  amount: /^(?:amount|smooth|smoothing|curvature)$/i,
  mark: /^(?:mark|sticky)$/i,
};
export type Role = keyof typeof ROLES | "y";
/** Each role's column; -1 where there is none. */
export type Columns = Record<Role, number>;

const IS_INDEX = /^(?:|#|n|no\.?|index|id|point|row)$/i;

export function headerOf({ above, rows, delimiter }: Table): string[] {
  const header = (above.at(-1) ?? []).map(({ text }, index) =>
    index ? text : text.replace(/^#\s*(?=.)/, ""),
  );
  if (delimiter === " " && header[0] === "#") header.shift();
  const width = rows[0]?.length ?? 0;
  // R leaves out the heading of its row numbers.
  if (
    header.length > 1 &&
    header.length === width - 1 &&
    ROLES.x.test(header[0] ?? "") &&
    rows[0]?.[0]?.text === "1"
  )
    header.unshift("");
  const isRemark = isComment(above.at(-1) ?? []) && !(rows.length > 1 && ROLES.x.test(header[0] ?? ""));
  return header.length >= Math.max(2, width) && !isRemark ? header : [];
}

/** The columns of each envelope in `table`. */
export function columnsOf(table: Table): Columns[] {
  const header = headerOf(table);
  const named = (role: keyof typeof ROLES) => header.findIndex((text) => ROLES[role].test(text));
  const others = { shape: named("shape"), amount: named("amount"), mark: named("mark") };
  const numeric = table.rows
    .slice(0, 20)
    .reduce((best, row) => (countNumbers(row) > countNumbers(best) ? row : best), [])
    .slice(0, header.length || table.rows[0]?.length)
    .flatMap(({ value }, column) => (value === null ? [] : [column]));
  // "amount" is a shape's only next to a shape; alone it is a fair name for y.
  if (numeric.length < 3 && others.shape < 0) others.amount = -1;
  const free = numeric.filter((column) => !Object.values(others).includes(column));
  if (free.length > 2 && header.length && IS_INDEX.test(header[free[0] ?? 0] ?? "")) free.shift();
  const x = named("x") >= 0 ? named("x") : (free[0] ?? 0);
  const ys = free.filter((column) => column !== x);
  // Three bare columns are the original's triples.
  if (!header.length && ys.length === 2) others.amount = ys.pop() ?? -1;
  return (ys.length ? ys : [x ? 0 : 1]).map((y) => ({ x, y, ...others }));
}

/** `1,234` is a thousand and more to some, and one and a bit to others. */
export const isDoubtful = (text: string) => /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text);

/** The decimal marks that the table's other numbers show beyond doubt. */
export const decimalMarks = once(({ rows }: Table) => {
  const shows = (mark: string, text: string) =>
    text.includes(mark) && /^[+-]?\d*[.,]\d+$/.test(text) && !isDoubtful(text);
  return [".", ","].filter((mark) => rows.some((row) => row.some(({ text }) => shows(mark, text))));
});

export function isDecimal(text: string, table: Table): boolean {
  const marks = decimalMarks(table);
  return marks.length
    ? marks.some((mark) => text.includes(mark))
    : table.delimiter !== "," || text.includes(".");
}
