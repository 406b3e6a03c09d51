import { ROW, TIME } from "../../src/synth/constants";
import { Seconds } from "../clock";

/** A place where the stretch from x to time may change. */
export class Landmark {
  constructor(
    readonly x: f64,
    readonly time: Seconds,
  ) {}
}

/** An envelope as src/synth/track.ts compiles it. */
export class Track {
  constructor(
    readonly rows: StaticArray<f64>,
    readonly last: i32,
    readonly sticky: i32,
    readonly loop: i32,
    readonly start: Landmark,
    /** The sticky point, or the last point if there is none. */
    readonly split: Landmark,
    readonly end: Landmark,
  ) {}

  cell(point: i32, column: i32): f64 {
    return this.rows[point * ROW + column];
  }

  get loopTime(): Seconds {
    return this.cell(this.loop, TIME);
  }

  /** The x that is played `time` after note-on, on the drawn curve. */
  xAtTime(time: Seconds): f64 {
    const from = time <= this.split.time ? this.start : this.split;
    const to = time <= this.split.time ? this.split : this.end;
    return between(time, from.time, to.time, from.x, to.x);
  }

  timeAtX(x: f64): Seconds {
    const from = x <= this.split.x ? this.start : this.split;
    const to = x <= this.split.x ? this.split : this.end;
    return between(x, from.x, to.x, from.time, to.time);
  }
}

/** As far from `low` to `high` as `at` is from `from` to `to`. The halves keep any difference finite. */
function between(at: f64, from: f64, to: f64, low: f64, high: f64): f64 {
  if (at >= to) return high;
  const share = (at / 2 - from / 2) / (to / 2 - from / 2);
  return 2 * (low / 2 + (high / 2 - low / 2) * (share > 0 ? share : 0));
}
