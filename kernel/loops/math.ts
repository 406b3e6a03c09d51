/** Small steps, all of which are inlined. */
import { HALF } from "./memory";

/** a * b + c */
export function mulAdd<T>(a: v128, b: v128, c: v128): v128 {
  return v128.add<T>(v128.mul<T>(a, b), c);
}

/** NaN comes out as `lowest`. */
export function clamp(x: v128, lowest: v128, highest: v128): v128 {
  return f64x2.pmin(highest, f64x2.pmax(lowest, x));
}

/** The halves of a wide frame as four f32. */
export function narrowed(first: v128, second: v128): v128 {
  return f32x4.shuffle(f32x4.demote_f64x2_zero(first), f32x4.demote_f64x2_zero(second), 0, 1, 4, 5);
}

export function loadWide(at: usize): v128 {
  return narrowed(v128.load(at), v128.load(at, HALF));
}

/** A phase in turns, from -1/2 to 1/2. */
export function turnsOf(phase: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(phase), f32x4.splat(1.0 / 4294967296.0));
}

/** A turn, in the unit of angle that makes the sine's leading coefficient 1 and so spares a multiplication. */
export const FULL_ANGLE: f32 = 1.50468111;

/** The sine of up to a quarter of FULL_ANGLE either way: a minimax polynomial, in factors that need not wait for each other. */
export function sineOf(angle: v128): v128 {
  const square = f32x4.mul(angle, angle);
  const first = mulAdd<f32>(f32x4.add(square, f32x4.splat(-2.05420494)), square, f32x4.splat(0.843378603));
  const second = mulAdd<f32>(f32x4.add(square, f32x4.splat(-2.32941127)), square, f32x4.splat(4.95122671));
  return f32x4.mul(f32x4.mul(angle, first), second);
}

/** The sine of up to a quarter turn either way. */
export function quarterSine(turns: v128): v128 {
  return sineOf(f32x4.mul(turns, f32x4.splat(FULL_ANGLE)));
}

/** V8 makes the mask of `f32x4.abs` anew at each use. */
export function magnitude(x: v128): v128 {
  return v128.and(x, i32x4.splat(i32.MAX_VALUE));
}

/** e to the x, as the 128th power of a short series. Good to 1e-11 for an octave, and to 2e-6 for thirteen. */
export function exp(x: v128): v128 {
  const y = f64x2.mul(x, f64x2.splat(1.0 / 128));
  let power = mulAdd<f64>(y, f64x2.splat(1.0 / 24), f64x2.splat(1.0 / 6));
  power = mulAdd<f64>(power, y, f64x2.splat(0.5));
  power = mulAdd<f64>(power, y, f64x2.splat(1));
  power = mulAdd<f64>(power, y, f64x2.splat(1));
  return squared(squared(squared(squared(squared(squared(squared(power)))))));
}

function squared(x: v128): v128 {
  return f64x2.mul(x, x);
}
