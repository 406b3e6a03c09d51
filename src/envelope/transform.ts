/** Transforms of chosen points, given as indices in order. Those of x act on all from the first to the last. */
import { reachedAt } from "./curve.ts";
import { type Edit, indicesFrom, updatePoints } from "./edit.ts";
import { checked, type Envelope, point, pointAt, Refusal } from "./envelope.ts";
import { clamp, roundTo, tidy, tidySum } from "./numbers.ts";
import { curve, exponentialIsDefined, HOLD, LINEAR, type Shape, smoothed, SMOOTHING_DECAY } from "./shape.ts";

export type Chosen = readonly number[];

export const endsOf = (chosen: Chosen): [first: number, last: number] => [chosen[0] ?? 0, chosen.at(-1) ?? 0];

/** Stretches x away from the first chosen point, then shifts it. The points after the last keep their distance. */
export function scaleX(envelope: Envelope, chosen: Chosen, factor: number, shift = 0): Envelope {
  if (!(factor > 0)) throw new Refusal("x can only be scaled by more than 0");
  if (factor === 1 && shift === 0) return envelope;
  const [first, last] = endsOf(chosen);
  const start = pointAt(envelope, first).x;
  const end = pointAt(envelope, last).x;
  const newStart = tidySum(start, shift);
  const earliest = envelope.points[first - 1]?.x ?? -Infinity;
  if (newStart < earliest) throw new Refusal(`That shift takes point ${first} before point ${first - 1}`);
  let previous = newStart;
  return updatePoints(envelope, indicesFrom(first, envelope.points.length), ({ x }) => {
    const offset = tidy(tidySum(Math.min(x, end), -start) * factor + Math.max(0, tidySum(x, -end)));
    return { x: (previous = Math.max(previous, tidySum(newStart, offset))) };
  });
}

/** The curve that an exponential segment is. Unlike the exponential, it keeps its look when y is shifted. */
function exponentialAsCurve(from: number, to: number): Shape {
  return exponentialIsDefined(from, to) ? curve(Math.log(Math.abs(to)) - Math.log(Math.abs(from))) : LINEAR;
}

/** Makes each y into `y * factor + shift`. */
export function scaleY(envelope: Envelope, chosen: Chosen, factor: number, shift = 0): Envelope {
  if (factor === 1 && shift === 0) return envelope;
  return updatePoints(envelope, chosen, ({ y, shape }, index) => ({
    y: tidySum(tidy(y * factor), shift),
    shape:
      shape.kind === "exponential" && shift !== 0 && index > 0
        ? exponentialAsCurve(reachedAt(envelope, index - 1), y)
        : shape,
  }));
}

/** The lowest and the highest y. */
export function yRange(envelope: Envelope, chosen: Chosen): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (const index of chosen) {
    const { y } = pointAt(envelope, index);
    low = Math.min(low, y);
    high = Math.max(high, y);
  }
  return [low, high];
}

/** Scales and shifts y so that it runs from `low` to `high`. */
export function normalise(envelope: Envelope, chosen: Chosen, low = 0, high = 1): Envelope {
  if (!(low < high)) throw new Refusal("The lowest y must be less than the highest");
  const [from, to] = yRange(envelope, chosen);
  if (from === to) throw new Refusal("These points are level, so they have no range to stretch");
  const factor = (high - low) / (to - from);
  const scaled = scaleY(envelope, chosen, factor, low - from * factor);
  // The extremes land exactly, whatever the rounding.
  return updatePoints(scaled, chosen, ({ y }, index) => {
    const old = pointAt(envelope, index).y;
    return { y: old === from ? low : old === to ? high : y };
  });
}

/** Turns the points upside down, within their own range of y. */
export function invert(envelope: Envelope, chosen: Chosen): Envelope {
  return scaleY(envelope, chosen, -1, tidySum(...yRange(envelope, chosen)));
}

/** Rounds x and y to multiples of their steps; a step of 0 leaves its axis alone. No point passes another. */
export function quantise(envelope: Envelope, chosen: Chosen, xStep: number, yStep: number): Envelope {
  const xs = envelope.points.map(({ x }) => x);
  const settle = (index: number) => {
    const rounded = roundTo(pointAt(envelope, index).x, xStep);
    xs[index] = clamp(rounded, xs[index - 1] ?? -Infinity, xs[index + 1] ?? Infinity);
  };
  // Once each way, so that a point is held back only by one that is not chosen.
  chosen.forEach(settle);
  chosen.toReversed().forEach(settle);
  return updatePoints(envelope, chosen, ({ y }, index) => ({ x: xs[index], y: roundTo(y, yStep) }));
}

/** The same segment as one that arrives at its y, which a smoothed one does not. */
function arriving(shape: Shape): Shape {
  if (shape.kind !== "smoothed") return shape;
  const curvature = -SMOOTHING_DECAY / shape.smoothing;
  return Number.isFinite(curvature) ? curve(curvature) : smoothed(0);
}

function mirrored(forwards: Shape): Shape {
  const shape = arriving(forwards);
  if (shape.kind === "curve") return curve(-shape.curvature);
  // A jump at the start of a segment and a jump at its end are each other's mirror.
  if (shape.kind === "smoothed") return HOLD;
  return shape.kind === "hold" ? smoothed(0) : shape;
}

/** Mirrors in x the curve that is seen. Smoothing cannot run backwards, so it becomes a curve between the yrs. */
export function reverse(envelope: Envelope, chosen: Chosen): Edit {
  const [first, last] = endsOf(chosen);
  const mapIndex = (index: number) => (index < first || index > last ? index : first + last - index);
  const start = pointAt(envelope, first).x;
  const end = pointAt(envelope, last).x;
  const points = envelope.points.map((each, index) => {
    if (index < first || index > last) return each;
    const source = mapIndex(index);
    const { x } = pointAt(envelope, source);
    const newX = x === start ? end : x === end ? start : clamp(tidySum(start + end, -x), start, end);
    const leadIn = first === 0 ? each.shape : arriving(each.shape);
    const shape = index === first ? leadIn : mirrored(pointAt(envelope, source + 1).shape);
    return point(newX, reachedAt(envelope, source), shape);
  });
  const [sticky = null, loop = null] = [envelope.sticky, envelope.loop].map((mark) =>
    mark === null ? null : mapIndex(mark),
  );
  // A loop keeps its stretch of the curve, whose ends have changed places.
  const marks =
    sticky !== null && loop !== null && loop > sticky ? { sticky: loop, loop: sticky } : { sticky, loop };
  return { envelope: checked({ ...envelope, points, ...marks }), mapIndex };
}
