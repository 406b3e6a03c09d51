import { LET_GO_TIME } from "../../src/synth/constants";
import { Frames, Hertz, sampleRate, Seconds } from "../clock";

/** An offset is lasting when it passes `THRESHOLD`, with one sign, in `WINDOWS` windows in a row. */
const THRESHOLD = 0.001;
const WINDOWS = 5;
const WINDOW_TIME: Seconds = 0.08;
const CORNER: Hertz = 8;
const ENGAGE_TIME: Seconds = 0.05;

/**
 * Takes lasting DC out of one channel, as when an envelope loops at the note's own frequency.
 * A high-pass filter would bend every note a little; this leaves the signal alone until it finds some.
 */
export class DcGuard {
  // Two low-pass stages, the second of which is the offset.
  private rough: f64 = 0;
  private offset: f64 = 0;
  private windowSum: f64 = 0;
  private windowFrames: Frames = 0;
  /** The windows in a row with an offset, counted with its sign. */
  private streak: i32 = 0;
  /** How much of the offset is taken out. */
  private share: f64 = 0;

  get engaged(): bool {
    return this.share > 0;
  }

  render(signal: StaticArray<f64>, start: i32, end: i32): void {
    if (start === end) return;
    const windowLength = <Frames>Math.round(WINDOW_TIME * sampleRate);
    const smoothing = (2 * Math.PI * CORNER) / sampleRate;
    const kept = 1 - smoothing;
    const engageStep = 1 / (ENGAGE_TIME * sampleRate);
    let rough = this.rough;
    let offset = this.offset;
    let windowSum = this.windowSum;
    let windowFrames = this.windowFrames;
    let isLasting = this.engaged;
    let i = start;
    do {
      const sample = signal[i];
      // The tiny term keeps the stages from turning denormal under a silent voice.
      rough = rough * kept + (smoothing * sample + 1e-30);
      offset = offset * kept + smoothing * rough;
      windowSum += offset;
      if (++windowFrames === windowLength) {
        const sign = abs(windowSum) > THRESHOLD * windowLength ? (windowSum > 0 ? 1 : -1) : 0;
        this.streak = sign * this.streak > 0 ? this.streak + sign : sign;
        isLasting = isLasting || abs(this.streak) >= WINDOWS;
        windowSum = 0;
        windowFrames = 0;
      }
      if (!isLasting) continue;
      this.share = min<f64>(1, this.share + engageStep);
      signal[i] = sample - this.share * offset;
    } while (++i < end);
    this.rough = rough;
    this.offset = offset;
    this.windowSum = windowSum;
    this.windowFrames = windowFrames;
  }

  /** For frames in which no voice sounds: fades its own part out, then forgets what it has heard. */
  rest(signal: StaticArray<f64>, start: i32, end: i32): void {
    const letGoStep = 1 / floor(LET_GO_TIME * sampleRate - 1);
    for (let i = start; i < end && this.engaged; i++) {
      this.share = max<f64>(0, this.share - letGoStep);
      signal[i] -= this.share * this.offset;
    }
    if (this.engaged) return;
    this.rough = this.offset = this.windowSum = 0;
    this.windowFrames = this.streak = 0;
  }
}
