import { FLOAT_ZERO } from "../../envelope/float.ts";
import { Form, Stepper } from "../../envelope/stepper.ts";
import { SETTLE_EXPONENT, SETTLE_TIME } from "../../envelope/settling.ts";
import type { Frames, Hertz } from "../patch.ts";
import {
  EXPONENT,
  FORGOTTEN,
  FORM,
  NONE,
  REACHED,
  ROW,
  TIME,
  timeAtX,
  type Track,
  xAtTime,
  Y,
} from "../track.ts";

/** A point this close after a frame is on it: 0.07 s at 48 kHz comes to 3360.0000000000005. */
const ON_THE_FRAME: Frames = 1e-6;
/** A shorter loop sustains, as one of no length does. This bounds the work for a frame. */
const SHORTEST_LOOP: Frames = 1 / 16;

/** One note's way through one envelope: the control signal, frame by frame. */
export class Cursor {
  readonly stepper = new Stepper();
  private released = false;
  // The place on the drawn curve is base + elapsed. Only the whole number counts up, so the place
  // does not depend on how the frames are cut into blocks.
  private base: Frames = FLOAT_ZERO;
  private elapsed: Frames = 0;
  /** The point that the note last jumped to: the first, the loop point or the sticky point. */
  private entry = 0;
  private entryValue = FLOAT_ZERO;
  /** Whether `entryValue` was brought along, instead of being the first point's y. */
  private carried = false;
  /** The point that the present segment starts from, with the value `stepper.from`. */
  private point = 0;
  private pointPlace: Frames = FLOAT_ZERO;
  /** Whether frames were skipped since the stepper was anchored. */
  private stale = false;
  private sampleRate: Hertz = 0;
  private track: Track;

  constructor(track: Track, sampleRate: Hertz) {
    this.track = track;
    this.sampleRate = sampleRate;
  }

  /** Note-on. A retriggered note starts from the value that it has. */
  start(retrigger: boolean): void {
    if (retrigger) this.refresh();
    this.released = false;
    this.carried = retrigger;
    this.entry = 0;
    this.entryValue = retrigger ? this.stepper.value : this.track.rows[Y]!;
    this.base = 0;
    this.enter();
  }

  release(): void {
    const { sticky, split } = this.track;
    if (this.released) return;
    this.released = true;
    if (sticky === NONE) return;
    if (this.base + this.elapsed > 0 || this.entry > 0) {
      // The exact value, as the sign of a rounding error would decide how an exponential runs.
      this.stale = true;
      this.refresh();
      this.entryValue = this.stepper.value;
    }
    this.carried = true;
    this.entry = sticky;
    this.base = split.time * this.sampleRate;
    this.enter();
  }

  /** Joins a note that is `age` frames old, and whose key came up `sinceRelease` frames ago, if it did. */
  join(age: Frames, sinceRelease: Frames | null): void {
    const { sticky, split, rows } = this.track;
    const splitPlace = split.time * this.sampleRate;
    this.released = sinceRelease !== null;
    this.carried = false;
    this.entry = 0;
    this.entryValue = rows[Y]!;
    if (sticky !== NONE && sinceRelease !== null) this.base = splitPlace + sinceRelease;
    else this.base = this.loops() ? Math.min(age, splitPlace) : age;
    this.enter();
  }

  /** Goes on from the same place in an edited envelope. */
  follow(track: Track): void {
    const { track: old, sampleRate, released } = this;
    if (track === old) return;
    this.refresh();
    const sameSticky =
      old.sticky !== NONE &&
      track.sticky !== NONE &&
      (track.split.x === old.split.x || (track.sticky === old.sticky && track.last === old.last));
    const sticks = !released && old.sticky !== NONE;
    const wasAt = (this.base + this.elapsed) / sampleRate;
    const stopped = Math.min(wasAt, sticks ? old.split.time : old.end.time);
    // Under a new length, attack time or release time, the place that is kept is the x.
    const sameSpan = track.start.x === old.start.x && track.end.x === old.end.x;
    let time = sameSpan ? timeAtX(track, xAtTime(old, stopped)) : stopped;
    if (sticks && sameSticky && wasAt > stopped) time = track.split.time;
    // The time that has gone by at the sticky point, or since the end, counts if the note stays there.
    if (!sticks || (track.sticky !== NONE && time >= track.split.time)) time += wasAt - stopped;

    this.track = track;
    const hasLooped = !released && this.carried && this.entry === old.loop;
    if (released && track.sticky !== NONE && (sameSticky || time < track.split.time)) {
      if (!sameSticky || !this.carried) this.entryValue = this.stepper.value;
      this.carried = true;
      this.entry = track.sticky;
      time = Math.max(time, track.split.time);
    } else if (hasLooped && this.loops() && time >= track.rows[track.loop * ROW + TIME]!) {
      this.entry = track.loop;
    } else if (this.entry > 0 || !this.carried) {
      this.carried = false;
      this.entry = 0;
      this.entryValue = track.rows[Y]!;
    }
    this.base = (this.loops() ? Math.min(time, track.split.time) : time) * sampleRate;
    this.enter();
  }

