/** Tables: a column of x, then one or more of y, and optionally each point's shape and mark. */
import { LINEAR, type Shape, SHAPE_KINDS, smoothed } from "../../../envelope/shape.ts";
import type { Target } from "../../format.ts";
import type { Term } from "../../program/term.ts";
import type { Found, Reader } from "../../reader.ts";
import type { Draft } from "../../reading/draft.ts";
import type { Bend } from "../../reading/sketch.ts";
import { type Source } from "../../text/source.ts";
import { type Row, SPACES, type Table } from "./cells.ts";
import { type Columns, columnsOf, isIndex, marksOf, type Part, widthOf } from "./columns.ts";
import { detectTable } from "./detection.ts";
import { csv } from "./format.ts";
import { headerOf, namesX } from "./headings.ts";
import { tablesOf, upright } from "./layout.ts";
import { type Place, reshapeTable, takesColumns } from "./reshape.ts";
import { isComment } from "./separator.ts";
import { notationOf, termOf } from "./spelling.ts";

const MILLISECONDS = /(?:^|[^a-z])(?:ms|msecs?|millis|milliseconds)\b/i;

const holdsCurvature = (table: Table, { amount }: Columns) =>
  /curv/i.test(headerOf(table).headings[amount] ?? "");

/** One row's cells, as the parts of a point. */
class PointCells {
  private readonly source: Source;
  private readonly table: Table;
  private readonly columns: Columns;
  private readonly row: Row;

  constructor(source: Source, table: Table, columns: Columns, row: Row) {
    this.source = source;
    this.table = table;
    this.columns = columns;
    this.row = row;
  }

  word(part: Part): string {
    return this.row.cells[this.columns[part]]?.text.toLowerCase() ?? "";
  }

  number(part: Part): Term {
    const { source } = this;
    const cell = this.row.cells[this.columns[part]];
    if (!cell?.text) throw source.error(`this row has no ${part}`, cell ?? this.row);
    if (cell.value === null) throw source.error(`${source.quote(cell)} is not a number`, cell);
    const [value = cell.value, other] = marksOf(this.table).readingsOf(cell.text);
    if (other === undefined) return termOf(this.table, cell, value);
    throw source.error(
      `${source.quote(cell)} may be ${value} or ${other}, with a decimal mark or a thousands separator, and the table does not settle which: write it as ${value.toFixed(4)} or as ${other}`,
      cell,
    );
  }

  shape(): Shape | Bend | undefined {
    const { columns } = this;
    if (columns.shape < 0 && columns.amount < 0) return undefined;
    const hasAmount = this.word("amount") !== "";
    const implied = holdsCurvature(this.table, columns) ? "curve" : "smoothed";
    const kind = this.word("shape") || (!hasAmount && columns.shape >= 0 ? "linear" : implied);
    if (kind === "smoothed" || kind === "curve") {
      return hasAmount ? { kind, amount: this.number("amount") } : kind === "curve" ? LINEAR : smoothed(1);
    }
    const known = SHAPE_KINDS.find((each) => each === kind);
    if (known && known !== "smoothed" && known !== "curve") return { kind: known };
    throw this.source.error(
      `a shape is one of ${SHAPE_KINDS.join(", ")}`,
      this.row.cells[columns.shape] ?? this.row,
    );
  }
}

/** The columns of a table. A header that is too short for its rows must not pass for a title. */
function statedWidth(table: Table): number {
  const [last, width] = [table.above.at(-1), widthOf(table)];
  if (!last || headerOf(table).headings.length > 0 || table.separator === SPACES || isComment(last))
    return width;
  const isHeader = last.width > 1 && (namesX(last.cells[0]?.text) || 2 * last.width === width);
  return isHeader ? last.width : width;
}

/** A curve with an x of its own may end before the others. */
function rowsWithPoints({ table: { rows }, columns: { x, y }, all }: Place): readonly Row[] {
  const ownsX = all.length > 1 && all[0]?.x !== all[1]?.x;
  return ownsX ? rows.filter(({ cells }) => cells[x]?.text || cells[y]?.text) : rows;
}

function readTable(draft: Draft, place: Place): void {
  const { source, table, columns } = place;
  const { headings, units } = headerOf(table);
  const width = statedWidth(table);
  for (const row of rowsWithPoints(place)) {
    if (row.width > width) {
      const hint = table.separator === "," ? ". A number with a comma in it needs quotes" : "";
      throw source.error(`this row has ${row.width} cells, where the table has ${width} columns${hint}`, row);
    }
    const cells = new PointCells(source, table, columns, row);
    draft.add(cells.number("x"), cells.number("y"), row, cells.shape());
    if (/sticky|^(?:1|x|yes|true|\|)$/.test(cells.word("mark"))) draft.mark("sticky", row);
    if (cells.word("mark").includes("loop")) draft.mark("loop", row);
  }
  const xHeading = headings[columns.x] ?? "";
  if (headings.length === 0 && columns.amount >= 0)
    draft.notices.add("The third column is read as smoothing");
  if (columns.x === 1 && !namesX(xHeading) && isIndex(table, 0, -1)) {
    draft.notices.add("The first column is read as the rows' numbers, and the second as x");
  }
  if (/^(?:dur|delta)/i.test(xHeading)) {
    draft.notices.add("The durations are read as x, not as the length of each segment");
  }
  const span = draft.end - (draft.points[0]?.x ?? 0);
  if (MILLISECONDS.test(`${xHeading} ${units[columns.x] ?? ""}`) && span > 0) draft.length = span / 1000;
}

const targetOf = ({ shape, amount, mark }: Columns, isCurvature: boolean): Target => ({
  plays: ({ kind }) =>
    shape >= 0 || (amount < 0 ? kind === "linear" : kind === (isCurvature ? "curve" : "smoothed")),
  sticky: mark >= 0,
  loop: mark >= 0,
});

function* find(source: Source): Generator<Found, void> {
  for (const written of tablesOf(source)) {
    const table = upright(source, written);
    const { headings, title, first } = headerOf(table);
    const all = columnsOf(table);
    for (const [index, columns] of all.entries()) {
      const heading = /^y?$/i.test(headings[columns.y] ?? "") ? null : headings[columns.y]!;
      const last = table.rows.at(-1)!;
      const place = { source, table, columns, all };
      yield {
        name: all.length > 1 ? heading : (title ?? heading),
        format: csv,
        // Envelopes that share the rows are told apart by where their own column starts.
        from: (index ? table.rows[0]?.cells[columns.y] : first?.cells[0])?.from ?? 0,
        to: last.cells[last.width - 1]?.to ?? last.to,
        target: takesColumns(place) ? csv.target : targetOf(columns, holdsCurvature(table, columns)),
        notation: notationOf(table),
        read: (draft) => readTable(draft, place),
        reshape: (plan) => reshapeTable(place, rowsWithPoints(place), plan),
      };
    }
  }
}

export const csvReader: Reader = {
  format: csv,
  detect: detectTable,
  find,
};
