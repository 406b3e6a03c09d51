import type { Seconds } from "../../envelope/timing.ts";
import type { Frames, Hertz } from "../patch.ts";

/** No sample is larger than this. */
const CEILING = 0.98;
/** Longer than a turn of the lowest audible note, so that the gain does not follow the wave. */
const HOLD_TIME: Seconds = 0.06;
/** A wave's later crests need not quite reach its first to keep the gain held. */
const NEAR_THE_PEAK = 0.98;
const RECOVERY_TIME: Seconds = 0.25;

/** Turns both sides down just enough, with no delay. Below the ceiling it changes nothing. */
export class Limiter {
  /** The level that is brought down to the ceiling. */
  private peak = CEILING;
  private holdLeft: Frames = 0;
  private holdLength: Frames = 0;
  private recovery = 0;

  constructor(sampleRate: Hertz) {
    this.holdLength = Math.round(HOLD_TIME * sampleRate);
    this.recovery = Math.exp(-1 / (RECOVERY_TIME * sampleRate));
  }

  reset(): void {
    this.peak = CEILING;
    this.holdLeft = 0;
  }

  render(left: Float64Array, right: Float64Array, start: number, end: number): void {
    const { holdLength, recovery } = this;
    let { peak, holdLeft } = this;
    for (let i = start; i < end; i++) {
      if (holdLeft > 0) holdLeft--;
      else if (peak > CEILING) peak = Math.max(CEILING, peak * recovery);
      const level = Math.max(Math.abs(left[i]!), Math.abs(right[i]!));
      if (level > peak) peak = level;
      if (level > NEAR_THE_PEAK * peak) holdLeft = holdLength;
      if (peak === CEILING) continue;
      const gain = CEILING / peak;
      left[i]! *= gain;
      right[i]! *= gain;
    }
    this.peak = peak;
    this.holdLeft = holdLeft;
  }
}
