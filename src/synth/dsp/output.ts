import type { Hertz } from "../patch.ts";
import type { Mix } from "./block.ts";
import { DcGuard } from "./dc-guard.ts";
import { Limiter } from "./limiter.ts";

/** From the mix of the voices to two sides that are safe to listen to. */
export class Output {
  private readonly leftGuard: DcGuard;
  private readonly rightGuard: DcGuard;
  private readonly limiter: Limiter;

  constructor(sampleRate: Hertz) {
    this.leftGuard = new DcGuard(sampleRate);
    this.rightGuard = new DcGuard(sampleRate);
    this.limiter = new Limiter(sampleRate);
  }

  /**
   * Finishes `mix.left` and `mix.right` from `start` up to `end`. No voice sounds from `silence` on,
   * and that resets it, so that a phrase sounds the same whatever came before.
   */
  render({ centre, left, right }: Mix, start: number, silence: number, end: number): void {
    for (let i = start; i < silence; i++) {
      left[i]! += centre[i]!;
      right[i]! += centre[i]!;
    }
    this.leftGuard.render(left, start, silence);
    this.rightGuard.render(right, start, silence);
    this.limiter.render(left, right, start, silence);
    if (silence === end) return;
    this.leftGuard.rest(left, silence, end);
    this.rightGuard.rest(right, silence, end);
    this.limiter.render(left, right, silence, end);
    if (!this.leftGuard.engaged && !this.rightGuard.engaged) this.limiter.reset();
  }
}
