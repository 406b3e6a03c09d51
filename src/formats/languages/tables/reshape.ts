/** Gives a table other rows, shapes or marks. The solver then sets the numbers of the rows that stay. */
import { playedShape, pointAt, Refusal } from "../../../envelope/envelope.ts";
import { shapeAmount } from "../../../envelope/shape.ts";
import type { Plan } from "../../solving/plan.ts";
import { spell } from "../../solving/spelling.ts";
import { splice } from "../../solving/splice.ts";
import { applied, inOrder } from "../../text/replacements.ts";
import type { Replacement, Source, Span } from "../../text/source.ts";
import { type Cell, type Row, SPACES, type Table } from "./cells.ts";
import { type Columns, isIndex, marksOf, widthOf } from "./columns.ts";
import { headerOf } from "./headings.ts";
import { notationOf } from "./spelling.ts";

/** New texts, by column. */
type Texts = Map<number, string>;

/** One envelope of a table. */
export interface Place {
  readonly source: Source;
  readonly table: Table;
  readonly columns: Columns;
  /** Those of each of the table's envelopes. */
  readonly all: readonly Columns[];
}

const EXTRAS = ["shape", "amount", "mark"] as const;

const withQuotes = ({ from, to, isQuoted }: Cell): Span => ({
  from: from - Number(isQuoted),
  to: to + Number(isQuoted),
});

/** Whether columns for shapes and marks can be added: they need a heading, and cells that may be empty. */
export const takesColumns = ({ table, all }: Place): boolean =>
  headerOf(table).headings.length > 0 &&
  all.length === 1 &&
  !table.isAcross &&
  ![SPACES, "|"].includes(table.separator);

/** Sets some cells of `row`. One that is beyond its end is added. */
function cellChanges({ separator }: Table, { cells }: Row, texts: Texts): Replacement[] {
  const changes: Replacement[] = [];
  const added: string[] = [];
  for (const [column, text] of texts) {
    const cell = cells[column];
    if (!cell) added[column - cells.length] = text;
    else if (cell.text !== text)
      changes.push({ ...(text.startsWith('"') ? withQuotes(cell) : { from: cell.from, to: cell.to }), text });
  }
  const { to } = withQuotes(cells.at(-1)!);
  return added.length > 0 ? [...changes, { from: to, to, text: separator + added.join(separator) }] : changes;
}

class TableEdit {
  private readonly place: Place;
  private readonly plan: Plan;
  /** With those that are to be added. */
  private readonly columns: Columns;
  private readonly headings: Texts = new Map();
  private readonly indices: number[];

  constructor(place: Place, plan: Plan) {
    const { table, columns } = place;
    const { points, sticky, loop } = plan.envelope;
    this.place = place;
    this.plan = plan;
    this.columns = { ...columns };
    this.indices = [...Array(widthOf(table)).keys()].filter(
      (column) => column !== columns.y && isIndex(table, column, columns.x),
    );
    const kinds = new Set(points.slice(1).map((_, index) => playedShape(plan.envelope, index + 1).kind));
    const oldKind = playedShape(plan.old, plan.old.points.length - 1).kind;
    const needs = {
      shape: [...kinds].some((kind) => kind !== (columns.amount < 0 ? "linear" : oldKind)),
      amount: kinds.has("curve") || kinds.has("smoothed"),
      mark: (sticky ?? loop) !== null,
    };
    for (const part of takesColumns(place) ? EXTRAS : []) {
      if (!needs[part] || columns[part] >= 0) continue;
      this.columns[part] = widthOf(table) + this.headings.size;
      this.headings.set(this.columns[part], part);
    }
  }

  changes(rows: readonly Row[]): Replacement[] {
    const { source, table, all } = this.place;
    const { stages } = this.plan;
    const kept = stages.filter(({ was }) => was !== null).length;
    if (all.length > 1 && (kept < rows.length || (kept < stages.length && all[0]?.x !== all[1]?.x))) {
      throw new Refusal("this table has other columns that depend on its rows");
    }
    const changes = this.headings.size > 0 ? cellChanges(table, headerOf(table).first!, this.headings) : [];
    let before = -1;
    const added = stages.map(({ was }, index) => {
      const row = rows[was ?? -1];
      if (row) changes.push(...cellChanges(table, row, this.wordsAt(index, row)));
      before = was ?? before;
      return row ? null : this.newCells(index, rows[before], rows[before + 1]);
    });
    const items = (textOf: (texts: Texts) => string) =>
      stages.map(({ was }, index) => (added[index] ? { was, text: textOf(added[index]) } : { was }));
    if (!table.isAcross) {
      const lines = rows.map(({ from, to }) => ({ from, to: source.given[to - 1] === "\r" ? to - 1 : to }));
      return changes.concat(
        splice(
          source,
          lines,
          items((texts) => this.newLine(rows.at(-1)!, texts)),
          "\n",
        ),
      );
    }
    return changes.concat(
      rows[0]!.cells.flatMap((_, column) => {
        const cells = rows.map((row) => withQuotes(row.cells[column]!));
        return this.alongRow(
          cells,
          items((texts) => texts.get(column) ?? ""),
        );
      }),
    );
  }

