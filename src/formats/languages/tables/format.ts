/** Tables: a column of x, one of y, and where needed each point's shape and mark. */
import type { Envelope, Point } from "../../../envelope/envelope.ts";
import { shapeAmount } from "../../../envelope/shape.ts";
import type { Format } from "../../format.ts";
import { commented, type Pen } from "../../writing/pen.ts";

const COLUMNS = ["x", "y", "shape", "amount", "mark"] as const;
type Column = (typeof COLUMNS)[number];

function cellsOf(
  envelope: Envelope,
  { x, y, shape }: Point,
  index: number,
  pen: Pen,
): Record<Column, string> {
  return {
    x: pen.exact(x),
    y: pen.exact(y),
    shape: shape.kind,
    amount: shape.kind === "smoothed" || shape.kind === "curve" ? pen.exact(shapeAmount(shape)) : "",
    mark: [index === envelope.sticky && "sticky", index === envelope.loop && "loop"]
      .filter(Boolean)
      .join(" "),
  };
}

function writeTable(envelope: Envelope, pen: Pen): string {
  const rows = envelope.points.map((each, index) => cellsOf(envelope, each, index, pen));
  const isUsed = (role: Column) => rows.some((row) => row[role] !== (role === "shape" ? "linear" : ""));
  const roles = COLUMNS.filter(isUsed);
  return [roles, ...rows.map((row) => roles.map((role) => row[role]))].map((row) => row.join(",")).join("\n");
}

export const csv: Format<"csv"> = {
  id: "csv",
  label: "Table (CSV)",
  example: "x,y\n0,0\n0.1,1\n1,0",
  extension: "csv",
  target: { plays: () => true, sticky: true, loop: true },
  // Behind "#", a name cannot start a formula in a spreadsheet.
  caption: commented("#"),
  write: writeTable,
};
