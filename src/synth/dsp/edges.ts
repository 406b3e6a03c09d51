/**
 * The saw, square and triangle without aliases. Each is its plain form, with every jump or corner
 * replaced by one that has been through a low-pass filter. They keep no state and have no table
 * per octave, so a pitch can sweep freely.
 */
import type { Frames } from "../patch.ts";

/** The filter reaches this many frames to each side of an edge. */
const REACH = 16;
/** In turns per frame. The filter has closed by half the sample rate. */
const CUTOFF = 0.425;
const KAISER_BETA = 7;
const STEPS_PER_FRAME = 64;
const STEPS = REACH * STEPS_PER_FRAME;
/** Makes room for the ripple at a jump, so that the peaks stay within 1. */
const HEADROOM = 0.78;

function bessel(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; k < 24; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

function filterAt(frames: number): number {
  const angle = 2 * Math.PI * CUTOFF * frames;
  const window = bessel(KAISER_BETA * Math.sqrt(1 - (frames / REACH) ** 2));
  return (Math.sin(angle) / angle) * window;
}

/** What filtering takes from a jump of 2, and adds to a corner, by the distance after it. */
function createResidues(): { jump: Float64Array; corner: Float64Array } {
  const jump = new Float64Array(STEPS + 2);
  const corner = new Float64Array(STEPS + 2);
  for (let i = STEPS - 1; i >= 0; i--) jump[i] = jump[i + 1]! + filterAt((i + 0.5) / STEPS_PER_FRAME);
  const whole = jump[0]!;
  for (let i = STEPS - 1; i >= 0; i--) {
    jump[i]! /= whole;
    corner[i] = corner[i + 1]! + (jump[i]! + jump[i + 1]!) / (2 * STEPS_PER_FRAME);
  }
  return { jump, corner };
}

const { jump: JUMP, corner: CORNER } = createResidues();

/** The two sides of a wave's edges, and whether every other edge is upside down. */
interface Edges {
  readonly residue: Float64Array;
  /** The sign of the residue before an edge: a jump is odd, a corner even. */
  readonly before: number;
  readonly perTurn: number;
  readonly alternate: number;
}

const SAW: Edges = { residue: JUMP, before: -1, perTurn: 1, alternate: 1 };
const SQUARE: Edges = { residue: JUMP, before: -1, perTurn: 2, alternate: -1 };
const TRIANGLE: Edges = { residue: CORNER, before: 1, perTurn: 2, alternate: -1 };

/** Replaces each of `out`, a share of the way from one edge to the next, by the sum of the residues there. */
function sumResidues(edges: Edges, out: Float64Array, increments: Float64Array, count: Frames): void {
  const { residue, before, perTurn, alternate } = edges;
  for (let i = 0; i < count; i++) {
    const share = out[i]!;
    const increment = increments[i]! * perTurn;
    const reach = REACH * increment;
    let sum = 0;
    if (share < reach || 1 - share < reach) {
      const spacing = STEPS_PER_FRAME / increment;
      for (let at = share * spacing, sign = 1; at < STEPS; at += spacing, sign *= alternate) {
        const index = at | 0;
        sum += sign * (residue[index]! + (at - index) * (residue[index + 1]! - residue[index]!));
      }
      for (
        let at = (1 - share) * spacing, sign = before * alternate;
        at < STEPS;
        at += spacing, sign *= alternate
      ) {
        const index = at | 0;
        sum += sign * (residue[index]! + (at - index) * (residue[index + 1]! - residue[index]!));
      }
    }
    out[i] = sum;
  }
}

// Each wave rises through 0 at phase 0, as the sine does.

export function saw(phases: Float64Array, increments: Float64Array, out: Float64Array, count: Frames): void {
  for (let i = 0; i < count; i++) out[i] = phases[i]! + 0.5 - ((phases[i]! + 0.5) | 0);
  sumResidues(SAW, out, increments, count);
  for (let i = 0; i < count; i++) {
    const phase = phases[i]!;
    out[i] = HEADROOM * (2 * (phase - ((phase + 0.5) | 0)) + out[i]!);
  }
}

export function square(
  phases: Float64Array,
  increments: Float64Array,
  out: Float64Array,
  count: Frames,
): void {
  for (let i = 0; i < count; i++) out[i] = 2 * phases[i]! - ((2 * phases[i]!) | 0);
  sumResidues(SQUARE, out, increments, count);
  for (let i = 0; i < count; i++) out[i] = HEADROOM * (1 - 2 * ((2 * phases[i]!) | 0)) * (1 - out[i]!);
}

export function triangle(
  phases: Float64Array,
  increments: Float64Array,
  out: Float64Array,
  count: Frames,
): void {
  for (let i = 0; i < count; i++) out[i] = 2 * phases[i]! + 0.5 - ((2 * phases[i]! + 0.5) | 0);
  sumResidues(TRIANGLE, out, increments, count);
  for (let i = 0; i < count; i++) {
    const halves = 2 * phases[i]! + 0.5;
    const whole = halves | 0;
    out[i] = (1 - 2 * (whole & 1)) * (2 * (halves - whole) - 1 + 4 * increments[i]! * out[i]!);
  }
}
