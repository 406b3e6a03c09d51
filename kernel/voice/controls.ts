/** Computes the parameters of up to four voices, frame by frame, from their envelopes. */
import { Frames } from "../clock";
import { add, fill, glide, limit, multiply, narrow, ramp } from "../loops/control";
import { GAIN, HIGHEST, LOWEST, OFFSET, OPERAND, REST, SCALE, SLOTS, TOTAL, VALUE } from "../loops/memory";
import { Cursor } from "../envelope/cursor";
import { runLane, Use } from "./lane";
import { Parameter, SEMITONE, within } from "./parameter";
import { Driven, Voice } from "./voice";
import { Combine } from "./wiring";

const cursors = new StaticArray<Cursor>(SLOTS);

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

  /** Writes the next `count` frames of a parameter to a narrow buffer, taking its lanes' cursors through them. */
  render(driven: Driven, out: usize, count: Frames): void {
    const drivers = this.of(0, driven).drivers;
    if (drivers.length === 1 && !this.glides(driven)) {
      this.loadRest(driven);
      this.drive(driven, 0, Use.narrow, out, count);
    } else {
      this.renderWide(driven, TOTAL, count);
      narrow(TOTAL, out, count);
    }
  }

  renderWide(driven: Driven, out: usize, count: Frames): void {
    const drivers = this.of(0, driven).drivers;
    let mayStray = this.loadRest(driven) || drivers.length > 1;
    if (drivers.length === 0) fill(out, count);
    for (let i = 0; i < drivers.length; i++) {
      const use = drivers[i].combine === Combine.transpose ? Use.exponent : Use.wide;
      if (this.drive(driven, i, use, i === 0 ? out : OPERAND, count)) mayStray = true;
      if (i === 0) continue;
      if (drivers[i].combine === Combine.add) add(out, count);
      else multiply(out, count);
    }
    if (mayStray) limit(out, count);
    if (this.glides(driven)) this.glide(driven, out, count);
  }

  /** Loads the limits too. Returns whether a rest is beyond them, as a bend can take a pitch. */
  private loadRest(driven: Driven): bool {
    let isBeyond = false;
    for (let slot = 0; slot < SLOTS; slot++) {
      const parameter = this.of(slot, driven);
      REST[slot] = within(parameter.rest, parameter.low, parameter.high) * parameter.unit;
      LOWEST[slot] = parameter.low * parameter.unit;
      HIGHEST[slot] = within(parameter.high * parameter.unit, 0, parameter.ceiling);
      isBeyond = isBeyond || REST[slot] > HIGHEST[slot];
    }
    return isBeyond;
  }

  /** Writes one driver's part. The first takes REST along. Returns whether it may be beyond the limits. */
  private drive(driven: Driven, driver: i32, use: Use, out: usize, count: Frames): bool {
    const lane = this.of(0, driven).drivers[driver];
    for (let slot = 0; slot < SLOTS; slot++) {
      GAIN[slot] = driver === 0 ? REST[slot] : 1;
      let factor = this.of(slot, driven).unit;
      if (lane.combine === Combine.multiply) factor = GAIN[slot];
      if (use === Use.exponent) factor = SEMITONE;
      OFFSET[slot] = factor * lane.offset;
      SCALE[slot] = factor * lane.scale;
      cursors[slot] = this.voices[slot].cursors[lane.index];
    }
    return runLane(cursors, this.size, use, out, count);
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
