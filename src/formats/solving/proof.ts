/** Whether a text that was written back reads as it should. */
import { extentOf, reachedValues } from "../../envelope/curve.ts";
import { type Envelope, playedShape, pointAt } from "../../envelope/envelope.ts";
import { segmentValue } from "../../envelope/shape.ts";
import { distance, yRange } from "../writing/losses.ts";

const CLOSE = 5e-7;
/** Shapes that are read as a few fitted segments come this close, as a share of the y range. */
const FITTED = 2e-3;

const isClose = (a: number, b: number, scale: number) => Math.abs(a - b) <= CLOSE * scale;
const xOf = (envelope: Envelope, mark: number | null) => (mark === null ? null : pointAt(envelope, mark).x);

/** The same points and marks, joined by the same paths. */
export function isSameEnvelope(a: Envelope, b: Envelope): boolean {
  if (a === b) return true;
  if (a.points.length !== b.points.length || a.sticky !== b.sticky || a.loop !== b.loop) return false;
  const [height, reached] = [yRange(a), reachedValues(a)];
  return a.points.every(({ x, y }, index) => {
    const other = pointAt(b, index);
    if (!isClose(x, other.x, Math.abs(x)) || !isClose(y, other.y, Math.abs(y) || height / 1000)) return false;
    if (index === 0 || x === pointAt(a, index - 1).x) return true;
    const at = (envelope: Envelope, u: number) =>
      segmentValue(playedShape(envelope, index), reached[index - 1] ?? y, y, u);
    return [0.25, 0.75].every((u) => isClose(at(a, u), at(b, u), 4 * height));
  });
}

/** The same drawn curve and marks, whatever the points. `within` is a share of the y range. */
export function isSameCurve(a: Envelope, b: Envelope, within = FITTED): boolean {
  const [ours, theirs] = [extentOf(a), extentOf(b)];
  const isAt = (x: number | null, other: number | null) =>
    x === null || other === null ? x === other : isClose(x, other, 10 * (ours.xmax - ours.xmin));
  return (
    isAt(ours.xmin, theirs.xmin) &&
    isAt(ours.xmax, theirs.xmax) &&
    isAt(xOf(a, a.sticky), xOf(b, b.sticky)) &&
    isAt(xOf(a, a.loop), xOf(b, b.loop)) &&
    Math.max(distance(a, b), distance(b, a)) <= within * yRange(a)
  );
}

/** The same points, apart from those at the given indices, which no argument states. */
export function isSameWhereStated(
  a: Envelope,
  derivedInA: readonly number[],
  b: Envelope,
  derivedInB: readonly number[],
): boolean {
  const stated = ({ points }: Envelope, derived: ReadonlySet<number>) =>
    points.filter((_, index) => !derived.has(index));
  const [ours, theirs] = [stated(a, new Set(derivedInA)), stated(b, new Set(derivedInB))];
  const height = yRange(a);
  return (
    ours.length === theirs.length &&
    ours.every(
      ({ x, y }, index) =>
        isClose(x, theirs[index]?.x ?? NaN, Math.abs(x)) && isClose(y, theirs[index]?.y ?? NaN, height),
    )
  );
}
