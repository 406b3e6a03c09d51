/** Bending a segment by its middle. Progress is the share of the way from its start to its y, halfway through. */
import { type Envelope, playedShape, pointAt } from "./envelope.ts";
import { reachedAt, valueInSegment } from "./curve.ts";
import { curvatureThrough } from "./fit.ts";
import { clamp, roundTo } from "./numbers.ts";
import { curve, LINEAR, type Shape, smoothed, SMOOTHING_DECAY } from "./shape.ts";

/** Progress stays this far from 0 and 1, which no finite curvature reaches. */
const MARGIN = 0.002;
/** A bend this slight settles on the straight line, which would be hard to hit otherwise. */
const DETENT = 0.012;

/** The progress at which the middle of the segment into `index` has `value`; NaN if the segment is level. */
export function progressFor(
  envelope: Envelope,
  index: number,
  value = valueInSegment(envelope, index, 0.5),
): number {
  const from = reachedAt(envelope, index - 1);
  const rise = pointAt(envelope, index).y - from;
  return rise === 0 ? NaN : (value - from) / rise;
}

/** The shape with that progress. A smoothed segment stays one, unless `asCurve`; any other becomes a curve. */
export function bentShape(envelope: Envelope, index: number, wanted: number, asCurve = false): Shape {
  const progress = clamp(wanted, MARGIN, 1 - MARGIN);
  if (playedShape(envelope, index).kind === "smoothed" && !asCurve) {
    return smoothed(roundTo(-SMOOTHING_DECAY / (2 * Math.log(1 - progress)), 0.001));
  }
  return Math.abs(progress - 0.5) < DETENT ? LINEAR : curve(roundTo(curvatureThrough(0.5, progress), 0.001));
}
