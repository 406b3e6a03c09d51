/**
 * The saw, square and triangle without aliases. Each is its plain form, with every jump or corner
 * replaced by one that has been through a low-pass filter. They keep no state and have no table
 * per octave, so a pitch can sweep freely. Each rises through 0 at phase 0, as the sine does.
 */
import { Frames } from "../clock";
import { loadWide, magnitude, mulAdd, turnsOf } from "./math";
import { NARROW, PHASES, PITCHES } from "./memory";
import { CORNER, JUMP, STEPS, STEPS_PER_FRAME } from "./residues";

/** Makes room for the ripple at a jump, so that the peaks stay within 1. */
const HEADROOM: f32 = 0.78;

function residueAt(table: usize, distance: v128): v128 {
  const steps = f32x4.pmin(f32x4.splat(<f32>STEPS), distance);
  // From 2^20 on an f32 counts eighths, so its low bits are the line's offset.
  const offsets = v128.and(f32x4.add(f32x4.floor(steps), f32x4.splat(<f32>(1 << 20))), i32x4.splat(0x3ff8));
  const first = twoLines(table, i64x2.extract_lane(offsets, 0));
  const second = twoLines(table, i64x2.extract_lane(offsets, 1));
  return mulAdd<f32>(
    f32x4.shuffle(first, second, 1, 3, 5, 7),
    steps,
    f32x4.shuffle(first, second, 0, 2, 4, 6),
  );
}

function twoLines(table: usize, offsets: i64): v128 {
  return v128.load64_lane(table + <usize>(offsets >>> 32), v128.load64_zero(table + <usize>offsets), 1);
}

/**
 * Sums the residues of the edges in reach, nearest first. `near` is the way to the nearest, as a share of
 * the `spacing` between two. `across` is the sign of the one on the other side, and `onward` is the sign
 * of each further edge against the one before it.
 */
function sumResidues(table: usize, near: v128, spacing: v128, across: f32, onward: f32): v128 {
  let distance = f32x4.mul(near, spacing);
  let sum = inline.always(residueAt(table, distance));
  let next = f32x4.sub(spacing, distance);
  let sign: f32 = 1;
  let nextSign = across;
  // The loop ends by the pitch alone, which a processor can predict. An edge that is out of reach adds 0.
  const reach = f32x4.splat(2 * <f32>STEPS);
  for (let least = spacing; v128.any_true(f32x4.lt(least, reach)); least = f32x4.add(least, spacing)) {
    const further = f32x4.add(distance, spacing);
    const furtherSign = sign * onward;
    distance = next;
    sign = nextSign;
    sum = mulAdd<f32>(inline.always(residueAt(table, distance)), f32x4.splat(sign), sum);
    next = further;
    nextSign = furtherSign;
  }
  return sum;
}

/** The distance from the nearest whole turn. */
function nearOf(phase: v128): v128 {
  return magnitude(turnsOf(phase));
}

/** The steps between two edges. */
function spacingAt(pitch: usize, edgesPerTurn: f32): v128 {
  return f32x4.div(f32x4.splat(<f32>STEPS_PER_FRAME / edgesPerTurn), loadWide(pitch));
}

/** The second half of a turn is negative. */
function signed(level: v128, phase: v128): v128 {
  return v128.xor(level, v128.and(phase, i32x4.splat(1 << 31)));
}

export function saw(out: usize, count: Frames, stride: usize): void {
  let at: usize = 0;
  let pitch = PITCHES;
  const end: usize = count * NARROW;
  do {
    const phase = v128.load(at, PHASES);
    const near = nearOf(v128.xor(phase, i32x4.splat(1 << 31)));
    const plain = mulAdd<f32>(near, f32x4.splat(-2), f32x4.splat(1));
    const level = f32x4.sub(plain, inline.always(sumResidues(JUMP, near, spacingAt(pitch, 1), -1, 1)));
    v128.store(out + at, signed(f32x4.mul(level, f32x4.splat(HEADROOM)), phase));
    pitch += stride;
  } while ((at += NARROW) < end);
}

export function square(out: usize, count: Frames, stride: usize): void {
  let at: usize = 0;
  let pitch = PITCHES;
  const end: usize = count * NARROW;
  do {
    const phase = v128.load(at, PHASES);
    const near = nearOf(i32x4.shl(phase, 1));
    const level = f32x4.sub(
      f32x4.splat(1),
      inline.always(sumResidues(JUMP, near, spacingAt(pitch, 2), 1, -1)),
    );
    v128.store(out + at, signed(f32x4.mul(level, f32x4.splat(HEADROOM)), phase));
    pitch += stride;
  } while ((at += NARROW) < end);
}

export function triangle(out: usize, count: Frames, stride: usize): void {
  let at: usize = 0;
  let pitch = PITCHES;
  const end: usize = count * NARROW;
  do {
    const phase = v128.load(at, PHASES);
    const near = nearOf(v128.xor(i32x4.shl(phase, 1), i32x4.splat(1 << 31)));
    const plain = mulAdd<f32>(near, f32x4.splat(-2), f32x4.splat(1));
    const bend = f32x4.mul(loadWide(pitch), f32x4.splat(-4));
    const level = mulAdd<f32>(
      inline.always(sumResidues(CORNER, near, spacingAt(pitch, 2), -1, -1)),
      bend,
      plain,
    );
    v128.store(out + at, signed(level, phase));
    pitch += stride;
  } while ((at += NARROW) < end);
}
