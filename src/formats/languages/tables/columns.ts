/** What each column of a table holds, and how it writes its numbers. */
import { countNumbers, isComment, MAX_COLUMNS, type Table } from "../../reading/tables.ts";
import { once, type Source, spanOf } from "../../text/source.ts";

const ROLES = {
  x: /^(?:(?:x|t|time|times|sec|secs|seconds|ms)(?:\b|_)|(?:x|t|time)\d$)/i,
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

/** Whether each row starts with its heading, and the first holds x: by its name, or by rising all the way. */
export function runsAcross({ above, rows }: Table): boolean {
  const [[label, ...xs] = [], second] = rows;
  if (!second || ROLES.x.test(second[0]?.text ?? "") || rows.some(([first]) => first?.value !== null))
    return false;
  const rises = xs.every(({ value }, index) => value !== null && value > (xs[index - 1]?.value ?? -Infinity));
  const hasHeader = (above.at(-1)?.length ?? 0) > xs.length;
  return ROLES.x.test(label?.text ?? "") || (rises && xs.length > rows.length && !hasHeader);
}

/** `table` with x down a column. */
export function upright(source: Source, table: Table): Table {
  if (!runsAcross(table)) return table;
  const { above, rows } = table;
  const [first = []] = rows;
  if (first.length === MAX_COLUMNS)
    throw source.error("this row is over the limit of 998 points: put x and y in columns", spanOf(first));
  const ragged = rows.find((row) => row.length !== first.length);
  if (ragged)
    throw source.error(
      `this row has ${ragged.length} cells, where the first has ${first.length}`,
      spanOf(ragged),
    );
  const [header = [], ...columns] = first.map((_, column) => rows.flatMap((row) => row[column] ?? []));
  return { ...table, above: [...above, header], rows: columns, isAcross: true };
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
  // Plotting tools save each curve with its own x: x1, y1, x2, y2.
  const stemOf = (column: number) => header[column]?.replace(/[^a-z]/gi, "");
  const xs = free.filter((column) => header.length && stemOf(column) === stemOf(x));
  const alternates = 2 * xs.length === free.length && xs.every((column, index) => column === free[2 * index]);
  if (alternates && xs.length > 1 && named("x") >= 0)
    return xs.map((own, index) => ({ x: own, y: free[2 * index + 1] ?? own, ...others }));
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