  /** Brings `stepper.value` up to date after frames were skipped. */
  refresh(): void {
    if (!this.stale) return;
    const { stepper } = this;
    const { run } = stepper;
    stepper.position = this.base + this.elapsed - this.pointPlace;
    stepper.anchor();
    // Where a run ends must not depend on whether, or when, it was looked at.
    stepper.run = run;
    this.stale = false;
  }

  /** Where the playhead is on the graph. */
  get x(): number {
    const { track } = this;
    const time = (this.base + this.elapsed) / this.sampleRate;
    return xAtTime(track, this.released ? time : Math.min(time, track.split.time));
  }

  /** The frames until a released envelope has settled on its last y, or `most` if that is sooner. */
  framesToEnd(most: Frames): Frames {
    const end = (this.track.end.time + SETTLE_TIME) * this.sampleRate;
    return Math.max(0, Math.min(most, Math.ceil(end - this.base - ON_THE_FRAME) - this.elapsed)) | 0;
  }

  /** Writes the next `count` frames to `out`. */
  fill(out: Float64Array, count: Frames): void {
    this.refresh();
    for (let at = 0; at < count;) {
      const frames = Math.min(count - at, this.stepper.run);
      this.stepper.fill(out, at, at + frames);
      this.advance(frames);
      at += frames;
    }
  }

  /** Lets `count` frames go by without computing them. */
  skip(count: Frames): void {
    for (let left = count; left > 0;) {
      const frames = Math.min(left, this.stepper.run);
      this.stale = true;
      this.advance(frames);
      left -= frames;
    }
  }

  private advance(frames: Frames): void {
    this.elapsed += frames;
    this.stepper.run -= frames;
    if (this.stepper.run === 0) this.seek();
  }

  private loops(): boolean {
    const { loop, split, rows } = this.track;
    if (this.released || loop === NONE) return false;
    return (split.time - rows[loop * ROW + TIME]!) * this.sampleRate >= SHORTEST_LOOP;
  }

  private enter(): void {
    this.elapsed = 0;
    this.point = this.entry;
    this.stepper.from = this.entryValue;
    this.seek();
  }

  /** Finds the segment that the next frame is in, and starts the stepper on it. */
  private seek(): void {
    const { stepper, sampleRate } = this;
    const { rows, last, sticky, loop, split } = this.track;
    const sticks = !this.released && sticky !== NONE;
    const loops = this.loops();
    this.passPoints(sticks ? (loops ? sticky : sticky - 1) : last);
    while (loops && this.point === sticky) {
      this.base += this.elapsed - (split.time - rows[loop * ROW + TIME]!) * sampleRate;
      this.elapsed = 0;
      this.carried = true;
      this.point = this.entry = loop;
      this.entryValue = stepper.from;
      this.passPoints(sticky);
    }

    const settles = this.point === last;
    const waits = sticks && this.point === sticky;
    const row = (settles || waits ? this.point : this.point + 1) * ROW;
    const startTime = rows[this.point * ROW + TIME]!;
    const endTime = settles ? startTime + SETTLE_TIME : rows[row + TIME]!;
    const framesLeft = Math.ceil(endTime * sampleRate - this.base - ON_THE_FRAME) - this.elapsed;
    const form = settles ? Form.smoothed : rows[row + FORM]! | 0;
    const goesOn = framesLeft > 0 || (form === Form.smoothed && !settles);
    this.pointPlace = startTime * sampleRate;
    stepper.form = goesOn && !waits ? form : Form.step;
    stepper.exponent = settles ? SETTLE_EXPONENT : rows[row + EXPONENT]!;
    stepper.target = rows[row + Y]!;
    stepper.length = (endTime - startTime) * sampleRate;
    stepper.position = this.base + this.elapsed - this.pointPlace;
    stepper.anchor();
    if (framesLeft > 0 && framesLeft < stepper.run) stepper.run = framesLeft | 0;
    this.stale = false;
  }

  /** Moves on to the last point, up to `limit`, that the next frame is not before. */
  private passPoints(limit: number): void {
    const { stepper, point, sampleRate, base, elapsed } = this;
    const { rows } = this.track;
    let low = point;
    let high = limit;
    // Galloping, as it is nearly always this point or the next.
    for (let stride = 1; low < high; stride *= 2) {
      const probe = Math.min(low + stride, (low + high + 1) >> 1);
      if (rows[probe * ROW + TIME]! * sampleRate - base - ON_THE_FRAME <= elapsed) low = probe;
      else high = probe - 1;
      if (stride > high) stride = high;
    }
    if (low === point) return;
    const from = point * ROW;
    const to = low * ROW;
    if (low === point + 1) {
      const y = rows[to + Y]!;
      stepper.from =
        rows[to + FORM] === Form.smoothed ? y + (stepper.from - y) * Math.exp(rows[to + EXPONENT]!) : y;
    } else {
      const remembered = Math.exp(rows[from + FORGOTTEN]! - rows[to + FORGOTTEN]!);
      stepper.from = rows[to + REACHED]! + (stepper.from - rows[from + REACHED]!) * remembered;
    }
    this.point = low;
  }
}
