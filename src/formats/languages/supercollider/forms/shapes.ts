/** The shapes that `Env` knows by name. */
import { fitSamples } from "../../../../envelope/fit.ts";
import { EXPONENTIAL, HOLD, LINEAR, type Shape, SINE, smoothed } from "../../../../envelope/shape.ts";

export const NAMED_SHAPES: Readonly<Record<string, Shape>> = {
  lin: LINEAR,
  linear: LINEAR,
  exp: EXPONENTIAL,
  exponential: EXPONENTIAL,
  sin: SINE,
  sine: SINE,
  hold: HOLD,
  step: smoothed(0),
};

/** The share of the way from `from` to `to` that a segment has gone at `u`. */
type Path = (from: number, to: number, u: number) => number;

const welch: Path = (from, to, u) =>
  from < to ? Math.sin((Math.PI * u) / 2) : 1 - Math.cos((Math.PI * u) / 2);

const byRoot =
  (power: number): Path =>
  (from, to, u) =>
    ((from ** (1 / power) * (1 - u) + to ** (1 / power) * u) ** power - from) / (to - from);

/** The shapes that have no equal here. */
export const FOREIGN_SHAPES: Readonly<Record<string, Path>> = {
  wel: welch,
  welch,
  sqr: byRoot(2),
  squared: byRoot(2),
  cub: byRoot(3),
  cubed: byRoot(3),
};

export const FIT = { samples: 128, tolerance: 8e-4 };

export interface Piece {
  /** Its share of the segment's time, and the share of the way that has been gone at its end. */
  readonly time: number;
  readonly way: number;
  readonly shape: Shape;
}

const fitted = new Map<string, Piece[]>();

/** A few segments that follow `path`. Null where it is not defined. */
export function piecesOf(path: Path, from: number, to: number): readonly Piece[] | null {
  const probes = [0.25, 0.5].map((u) => path(from, to, u));
  if (probes.some(Number.isNaN)) return null;
  // Two values tell these paths apart, and most segments of a program share one.
  const key = probes.map((way) => way.toFixed(9)).join();
  const known = fitted.get(key);
  if (known) return known;
  const samples = Array.from({ length: FIT.samples + 1 }, (_, index) => {
    const x = index / FIT.samples;
    return { x, y: index % FIT.samples ? path(from, to, x) : x };
  });
  const points = fitSamples(samples, FIT.tolerance, { curved: true });
  const pieces = points
    .slice(1)
    .map(({ x, y, shape }, index) => ({ time: x - (points[index]?.x ?? 0), way: y, shape }));
  if (fitted.size === 1000) fitted.clear();
  fitted.set(key, pieces);
  return pieces;
}
