/** Tables: a column of x, then one or more of y, and optionally each point's shape and mark. */
import { curve, LINEAR, type Shape, SHAPE_KINDS, smoothed } from "../../../envelope/shape.ts";
import type { Target } from "../../format.ts";
import { type Reader, type Found, Sign } from "../../reader.ts";
import type { Draft } from "../../reading/draft.ts";
import { isComment, type Table, tablesOf } from "../../reading/tables.ts";
import { type Source, spanOf } from "../../text/source.ts";
import {
  type Columns,
  columnsOf,
  headerOf,
  isDecimal,
  isDoubtful,
  type Role,
  runsAcross,
  upright,
} from "./columns.ts";
import { rewriteTable } from "./rewriting.ts";
import { csv } from "./format.ts";

function readTable(draft: Draft, table: Table, columns: Columns): void {
  const { source } = draft;
  const header = headerOf(table);

  for (const row of table.rows) {
    const place = spanOf(row);
    const word = (role: Role) => row[columns[role]]?.text.toLowerCase() ?? "";
    const number = (role: Role) => {
      const field = row[columns[role]];
      if (!field?.text) throw source.error(`this row has no ${role}`, field ?? place);
      const { value } = field;
      if (value === null) throw source.error(`${source.quote(field)} is not a number`, field);
      if (isDoubtful(field.text) && !isDecimal(field.text, table)) {
        throw source.error(
          `${source.quote(field)} could have a decimal mark or a thousands separator: write it without the separator`,
          field,
        );
      }
      return value;
    };
    const shapeOf = (): Shape | undefined => {
      if (columns.shape < 0 && columns.amount < 0) return undefined;
      const kind =
        word("shape") ||
        (!word("amount") && columns.shape >= 0
          ? "linear"
          : /curv/i.test(header[columns.amount] ?? "")
            ? "curve"
            : "smoothed");
      if (kind === "smoothed") return smoothed(word("amount") ? number("amount") : 1);
      if (kind === "curve") return word("amount") ? curve(number("amount")) : LINEAR;
      const known = SHAPE_KINDS.find((each) => each === kind);
      if (known && known !== "smoothed" && known !== "curve") return { kind: known };
      throw source.error(`a shape is one of ${SHAPE_KINDS.join(", ")}`, row[columns.shape] ?? place);
    };
    const width = header.length || (table.rows[0]?.length ?? 0);
    if (row.length > width)
      throw source.error(`this row has ${row.length} cells, where the table has ${width} columns`, place);
    draft.add(number("x"), number("y"), place, shapeOf());
    if (/sticky|^(?:1|x|yes|true|\|)$/.test(word("mark"))) draft.mark("sticky", place);
    if (word("mark").includes("loop")) draft.mark("loop", place);
  }
  if (!header.length && columns.amount >= 0) draft.notices.add("The third column is read as smoothing");
  if (/^(?:dur|delta)/i.test(header[columns.x] ?? ""))
    draft.notices.add("The durations are read as x, not as the length of each segment");
  const span = draft.end - (draft.points[0]?.x ?? 0);
  if (/(?:^|[^a-z])(?:ms|msec|milliseconds)\b/i.test(header[columns.x] ?? "") && span > 0)
    draft.length = span / 1000;
}

const targetOf = ({ shape, amount, mark }: Columns, isCurvature: boolean): Target => ({
  plays: ({ kind }) =>
    shape >= 0 || (amount < 0 ? kind === "linear" : kind === (isCurvature ? "curve" : "smoothed")),
  sticky: mark >= 0,
  loop: mark >= 0,
});

const find = (source: Source): Found[] =>
  tablesOf(source).flatMap((written) => {
    const table = upright(source, written);
    const header = headerOf(table);
    const title = table.above
      .at(header.length ? -2 : -1)
      ?.map(({ text }) => text)
      .join(" ")
      .replace(/^#\s*/, "");
    const all = columnsOf(table);
    return all.map((columns, index) => {
      const heading = /^y?$/i.test(header[columns.y] ?? "") ? undefined : header[columns.y];
      return {
        name: (all.length > 1 ? heading : (title ?? heading)) ?? null,
        format: csv,
        // Envelopes that share the rows are told apart by where their own column starts.
        from: (index ? table.rows[0]?.[columns.y] : (table.above.at(-1) ?? table.rows[0])?.[0])?.from ?? 0,
        to: table.rows.at(-1)?.at(-1)?.to ?? 0,
        target: targetOf(columns, /curv/i.test(header[columns.amount] ?? "")),
        read: (draft) => {
          draft.spend(table.rows.length, spanOf(table.rows[0] ?? []));
          readTable(draft, table, columns);
        },
        rewrite: (envelope, pen) =>
          rewriteTable(
            envelope,
            pen,
            source,
            table,
            columns,
            all.some((other) => other !== columns && other.x === columns.x),
          ),
      };
    });
  });

/** Where only some of two columns' cells have a comma and x rises, the commas part neither numbers nor ramps. */
function hasDecimalCommas({ rows }: Table): boolean {
  const xOf = (index: number) => rows[index]?.[0]?.value ?? NaN;
  const cells = rows.flat();
  const commas = cells.filter(({ text }) => text.includes(",")).length;
  const isSound = rows.every((row, index) => row.length === 2 && (!index || xOf(index) > xOf(index - 1)));
  return isSound && commas > 0 && commas < cells.length && cells.every(({ value }) => value !== null);
}

function detect(source: Source): number {
  const [table] = tablesOf(source, 20);
  if (!table) return Sign.none;
  const { above, rows, delimiter } = table;
  const hasWords = above.some((row) => !isComment(row)) || headerOf(table).length > 0;
  const isCode = [...above, ...rows].some((row) =>
    row.some(({ text }) => /^['`]?\(\s*[-+.\d(][^)]*$|^\[[^\]]*$|\)\s*\(|[{}]/.test(text)),
  );
  const isQuoted = rows.some((row) => row.some(({ quotes }) => quotes));
  const isPlain =
    rows.length > 1 && delimiter !== " " && rows.every((row) => row.length === 2 || delimiter === ";");
  const numbers = rows.flat().filter(({ value }) => value !== null).length;
  const isMostlyNumbers = numbers >= (delimiter === " " ? 0.75 : 0.3) * rows.flat().length;
  const hasStatements = rows.some(
    ([first]) => delimiter !== " " && /^[a-z]\w*\s+[a-z]\w*\s+[-.\d"]/i.test(first?.text ?? ""),
  );
  // A list that wraps after a comma has no title.
  const wraps = [...above, ...rows].some(
    (row) => row.every(({ text }) => /^[-+.,\de]+$/i.test(text)) && row.at(-1)?.text.endsWith(","),
  );
  if (isCode || hasStatements || wraps || !isMostlyNumbers || above.length > 50) return Sign.none;
  return ((hasWords || runsAcross(table) || hasDecimalCommas(table)) && rows.length > 1) ||
    headerOf(table).length ||
    isQuoted ||
    isPlain
    ? Sign.layout + 0.75
    : Sign.none;
}

export const csvReader: Reader = {
  format: csv,
  detect,
  find,
  comments: /(?<!\S)(?:#|\/\/).*/g,
};
