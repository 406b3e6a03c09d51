/** An envelope as plain data, as files and page scripts have it: its settings, and a row for each point. */
import * as v from "valibot";
import { point, type Point } from "../envelope/envelope.ts";
import { shapeAmount, type ShapeKind } from "../envelope/shape.ts";
import type { Lane } from "./document.ts";
import { finite, LANE_ENTRIES, restoredLane, STORED_SHAPES, storedLane, storedShape } from "./schema.ts";

const hasAmount = (kind: string): boolean => kind === "smoothed" || kind === "curve";

/** `[x, y]`, which is smoothed by 1, or `[x, y, shape]`, or `[x, y, shape, amount]`. */
const ROW = v.pipe(
  v.strictTuple([finite, finite, v.optional(v.picklist(STORED_SHAPES)), v.optional(finite)]),
  v.check(
    ([, , kind = "", amount]) => hasAmount(kind) === (amount !== undefined),
    'the shapes "smoothed" and "curve" take an amount, and no others do',
  ),
);
type Row = [x: number, y: number, shape?: ShapeKind, amount?: number];

export const PLAIN_LANE = v.strictObject({ ...LANE_ENTRIES, points: v.array(ROW) });

function rowOf({ x, y, shape }: Point): Row {
  if (shape.kind === "smoothed" && shape.smoothing === 1) return [x, y];
  return hasAmount(shape.kind) ? [x, y, shape.kind, shapeAmount(shape)] : [x, y, shape.kind];
}

function pointOf([x, y, kind = "smoothed", amount = 1]: v.InferOutput<typeof ROW>): Point {
  return point(x, y, storedShape(kind, amount));
}

export const plainLane = (lane: Lane) => ({ ...storedLane(lane), points: lane.envelope.points.map(rowOf) });

export const laneFromPlain = ({ points, ...settings }: v.InferOutput<typeof PLAIN_LANE>, id: number): Lane =>
  restoredLane(settings, points.map(pointOf), id);
