/** An envelope compiled for playing: flat, in seconds, and quick to search at any size. */
import {
  activeLoop,
  differingSpan,
  type Envelope,
  lastIndex,
  pointAt,
  type Span,
} from "../envelope/envelope.ts";
import { LINEAR } from "../envelope/shape.ts";
import { exponentOf, Form, formOf } from "../envelope/stepper.ts";
import { clockOf, type Seconds, type Timing } from "../envelope/timing.ts";

// The columns of a point's row.
export const TIME = 0;
export const Y = 1;
export const FORM = 2;
export const EXPONENT = 3;
/** yr, on the drawn curve. */
export const REACHED = 4;
/** The running sum of the powers of e by which the curve forgets the value that it started from. */
export const FORGOTTEN = 5;
export const ROW = 6;

/** Stands for a sticky point or loop point that is not set. */
export const NONE = -1;

/** e to minus this is exactly 0. */
const ALL_FORGOTTEN = 800;
/** The largest 32-bit float. Keeping y within it keeps every sum and difference finite. */
const LARGEST_Y = 3.4028234663852886e38;
const LONGEST_TIME: Seconds = 1e9;

/** A place where the stretch from x to time may change. */
export interface Landmark {
  readonly x: number;
  readonly time: Seconds;
}

export interface Outline {
  readonly last: number;
  readonly sticky: number;
  readonly loop: number;
  readonly start: Landmark;
  /** The sticky point, or the last point if there is none. */
  readonly split: Landmark;
  readonly end: Landmark;
  readonly lowest: number;
  readonly highest: number;
}

export interface Track extends Outline {
  readonly rows: Float64Array;
}

/** What a track is compiled from. */
interface Timed {
  readonly envelope: Envelope;
  readonly timing: Timing;
}

/** Writes the rows of a span, and goes on for as long as it changes them. Returns the span that it changed. */
function writeRows(rows: Float64Array, { envelope, timing }: Timed, [first, beyond]: Span): Span {
  const { points, showSmooth } = envelope;
  const timeOf = clockOf(envelope, timing);
  const before = (column: number) => rows[(first - 1) * ROW + column] ?? 0;
  let [time, reached, forgotten] = [before(TIME), before(REACHED), before(FORGOTTEN)];
  let [changedFirst, changedBeyond] = [points.length, 0];
  for (let index = first; index < points.length && (index < beyond || index === changedBeyond); index++) {
    const point = points[index]!;
    const y = Math.max(-LARGEST_Y, Math.min(LARGEST_Y, point.y));
    const shape = showSmooth ? point.shape : LINEAR;
    const nextTime = Math.min(timeOf(point.x), LONGEST_TIME);
    const form = nextTime > time ? formOf(shape) : Form.step;
    const exponent = form === Form.step ? 0 : exponentOf(shape);
    if (nextTime > time) time = nextTime;
    reached = form === Form.smoothed ? y + (reached - y) * Math.exp(exponent) : y;
    forgotten += form === Form.smoothed ? Math.min(-exponent, ALL_FORGOTTEN) : ALL_FORGOTTEN;

    const row = index * ROW;
    const isSame =
      rows[row + TIME] === time &&
      rows[row + Y] === y &&
      rows[row + FORM] === form &&
      rows[row + EXPONENT] === exponent &&
      rows[row + REACHED] === reached &&
      rows[row + FORGOTTEN] === forgotten;
    if (isSame) continue;
    rows[row + TIME] = time;
    rows[row + Y] = y;
    rows[row + FORM] = form;
    rows[row + EXPONENT] = exponent;
    rows[row + REACHED] = reached;
    rows[row + FORGOTTEN] = forgotten;
    changedFirst = Math.min(changedFirst, index);
    changedBeyond = index + 1;
  }
  return [Math.min(changedFirst, changedBeyond), changedBeyond];
}

const splitIndex = (envelope: Envelope) => envelope.sticky ?? lastIndex(envelope);

export function outlineOf(envelope: Envelope, rows: Float64Array): Outline {
  let lowest = Infinity;
  let highest = -Infinity;
  for (let at = Y; at < rows.length; at += ROW) {
    const y = rows[at]!;
    if (y < lowest) lowest = y;
    if (y > highest) highest = y;
  }
  const last = lastIndex(envelope);
  const landmark = (index: number) => ({ x: pointAt(envelope, index).x, time: rows[index * ROW + TIME]! });
  return {
    last,
    sticky: envelope.sticky ?? NONE,
    loop: activeLoop(envelope) ?? NONE,
    start: landmark(0),
    split: landmark(splitIndex(envelope)),
    end: landmark(last),
    lowest,
    highest,
  };
}

export function compileTrack(envelope: Envelope, timing: Timing): Track {
  const rows = new Float64Array(envelope.points.length * ROW);
  writeRows(rows, { envelope, timing }, [0, envelope.points.length]);
  return { ...outlineOf(envelope, rows), rows };
}

/** Turns the rows of `old` into those of `edited`, which has as many points. Returns the span that changed. */
export function recompileRows(rows: Float64Array, old: Timed, edited: Timed): Span {
  const [before, after] = [old.envelope, edited.envelope];
  const keepsX = (index: number) => pointAt(before, index).x === pointAt(after, index).x;
  const keepsClock =
    old.timing === edited.timing &&
    before.sticky === after.sticky &&
    [0, splitIndex(after), lastIndex(after)].every(keepsX);
  return writeRows(rows, edited, keepsClock ? differingSpan(before, after) : [0, after.points.length]);
}

/** As far from `low` to `high` as `at` is from `from` to `to`. The halves keep any difference finite. */
function between(at: number, from: number, to: number, low: number, high: number): number {
  if (at >= to) return high;
  const share = Math.max(0, (at / 2 - from / 2) / (to / 2 - from / 2)) || 0;
  return 2 * (low / 2 + (high / 2 - low / 2) * share);
}

/** The x that is played `time` after note-on, on the drawn curve. */
export const xAtTime = ({ start, split, end }: Outline, time: Seconds): number =>
  time <= split.time
    ? between(time, start.time, split.time, start.x, split.x)
    : between(time, split.time, end.time, split.x, end.x);

export const timeAtX = ({ start, split, end }: Outline, x: number): Seconds =>
  x <= split.x
    ? between(x, start.x, split.x, start.time, split.time)
    : between(x, split.x, end.x, split.time, end.time);
