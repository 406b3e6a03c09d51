import { SETTLE_EXPONENT, SETTLE_TIME } from "../../src/envelope/settling";
import { EXPONENT, FORGOTTEN, FORM, NONE, REACHED, TIME, Y } from "../../src/synth/constants";
import { Frames, sampleRate } from "../clock";
import { Form, Stepper } from "./stepper";
import { Track } from "./track";

/** A point this close after a frame is on it: 0.07 s at 48 kHz comes to 3360.0000000000005. */
const ON_THE_FRAME = 1e-6;
/** A loop of fewer frames sustains, as one of no length does. This bounds the work for a frame. */
const SHORTEST_LOOP = 1.0 / 16;

/** One note's way through one envelope. Places are in frames. */
export class Cursor {
  readonly stepper: Stepper = new Stepper();
  private released: bool = false;
  // The place on the drawn curve is base + elapsed. Only the whole number counts up, so the place
  // does not depend on how the frames are cut into blocks.
  private base: f64 = 0;
  private elapsed: f64 = 0;
  /** The point that the note last jumped to: the first, the loop point or the sticky point. */
  private entry: i32 = 0;
  private entryValue: f64 = 0;
  /** Whether `entryValue` was brought along, instead of being the first point's y. */
  private carried: bool = false;
  /** The point that the present segment starts from, with the value `stepper.from`. */
  private point: i32 = 0;
  private pointPlace: f64 = 0;
  /** Whether frames were skipped since the stepper was anchored. */
  private stale: bool = false;

  constructor(private track: Track) {}

  /** Note-on. A retriggered note starts from the value that it has. */
  start(retrigger: bool): void {
    this.released = false;
    this.carried = retrigger;
    this.entry = 0;
    this.entryValue = retrigger ? this.value : this.track.cell(0, Y);
    this.base = 0;
    this.enter();
  }

  release(): void {
    const track = this.track;
    if (this.released) return;
    this.released = true;
    if (track.sticky === NONE) return;
    if (this.base + this.elapsed > 0 || this.entry > 0) {
      // The exact value, as the sign of a rounding error would decide how an exponential runs.
      this.stale = true;
      this.entryValue = this.value;
    }
    this.carried = true;
    this.entry = track.sticky;
    this.base = track.split.time * sampleRate;
    this.enter();
  }

  /** Joins a note that is `age` frames old, and whose key came up `sinceRelease` frames ago, if it did. */
  join(age: f64, released: bool, sinceRelease: f64): void {
    const track = this.track;
    const splitPlace = track.split.time * sampleRate;
    this.released = released;
    this.carried = false;
    this.entry = 0;
    this.entryValue = track.cell(0, Y);
    if (track.sticky !== NONE && released) this.base = splitPlace + sinceRelease;
    else this.base = this.loops() ? min(age, splitPlace) : age;
    this.enter();
  }

  /** Goes on from the same place in an edited envelope. */
  follow(track: Track): void {
    const old = this.track;
    const released = this.released;
    if (track === old) return;
    const value = this.value;
    const sameSticky =
      old.sticky !== NONE &&
      track.sticky !== NONE &&
      (track.split.x === old.split.x || (track.sticky === old.sticky && track.last === old.last));
    const sticks = !released && old.sticky !== NONE;
    const wasAt = (this.base + this.elapsed) / sampleRate;
    const stopped = min(wasAt, sticks ? old.split.time : old.end.time);
    // Under a new length, attack time or release time, the place that is kept is the x.
    const sameSpan = track.start.x === old.start.x && track.end.x === old.end.x;
    let time = sameSpan ? track.timeAtX(old.xAtTime(stopped)) : stopped;
    if (sticks && sameSticky && wasAt > stopped) time = track.split.time;
    // The time that has gone by at the sticky point, or since the end, counts if the note stays there.
    if (!sticks || (track.sticky !== NONE && time >= track.split.time)) time += wasAt - stopped;

    this.track = track;
    const hasLooped = !released && this.carried && this.entry === old.loop;
    if (released && track.sticky !== NONE && (sameSticky || time < track.split.time)) {
      if (!sameSticky || !this.carried) this.entryValue = value;
      this.carried = true;
      this.entry = track.sticky;
      time = max(time, track.split.time);
    } else if (hasLooped && this.loops() && time >= track.loopTime) {
      this.entry = track.loop;
    } else if (this.entry > 0 || !this.carried) {
      this.carried = false;
      this.entry = 0;
      this.entryValue = track.cell(0, Y);
    }
    this.base = (this.loops() ? min(time, track.split.time) : time) * sampleRate;
    this.enter();
  }

