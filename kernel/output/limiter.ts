import { Frames, sampleRate, Seconds } from "../clock";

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
  private peak: f64 = CEILING;
  private holdLeft: Frames = 0;

  reset(): void {
    this.peak = CEILING;
    this.holdLeft = 0;
  }

  render(left: StaticArray<f64>, right: StaticArray<f64>, start: i32, end: i32): void {
    if (start === end) return;
    const holdLength = <Frames>Math.round(HOLD_TIME * sampleRate);
    const recovery = Math.exp(-1 / (RECOVERY_TIME * sampleRate));
    let peak = this.peak;
    let holdLeft = this.holdLeft;
    let i = start;
    do {
      if (holdLeft > 0) holdLeft--;
      else if (peak > CEILING) peak = max(CEILING, peak * recovery);
      // Each side by itself, as a branch on which is louder could not be predicted.
      const nearThePeak = NEAR_THE_PEAK * peak;
      if (abs(left[i]) > nearThePeak || abs(right[i]) > nearThePeak) {
        peak = max(peak, max(abs(left[i]), abs(right[i])));
        holdLeft = holdLength;
      }
      if (peak === CEILING) continue;
      const gain = CEILING / peak;
      left[i] *= gain;
      right[i] *= gain;
    } while (++i < end);
    this.peak = peak;
    this.holdLeft = holdLeft;
  }
}
