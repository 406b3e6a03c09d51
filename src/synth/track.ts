/** An envelope compiled for playing: flat, in seconds, and quick to search at any size. */
import { differingSpan, type Span } from "../envelope/difference.ts";
import { activeLoop, type Envelope, lastIndex, pointAt } from "../envelope/envelope.ts";
import { LINEAR, type Shape, SMOOTHING_DECAY } from "../envelope/shape.ts";
import { clockOf, type Seconds, type Timing } from "../envelope/timing.ts";
import { EXPONENT, FORGOTTEN, FORM, NONE, REACHED, ROW, TIME, Y } from "./constants.ts";

/** A row has a shape as its place in this list. A `step` is at its target from the start. */
const FORMS = ["step", "smoothed", "linear", "curve", "exponential", "sine", "hold"] as const;
type Form = (typeof FORMS)[number];

/** The power of e that a smoothed segment or a curve runs through; 0 for other shapes. */
function exponentOf(shape: Shape): number {
  if (shape.kind === "smoothed") return -SMOOTHING_DECAY / Math.abs(shape.smoothing);
  return shape.kind === "curve" ? shape.curvature : 0;
}

function formOf(shape: Shape): Form {
  if (shape.kind === "smoothed" && exponentOf(shape) === -Infinity) return "step";
  return shape.kind === "curve" && Math.abs(shape.curvature) < 1e-12 ? "linear" : shape.kind;
}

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
    const form = nextTime > time ? formOf(shape) : "step";
    const exponent = form === "step" ? 0 : exponentOf(shape);
    if (nextTime > time) time = nextTime;
    reached = form === "smoothed" ? y + (reached - y) * Math.exp(exponent) : y;
    forgotten += form === "smoothed" ? Math.min(-exponent, ALL_FORGOTTEN) : ALL_FORGOTTEN;

    const row = index * ROW;
    const formNumber = FORMS.indexOf(form);
    const isSame =
      rows[row + TIME] === time &&
      rows[row + Y] === y &&
      rows[row + FORM] === formNumber &&
      rows[row + EXPONENT] === exponent &&
      rows[row + REACHED] === reached &&
      rows[row + FORGOTTEN] === forgotten;
    if (isSame) continue;
    rows[row + TIME] = time;
    rows[row + Y] = y;
    rows[row + FORM] = formNumber;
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
  const last = lastIndex(envelope);
  const landmark = (index: number) => ({ x: pointAt(envelope, index).x, time: rows[index * ROW + TIME]! });
  return {
    last,
    sticky: envelope.sticky ?? NONE,
    loop: activeLoop(envelope) ?? NONE,
    start: landmark(0),
    split: landmark(splitIndex(envelope)),
    end: landmark(last),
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
