/** The curve of a note whose key comes up just as it reaches the sticky point: the one that is drawn. */
import { differingSpan, type Span } from "./difference.ts";
import { type Envelope, lastIndex, playedShape, pointAt, Refusal } from "./envelope.ts";
import { segmentValue, smoothedRemainder } from "./shape.ts";

// A few recent results only: a cache per envelope would live as long as the undo history.
const RECENT_RESULTS = 32;
const recent = new Map<Envelope, Float64Array>();
/** The results that a caller may still hold. */
const lent = new WeakSet<Float64Array>();
/** From this many points on, fresh memory for each step of a drag would cost frames. */
const MANY_POINTS = 2000;

/** yr: the value that the signal really has at each point. Shared between callers; do not change it. */
export function reachedValues(envelope: Envelope): Float64Array {
  const reached = passingReachedValues(envelope);
  lent.add(reached);
  return reached;
}

/** The recent result to start from. In a drag it is that of a moment ago, and most of its values still hold. */
function startingPoint(envelope: Envelope): { reached: Float64Array; stale: Span } {
  const { length } = envelope.points;
  const similar = [...recent].filter(([each]) => each.points.length === length);
  const [latest, earlier] = [similar.at(-1), similar.at(-2)];
  if (!latest) return { reached: new Float64Array(length), stale: [0, length] };
  // The latest is spared, as a picture is compared with the one before it.
  if (earlier && length >= MANY_POINTS && !lent.has(earlier[1])) {
    const stale = differingSpan(earlier[0], envelope);
    if (stale[1] - stale[0] < length && recent.delete(earlier[0])) return { reached: earlier[1], stale };
  }
  return { reached: latest[1].slice(), stale: differingSpan(latest[0], envelope) };
}

/** The same, but good only until the values of another envelope are asked for. */
export function passingReachedValues(envelope: Envelope): Float64Array {
  const known = recent.get(envelope);
  if (known) return known;
  const { length } = envelope.points;
  const { reached, stale } = startingPoint(envelope);
  const [first, beyond] = stale;
  let previous = pointAt(envelope, Math.max(0, first - 1));
  let value = reached[first - 1] ?? previous.y;
  // A plain loop: in a callback, every `value` would be allocated.
  for (let index = first; index < length; index++) {
    const each = envelope.points[index] ?? previous;
    const arrives = each.x === previous.x || !envelope.showSmooth;
    value = arrives ? each.y : segmentValue(each.shape, value, each.y, 1);
    if (index >= beyond && Object.is(value, reached[index])) break;
    reached[index] = value;
    previous = each;
  }
  const [oldest] = recent.keys();
  if (oldest && recent.size >= RECENT_RESULTS) recent.delete(oldest);
  recent.set(envelope, reached);
  return reached;
}

export const reachedAt = (envelope: Envelope, index: number): number =>
  passingReachedValues(envelope)[index] ?? pointAt(envelope, index).y;

/** The index of the first point to the right of `x`; the number of points if there is none. */
export function indexAfter(envelope: Envelope, x: number): number {
  let low = 0;
  let high = envelope.points.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (pointAt(envelope, middle).x <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The value `u` of the way through the segment into `index`. */
export const valueInSegment = (envelope: Envelope, index: number, u: number): number =>
  segmentValue(playedShape(envelope, index), reachedAt(envelope, index - 1), pointAt(envelope, index).y, u);

/** The curve at `x`. On a step it has the later value; beyond either end, that end's yr. */
export function valueAt(envelope: Envelope, x: number): number {
  const index = indexAfter(envelope, x);
  if (index === 0) return pointAt(envelope, 0).y;
  if (index > lastIndex(envelope)) return reachedAt(envelope, index - 1);
  const start = pointAt(envelope, index - 1).x;
  return valueInSegment(envelope, index, (x - start) / (pointAt(envelope, index).x - start));
}

/** The y that makes the point at `index` reach `reached`, at its present smoothing. */
export function targetForReached(envelope: Envelope, index: number, reached: number): number {
  const shape = playedShape(envelope, index);
  const isStep = index === 0 || pointAt(envelope, index).x === pointAt(envelope, index - 1).x;
  if (isStep || shape.kind !== "smoothed") return reached;
  const remainder = smoothedRemainder(shape.smoothing, 1);
  if (remainder === 1) throw new Refusal("The smoothing is so large that y has no effect on yr");
  return (reached - reachedAt(envelope, index - 1) * remainder) / (1 - remainder);
}

export interface Extent {
  readonly xmin: number;
  readonly xmax: number;
  readonly ymin: number;
  readonly ymax: number;
}

/** The smallest box around the points. No shape overshoots, so it holds the whole curve too. */
export function extentOf(envelope: Envelope): Extent {
  let ymin = Infinity;
  let ymax = -Infinity;
  for (const { y } of envelope.points) {
    if (y < ymin) ymin = y;
    if (y > ymax) ymax = y;
  }
  return { xmin: pointAt(envelope, 0).x, xmax: pointAt(envelope, lastIndex(envelope)).x, ymin, ymax };
}
