import { DEFAULT_SHAPE, LINEAR, type Shape, shapeAmount } from "./shape.ts";

export interface Point {
  readonly x: number;
  /** What the segment into this point aims at. A smoothed one falls short: see `reachedValues`. */
  readonly y: number;
  /** The shape of the segment into this point. The first point keeps one that is not played. */
  readonly shape: Shape;
}

/** At least two finite points, with x never decreasing. Never changed in place. */
export interface Envelope {
  readonly points: readonly Point[];
  /** The index of the point where time stops until the key comes up. */
  readonly sticky: number | null;
  /** The index of the point that a held note returns to. It counts only before the sticky point. */
  readonly loop: number | null;
  /** While off, every segment is straight, and the points keep their shapes for later. */
  readonly showSmooth: boolean;
}

export const MAX_POINTS = 200_000;

/** A request that cannot be met. Its message is meant for the user, and nothing has changed. */
export class Refusal extends Error {
  override name = "Refusal";
}

export const point = (x: number, y: number, shape: Shape = DEFAULT_SHAPE): Point => ({ x, y, shape });

/** The point at `index`, which must exist. */
export function pointAt(envelope: Envelope, index: number): Point {
  const found = envelope.points[index];
  if (!found) throw new Refusal(`There is no point ${index}: they run from 0 to ${lastIndex(envelope)}`);
  return found;
}

export const lastIndex = (envelope: Envelope): number => envelope.points.length - 1;

/** The shape that is drawn, played and exported for the segment into `index`. */
export const playedShape = (envelope: Envelope, index: number): Shape =>
  envelope.showSmooth ? pointAt(envelope, index).shape : LINEAR;

/** The loop point, where it has an effect. */
export const activeLoop = ({ loop, sticky }: Envelope): number | null =>
  loop !== null && sticky !== null && loop < sticky ? loop : null;

export interface Fault {
  readonly cause: string;
  /** The point at fault, where there is one. */
  readonly index?: number;
}

function pointFault({ x, y, shape }: Point, previousX: number): string | null {
  if (!Number.isFinite(x)) return "x is not a finite number";
  if (!Number.isFinite(y)) return "y is not a finite number";
  if (x < previousX) return `x goes back from ${previousX} to ${x}`;
  if (!Number.isFinite(shapeAmount(shape))) {
    return `the ${shape.kind === "curve" ? "curvature" : "smoothing"} is not a finite number`;
  }
  if (shape.kind === "smoothed" && shape.smoothing < 0) return `the smoothing ${shape.smoothing} is negative`;
  return null;
}

/** The first rule that `envelope` breaks, or null if it is sound. Points outside `first` to `last` are trusted. */
export function findFault(envelope: Envelope, first = 0, last = Infinity): Fault | null {
  const { points } = envelope;
  if (points.length < 2) return { cause: "an envelope needs two points" };
  if (points.length > MAX_POINTS) return { cause: "an envelope can have at most 200,000 points" };
  // One further, to see that the last of them has not passed its neighbour.
  for (let index = first; index <= last + 1 && index < points.length; index++) {
    const cause = pointFault(pointAt(envelope, index), points[index - 1]?.x ?? -Infinity);
    if (cause) return { cause, index };
  }
  for (const mark of ["sticky", "loop"] as const) {
    const marked = envelope[mark];
    if (marked !== null && !points[marked]) return { cause: `the ${mark} point ${marked} does not exist` };
  }
  return null;
}

/** Returns `envelope` if it is sound, and refuses it with the cause if not. */
export function checked(envelope: Envelope, first?: number, last?: number): Envelope {
  const fault = findFault(envelope, first, last);
  if (!fault) return envelope;
  throw new Refusal(
    fault.index === undefined
      ? fault.cause.charAt(0).toUpperCase() + fault.cause.slice(1)
      : `At point ${fault.index}, ${fault.cause}`,
  );
}

/** It copies the array, so the caller may go on changing it. */
export const createEnvelope = (
  points: readonly Point[] = [point(0, 0), point(1, 0)],
  { sticky = null, loop = null, showSmooth = true }: Partial<Omit<Envelope, "points">> = {},
): Envelope => checked({ points: [...points], sticky, loop, showSmooth });
