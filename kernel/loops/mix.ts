/** From the voices to the mix. */
import { BLOCK } from "../../src/synth/constants";
import { Frames } from "../clock";
import { LEFT, RIGHT } from "../output/mix";
import { mulAdd, quarterSine } from "./math";
import { CONTROL, NARROW, OTHER, SIGNAL } from "./memory";

// The buses keep their four slots apart until all the voices are in them.
const CENTRE_BUS = memory.data(BLOCK * NARROW, 64);
const LEFT_BUS = memory.data(BLOCK * NARROW, 64);
const RIGHT_BUS = memory.data(BLOCK * NARROW, 64);
let hasSides = false;

/** Takes SIGNAL the share CONTROL of the way to OTHER. */
export function blend(count: Frames): void {
  let at: usize = 0;
  const end: usize = count * NARROW;
  do {
    const signal = v128.load(at, SIGNAL);
    const way = f32x4.sub(v128.load(at, OTHER), signal);
    v128.store(at, mulAdd<f32>(way, v128.load(at, CONTROL), signal), SIGNAL);
  } while ((at += NARROW) < end);
}

/** Adds SIGNAL at the gain CONTROL. */
export function addCentred(count: Frames): void {
  let at: usize = 0;
  const end: usize = count * NARROW;
  do {
    addTo(CENTRE_BUS + at, v128.load(at, SIGNAL), v128.load(at, CONTROL));
  } while ((at += NARROW) < end);
}

/** The same at constant power, from -1 (left) to 1 in OTHER. At 0, each side is what it would be in mono. */
export function addPanned(count: Frames): void {
  hasSides = true;
  let at: usize = 0;
  const end: usize = count * NARROW;
  do {
    const gain = f32x4.mul(v128.load(at, CONTROL), f32x4.splat(Mathf.SQRT2));
    const sample = f32x4.mul(v128.load(at, SIGNAL), gain);
    const eighth = f32x4.splat(0.125);
    const turns = f32x4.mul(v128.load(at, OTHER), eighth);
    addTo(LEFT_BUS + at, sample, quarterSine(f32x4.sub(eighth, turns)));
    addTo(RIGHT_BUS + at, sample, quarterSine(f32x4.add(eighth, turns)));
  } while ((at += NARROW) < end);
}

function addTo(at: usize, sample: v128, gain: v128): void {
  v128.store(at, mulAdd<f32>(sample, gain, v128.load(at)));
}

/** Moves all that has been added to the mix, from `start` on. */
export function mixDown(start: i32, count: Frames): void {
  for (let i = 0; i < count; i++) {
    const centre = take(CENTRE_BUS + i * NARROW);
    LEFT[start + i] = hasSides ? centre + take(LEFT_BUS + i * NARROW) : centre;
    RIGHT[start + i] = hasSides ? centre + take(RIGHT_BUS + i * NARROW) : centre;
  }
  hasSides = false;
}

/** The sum of a frame's slots, which it clears. */
function take(at: usize): f64 {
  const sum = load<f32>(at) + load<f32>(at, 4) + (load<f32>(at, 8) + load<f32>(at, 12));
  v128.store(at, f32x4.splat(0));
  return sum;
}
