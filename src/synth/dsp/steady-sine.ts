import { FLOAT_ZERO } from "../../envelope/float.ts";
import type { Stepper } from "../../envelope/stepper.ts";
import type { Frames } from "../patch.ts";

const TURN = 2 * Math.PI;
const CHAINS = 4;

/**
 * A sine of fixed pitch under one run of an envelope: the commonest tone, in one loop with no table.
 *
 * The sine follows sin(x + d) = 2 cos(d) sin(x) - sin(x - d), and the level is multiplied and added to.
 * Both step four frames at a time, which makes four chains that a processor works on side by side.
 */
export class SteadySine {
  // Set before `start`: the phase and its step, in turns, and a level of offset + scale * the envelope.
  phase = FLOAT_ZERO;
  increment = FLOAT_ZERO;
  offset = FLOAT_ZERO;
  scale = FLOAT_ZERO;
  /** The frames since `start`. */
  frames: Frames = 0;
  /** The frames that it is good for. */
  length: Frames = 0;
  private twiceCosine = FLOAT_ZERO;
  private levelFactor = FLOAT_ZERO;
  private levelTerm = FLOAT_ZERO;
  // At the next eight frames, and at the next four.
  private readonly sines = new Float64Array(2 * CHAINS);
  private readonly levels = new Float64Array(CHAINS);

  start(envelope: Stepper): void {
    const { sines, levels, phase, increment } = this;
    for (let i = 0; i < sines.length; i++) sines[i] = Math.sin(TURN * (phase + i * increment));
    this.twiceCosine = 2 * Math.cos(CHAINS * TURN * increment);
    let level = this.offset + this.scale * envelope.value;
    let step = this.scale * envelope.step;
    let factor = 1;
    for (let i = 0; i < CHAINS; i++) {
      levels[i] = level;
      level += step;
      step *= envelope.ratio;
      factor *= envelope.ratio;
    }
    this.levelFactor = factor;
    this.levelTerm = level - factor * levels[0]!;
    this.frames = 0;
    this.length = envelope.run;
  }

  /** Adds the next frames to `out`, from `start` up to `end`. */
  addTo(out: Float64Array, start: number, end: number): void {
    const { sines, levels, twiceCosine, levelFactor, levelTerm } = this;
    const singles = end - ((end - start) % sines.length);
    this.addEights(out, start, singles);
    // The same arithmetic a frame at a time, so that it does not matter where a block ends.
    for (let i = singles; i < end; i++) {
      out[i]! += levels[0]! * sines[0]!;
      const level = levels[0]! * levelFactor + levelTerm;
      const sine = twiceCosine * sines[CHAINS]! - sines[0]!;
      for (let k = 1; k < levels.length; k++) levels[k - 1] = levels[k]!;
      for (let k = 1; k < sines.length; k++) sines[k - 1] = sines[k]!;
      levels[levels.length - 1] = level;
      sines[sines.length - 1] = sine;
    }
    this.frames += end - start;
  }

  /** Written out, so that all twelve numbers stay in registers. */
  // prettier-ignore
  private addEights(out: Float64Array, start: number, end: number): void {
    const { sines, levels, twiceCosine: k, levelFactor: factor, levelTerm: term } = this;
    let s0 = sines[0]!, s1 = sines[1]!, s2 = sines[2]!, s3 = sines[3]!;
    let s4 = sines[4]!, s5 = sines[5]!, s6 = sines[6]!, s7 = sines[7]!;
    let l0 = levels[0]!, l1 = levels[1]!, l2 = levels[2]!, l3 = levels[3]!;
    for (let i = start; i + 8 <= end; i += 8) {
      out[i + 0]! += l0 * s0;  l0 = l0 * factor + term;  s0 = k * s4 - s0;
      out[i + 1]! += l1 * s1;  l1 = l1 * factor + term;  s1 = k * s5 - s1;
      out[i + 2]! += l2 * s2;  l2 = l2 * factor + term;  s2 = k * s6 - s2;
      out[i + 3]! += l3 * s3;  l3 = l3 * factor + term;  s3 = k * s7 - s3;
      out[i + 4]! += l0 * s4;  l0 = l0 * factor + term;  s4 = k * s0 - s4;
      out[i + 5]! += l1 * s5;  l1 = l1 * factor + term;  s5 = k * s1 - s5;
      out[i + 6]! += l2 * s6;  l2 = l2 * factor + term;  s6 = k * s2 - s6;
      out[i + 7]! += l3 * s7;  l3 = l3 * factor + term;  s7 = k * s3 - s7;
    }
    sines[0] = s0;  sines[1] = s1;  sines[2] = s2;  sines[3] = s3;
    sines[4] = s4;  sines[5] = s5;  sines[6] = s6;  sines[7] = s7;
    levels[0] = l0;  levels[1] = l1;  levels[2] = l2;  levels[3] = l3;
  }
}
