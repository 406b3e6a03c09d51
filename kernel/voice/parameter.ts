import { Frames, sampleRate } from "../clock";
import { Cursor } from "../envelope/cursor";
import { Combine, Lane } from "./wiring";

/** As a power of e. */
export const SEMITONE = Math.LN2 / 12;
/** The furthest that one lane transposes. */
export const WIDEST_INTERVAL = 160 * SEMITONE;
const GLIDE_TIME = 0.008;

const NO_DRIVERS: Lane[] = [];

/** NaN comes out as `low`. */
export function within(value: f64, low: f64, high: f64): f64 {
  const raised = value > low ? value : low;
  return raised < high ? raised : high;
}

/**
 * One thing about a voice that envelopes can drive, such as its pitch. controls.ts computes its frames.
 *
 * Whatever changes it in mid-note does so between `hold` and `glide`, and so makes no jump: the jump
 * dies away in a line, and the sum stays between the old value and the new curve.
 */
export class Parameter {
  drivers: Lane[] = NO_DRIVERS;
  /** The value that the drivers start from. */
  rest: f64 = 0;
  glideLeft: Frames = 0;
  glideFrom: f64 = 0;
  /** How much of the jump dies away in a frame. */
  glideStep: f64 = 0;
  /** The next frame's value before a change, as it would have been heard. */
  held: f64 = 0;
  private heldWithoutGlide: f64 = 0;

  constructor(
    readonly low: f64,
    readonly high: f64,
    /** What turns a value into the terms of the loops, and the most that it may be in those. */
    public unit: f64 = 1,
    readonly ceiling: f64 = Infinity,
  ) {}

  get moves(): bool {
    return this.drivers.length > 0 || this.glideLeft > 0;
  }

  /** A frequency glides by equal ratios, as the ear hears it. */
  get isFrequency(): bool {
    return this.low > 0;
  }

  /** The next frame's value, without the glide. */
  peek(cursors: StaticArray<Cursor>): f64 {
    let value = within(this.rest, this.low, this.high);
    for (let i = 0; i < this.drivers.length; i++) {
      const lane = this.drivers[i];
      const part = lane.offset + lane.scale * cursors[lane.index].value;
      if (lane.combine === Combine.replace) value = part;
      else if (lane.combine === Combine.add) value += part;
      else if (lane.combine === Combine.multiply) value *= part;
      else value *= Math.exp(within(part * SEMITONE, -WIDEST_INTERVAL, WIDEST_INTERVAL));
    }
    return within(value, this.low, this.high);
  }

  hold(cursors: StaticArray<Cursor>): void {
    const value = this.peek(cursors);
    const jump = this.glideStep * this.glideLeft;
    const sum = this.isFrequency ? value * Math.exp(jump) : value + jump;
    this.heldWithoutGlide = value;
    this.held = within(sum, min(value, this.glideFrom), max(value, this.glideFrom));
  }

  glide(cursors: StaticArray<Cursor>): void {
    const value = this.peek(cursors);
    if (abs(value - this.heldWithoutGlide) <= 1e-10 * max<f64>(1, abs(value))) return;
    this.glideFrom = this.held;
    this.glideLeft = <Frames>Math.round(GLIDE_TIME * sampleRate);
    this.glideStep = (this.isFrequency ? Math.log(this.held / value) : this.held - value) / this.glideLeft;
  }
}
