/** Computes the parameters of up to four voices, frame by frame, from their envelopes. */
import { Frames } from "../clock";
import { Cursor } from "../envelope/cursor";
import { add, fill, follow, glide, limit, multiply, ramp, transpose } from "../loops/control";
import { HIGHEST, LOWEST, MIDDLE, OFFSET, OPERAND, RATIO, REST, SCALE, SLOTS } from "../loops/memory";
import { STEP, STIFFNESS, VALUE, WIDE } from "../loops/memory";
import { Parameter, SEMITONE, WIDEST_INTERVAL, within } from "./parameter";
import { Driven, Voice } from "./voice";
import { Combine, Lane } from "./wiring";

/** More than a recurrence ever strays from its segment, as a share of its level. */
const ROUNDING = 1e-6;

export class Controls {
  /** By slot. The slots from `size` on repeat the last voice, and are not heard. */
  readonly voices: StaticArray<Voice> = new StaticArray<Voice>(SLOTS);
  size: i32 = 0;

  of(slot: i32, driven: Driven): Parameter {
    return this.voices[slot].parameters[driven];
  }

  /** Whether the parameter has a lane or a glide in any of the voices. */
  moves(driven: Driven): bool {
    return this.of(0, driven).drivers.length > 0 || this.glides(driven);
  }

  /** Writes the next `count` frames of a parameter to `out`, taking its drivers' cursors through them. */
  render(driven: Driven, out: usize, count: Frames): void {
    const drivers = this.of(0, driven).drivers;
    for (let slot = 0; slot < SLOTS; slot++) {
      const parameter = this.of(slot, driven);
      REST[slot] = within(parameter.rest, parameter.low, parameter.high) * parameter.unit;
    }
    const isDirect = drivers.length > 0 && drivers[0].combine !== Combine.transpose;
    this.loadLimits(driven);
    let mayStray = drivers.length > (isDirect ? 1 : 0);
    if (isDirect) mayStray = this.drive(driven, drivers[0], true, out, count) || mayStray;
    else fill(out, count);
    for (let i = isDirect ? 1 : 0; i < drivers.length; i++) this.combine(driven, drivers[i], out, count);
    if (mayStray || this.restsTooHigh()) {
      this.loadLimits(driven);
      limit(out, count);
    }
    if (this.glides(driven)) this.glide(driven, out, count);
  }

  private restsTooHigh(): bool {
    for (let slot = 0; slot < SLOTS; slot++) if (REST[slot] > HIGHEST[slot]) return true;
    return false;
  }

  private loadLimits(driven: Driven): void {
    for (let slot = 0; slot < SLOTS; slot++) {
      const parameter = this.of(slot, driven);
      LOWEST[slot] = parameter.low * parameter.unit;
      HIGHEST[slot] = within(parameter.high * parameter.unit, 0, parameter.ceiling);
    }
  }

  private combine(driven: Driven, lane: Lane, out: usize, count: Frames): void {
    for (let slot = 0; slot < SLOTS; slot++) {
      LOWEST[slot] = -WIDEST_INTERVAL;
      HIGHEST[slot] = WIDEST_INTERVAL;
    }
    const isTooWide = this.drive(driven, lane, false, OPERAND, count);
    if (lane.combine === Combine.add) return add(out, count);
    if (lane.combine === Combine.multiply) return multiply(out, count);
    if (isTooWide) limit(OPERAND, count);
    transpose(out, count);
  }

  /**
   * Runs one envelope of each voice, stopping wherever one of them starts a new recurrence.
   * Returns whether it came near LOWEST or HIGHEST. A first lane that multiplies takes REST along.
   */
  private drive(driven: Driven, lane: Lane, isFirst: bool, out: usize, count: Frames): bool {
    const voices = this.voices;
    for (let slot = 0; slot < SLOTS; slot++) {
      let factor = this.of(slot, driven).unit;
      if (lane.combine === Combine.multiply) factor = isFirst ? REST[slot] : 1;
      if (lane.combine === Combine.transpose) factor = SEMITONE;
      OFFSET[slot] = factor * lane.offset;
      SCALE[slot] = factor * lane.scale;
      voices[slot].cursors[lane.index].refresh();
    }
    let isNearLimit = false;
    for (let at = 0; at < count;) {
      let frames = count - at;
      let swings = false;
      for (let slot = 0; slot < SLOTS; slot++) {
        const cursor = voices[slot].cursors[lane.index];
        const stepper = cursor.stepper;
        loadCursor(slot, cursor);
        swings = swings || stepper.stiffness !== 0;
        isNearLimit = isNearLimit || !isClear(slot, stepper.from) || !isClear(slot, stepper.target);
        frames = min(frames, stepper.run);
      }
      follow(out + at * WIDE, frames, swings);
      for (let slot = 0; slot < this.size; slot++)
        storeCursor(slot, voices[slot].cursors[lane.index], frames);
      at += frames;
    }
    return isNearLimit;
  }

  private glides(driven: Driven): bool {
    for (let slot = 0; slot < this.size; slot++) if (this.of(slot, driven).glideLeft > 0) return true;
    return false;
  }

  private glide(driven: Driven, out: usize, count: Frames): void {
    const isFrequency = this.of(0, driven).isFrequency;
    for (let slot = 0; slot < SLOTS; slot++) {
      const parameter = this.of(slot, driven);
      VALUE[slot] = parameter.glideLeft;
      SCALE[slot] = parameter.glideLeft === 0 ? 0 : parameter.glideStep * (isFrequency ? 1 : parameter.unit);
      OFFSET[slot] = 0;
      REST[slot] = min(parameter.glideFrom * parameter.unit, parameter.ceiling);
    }
    ramp(OPERAND, count);
    glide(out, count, isFrequency);
  }
}

export function loadCursor(slot: i32, cursor: Cursor): void {
  const stepper = cursor.stepper;
  VALUE[slot] = stepper.value;
  STEP[slot] = stepper.step;
  RATIO[slot] = stepper.ratio;
  STIFFNESS[slot] = stepper.stiffness;
  MIDDLE[slot] = stepper.middle;
}

export function storeCursor(slot: i32, cursor: Cursor, frames: Frames): void {
  cursor.stepper.value = VALUE[slot];
  cursor.stepper.step = STEP[slot];
  cursor.advance(frames);
}

function isClear(slot: i32, y: f64): bool {
  const part = SCALE[slot] * y;
  const margin = ROUNDING * abs(part);
  return OFFSET[slot] + part - margin > LOWEST[slot] && OFFSET[slot] + part + margin < HIGHEST[slot];
}
