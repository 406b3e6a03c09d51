import { FLOAT_ZERO } from "../../envelope/float.ts";
import { createBlock } from "../dsp/block.ts";
import type { Frames } from "../patch.ts";
import type { Cursor } from "./cursor.ts";
import { Combine, type Driver } from "./wiring.ts";

const SEMITONE = Math.LN2 / 12;
const WIDEST_INTERVAL = 160;
const INTERVALS = Float64Array.from({ length: 2 * WIDEST_INTERVAL + 1 }, (_, index) =>
  Math.exp((index - WIDEST_INTERVAL) * SEMITONE),
);

const NO_DRIVERS: readonly Driver[] = [];
const laneValues = createBlock();

function transpose(out: Float64Array, ys: Float64Array, driver: Driver, count: Frames): void {
  const { offset, scale } = driver;
  const intervals = INTERVALS;
  for (let i = 0; i < count; i++) {
    // Whole semitones from the table, and the rest by a series that is good to 0.0001 cent.
    const raised = offset + scale * ys[i]! + WIDEST_INTERVAL;
    const semitones = raised > 0 ? (raised < 2 * WIDEST_INTERVAL ? raised : 2 * WIDEST_INTERVAL) : 0;
    const whole = (semitones + 0.5) | 0;
    const x = (semitones - whole) * SEMITONE;
    out[i]! *= intervals[whole]! * (1 + x + x * x * (1 / 2 + x * (1 / 6)));
  }
}

function combine(out: Float64Array, ys: Float64Array, driver: Driver, count: Frames): void {
  const { offset, scale } = driver;
  switch (driver.combine) {
    case Combine.replace:
      for (let i = 0; i < count; i++) out[i] = offset + scale * ys[i]!;
      break;
    case Combine.add:
      for (let i = 0; i < count; i++) out[i]! += offset + scale * ys[i]!;
      break;
    case Combine.multiply:
      for (let i = 0; i < count; i++) out[i]! *= offset + scale * ys[i]!;
      break;
    default:
      transpose(out, ys, driver, count);
  }
}

/**
 * One thing about a voice that envelopes can drive, such as its pitch, at every frame.
 *
 * Whatever changes it in mid-note does so between `hold` and `glide`, and so makes no jump.
 */
export class Parameter {
  drivers = NO_DRIVERS;
  /** The value that the drivers start from. */
  rest = FLOAT_ZERO;
  glideLeft: Frames = 0;
  private low = FLOAT_ZERO;
  private high = FLOAT_ZERO;
  private glideLength: Frames = 0;
  private glideFrom = FLOAT_ZERO;
  private glideOffset = FLOAT_ZERO;
  /** The next frame's value before a change, as it would have been heard. */
  held = FLOAT_ZERO;
  private heldWithoutGlide = FLOAT_ZERO;
  /** The frames last rendered. Voices take turns, so they share these. */
  readonly values: Float64Array;

  constructor(values: Float64Array, low: number, high: number, glideLength: Frames) {
    this.values = values;
    this.low = low;
    this.high = high;
    this.glideLength = glideLength;
  }

  get moves(): boolean {
    return this.drivers.length > 0 || this.glideLeft > 0;
  }

  /** A frequency glides by equal ratios, as the ear hears it. */
  private get isFrequency(): boolean {
    return this.low > 0;
  }

  /** Computes the next `count` frames into `values`, taking the drivers' cursors through them. */
  render(cursors: readonly Cursor[], count: Frames): void {
    this.drive(cursors, count, true);
    if (this.glideLeft === 0) return;
    const frames = Math.min(count, this.glideLeft);
    this.addGlide(frames);
    this.glideLeft -= frames;
  }

  /** Puts the next frame in `values[0]` without moving on. */
  peek(cursors: readonly Cursor[]): void {
    this.drive(cursors, 1, false);
  }

  hold(cursors: readonly Cursor[]): void {
    this.peek(cursors);
    this.heldWithoutGlide = this.values[0]!;
    if (this.glideLeft > 0) this.addGlide(1);
    this.held = this.values[0]!;
  }

  glide(cursors: readonly Cursor[]): void {
    this.peek(cursors);
    const value = this.values[0]!;
    if (Math.abs(value - this.heldWithoutGlide) <= 1e-10 * Math.max(1, Math.abs(value))) return;
    this.glideFrom = this.held;
    this.glideOffset = this.isFrequency ? Math.log(this.held / value) : this.held - value;
    this.glideLeft = this.glideLength;
  }

  private drive(cursors: readonly Cursor[], count: Frames, advance: boolean): void {
    const { values, drivers, low, high } = this;
    const rest = Math.max(low, Math.min(high, this.rest));
    if (drivers.length === 0 || drivers[0]!.combine !== Combine.replace) {
      for (let i = 0; i < count; i++) values[i] = rest;
    }
    if (drivers.length === 0) return;
    for (let index = 0; index < drivers.length; index++) {
      const driver = drivers[index]!;
      const cursor = cursors[driver.lane]!;
      cursor.refresh();
      if (advance) cursor.fill(laneValues, count);
      else laneValues[0] = cursor.stepper.value;
      combine(values, laneValues, driver, count);
    }
    for (let i = 0; i < count; i++) {
      const value = values[i]!;
      if (value > high) values[i] = high;
      else if (!(value >= low)) values[i] = low;
    }
  }

  /** The jump dies away in a line, and the sum stays between the old value and the new curve. */
  private addGlide(count: Frames): void {
    const { values, glideFrom, glideLeft, isFrequency } = this;
    const perFrame = this.glideOffset / this.glideLength;
    for (let i = 0; i < count; i++) {
      const value = values[i]!;
      const jump = perFrame * (glideLeft - i);
      const sum = isFrequency ? value * Math.exp(jump) : value + jump;
      const low = value < glideFrom ? value : glideFrom;
      const high = value < glideFrom ? glideFrom : value;
      values[i] = sum < low ? low : sum > high ? high : sum;
    }
  }
}
