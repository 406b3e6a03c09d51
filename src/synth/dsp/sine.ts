import { FLOAT_ZERO } from "../../envelope/float.ts";
import type { Stepper } from "../../envelope/stepper.ts";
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

/**
 * A sine of fixed pitch under one envelope: the commonest tone, in one loop with no table.
 *
 * It uses sin(x + d) = 2 cos(d) sin(x) - sin(x - d) with d two frames wide. Odd and even frames are
 * then separate chains, which a processor works on side by side.
 */
export class SteadySine {
  // Set before `start`: the phase and its step, in turns.
  phase = FLOAT_ZERO;
  increment = FLOAT_ZERO;
  // The sine is scaled by offset + scale * the envelope.
  offset = FLOAT_ZERO;
  scale = FLOAT_ZERO;
  /** The frames since `start`. */
  frames: Frames = 0;
  private twiceCosine = FLOAT_ZERO;
  /** The sine at the next four frames. */
  private readonly next = new Float64Array(4);

  start(): void {
    const { next, phase, increment } = this;
    for (let i = 0; i < next.length; i++) next[i] = Math.sin(TURN * (phase + i * increment));
    this.twiceCosine = 2 * Math.cos(2 * TURN * increment);
    this.frames = 0;
  }

  /** Adds the frames from `start` up to `end` to `out`, taking `envelope` through them. */
  addTo(out: Float64Array, start: number, end: number, envelope: Stepper): void {
    const { next, twiceCosine, offset, scale } = this;
    const { ratio } = envelope;
    let { value, step } = envelope;
    let a = next[0]!;
    let b = next[1]!;
    let c = next[2]!;
    let d = next[3]!;
    let i = start;
    // Four frames at a time is a quarter faster, and the same arithmetic as the loop after it.
    for (; i + 4 <= end; i += 4) {
      const second = value + step;
      const third = second + (step *= ratio);
      const fourth = third + (step *= ratio);
      out[i]! += (offset + scale * value) * a;
      out[i + 1]! += (offset + scale * second) * b;
      out[i + 2]! += (offset + scale * third) * c;
      out[i + 3]! += (offset + scale * fourth) * d;
      value = fourth + (step *= ratio);
      step *= ratio;
      a = twiceCosine * c - a;
      b = twiceCosine * d - b;
      c = twiceCosine * a - c;
      d = twiceCosine * b - d;
    }
    for (; i < end; i++) {
      out[i]! += (offset + scale * value) * a;
      value += step;
      step *= ratio;
      const e = twiceCosine * c - a;
      a = b;
      b = c;
      c = d;
      d = e;
    }
    next[0] = a;
    next[1] = b;
    next[2] = c;
    next[3] = d;
    envelope.value = value;
    envelope.step = step;
    this.frames += end - start;
  }
}
