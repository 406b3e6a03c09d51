import type { Frames } from "../patch.ts";
import { createBlock, type Mix } from "./block.ts";
import { sines } from "./sine.ts";

const lefts = createBlock();
const rights = createBlock();

/** Pans at constant power, from -1 (left) to 1. At 0, each side is what it would be in mono. */
export function addPanned(
  { left, right }: Mix,
  at: number,
  signal: Float64Array,
  gains: Float64Array,
  pans: Float64Array,
  count: Frames,
): void {
  for (let i = 0; i < count; i++) {
    lefts[i] = (1 - pans[i]!) / 8;
    rights[i] = (1 + pans[i]!) / 8;
  }
  sines(lefts, lefts, count);
  sines(rights, rights, count);
  for (let i = 0; i < count; i++) {
    const sample = Math.SQRT2 * signal[i]! * gains[i]!;
    left[at + i]! += sample * lefts[i]!;
    right[at + i]! += sample * rights[i]!;
  }
}
