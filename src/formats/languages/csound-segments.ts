/** The argument lists that Csound's segment opcodes and table generators have in common. */
import { type Point } from "../../envelope/envelope.ts";
import { curve, exponentialIsDefined, LINEAR, type Shape, shapeAmount } from "../../envelope/shape.ts";
import type { Draft } from "../reading/draft.ts";
import { spanOf } from "../text/source.ts";
import type { Expression } from "../text/expression.ts";
import type { Pen } from "../writing/pen.ts";

export interface Layout {
  /** Of every segment; null where each gives its curvature between its time and its value. */
  readonly shape: Shape | null;
  /** Whether times count from the start, not from the previous point. */
  readonly absolute?: boolean;
}

/** Beyond this curvature, Csound's `exp` overflows. */
export const playsCurve = (shape: Shape): boolean =>
  shape.kind === "linear" || (shape.kind === "curve" && shape.curvature < 700);

export function refuseZeroCrossing(draft: Draft, y: number, place: Expression): void {
  if (!Number.isNaN(y) && !exponentialIsDefined(draft.points.at(-1)?.y || y, y)) {
    throw draft.source.error("an exponential segment in Csound cannot touch or cross zero", place);
  }
}

/** Reads `value, time, value, ...`. After an earlier part, the first value is the point already there. */
export function readSegments(draft: Draft, items: readonly Expression[], { shape, absolute }: Layout): void {
  const width = shape ? 2 : 3;
  const start = draft.end;
  const valueOf = (item: Expression) => {
    const y = draft.number(item);
    if (shape?.kind === "exponential") refuseZeroCrossing(draft, y, item);
    return y;
  };
  if (items[0]) {
    const first = valueOf(items[0]);
    if (first !== draft.points.at(-1)?.y) draft.add(start, first, items[0], LINEAR);
  }
  for (let index = 1; index < items.length; index += width) {
    const [time, bend, value] = [items[index], items[index + 1], items[index + width - 1]];
    const place = spanOf(items.slice(index, index + width));
    if (!time || !bend || !value) throw draft.source.error("the last segment has no value to end on", place);
    const when = draft.number(time);
    const curvature = shape ? 0 : draft.number(bend);
    const own = shape ?? (curvature === 0 ? LINEAR : curve(curvature));
    if (absolute) draft.add(start + when, valueOf(value), place, own);
    else draft.addAfter(when, valueOf(value), place, own);
  }
}

export function writeSegments(points: readonly Point[], { shape, absolute }: Layout, pen: Pen): string[] {
  return points.flatMap((each, index) => {
    const since = points[absolute ? 0 : index - 1];
    if (!index || !since) return [pen.exact(each.y)];
    const bend = shape ? [] : [pen.exact(shapeAmount(each.shape))];
    return [pen.duration(since.x, each.x), ...bend, pen.exact(each.y)];
  });
}
