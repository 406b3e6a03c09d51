import { checked, type Envelope, lastIndex, Refusal } from "../envelope/envelope.ts";
import { DEFAULT_SHAPE } from "../envelope/shape.ts";
import { inSeconds, NATURAL_TIMING, pointTimes, type Timing } from "../envelope/timing.ts";
import type { Range } from "../envelope/range.ts";
import type { Target } from "./format.ts";
import { type FormatId, formatById } from "./table.ts";
import { adapt, rounded } from "./writing/adapt.ts";
import { throughRange, withApproaches, withEnding } from "./writing/heard.ts";
import { compare, inWords, yRange } from "./writing/losses.ts";
import { Pen } from "./writing/pen.ts";

export interface WriteOptions {
  /** For the formats that name a variable. */
  readonly name?: string;
  /** Puts the name in a comment above the text, in the formats that have comments. */
  readonly caption?: boolean;
  /** Fixes the count of decimals. */
  readonly decimals?: number;
  /** Adds points until the target plays within this share of the y range. */
  readonly matchCurve?: number;
  /** Languages whose x is time get these applied. The others keep the points as they are, with a notice. */
  readonly timing?: Timing;
  readonly range?: Range;
}

export interface Written {
  readonly text: string;
  /** What the format cannot carry, as sentences. */
  readonly losses: string[];
  /** The worst distance from the envelope of what the target plays, as a share of the y range. */
  readonly error: number;
  /** What the target plays, on the axes of the envelope that was given. */
  readonly played: Envelope;
  readonly notices: string[];
}

export const MIN_TOLERANCE = 1e-5;

/** The envelope to hand to a writer. A language cannot hold at its last point, so one more follows that. */
export function prepared(envelope: Envelope, target: Target, pen: Pen, tolerance?: number): Envelope {
  const holdsAtEnd = target.timed && target.sticky && envelope.sticky === lastIndex(envelope);
  return rounded(adapt(holdsAtEnd ? withEnding(envelope) : envelope, target, tolerance), target, pen);
}

/** Whether the first segment of the release has become several. */
function splitsRelease(wanted: Envelope, written: Envelope): boolean {
  const lengthOf = ({ points, sticky }: Envelope) =>
    sticky === null ? NaN : (points[sticky + 1]?.x ?? NaN) - (points[sticky]?.x ?? NaN);
  return lengthOf(written) < 0.99 * lengthOf(wanted);
}

function timingNotice(envelope: Envelope, timing: Timing, range: Range | undefined, timed = false): string[] {
  const natural = pointTimes(envelope);
  const applied = [
    pointTimes(envelope, timing).some((time, index) => Math.abs(time - (natural[index] ?? 0)) > 1e-9) &&
      (timing.attack === null && timing.release === null ? `the length of ${timing.length} s` : "the timing"),
    range && (range.atZero !== 0 || range.atOne !== 1) && `the range ${range.atZero} to ${range.atOne}`,
  ].filter((each) => typeof each === "string");
  if (!applied.length) return [];
  return [`The points are written ${timed ? "with" : "as they are, without"} ${inWords(applied)}`];
}

/** Writes `envelope` in a format, and says what that loses. */
export function writeEnvelope(envelope: Envelope, formatId: FormatId, options: WriteOptions = {}): Written {
  const { name, matchCurve, timing = NATURAL_TIMING, range } = options;
  if (matchCurve !== undefined && !(matchCurve >= MIN_TOLERANCE && matchCurve <= 1)) {
    throw new Refusal("The tolerance must be a share of the y range, from 0.00001 to 1");
  }
  const { target, write, caption } = formatById(formatId);
  const pen = new Pen(options);
  const toleranceFor = (each: Envelope) => matchCurve && matchCurve * yRange(each);

  let wanted = checked(envelope);
  if (target.timed) {
    wanted = checked(inSeconds(range ? throughRange(envelope, range) : envelope, timing));
    if (matchCurve && target.sticky && !target.plays(DEFAULT_SHAPE, wanted)) {
      wanted = withApproaches(wanted, (matchCurve * yRange(wanted)) / 2);
    }
  }
  let result = prepared(wanted, target, pen, toleranceFor(wanted));
  let report = compare(wanted, result, target, matchCurve);
  // Rounding adds to the error of a steep piece, so the match may need a margin.
  for (const margin of [0.85, 0.5]) {
    if (!matchCurve || report.error <= matchCurve || report.error > 2 * matchCurve) break;
    result = prepared(wanted, target, pen, margin * matchCurve * yRange(wanted));
    report = compare(wanted, result, target, matchCurve);
  }
  if (target.timed && matchCurve && splitsRelease(wanted, result)) {
    pen.notices.add(
      "The release is matched for a note that has reached the sticky point; one let go sooner joins it more quickly",
    );
  }
  const text = write(result, pen);
  return {
    text: options.caption && name && caption ? `${caption(name)}\n${text}` : text,
    ...report,
    played: target.timed ? adapt(envelope, target, toleranceFor(envelope)) : result,
    notices: [...timingNotice(envelope, timing, range, target.timed), ...pen.notices],
  };
}
