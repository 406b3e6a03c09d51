import type { Frames } from "../patch.ts";

const TURN = 2 * Math.PI;
const SIZE = 512;
const SINES = Float64Array.from({ length: SIZE + SIZE / 4 }, (_, index) => Math.sin((TURN * index) / SIZE));

/** Writes the sine of each phase, given in turns. Good to 1e-8, at a fraction of the cost of `Math.sin`. */
export function sines(phases: Float64Array, out: Float64Array, count: Frames): void {
  const table = SINES;
  for (let i = 0; i < count; i++) {
    const place = phases[i]! * SIZE;
    const whole = place | 0;
    const index = whole & (SIZE - 1);
    const x = (place - whole) * (TURN / SIZE);
    const square = x * x;
    out[i] = table[index]! * (1 - square * (1 / 2)) + table[index + SIZE / 4]! * x * (1 - square * (1 / 6));
  }
}
