/** The argument lists that Csound's segment opcodes and table generators have in common. */
import type { Point } from "../../../envelope/envelope.ts";
import { type Shape, shapeAmount } from "../../../envelope/shape.ts";
import type { Pen } from "../../writing/pen.ts";

export interface Layout {
  /** Of every segment; null where each gives its curvature between its time and its value. */
  readonly shape: Shape | null;
  /** Whether times count from the start, not from the previous point. */
  readonly absolute?: boolean;
}

/** Beyond this curvature, Csound's `exp` overflows. */
export const playsCurve = (shape: Shape): boolean =>
  shape.kind === "linear" || (shape.kind === "curve" && shape.curvature < 700);

export function writeSegments(points: readonly Point[], { shape }: Layout, pen: Pen): string[] {
  return points.flatMap((each, index) => {
    const since = points[index - 1];
    if (!since) return [pen.exact(each.y)];
    const bend = shape ? [] : [pen.exact(shapeAmount(each.shape))];
    return [pen.duration(since.x, each.x), ...bend, pen.exact(each.y)];
  });
}
