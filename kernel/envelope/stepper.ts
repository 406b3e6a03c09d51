/** The shapes of src/envelope/shape.ts as recurrences, for playing them at two operations a frame. */
import { Frames } from "../clock";

/** In the order of `FORMS` in src/synth/track.ts. A `step` is at its target from the start. */
export const enum Form {
  step,
  smoothed,
  linear,
  curve,
  exponential,
  sine,
  hold,
}

/** A recurrence runs this many frames at most, so that its rounding errors never add up. */
const LONGEST_RUN: f64 = 8192;
/** Nor does it grow or shrink by more than this power of e, which would magnify them. */
const LARGEST_EXPONENT_PER_RUN: f64 = 10;
/** A smaller step is none, so that it never turns denormal, which is slow. */
const SMALLEST_STEP = 1e-200;
/** Past this power of e a smoothed segment has arrived. What is left would soon be denormal as an f32. */
const ARRIVED: f64 = -46;

export class Stepper {
  // The segment, which the caller sets before `anchor`. Length and position are in frames.
  form: Form = Form.step;
  exponent: f64 = 0;
  from: f64 = 0;
  target: f64 = 0;
  length: f64 = 0;
  position: f64 = 0;

  // The recurrence: value += step, then step = step * ratio + stiffness * (middle - value).
  value: f64 = 0;
  step: f64 = 0;
  ratio: f64 = 0;
  /** Only the sine has any: it is a mass on a spring. */
  stiffness: f64 = 0;
  /** How many frames the recurrence is good for. */
  run: Frames = 0;
  /** The frames by which `value` and `step` are behind, in the middle of a stride. */
  lag: Frames = 0;
  /** No step of the segment is larger. */
  steepest: f64 = 0;
  /** For a lane that transposes, the ratio that goes with `value`. It is 0 until that has been worked out. */
  power: f64 = 0;

  get middle(): f64 {
    return (this.from + this.target) / 2;
  }

  /** The value at the next frame. Looking at it changes nothing. */
  get present(): f64 {
    let value = this.value;
    for (let i = 0, step = this.step; i < this.lag; i++, step *= this.ratio) value += step;
    return value;
  }

  catchUp(): void {
    for (; this.lag > 0; this.lag--) {
      this.value += this.step;
      this.step *= this.ratio;
    }
  }

  /** Starts the recurrence from the exact value at `position`. */
  anchor(): void {
    const from = this.from;
    const target = this.target;
    const length = this.length;
    const exponent = this.exponent;
    const u = this.position > 0 ? this.position / length : 0;
    const rise = target - from;
    let form = this.form;
    if (form === Form.exponential && !(Math.sign(from) * Math.sign(target) > 0)) form = Form.linear;

    const whole = form === Form.exponential ? Math.log(abs(target)) - Math.log(abs(from)) : exponent;
    const rate = whole === 0 || form === Form.step ? 0 : whole / length;
    const growth = rate === 0 ? 0 : Math.expm1(rate);
    let value = form === Form.hold ? from : target;
    let step: f64 = 0;
    this.stiffness = 0;
    if (form === Form.linear) {
      value = from + rise * u;
      step = rise / length;
    } else if (form === Form.smoothed) {
      const distance = exponent * u < ARRIVED ? 0 : -rise * Math.exp(exponent * u);
      value = target + distance;
      step = distance * growth;
    } else if (form === Form.curve) {
      // Measured from the steep end, so that no power of e is positive.
      const fromSteepEnd = exponent < 0 ? exponent * u : -exponent * (1 - u);
      const scale = (exponent < 0 ? rise : -rise) / Math.expm1(-abs(exponent));
      value = (exponent < 0 ? from : target) + scale * Math.expm1(fromSteepEnd);
      step = scale * Math.exp(fromSteepEnd) * growth;
    } else if (form === Form.exponential) {
      value = Math.sign(from) * Math.exp(Math.log(abs(from)) + whole * u);
      step = value * growth;
    } else if (form === Form.sine) {
      const halfFrame = Math.PI / 2 / length;
      const root = 2 * Math.sin(halfFrame);
      value = from + (rise * (1 - Math.cos(Math.PI * u))) / 2;
      step = (rise * Math.sin(Math.PI * u + halfFrame) * root) / 2;
      this.stiffness = root * root;
    }

    const moves = abs(step) > SMALLEST_STEP;
    const run = moves || rate > 0 ? LARGEST_EXPONENT_PER_RUN / abs(rate) : LONGEST_RUN;
    this.value = value;
    this.step = moves ? step : 0;
    this.steepest = moves || rate > 0 ? (abs(rise) * (abs(whole) + Math.PI / 2)) / length : 0;
    this.power = 0;
    this.lag = 0;
    this.ratio = moves ? 1 + growth : 1;
    this.run = max(1, <Frames>min(LONGEST_RUN, run));
  }
}
