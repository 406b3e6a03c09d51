/** From envelopes to parameters. `out` is a wide buffer. */
import { Frames } from "../clock";
import { clamp, exp, mulAdd } from "./math";
import { HALF, HIGHEST, LOWEST, MIDDLE, OFFSET, OPERAND, RATIO, read, REST, SCALE } from "./memory";
import { STEP, STIFFNESS, VALUE, WIDE, write } from "./memory";

/** Writes REST to every frame. */
export function fill(out: usize, count: Frames): void {
  const first = read(REST);
  const second = read(REST, HALF);
  for (let at = out, end = out + count * WIDE; at < end; at += WIDE) {
    v128.store(at, first);
    v128.store(at, second, HALF);
  }
}

/** Writes OFFSET + SCALE * VALUE, while VALUE counts down. */
export function ramp(out: usize, count: Frames): void {
  for (let half: usize = 0; half < <usize>WIDE; half += HALF) {
    let left = read(VALUE, half);
    for (let at = out + half, end = out + count * WIDE; at < end; at += WIDE) {
      v128.store(at, mulAdd<f64>(left, read(SCALE, half), read(OFFSET, half)));
      left = f64x2.sub(left, f64x2.splat(1));
    }
  }
}

/**
 * Writes OFFSET + SCALE * VALUE, and steps VALUE as a `Stepper` says. Both halves go in one loop, so that
 * each works while the other waits for its last result.
 */
export function follow(out: usize, count: Frames, swings: bool): void {
  if (swings) inline.always(step(out, count, true));
  else inline.always(step(out, count, false));
}

function step(out: usize, count: Frames, swings: bool): void {
  const offset0 = read(OFFSET);
  const offset1 = read(OFFSET, HALF);
  const scale0 = read(SCALE);
  const scale1 = read(SCALE, HALF);
  const ratio0 = read(RATIO);
  const ratio1 = read(RATIO, HALF);
  let value0 = read(VALUE);
  let value1 = read(VALUE, HALF);
  let step0 = read(STEP);
  let step1 = read(STEP, HALF);
  for (let at = out, end = out + count * WIDE; at < end; at += WIDE) {
    v128.store(at, mulAdd<f64>(value0, scale0, offset0));
    v128.store(at, mulAdd<f64>(value1, scale1, offset1), HALF);
    value0 = f64x2.add(value0, step0);
    value1 = f64x2.add(value1, step1);
    step0 = f64x2.mul(step0, ratio0);
    step1 = f64x2.mul(step1, ratio1);
    if (!swings) continue;
    step0 = mulAdd<f64>(read(STIFFNESS), f64x2.sub(read(MIDDLE), value0), step0);
    step1 = mulAdd<f64>(read(STIFFNESS, HALF), f64x2.sub(read(MIDDLE, HALF), value1), step1);
  }
  write(VALUE, value0);
  write(VALUE, value1, HALF);
  write(STEP, step0);
  write(STEP, step1, HALF);
}

// The rest change `out`, half a frame at a time.

/** Keeps it from LOWEST to HIGHEST. */
export function limit(out: usize, count: Frames): void {
  for (let at: usize = 0, end: usize = count * WIDE; at < end; at += HALF) {
    v128.store(out + at, clamp(v128.load(out + at), read(LOWEST, at & HALF), read(HIGHEST, at & HALF)));
  }
}

export function add(out: usize, count: Frames): void {
  for (let at: usize = 0, end: usize = count * WIDE; at < end; at += HALF) {
    v128.store(out + at, f64x2.add(v128.load(out + at), v128.load(at, OPERAND)));
  }
}

export function multiply(out: usize, count: Frames): void {
  for (let at: usize = 0, end: usize = count * WIDE; at < end; at += HALF) {
    v128.store(out + at, f64x2.mul(v128.load(out + at), v128.load(at, OPERAND)));
  }
}

/** Multiplies it by e to the OPERAND. */
export function transpose(out: usize, count: Frames): void {
  for (let at: usize = 0, end: usize = count * WIDE; at < end; at += HALF) {
    v128.store(out + at, f64x2.mul(v128.load(out + at), exp(v128.load(at, OPERAND))));
  }
}

/** Adds OPERAND, or transposes a frequency by it, but goes no further than REST. */
export function glide(out: usize, count: Frames, isFrequency: bool): void {
  for (let at: usize = 0, end: usize = count * WIDE; at < end; at += HALF) {
    const value = v128.load(out + at);
    const jump = v128.load(at, OPERAND);
    const from = read(REST, at & HALF);
    const sum = isFrequency ? f64x2.mul(value, exp(jump)) : f64x2.add(value, jump);
    v128.store(out + at, clamp(sum, f64x2.pmin(value, from), f64x2.pmax(value, from)));
  }
}
