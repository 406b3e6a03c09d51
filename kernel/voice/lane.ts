/** Takes four cursors through the same envelope, each at its own place. */
import { Frames } from "../clock";
import { Cursor } from "../envelope/cursor";
import { Stepper } from "../envelope/stepper";
import { follow, followPower, limit, narrow, raise, STEEPEST_POWER } from "../loops/control";
import { GAIN, HIGHEST, LOWEST, MIDDLE, NARROW, OFFSET, POWER, RATIO, SCALE, SLOTS } from "../loops/memory";
import { STEP, STIFFNESS, TOTAL, VALUE, WIDE } from "../loops/memory";
import { followInStrides, STRIDE } from "../loops/strides";
import { WIDEST_INTERVAL } from "./parameter";

/** More than a recurrence ever strays from its segment, as a share of its level. */
const ROUNDING = 1e-6;
/** With a larger step or ratio, a stride could overflow an f32. */
const LARGEST_STRIDING_STEP: f64 = 1;
const LARGEST_STRIDING_RATIO: f64 = 2;

/** What is made of OFFSET + SCALE * y. */
export const enum Use {
  /** It is written as it is. */
  wide,
  /** GAIN times e to it is written, wide. */
  exponent,
  /** It is kept from LOWEST to HIGHEST, and written narrow. */
  narrow,
}

/** The cursors from `size` on only repeat another. Returns whether a frame may be beyond LOWEST or HIGHEST. */
export function runLane(cursors: StaticArray<Cursor>, size: i32, use: Use, out: usize, count: Frames): bool {
  let mayStray = false;
  for (let slot = 0; slot < size; slot++) cursors[slot].refresh();
  // In pieces that end wherever one of them starts a new recurrence.
  for (let at = 0; at < count;) {
    let frames = count - at;
    let swings = false;
    let isWithin = true;
    let strides = use === Use.narrow;
    let isInStep = true;
    for (let slot = 0; slot < SLOTS; slot++) {
      const stepper = cursors[slot].stepper;
      frames = min(frames, stepper.run);
      swings = swings || stepper.stiffness !== 0;
      isWithin = isWithin && staysBetween(slot, stepper, LOWEST[slot], HIGHEST[slot]);
      strides = strides && canStride(slot, stepper);
      isInStep = isInStep && stepper.lag === cursors[0].stepper.lag;
    }
    strides = strides && isWithin && !swings;
    // They fall out of step only at an event or a new recurrence, and never by where a block ends.
    for (let slot = 0; slot < SLOTS; slot++) loadStepper(slot, cursors[slot].stepper, strides && isInStep);

    const lag = cursors[0].stepper.lag;
    if (strides) followInStrides(out + at * NARROW, frames, lag);
    else if (use === Use.exponent) mayStray = transpose(cursors, out + at * WIDE, frames, swings) || mayStray;
    else if (use === Use.wide) {
      follow(out + at * WIDE, frames, swings);
      mayStray = mayStray || !isWithin;
    } else {
      follow(TOTAL, frames, swings);
      if (!isWithin) limit(TOTAL, frames);
      narrow(TOTAL, out + at * NARROW, frames);
    }

    for (let slot = 0; slot < size; slot++) {
      const stepper = cursors[slot].stepper;
      stepper.value = VALUE[slot];
      stepper.step = STEP[slot];
      stepper.lag = strides ? (lag + frames) % STRIDE : 0;
      cursors[slot].advance(frames);
    }
    at += frames;
  }
  return mayStray;
}

function canStride(slot: i32, stepper: Stepper): bool {
  return (
    stepper.ratio < LARGEST_STRIDING_RATIO && abs(SCALE[slot]) * stepper.steepest < LARGEST_STRIDING_STEP
  );
}

function loadStepper(slot: i32, stepper: Stepper, mayLag: bool): void {
  if (!mayLag) stepper.catchUp();
  VALUE[slot] = stepper.value;
  STEP[slot] = stepper.step;
  RATIO[slot] = stepper.ratio;
  STIFFNESS[slot] = stepper.stiffness;
  MIDDLE[slot] = stepper.middle;
}

function transpose(cursors: StaticArray<Cursor>, out: usize, frames: Frames, swings: bool): bool {
  let isGentle = true;
  for (let slot = 0; slot < SLOTS; slot++) {
    const stepper = cursors[slot].stepper;
    const isInRange = staysBetween(slot, stepper, -WIDEST_INTERVAL, WIDEST_INTERVAL);
    isGentle = isGentle && isInRange && abs(SCALE[slot]) * stepper.steepest <= STEEPEST_POWER;
  }
  if (!isGentle) {
    follow(out, frames, swings);
    raise(out, frames, WIDEST_INTERVAL);
    for (let slot = 0; slot < SLOTS; slot++) cursors[slot].stepper.power = 0;
    return true;
  }
  for (let slot = 0; slot < SLOTS; slot++) {
    const power = cursors[slot].stepper.power;
    POWER[slot] = power > 0 ? power : Math.exp(OFFSET[slot] + SCALE[slot] * VALUE[slot]);
  }
  const startsNearLimit = isPowerNearLimit();
  followPower(out, frames, swings);
  for (let slot = 0; slot < SLOTS; slot++) cursors[slot].stepper.power = POWER[slot];
  return startsNearLimit || isPowerNearLimit();
}

/** Every shape keeps between the ends of its segment. */
function staysBetween(slot: i32, stepper: Stepper, lowest: f64, highest: f64): bool {
  const from = SCALE[slot] * stepper.from;
  const target = SCALE[slot] * stepper.target;
  const margin = ROUNDING * (abs(from) + abs(target));
  const low = OFFSET[slot] + (from < target ? from : target) - margin;
  const high = OFFSET[slot] + (from < target ? target : from) + margin;
  return low > lowest && high < highest;
}

/** Within two steps, which allows for a sine that has turned back at its end. */
function isPowerNearLimit(): bool {
  const margin = 1.0 + 2.0 * STEEPEST_POWER;
  for (let slot = 0; slot < SLOTS; slot++) {
    const value = GAIN[slot] * POWER[slot];
    if (value < margin * LOWEST[slot] || margin * value > HIGHEST[slot]) return true;
  }
  return false;
}
