/** The phase, and the waves that have no edges. A wave is written to `out`, a narrow buffer. */
import { Frames } from "../clock";
import { FULL_ANGLE, magnitude, mulAdd, sineOf, turnsOf } from "./math";
import { CONTROL, HALF, NARROW, PHASE, PHASES, PITCHES, RATIO, read, SEED, WIDE, write } from "./memory";

/** From turns to the terms of PHASE. An f64 from 1 to 2 has its fraction in its low 52 bits. */
function incrementAt(at: usize): v128 {
  return i64x2.shl(f64x2.add(v128.load(at), f64x2.splat(1)), 12);
}

/** Writes the modulator's pitches to a wide buffer: RATIO times PITCHES, less any whole turns. */
export function tuneModulator(out: usize, count: Frames): void {
  let at: usize = 0;
  const end: usize = count * WIDE;
  do {
    const turns = f64x2.mul(v128.load(at, PITCHES), read(RATIO, at & HALF));
    v128.store(out + at, f64x2.sub(turns, f64x2.floor(turns)));
  } while ((at += HALF) < end);
}

/** Writes the phases from PHASE on. The `pitches` are in turns a frame, and `stride` bytes apart: 0 if they are steady. */
export function turn(out: usize, count: Frames, pitches: usize, stride: usize): void {
  if (stride === 0) turnSteadily(out, count, pitches);
  else turnFreely(out, count, pitches);
}

function topHalves(first: v128, second: v128): v128 {
  return i32x4.shuffle(first, second, 1, 3, 5, 7);
}

function turnFreely(out: usize, count: Frames, pitches: usize): void {
  let phase0 = read(PHASE);
  let phase1 = read(PHASE, HALF);
  let pitch = pitches;
  const end = out + count * NARROW;
  do {
    v128.store(out, topHalves(phase0, phase1));
    phase0 = i64x2.add(phase0, incrementAt(pitch));
    phase1 = i64x2.add(phase1, incrementAt(pitch + HALF));
    pitch += WIDE;
  } while ((out += NARROW) < end);
  write(PHASE, phase0);
  write(PHASE, phase1, HALF);
}

/** Two frames at a time, which whole numbers allow without changing the result. It may write one to spare. */
function turnSteadily(out: usize, count: Frames, pitch: usize): void {
  const increment0 = incrementAt(pitch);
  const increment1 = incrementAt(pitch + HALF);
  let phase0 = read(PHASE);
  let phase1 = read(PHASE, HALF);
  const end = out + count * NARROW;
  do {
    v128.store(out, topHalves(phase0, phase1));
    v128.store(out, topHalves(i64x2.add(phase0, increment0), i64x2.add(phase1, increment1)), NARROW);
    phase0 = i64x2.add(phase0, i64x2.shl(increment0, 1));
    phase1 = i64x2.add(phase1, i64x2.shl(increment1, 1));
  } while ((out += 2 * NARROW) < end);
  write(PHASE, count & 1 ? i64x2.sub(phase0, increment0) : phase0);
  write(PHASE, count & 1 ? i64x2.sub(phase1, increment1) : phase1, HALF);
}

const QUARTER = 1 << 30;

/** A quarter turn on, the distance from 0 is a triangle wave, whose sine is the same. */
function angleAt(phase: v128): v128 {
  const quarter = i32x4.splat(QUARTER);
  const triangle = f32x4.convert_i32x4_s(i32x4.sub(i32x4.abs(i32x4.add(phase, quarter)), quarter));
  return f32x4.mul(triangle, f32x4.splat(FULL_ANGLE / 4294967296.0));
}

// The sines go in short loops, of which a processor can have more frames under way at once.

function takeAngles(from: usize, out: usize, count: Frames): void {
  let at: usize = 0;
  const end: usize = count * NARROW;
  do v128.store(out + at, angleAt(v128.load(from + at)));
  while ((at += NARROW) < end);
}

function takeSines(out: usize, count: Frames): void {
  let at = out;
  const end = out + count * NARROW;
  do v128.store(at, sineOf(v128.load(at)));
  while ((at += NARROW) < end);
}

export function sine(out: usize, count: Frames): void {
  takeAngles(PHASES, out, count);
  takeSines(out, count);
}

/** `out` holds the modulator's phases to begin with. CONTROL is the index, in turns. */
export function fm(out: usize, count: Frames): void {
  takeAngles(out, out, count);
  takeSines(out, count);
  let at: usize = 0;
  const end: usize = count * NARROW;
  do {
    const carrier = turnsOf(i32x4.add(v128.load(at, PHASES), i32x4.splat(QUARTER)));
    const turns = mulAdd<f32>(v128.load(out + at), v128.load(at, CONTROL), carrier);
    const triangle = magnitude(f32x4.sub(turns, f32x4.nearest(turns)));
    v128.store(out + at, f32x4.mul(f32x4.sub(triangle, f32x4.splat(0.25)), f32x4.splat(FULL_ANGLE)));
  } while ((at += NARROW) < end);
  takeSines(out, count);
}

/** Marsaglia's xorshift, from SEED. */
export function noise(out: usize, count: Frames): void {
  let state = read(SEED);
  let at = out;
  const end = out + count * NARROW;
  do {
    state = v128.xor(state, i32x4.shl(state, 13));
    state = v128.xor(state, i32x4.shr_u(state, 17));
    state = v128.xor(state, i32x4.shl(state, 5));
    v128.store(at, f32x4.mul(turnsOf(state), f32x4.splat(2)));
  } while ((at += NARROW) < end);
  write(SEED, state);
}
