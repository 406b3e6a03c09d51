/**
 * What the loops work on. A frame has four slots, one for each voice.
 *
 * A loop is given from one frame to a block. It tests at its foot: only then does V8 make its constants ahead of it.
 */

import { BLOCK } from "../../src/synth/constants";

export const SLOTS = 4;

/** The bytes in a frame of four f32 or i32: one vector. */
export const NARROW = 16;
/** The bytes in a frame of four f64: two vectors, of which the second is `HALF` further on. */
export const WIDE = 32;
export const HALF = 16;

// A pitch is wide, as its rounding errors would add up in the phase. So is a parameter while its lanes combine.
export const PITCHES = memory.data(BLOCK * WIDE, 64);
export const TOTAL = memory.data(BLOCK * WIDE, 64);
export const OPERAND = memory.data(BLOCK * WIDE, 64);

// The rest is narrow. A phase is an i32, in which 2^32 is a turn.
export const CONTROL = memory.data(BLOCK * NARROW, 64);
export const PHASES = memory.data(BLOCK * NARROW, 64);
export const SIGNAL = memory.data(BLOCK * NARROW, 64);
export const OTHER = memory.data(BLOCK * NARROW, 64);

// Registers: what a loop starts from, by slot, and where it leaves its state.
export const VALUE: StaticArray<f64> = [0, 0, 0, 0];
export const STEP: StaticArray<f64> = [0, 0, 0, 0];
export const POWER: StaticArray<f64> = [0, 0, 0, 0];
export const GAIN: StaticArray<f64> = [0, 0, 0, 0];
export const RATIO: StaticArray<f64> = [0, 0, 0, 0];
export const STIFFNESS: StaticArray<f64> = [0, 0, 0, 0];
export const MIDDLE: StaticArray<f64> = [0, 0, 0, 0];
export const OFFSET: StaticArray<f64> = [0, 0, 0, 0];
export const SCALE: StaticArray<f64> = [0, 0, 0, 0];
export const LOWEST: StaticArray<f64> = [0, 0, 0, 0];
export const HIGHEST: StaticArray<f64> = [0, 0, 0, 0];
export const REST: StaticArray<f64> = [0, 0, 0, 0];
export const PHASE: StaticArray<u64> = [0, 0, 0, 0];
export const BAND: StaticArray<f32> = [0, 0, 0, 0];
export const LOW: StaticArray<f32> = [0, 0, 0, 0];
export const SEED: StaticArray<i32> = [0, 0, 0, 0];

/** A narrow register, or a half of a wide one. */
export function read<T>(register: StaticArray<T>, half: usize = 0): v128 {
  return v128.load(changetype<usize>(register) + half);
}

export function write<T>(register: StaticArray<T>, vector: v128, half: usize = 0): void {
  v128.store(changetype<usize>(register) + half, vector);
}
