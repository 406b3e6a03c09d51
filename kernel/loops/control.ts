/** From envelopes to parameters. `out` is a wide buffer. */
import { Frames } from "../clock";
import { clamp, exp, loadWide, mulAdd } from "./math";
import {
  GAIN,
  HALF,
  HIGHEST,
  LOWEST,
  MIDDLE,
  NARROW,
  OFFSET,
  OPERAND,
  POWER,
  RATIO,
  read,
  REST,
} from "./memory";
import { SCALE, STEP, STIFFNESS, VALUE, WIDE, write } from "./memory";

/** Writes REST to every frame. */
export function fill(out: usize, count: Frames): void {
  repeat(out, count, read(REST), read(REST, HALF));
}

function repeat(out: usize, count: Frames, first: v128, second: v128): void {
  let at = out;
  const end = out + count * WIDE;
  do {
    v128.store(at, first);
    v128.store(at, second, HALF);
  } while ((at += WIDE) < end);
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

/** Writes OFFSET + SCALE * VALUE, and steps VALUE as a `Stepper` says. STIFFNESS is ignored unless it `swings`. */
export function follow(out: usize, count: Frames, swings: bool): void {
  if (swings) inline.always(step(out, count, true, false));
  else inline.always(step(out, count, false, false));
}

/** The most that `followPower` lets its exponent change in a frame. It is then good to 0.00001 cent an octave. */
export const STEEPEST_POWER = 0.005;

/**
 * The same, but writes GAIN * POWER, which starts as e to that value. It is multiplied by e to each
 * small step, which takes a third of the work of raising e anew.
 */
export function followPower(out: usize, count: Frames, swings: bool): void {
  if (swings) inline.always(step(out, count, true, true));
  else if (v128.any_true(v128.or(read(STEP), read(STEP, HALF)))) inline.always(step(out, count, false, true));
  else repeat(out, count, f64x2.mul(read(POWER), read(GAIN)), f64x2.mul(read(POWER, HALF), read(GAIN, HALF)));
}

/** Both halves go in one loop, so that each works while the other waits for its last result. */
function step(out: usize, count: Frames, swings: bool, isPower: bool): void {
  const offset0 = read(OFFSET);
  const offset1 = read(OFFSET, HALF);
  const scale0 = read(SCALE);
  const scale1 = read(SCALE, HALF);
  const ratio0 = read(RATIO);
  const ratio1 = read(RATIO, HALF);
  let power0 = read(POWER);
  let power1 = read(POWER, HALF);
  let value0 = read(VALUE);
  let value1 = read(VALUE, HALF);
  let step0 = read(STEP);
  let step1 = read(STEP, HALF);
  const end = out + count * WIDE;
  do {
    if (isPower) {
      v128.store(out, f64x2.mul(power0, read(GAIN)));
      v128.store(out, f64x2.mul(power1, read(GAIN, HALF)), HALF);
      // An exponent's scale is the lane's, and so the same in every slot.
      power0 = f64x2.mul(power0, inline.always(smallPower(step0, scale0)));
      power1 = f64x2.mul(power1, inline.always(smallPower(step1, scale0)));
    } else {
      v128.store(out, mulAdd<f64>(value0, scale0, offset0));
      v128.store(out, mulAdd<f64>(value1, scale1, offset1), HALF);
    }
    value0 = f64x2.add(value0, step0);
    value1 = f64x2.add(value1, step1);
    step0 = f64x2.mul(step0, ratio0);
    step1 = f64x2.mul(step1, ratio1);
    if (swings) {
      step0 = mulAdd<f64>(read(STIFFNESS), f64x2.sub(read(MIDDLE), value0), step0);
      step1 = mulAdd<f64>(read(STIFFNESS, HALF), f64x2.sub(read(MIDDLE, HALF), value1), step1);
    }
  } while ((out += WIDE) < end);
  write(POWER, power0);
  write(POWER, power1, HALF);
  write(VALUE, value0);
  write(VALUE, value1, HALF);
  write(STEP, step0);
  write(STEP, step1, HALF);
}

/** e to the `scale` * `x`, by four terms of its series. */
function smallPower(x: v128, scale: v128): v128 {
  const second = f64x2.mul(f64x2.mul(scale, scale), f64x2.splat(1.0 / 2));
  const third = f64x2.mul(f64x2.mul(second, scale), f64x2.splat(1.0 / 3));
  return mulAdd<f64>(mulAdd<f64>(mulAdd<f64>(third, x, second), x, scale), x, f64x2.splat(1));
}

export function narrow(from: usize, to: usize, count: Frames): void {
  for (let i = 0; i < count; i++) v128.store(to + i * NARROW, loadWide(from + i * WIDE));
}

/** Multiplies a narrow buffer by OPERAND. */
export function attenuate(sound: usize, count: Frames): void {
  for (let i = 0; i < count; i++) {
    v128.store(sound + i * NARROW, f32x4.mul(v128.load(sound + i * NARROW), loadWide(OPERAND + i * WIDE)));
  }
}

// The rest change `out`, half a frame at a time.

/** Keeps it from LOWEST to HIGHEST. */
export function limit(out: usize, count: Frames): void {
  let at: usize = 0;
  const end: usize = count * WIDE;
  do {
    v128.store(out + at, clamp(v128.load(out + at), read(LOWEST, at & HALF), read(HIGHEST, at & HALF)));
  } while ((at += HALF) < end);
}

export function add(out: usize, count: Frames): void {
  let at: usize = 0;
  const end: usize = count * WIDE;
  do {
    v128.store(out + at, f64x2.add(v128.load(out + at), v128.load(at, OPERAND)));
  } while ((at += HALF) < end);
}

export function multiply(out: usize, count: Frames): void {
  let at: usize = 0;
  const end: usize = count * WIDE;
  do {
    v128.store(out + at, f64x2.mul(v128.load(out + at), v128.load(at, OPERAND)));
  } while ((at += HALF) < end);
}

/** Makes it GAIN times e to itself, with an exponent of `widest` at most either way. */
export function raise(out: usize, count: Frames, widest: f64): void {
  let at: usize = 0;
  const end: usize = count * WIDE;
  do {
    const exponent = clamp(v128.load(out + at), f64x2.splat(-widest), f64x2.splat(widest));
    v128.store(out + at, f64x2.mul(read(GAIN, at & HALF), exp(exponent)));
  } while ((at += HALF) < end);
}

/** Adds OPERAND, or transposes a frequency by it, but goes no further than REST. */
export function glide(out: usize, count: Frames, isFrequency: bool): void {
  let at: usize = 0;
  const end: usize = count * WIDE;
  do {
    const value = v128.load(out + at);
    const jump = v128.load(at, OPERAND);
    const from = read(REST, at & HALF);
    const sum = isFrequency ? f64x2.mul(value, exp(jump)) : f64x2.add(value, jump);
    v128.store(out + at, clamp(sum, f64x2.pmin(value, from), f64x2.pmax(value, from)));
  } while ((at += HALF) < end);
}
