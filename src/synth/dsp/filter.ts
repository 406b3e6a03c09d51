import { FLOAT_ZERO } from "../../envelope/float.ts";
import type { Frames, Hertz } from "../patch.ts";

/** A two-pole Butterworth low-pass, in the state-variable form that stays stable however its cutoff moves. */
export class LowPass {
  private band = FLOAT_ZERO;
  private low = FLOAT_ZERO;
  private radiansPerHertz = 0;

  constructor(sampleRate: Hertz) {
    this.radiansPerHertz = Math.PI / sampleRate;
  }

  reset(): void {
    this.band = 0;
    this.low = 0;
  }

  /** Filters `signal` in place. `shares` say how much of the filtered signal is heard. */
  render(signal: Float64Array, cutoffs: Float64Array, shares: Float64Array, count: Frames): void {
    const { radiansPerHertz } = this;
    let { band, low } = this;
    for (let i = 0; i < count; i++) {
      // tan(x) is close to sine / cosine, which leaves one division for all three coefficients.
      const x = cutoffs[i]! * radiansPerHertz;
      const square = x * x;
      const sine = x * (945 - square * (105 - square));
      const cosine = 945 - square * (420 - 15 * square);
      const scale = 2 / (cosine * cosine + sine * (sine + Math.SQRT2 * cosine));
      const across = sine * cosine * scale;
      const dry = signal[i]!;
      // The tiny term keeps the state from turning denormal in a recording's silences.
      const difference = dry + 1e-30 - low;
      const change = across * band + sine * sine * scale * difference;
      band = (cosine * cosine * scale - 1) * band + across * difference;
      signal[i] = dry + shares[i]! * (low + 0.5 * change - dry);
      low += change;
    }
    this.band = band;
    this.low = low;
  }
}
