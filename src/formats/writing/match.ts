/** Match curve: one segment as the few pieces, of a kind that the target plays, that follow it. */
import { type Point, point } from "../../envelope/envelope.ts";
import { curvatureThrough } from "../../envelope/fit.ts";
import {
  curve,
  DEFAULT_SHAPE,
  LINEAR,
  segmentValue,
  type Shape,
  shapeAmount,
  smoothed,
  SMOOTHING_DECAY,
} from "../../envelope/shape.ts";

export type Pieces = "straight" | "curved" | "smoothed";

/** A segment scaled to run from (0, 0) to (1, 1). */
type Progress = (u: number) => number;

const PROBES = 8;
// The worst miss can fall between two probes, and the written numbers are rounded.
const SAFETY = 0.96;
const SHORTEST_PIECE = 1e-7;

function pieceOf(pieces: Pieces, progress: Progress, start: number, value: number, end: number): Point {
  const reached = progress(end);
  if (pieces === "smoothed") {
    // Each piece aims at the segment's own end, so that a held or finished note settles there.
    const remainder = (1 - reached) / (1 - value);
    if (!(remainder > 0)) return point(end, 1, DEFAULT_SHAPE);
    const smoothing = -SMOOTHING_DECAY / Math.log(remainder);
    return smoothing > 0 && smoothing < 1000 ? point(end, 1, smoothed(smoothing)) : point(end, reached);
  }
  const half = (progress((start + end) / 2) - value) / (reached - value);
  const bends = pieces === "curved" && half > 0 && half < 1;
  return point(end, reached, bends ? curve(curvatureThrough(0.5, half)) : LINEAR);
}

function follow(pieces: Pieces, progress: Progress, tolerance: number): Point[] {
  const result: Point[] = [];
  for (let [start, value] = [0, 0]; start < 1;) {
    const fits = ({ x, y, shape }: Point) => {
      for (let probe = 1; probe <= PROBES; probe++) {
        const u = probe / PROBES;
        const miss = segmentValue(shape, value, y, u) - progress(start + (x - start) * u);
        if (Math.abs(miss) > tolerance * SAFETY) return false;
      }
      return true;
    };
    let piece = pieceOf(pieces, progress, start, value, 1);
    if (!fits(piece)) {
      let [short, long] = [SHORTEST_PIECE, 1 - start];
      while (long > short * 1.02) {
        const middle = Math.sqrt(short * long);
        if (fits(pieceOf(pieces, progress, start, value, start + middle))) short = middle;
        else long = middle;
      }
      piece = pieceOf(pieces, progress, start, value, Math.min(1, start + short));
    }
    result.push(piece);
    [start, value] = [piece.x, segmentValue(piece.shape, value, piece.y, 1)];
  }
  return result;
}

/** Returns a function that gives the pieces for a segment from (0, 0) to (1, 1), within a tolerance. */
export function createMatcher(pieces: Pieces): (shape: Shape, tolerance: number) => Point[] {
  // A long envelope mostly repeats a few shapes, so tolerances are rounded down to share the work.
  const known = new Map<string, Point[]>();
  return (shape, tolerance) => {
    const grade = Math.floor(16 * Math.log2(Math.min(1, tolerance)));
    const key = `${shape.kind} ${shapeAmount(shape)} ${grade}`;
    const result = known.get(key) ?? follow(pieces, (u) => segmentValue(shape, 0, 1, u), 2 ** (grade / 16));
    known.set(key, result);
    return result;
  };
}
