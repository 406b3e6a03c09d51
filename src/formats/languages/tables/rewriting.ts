/** Writes an envelope into the table that it came from. */
import { type Envelope, Refusal } from "../../../envelope/envelope.ts";
import type { Replacement, Source } from "../../text/source.ts";
import type { Pen } from "../../writing/pen.ts";
import type { Cell } from "./cells.ts";
import { type Columns, notationOf, type Part } from "./columns.ts";
import type { Table } from "./layout.ts";
import { numberInCell } from "./notation.ts";
import { cellsOf } from "./format.ts";

/** A table keeps its columns. Those of other envelopes, or of notes, stay only while the rows do. */
export function rewriteTable(
  envelope: Envelope,
  pen: Pen,
  source: Source,
  table: Table,
  columns: Columns,
  isShared: boolean,
): Replacement[] {
  const delimiter = table.separator;
  const rows = table.rows.map(({ cells, width }) => cells.slice(0, width));
  const roles = (Object.keys(columns) as Part[]).filter((role) => columns[role] >= 0);
  const usesCommas = delimiter !== "," && notationOf(table).mark === ",";
  const written = envelope.points.map((each, index) => {
    const cells = cellsOf(envelope, each, index, pen);
    const row: string[] = [];
    for (const role of roles) row[columns[role]] = usesCommas ? cells[role].replace(".", ",") : cells[role];
    return row;
  });
  if (!table.isAcross && rows.every((row) => row.every((_, column) => column in (written[0] ?? [])))) {
    const [first, last] = [rows[0]?.[0], rows.at(-1)?.at(-1)];
    if (first && last && (rows.length !== written.length || columns.mark >= 0 || columns.shape >= 0)) {
      return [
        {
          from: first.from - Number(first.isQuoted),
          to:
            last.to +
            Number(last.isQuoted) +
            (/^[,;\t]*/.exec(source.text.slice(last.to + Number(last.isQuoted)))?.[0].length ?? 0),
          text: written.map((row) => row.join(delimiter)).join("\n"),
        },
      ];
    }
  }
  const changed = (row: readonly Cell[], index: number, role: Part) => {
    const [field, text = ""] = [row[columns[role]], written[index]?.[columns[role]]];
    return field && text !== field.text && (numberInCell(text) ?? NaN) !== field.value
      ? [{ from: field.from, to: field.to, text }]
      : [];
  };
  if (
    rows.length !== written.length ||
    (isShared && rows.some((row, index) => changed(row, index, "x").length))
  ) {
    throw new Refusal(
      table.isAcross
        ? "This table runs across the page, so points can be moved in it but not added or removed"
        : "This table has other columns that depend on its rows, so only y can be updated in it",
    );
  }
  return rows.flatMap((row, index) => roles.flatMap((role) => changed(row, index, role)));
}
