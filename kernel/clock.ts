/** A count within a block, or of a short fade. */
export type Frames = i32;
export type Seconds = f64;
export type Hertz = f64;

/** An instance of the kernel has one rate, which is set before anything else. */
export let sampleRate: Hertz = 0;

export function setSampleRate(rate: Hertz): void {
  sampleRate = rate;
}
