/**
 * A recurrence at a quarter of the work. Its f64 state moves a stride at a time, and each frame within
 * the stride is an f32: the value at its start, plus the step times the sum of the ratio's powers so far.
 */
import { Frames } from "../clock";
import { mulAdd, narrowed } from "./math";
import { HALF, NARROW, OFFSET, RATIO, read, SCALE, STEP, VALUE, write } from "./memory";

export const STRIDE = 64;
const SUMS = memory.data(STRIDE * NARROW, 64);

/** Writes OFFSET + SCALE * VALUE to a narrow buffer, from `lag` frames into a stride. */
export function followInStrides(out: usize, count: Frames, lag: Frames): void {
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let power0 = f64x2.splat(1);
  let power1 = power0;
  for (let frame = 0, frames = min(STRIDE, lag + count); frame < frames; frame++) {
    v128.store(frame * NARROW, narrowed(sum0, sum1), SUMS);
    sum0 = f64x2.add(sum0, power0);
    sum1 = f64x2.add(sum1, power1);
    power0 = f64x2.mul(power0, read(RATIO));
    power1 = f64x2.mul(power1, read(RATIO, HALF));
  }

  let value0 = read(VALUE);
  let value1 = read(VALUE, HALF);
  let step0 = read(STEP);
  let step1 = read(STEP, HALF);
  const end = out + count * NARROW;
  let at: usize = lag * NARROW;
  do {
    const start = narrowed(
      mulAdd<f64>(value0, read(SCALE), read(OFFSET)),
      mulAdd<f64>(value1, read(SCALE, HALF), read(OFFSET, HALF)),
    );
    const step = narrowed(f64x2.mul(step0, read(SCALE)), f64x2.mul(step1, read(SCALE, HALF)));
    const base = out - at;
    const beyond = min<usize>(STRIDE * NARROW, end - base);
    // Four frames at a time, as the loop itself costs more than one.
    for (; at + 4 * NARROW <= beyond; at += 4 * NARROW) {
      v128.store(base + at, mulAdd<f32>(step, v128.load(at, SUMS), start));
      v128.store(base + at, mulAdd<f32>(step, v128.load(at + SUMS, NARROW), start), NARROW);
      v128.store(base + at, mulAdd<f32>(step, v128.load(at + SUMS, 2 * NARROW), start), 2 * NARROW);
      v128.store(base + at, mulAdd<f32>(step, v128.load(at + SUMS, 3 * NARROW), start), 3 * NARROW);
    }
    for (; at < beyond; at += NARROW) v128.store(base + at, mulAdd<f32>(step, v128.load(at, SUMS), start));
    if (at < <usize>(STRIDE * NARROW)) break;
    value0 = mulAdd<f64>(step0, sum0, value0);
    value1 = mulAdd<f64>(step1, sum1, value1);
    step0 = f64x2.mul(step0, power0);
    step1 = f64x2.mul(step1, power1);
    out = base + at;
    at = 0;
  } while (out < end);
  write(VALUE, value0);
  write(VALUE, value1, HALF);
  write(STEP, step0);
  write(STEP, step1, HALF);
}
