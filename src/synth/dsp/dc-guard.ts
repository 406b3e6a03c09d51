import { FLOAT_ZERO } from "../../envelope/float.ts";
import type { Seconds } from "../../envelope/timing.ts";
import type { Frames, Hertz } from "../patch.ts";

/** An offset is lasting when it passes `THRESHOLD`, with one sign, in `WINDOWS` windows in a row. */
const THRESHOLD = 0.001;
const WINDOWS = 5;
const WINDOW_TIME: Seconds = 0.08;
const CORNER: Hertz = 8;
const ENGAGE_TIME: Seconds = 0.05;
/** How long the guard takes to let go after the last voice. */
export const LET_GO_TIME: Seconds = 0.005;

/**
 * Takes lasting DC out of one channel, as when an envelope loops at the note's own frequency.
 * A high-pass filter would bend every note a little; this leaves the signal alone until it finds some.
 */
export class DcGuard {
  // Two low-pass stages, the second of which is the offset.
  private rough = FLOAT_ZERO;
  private offset = FLOAT_ZERO;
  private windowSum = FLOAT_ZERO;
  private windowFrames: Frames = 0;
  /** The windows in a row with an offset, counted with its sign. */
  private streak = 0;
  /** How much of the offset is taken out. */
  private share = FLOAT_ZERO;
  private windowLength: Frames = 0;
  private smoothing = 0;
  private engageStep = 0;
  private letGoStep = 0;

  constructor(sampleRate: Hertz) {
    this.windowLength = Math.round(WINDOW_TIME * sampleRate);
    this.smoothing = (2 * Math.PI * CORNER) / sampleRate;
    this.engageStep = 1 / (ENGAGE_TIME * sampleRate);
    this.letGoStep = 1 / Math.floor(LET_GO_TIME * sampleRate - 1);
  }

  get engaged(): boolean {
    return this.share > 0;
  }

  render(signal: Float64Array, start: number, end: number): void {
    const { smoothing, engageStep, windowLength } = this;
    let { rough, offset, windowSum, windowFrames, streak, share } = this;
    for (let i = start; i < end; i++) {
      const sample = signal[i]!;
      // The tiny term keeps the stages from turning denormal under a silent voice.
      rough = rough * (1 - smoothing) + (smoothing * sample + 1e-30);
      offset = offset * (1 - smoothing) + smoothing * rough;
      windowSum += offset;
      if (++windowFrames === windowLength) {
        const sign = Math.abs(windowSum) > THRESHOLD * windowLength ? (windowSum > 0 ? 1 : -1) : 0;
        streak = sign * streak > 0 ? streak + sign : sign;
        windowSum = windowFrames = 0;
      }
      if (share === 0 && streak < WINDOWS && streak > -WINDOWS) continue;
      share = Math.min(1, share + engageStep);
      signal[i] = sample - share * offset;
    }
    this.rough = rough;
    this.offset = offset;
    this.windowSum = windowSum;
    this.windowFrames = windowFrames;
    this.streak = streak;
    this.share = share;
  }

  /** For frames in which no voice sounds: fades its own part out, then forgets what it has heard. */
  rest(signal: Float64Array, start: number, end: number): void {
    for (let i = start; i < end && this.engaged; i++) {
      this.share = Math.max(0, this.share - this.letGoStep);
      signal[i]! -= this.share * this.offset;
    }
    if (!this.engaged) this.rough = this.offset = this.windowSum = this.windowFrames = this.streak = 0;
  }
}
