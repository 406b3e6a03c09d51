/** The tables by which edges.ts takes the aliases out of a jump or a corner. */

/** The filter reaches this many frames to each side of an edge. */
const REACH = 16;
/** In turns per frame. The filter has closed by half the sample rate. */
const CUTOFF = 0.425;
const KAISER_BETA = 7;
export const STEPS_PER_FRAME = 64;
export const STEPS = REACH * STEPS_PER_FRAME;

// What filtering takes from a jump of 2, and adds to a corner, by the steps from it.
// Each step is a line, as an f32 intercept and slope. The last is 0.
export const JUMP = memory.data(8 * (STEPS + 1), 8);
export const CORNER = memory.data(8 * (STEPS + 1), 8);

function bessel(x: f64): f64 {
  let sum: f64 = 1;
  for (let k: f64 = 1, term: f64 = 1; k < 16; k++) sum += term *= (x * x) / (4 * k * k);
  return sum;
}

function filterIn(step: i32): f64 {
  const frames = (<f64>step + 0.5) / STEPS_PER_FRAME;
  const angle = 2 * Math.PI * CUTOFF * frames;
  const share = frames / REACH;
  return (Math.sin(angle) / angle) * bessel(sqrt(1 - share * share) * KAISER_BETA);
}

function storeLine(table: usize, step: i32, start: f64, slope: f64): void {
  store<f32>(table + 8 * step, <f32>(start - slope * step));
  store<f32>(table + 8 * step, <f32>slope, 4);
}

let whole: f64 = 0;
for (let step = 0; step < STEPS; step++) whole += filterIn(step);
for (let step = STEPS - 1, jump: f64 = 0, corner: f64 = 0; step >= 0; step--) {
  const rise = filterIn(step) / whole;
  const area = (jump + rise / 2) / STEPS_PER_FRAME;
  storeLine(JUMP, step, (jump += rise), -rise);
  storeLine(CORNER, step, (corner += area), -area);
}