  /** Each cell goes with the separator before it, which may be any character. */
  private alongRow(
    cells: readonly Span[],
    items: readonly { was: number | null; text?: string }[],
  ): Replacement[] {
    const { source, table } = this.place;
    const led = cells.map(({ from, to }) => ({
      from: source.text.lastIndexOf(table.separator, from - 1),
      to,
    }));
    const texts = items.map(({ was, text }) =>
      text === undefined ? { was } : { was, text: table.separator + text },
    );
    return splice(source, led, texts, "");
  }

  private number(value: number, like?: Cell): string {
    const { table } = this.place;
    const isPercent = like?.text.endsWith("%") ?? false;
    const text = spell(
      Number((isPercent ? 100 * value : value).toPrecision(12)),
      like?.text.replace(/\s*%$/, "") ?? "",
      notationOf(table),
    );
    return isPercent ? text.replace(/"?$/, "%$&") : text;
  }

  /** The cells of a point that are not x or y. */
  private wordsAt(index: number, row?: Row): Texts {
    const { envelope, old, stages } = this.plan;
    const { columns, headings } = this;
    const { was } = stages[index]!;
    const shape = index ? playedShape(envelope, index) : stages[0]!.shape;
    const oldShape = was ? playedShape(old, was) : null;
    const texts: Texts = new Map();
    const set = (part: (typeof EXTRAS)[number], isSame: boolean, text: string) => {
      if (columns[part] >= 0 && (!isSame || headings.has(columns[part]))) texts.set(columns[part], text);
    };
    const keepsKind = was === 0 ? index === 0 : oldShape?.kind === shape.kind;
    const hasAmount = shape.kind === "curve" || shape.kind === "smoothed";
    const keepsAmount =
      keepsKind && (index === 0 || !oldShape || shapeAmount(oldShape) === shapeAmount(shape));
    const isFirst = index === 0 && headings.has(columns.shape);
    set("shape", keepsKind, isFirst ? "linear" : shape.kind);
    set(
      "amount",
      keepsAmount,
      hasAmount && !isFirst ? this.number(shapeAmount(shape), row?.cells[columns.amount]) : "",
    );
    const marksAt = (at: number | null, { sticky, loop }: typeof old) =>
      at === null ? "" : [at === sticky && "sticky", at === loop && "loop"].filter(Boolean).join(" ");
    set("mark", was !== null && marksAt(was, old) === marksAt(index, envelope), marksAt(index, envelope));
    if (stages.length !== old.points.length) {
      for (const column of this.indices)
        texts.set(column, String(index + this.place.table.rows[0]!.cells[column]!.value!));
    }
    return texts;
  }

  /** The table's other envelopes get a point on their straight line, and so stay as they are. */
  private newCells(index: number, before: Row | undefined, after: Row | undefined): Texts {
    const { table, all } = this.place;
    const { columns } = this;
    const { x, y } = pointAt(this.plan.envelope, index);
    const [first, second] = [(before ?? after)!, (after ?? before)!];
    const valueIn = (row: Row, column: number) =>
      marksOf(table).readingsOf(row.cells[column]?.text ?? "")[0] ?? NaN;
    const share = (x - valueIn(first, columns.x)) / (valueIn(second, columns.x) - valueIn(first, columns.x));
    const texts = this.wordsAt(index);
    const set = (column: number, value: number) => texts.set(column, this.number(value, first.cells[column]));
    for (const { y: column } of all) {
      const [from, to] = [valueIn(first, column), valueIn(second, column)];
      if (Number.isFinite(from + to))
        set(column, Number.isFinite(share) ? Number((from + (to - from) * share).toPrecision(7)) : from);
    }
    set(columns.x, x);
    return set(columns.y, y);
  }

  /** Laid out as `model` is, with its quotes and padding, and without its notes. */
  private newLine(model: Row, texts: Texts): string {
    const { source, table } = this.place;
    const blanks = model.cells.map((_, column): [number, string] => [column, ""]);
    const changes = cellChanges(table, model, new Map([...blanks, ...texts]));
    const line = source.given.slice(model.from, withQuotes(model.cells.at(-1)!).to);
    return applied(
      line,
      inOrder(changes.map((each) => ({ ...each, from: each.from - model.from, to: each.to - model.from }))),
    );
  }
}

/** `rows` are those that hold the envelope's points. */
export const reshapeTable = (place: Place, rows: readonly Row[], plan: Plan): Replacement[] =>
  new TableEdit(place, plan).changes(rows);
