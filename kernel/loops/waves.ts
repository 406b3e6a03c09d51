/** The phase, and the waves that have no edges. A wave is written to `out`, a narrow buffer. */
import { Frames } from "../clock";
import { loadWide, mulAdd, quarterSine, sineOf, turnsOf } from "./math";
import { CONTROL, HALF, NARROW, PHASE, PHASES, PITCHES, RATIO, read, SEED, write } from "./memory";

/** From turns to the terms of PHASE. An f64 from 1 to 2 has its fraction in its low 52 bits. */
function incrementAt(pitch: usize, half: usize, modulates: bool): v128 {
  let turns = v128.load(pitch + half);
  if (modulates) {
    turns = f64x2.mul(turns, read(RATIO, half));
    turns = f64x2.sub(turns, f64x2.floor(turns));
  }
  return i64x2.shl(f64x2.add(turns, f64x2.splat(1)), 12);
}

/**
 * Writes the phases from PHASE on. PITCHES are in turns a frame, and `stride` bytes apart: 0 if they are steady.
 * One that `modulates` goes at RATIO times the pitch.
 */
export function turn(out: usize, count: Frames, stride: usize, modulates: bool): void {
  let phase0 = read(PHASE);
  let phase1 = read(PHASE, HALF);
  let increment0 = incrementAt(PITCHES, 0, modulates);
  let increment1 = incrementAt(PITCHES, HALF, modulates);
  for (let at = out, pitch = PITCHES, end = out + count * NARROW; at < end; at += NARROW, pitch += stride) {
    if (stride) {
      increment0 = incrementAt(pitch, 0, modulates);
      increment1 = incrementAt(pitch, HALF, modulates);
    }
    v128.store(at, i32x4.shuffle(phase0, phase1, 1, 3, 5, 7));
    phase0 = i64x2.add(phase0, increment0);
    phase1 = i64x2.add(phase1, increment1);
  }
  write(PHASE, phase0);
  write(PHASE, phase1, HALF);
}

function sineAt(phase: v128): v128 {
  const quarter = i32x4.splat(1 << 30);
  return quarterSine(turnsOf(i32x4.sub(i32x4.abs(i32x4.add(phase, quarter)), quarter)));
}

export function sine(out: usize, count: Frames): void {
  for (let at: usize = 0, end: usize = count * NARROW; at < end; at += NARROW) {
    v128.store(out + at, sineAt(v128.load(at, PHASES)));
  }
}

/** `out` holds the modulator's phases to begin with. CONTROL is the index, in turns. */
export function fm(out: usize, count: Frames): void {
  const end: usize = count * NARROW;
  for (let at: usize = 0; at < end; at += NARROW) {
    const carrier = turnsOf(v128.load(at, PHASES));
    v128.store(out + at, mulAdd<f32>(sineAt(v128.load(out + at)), loadWide(CONTROL + 2 * at), carrier));
  }
  for (let at = out; at < out + end; at += NARROW) v128.store(at, sineOf(v128.load(at)));
}

/** Marsaglia's xorshift, from SEED. */
export function noise(out: usize, count: Frames): void {
  let state = read(SEED);
  for (let at = out, end = out + count * NARROW; at < end; at += NARROW) {
    state = v128.xor(state, i32x4.shl(state, 13));
    state = v128.xor(state, i32x4.shr_u(state, 17));
    state = v128.xor(state, i32x4.shl(state, 5));
    v128.store(at, f32x4.mul(turnsOf(state), f32x4.splat(2)));
  }
  write(SEED, state);
}
