import { DcGuard } from "./dc-guard";
import { Limiter } from "./limiter";
import { LEFT, RIGHT } from "./mix";

/** From the mix to two sides that are safe to listen to. */
export class Output {
  private readonly leftGuard: DcGuard = new DcGuard();
  private readonly rightGuard: DcGuard = new DcGuard();
  private readonly limiter: Limiter = new Limiter();

  /**
   * Finishes the mix from `start` up to `end`. Nothing sounds from `silence` on, and that resets it,
   * so that a phrase sounds the same whatever came before.
   */
  render(start: i32, silence: i32, end: i32): void {
    this.leftGuard.render(LEFT, start, silence);
    this.rightGuard.render(RIGHT, start, silence);
    this.limiter.render(LEFT, RIGHT, start, silence);
    if (silence === end) return;
    this.leftGuard.rest(LEFT, silence, end);
    this.rightGuard.rest(RIGHT, silence, end);
    this.limiter.render(LEFT, RIGHT, silence, end);
    if (!this.leftGuard.engaged && !this.rightGuard.engaged) this.limiter.reset();
  }
}
