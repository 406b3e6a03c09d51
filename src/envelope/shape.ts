/** The shape of the segment that leads into a point. */
export type Shape =
  | { readonly kind: "smoothed"; readonly smoothing: number }
  | { readonly kind: "curve"; readonly curvature: number }
  | { readonly kind: "linear" | "exponential" | "sine" | "hold" };

export type ShapeKind = Shape["kind"];

export const SHAPE_KINDS = ["smoothed", "linear", "curve", "exponential", "sine", "hold"] as const;

/** MusicKit's constant: at a smoothing of 1, a segment ends 48 dB short of its target. */
export const SMOOTHING_DECAY = Math.log(10 ** (48 / 20));

export const DEFAULT_SHAPE: Shape = { kind: "smoothed", smoothing: 1 };
export const LINEAR: Shape = { kind: "linear" };
export const EXPONENTIAL: Shape = { kind: "exponential" };
export const SINE: Shape = { kind: "sine" };
export const HOLD: Shape = { kind: "hold" };

export const smoothed = (smoothing: number): Shape =>
  smoothing === 1 ? DEFAULT_SHAPE : { kind: "smoothed", smoothing };

export const curve = (curvature: number): Shape => ({ kind: "curve", curvature });

/** The smoothing or curvature of a shape; 0 for the shapes that have neither. */
export function shapeAmount(shape: Shape): number {
  if (shape.kind === "smoothed") return shape.smoothing;
  return shape.kind === "curve" ? shape.curvature : 0;
}

export const sameShape = (a: Shape, b: Shape): boolean =>
  a.kind === b.kind && shapeAmount(a) === shapeAmount(b);

/** The share of the way to its target that a smoothed segment has still to go at `u`. */
export const smoothedRemainder = (smoothing: number, u: number): number =>
  smoothing === 0 ? 0 : Math.exp((-SMOOTHING_DECAY * u) / smoothing);

/** `(exp(c*u) - 1) / (exp(c) - 1)`, arranged so that it neither overflows nor cancels. */
function curveProgress(curvature: number, u: number): number {
  if (Math.abs(curvature) < 1e-12) return u;
  if (curvature < 0) return Math.expm1(curvature * u) / Math.expm1(curvature);
  return 1 - Math.expm1(-curvature * (1 - u)) / Math.expm1(-curvature);
}

/** The `u` just short of a segment's end, where a hold has yet to jump. */
export const ALMOST_THERE = 1 - 1e-12;

/** An exponential cannot touch or cross zero; where it would have to, the segment is straight. */
export const exponentialIsDefined = (from: number, target: number): boolean =>
  Math.sign(from) * Math.sign(target) > 0;

/**
 * The value of a segment that starts at `from` and aims at `target`, with `u` from 0 to 1.
 * Past 1, a smoothed segment goes on approaching its target and every other shape stays on it.
 */
export function segmentValue(shape: Shape, from: number, target: number, u: number): number {
  if (shape.kind === "smoothed") return target + (from - target) * smoothedRemainder(shape.smoothing, u);
  if (u >= 1) return target;
  switch (shape.kind) {
    case "hold":
      return from;
    case "curve":
      return from + (target - from) * curveProgress(shape.curvature, u);
    case "sine":
      return from + ((target - from) * (1 - Math.cos(Math.PI * u))) / 2;
    case "exponential":
      // By logarithms, because target / from overflows for values of very different size.
      return exponentialIsDefined(from, target)
        ? Math.sign(from) * Math.exp((1 - u) * Math.log(Math.abs(from)) + u * Math.log(Math.abs(target)))
        : from + (target - from) * u;
    case "linear":
      return from + (target - from) * u;
  }
}