  /** Brings the stepper up to date after frames were skipped. */
  refresh(): void {
    if (!this.stale) return;
    const stepper = this.stepper;
    const run = stepper.run;
    stepper.position = this.base + this.elapsed - this.pointPlace;
    stepper.anchor();
    // Where a run ends must not depend on whether, or when, it was looked at.
    stepper.run = run;
    this.stale = false;
  }

  /** The control signal at the next frame. */
  get value(): f64 {
    this.refresh();
    return this.stepper.present;
  }

  /** Where the playhead is on the graph. */
  get x(): f64 {
    const time = (this.base + this.elapsed) / sampleRate;
    return this.track.xAtTime(this.released ? time : min(time, this.track.split.time));
  }

  /** The frames until a released envelope has settled on its last y, or `most` if that is sooner. */
  framesToEnd(most: Frames): Frames {
    const end = (this.track.end.time + SETTLE_TIME) * sampleRate;
    return max(0, min(most, <Frames>this.framesTo(end)));
  }

  /** Lets `count` frames go by without computing them. */
  skip(count: Frames): void {
    for (let left = count; left > 0;) {
      const frames = min(left, this.stepper.run);
      this.stale = true;
      this.advance(frames);
      left -= frames;
    }
  }

  /** Counts `frames` that the stepper has been taken through: no more than its `run`. */
  advance(frames: Frames): void {
    this.elapsed += frames;
    this.stepper.run -= frames;
    if (this.stepper.run === 0) this.seek();
  }

  private framesTo(place: f64): f64 {
    return ceil(place - this.base - ON_THE_FRAME) - this.elapsed;
  }

  private loops(): bool {
    const track = this.track;
    if (this.released || track.loop === NONE) return false;
    return (track.split.time - track.loopTime) * sampleRate >= SHORTEST_LOOP;
  }

  private enter(): void {
    this.elapsed = 0;
    this.point = this.entry;
    this.stepper.from = this.entryValue;
    this.seek();
  }

  /** Finds the segment that the next frame is in, and starts the stepper on it. */
  private seek(): void {
    const stepper = this.stepper;
    const track = this.track;
    const sticky = track.sticky;
    const sticks = !this.released && sticky !== NONE;
    const loops = this.loops();
    this.passPoints(sticks ? (loops ? sticky : sticky - 1) : track.last);
    while (loops && this.point === sticky) {
      this.base += this.elapsed - (track.split.time - track.loopTime) * sampleRate;
      this.elapsed = 0;
      this.carried = true;
      this.point = this.entry = track.loop;
      this.entryValue = stepper.from;
      this.passPoints(sticky);
    }

    const settles = this.point === track.last;
    const waits = sticks && this.point === sticky;
    const next = settles || waits ? this.point : this.point + 1;
    const startTime = track.cell(this.point, TIME);
    const endTime = settles ? startTime + SETTLE_TIME : track.cell(next, TIME);
    const framesLeft = this.framesTo(endTime * sampleRate);
    const form = settles ? Form.smoothed : <Form>track.cell(next, FORM);
    const goesOn = framesLeft > 0 || (form === Form.smoothed && !settles);
    this.pointPlace = startTime * sampleRate;
    stepper.form = goesOn && !waits ? form : Form.step;
    stepper.exponent = settles ? SETTLE_EXPONENT : track.cell(next, EXPONENT);
    stepper.target = track.cell(next, Y);
    stepper.length = (endTime - startTime) * sampleRate;
    stepper.position = this.base + this.elapsed - this.pointPlace;
    stepper.anchor();
    if (framesLeft > 0 && framesLeft < stepper.run) stepper.run = <Frames>framesLeft;
    this.stale = false;
  }

  /** Moves on to the last point, up to `limit`, that the next frame is not before. */
  private passPoints(limit: i32): void {
    const stepper = this.stepper;
    const track = this.track;
    const point = this.point;
    let low = point;
    let high = limit;
    // Galloping, as it is nearly always this point or the next.
    for (let stride = 1; low < high; stride *= 2) {
      const probe = min(low + stride, (low + high + 1) >> 1);
      if (track.cell(probe, TIME) * sampleRate - this.base - ON_THE_FRAME <= this.elapsed) low = probe;
      else high = probe - 1;
      if (stride > high) stride = high;
    }
    if (low === point) return;
    if (low === point + 1) {
      const y = track.cell(low, Y);
      const isSmoothed = <Form>track.cell(low, FORM) === Form.smoothed;
      stepper.from = isSmoothed ? y + (stepper.from - y) * Math.exp(track.cell(low, EXPONENT)) : y;
    } else {
      const remembered = Math.exp(track.cell(point, FORGOTTEN) - track.cell(low, FORGOTTEN));
      stepper.from = track.cell(low, REACHED) + (stepper.from - track.cell(point, REACHED)) * remembered;
    }
    this.point = low;
  }
}
