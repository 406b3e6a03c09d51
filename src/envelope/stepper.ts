/**
 * The shapes of `segmentValue` as recurrences, for playing them at two operations a frame.
 *
 * Numbers go in and out through fields, because V8 allocates a box for every fraction that is
 * passed to, or returned from, a function that it has not inlined.
 */
import { FLOAT_ZERO } from "./float.ts";
import { type Shape, SMOOTHING_DECAY } from "./shape.ts";

/** A shape as a number, for tables. A `step` is at its target from the start. */
export const Form = { step: 0, smoothed: 1, linear: 2, curve: 3, exponential: 4, sine: 5, hold: 6 } as const;

/** The power of e that a smoothed segment or a curve runs through; 0 for other shapes. */
export function exponentOf(shape: Shape): number {
  if (shape.kind === "smoothed") return -SMOOTHING_DECAY / Math.abs(shape.smoothing);
  return shape.kind === "curve" ? shape.curvature : 0;
}

export function formOf(shape: Shape): number {
  if (shape.kind === "smoothed") return exponentOf(shape) === -Infinity ? Form.step : Form.smoothed;
  return shape.kind === "curve" && Math.abs(shape.curvature) < 1e-12 ? Form.linear : Form[shape.kind];
}

/** A recurrence runs this many frames at most, so that its rounding errors never add up. */
const LONGEST_RUN = 8192;
/** Nor does it grow or shrink by more than this power of e, which would magnify them. */
const LARGEST_EXPONENT_PER_RUN = 10;
/** A smaller step is none, so that it never turns denormal, which is slow. */
const SMALLEST_STEP = 1e-200;

export class Stepper {
  // The segment, which the caller sets before `anchor`. Length and position are in frames.
  form: number = Form.step;
  exponent = FLOAT_ZERO;
  from = FLOAT_ZERO;
  target = FLOAT_ZERO;
  length = FLOAT_ZERO;
  position = FLOAT_ZERO;

  // The recurrence of every shape but the sine: value += step, then step *= ratio.
  value = FLOAT_ZERO;
  step = FLOAT_ZERO;
  ratio = FLOAT_ZERO;
  /** How many frames the recurrence is good for. */
  run = 0;

  /** Starts the recurrence from the exact value at `position`. */
  anchor(): void {
    const { from, target, length, exponent } = this;
    const u = this.position > 0 ? this.position / length : 0;
    const rise = target - from;
    let { form } = this;
    if (form === Form.exponential && !(Math.sign(from) * Math.sign(target) > 0)) form = Form.linear;

    const whole =
      form === Form.exponential ? Math.log(Math.abs(target)) - Math.log(Math.abs(from)) : exponent;
    const rate = whole === 0 || form === Form.step ? 0 : whole / length;
    const growth = rate === 0 ? 0 : Math.expm1(rate);
    let value = form === Form.hold ? from : target;
    let step = 0;
    if (form === Form.linear) {
      value = from + rise * u;
      step = rise / length;
    } else if (form === Form.smoothed) {
      const distance = -rise * Math.exp(exponent * u);
      value = target + distance;
      step = distance * growth;
    } else if (form === Form.curve) {
      // Measured from the steep end, so that no power of e is positive.
      const fromSteepEnd = exponent < 0 ? exponent * u : -exponent * (1 - u);
      const scale = (exponent < 0 ? rise : -rise) / Math.expm1(-Math.abs(exponent));
      value = (exponent < 0 ? from : target) + scale * Math.expm1(fromSteepEnd);
      step = scale * Math.exp(fromSteepEnd) * growth;
    } else if (form === Form.exponential) {
      value = Math.sign(from) * Math.exp(Math.log(Math.abs(from)) + whole * u);
      step = value * growth;
    } else if (form === Form.sine) {
      const halfFrame = Math.PI / 2 / length;
      value = from + (rise * (1 - Math.cos(Math.PI * u))) / 2;
      step = rise * Math.sin(Math.PI * u + halfFrame) * Math.sin(halfFrame);
    }

    const moves = Math.abs(step) > SMALLEST_STEP;
    const run = moves || rate > 0 ? LARGEST_EXPONENT_PER_RUN / Math.abs(rate) : LONGEST_RUN;
    this.value = value;
    this.step = moves ? step : 0;
    this.ratio = moves ? 1 + growth : 1;
    this.run = Math.max(1, Math.min(LONGEST_RUN, run)) | 0;
  }

  /** Writes the next frames, at most `run` of them, to `out` from `start` up to `end`. */
  fill(out: Float64Array, start: number, end: number): void {
    let { value, step } = this;
    if (this.form === Form.sine) {
      // A mass on a spring.
      const middle = (this.from + this.target) / 2;
      const root = 2 * Math.sin(Math.PI / 2 / this.length);
      const stiffness = root * root;
      for (let i = start; i < end; i++) {
        out[i] = value;
        value += step;
        step += stiffness * (middle - value);
      }
    } else {
      const { ratio } = this;
      for (let i = start; i < end; i++) {
        out[i] = value;
        value += step;
        step *= ratio;
      }
    }
    this.value = value;
    this.step = step;
  }
}
