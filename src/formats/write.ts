import { checked, type Envelope, lastIndex, point, pointAt, Refusal } from "../envelope/envelope.ts";
import { DEFAULT_SHAPE, LINEAR } from "../envelope/shape.ts";
import { inSeconds, NATURAL_TIMING, pointTimes, type Timing } from "../envelope/timing.ts";
import type { Range } from "../envelope/range.ts";
import type { Adapted, Target } from "./format.ts";
import { type FormatId, formatById } from "./table.ts";
import { adapt, rounded } from "./writing/adapt.ts";
import { throughRange, withApproach, withEnding } from "./writing/heard.ts";
import { compare, earlyReleaseNotice, inWords, type Report, yRange } from "./writing/losses.ts";
import { Pen } from "./writing/pen.ts";

export interface WriteOptions {
  /** For the formats that name a variable. */
  readonly name?: string;
  /** For several envelopes in one output: give each the same set, and no two declare the same identifier. */
  readonly identifiers?: Set<string>;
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

export interface Written extends Pick<Report, "losses" | "error"> {
  readonly text: string;
  /** What the target plays, on the axes of the envelope that was given. */
  readonly played: Envelope;
  readonly notices: string[];
}

export const MIN_TOLERANCE = 1e-5;

/** The envelope to hand to a writer. */
export function prepared(envelope: Envelope, target: Target, pen: Pen, tolerance?: number): Adapted {
  const written = (each: Envelope) => rounded(adapt(each, target, tolerance), target, pen);
  // A language cannot hold at its last point, so one more follows that.
  if (target.timed && target.sticky && envelope.sticky === lastIndex(envelope))
    return written(withEnding(envelope));
  const result = written(envelope);
  const { x, y } = pointAt(envelope, lastIndex(envelope));
  // An engine stays where its last segment stops, and an amplitude that stops short of 0 never falls silent.
  if (pointAt(result, lastIndex(result)).y === pen.round(y)) return result;
  if (target.timed) return written(withEnding(envelope));
  return target.stepsToEnd
    ? written({ ...envelope, points: [...envelope.points, point(x, y, LINEAR)] })
    : result;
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
      wanted = withApproach(wanted, (matchCurve * yRange(wanted)) / 2);
    }
  }
  let result = prepared(wanted, target, pen, toleranceFor(wanted));
  let report = compare(wanted, result, target, matchCurve);
  // Rounding adds to the error of a steep piece, so the match may need a margin.
  for (const margin of [0.85, 0.5]) {
    if (!matchCurve || report.curveError <= matchCurve || report.curveError > 2 * matchCurve) break;
    result = prepared(wanted, target, pen, margin * matchCurve * yRange(wanted));
    report = compare(wanted, result, target, matchCurve);
  }
  const early = target.timed
    ? earlyReleaseNotice(wanted, result, Math.max(report.curveError, matchCurve ?? 0))
    : [];
  const { points, sticky, loop, showSmooth } = target.timed
    ? adapt(envelope, target, toleranceFor(envelope))
    : result;
  const text = write(result, pen);
  return {
    text: options.caption && name && caption ? `${caption(name)}\n${text}` : text,
    losses: report.losses,
    error: report.error,
    played: { points, sticky, loop, showSmooth },
    notices: [...timingNotice(envelope, timing, range, target.timed), ...early, ...pen.notices],
  };
}
