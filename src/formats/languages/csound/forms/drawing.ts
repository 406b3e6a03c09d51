/** What the forms of Csound's opcodes and tables draw with. */
import { fitSamples } from "../../../../envelope/fit.ts";
import { exponentialIsDefined, type Shape } from "../../../../envelope/shape.ts";
import {
  isKnown,
  isWritten,
  minus,
  named,
  type Operand,
  operation,
  type Term,
  termOf,
  times,
  unknown,
  valueOf,
  walk,
} from "../../../program/term.ts";
import type { Value } from "../../../program/value.ts";
import type { Draft } from "../../../reading/draft.ts";
import type { Slot } from "../../../reading/gaps.ts";
import type { Bend, Remarks } from "../../../reading/sketch.ts";
import type { Span } from "../../../text/source.ts";
import { tidy } from "../../../values.ts";

export interface Arguments {
  readonly operands: readonly Value[];
  readonly places: readonly Span[];
  readonly whole: Span;
}

export const DERIVED: Remarks = { derived: true };

export function placeAt({ places, whole }: Arguments, index: number): Span {
  const place = places[index];
  return place && isWritten(place) ? place : whole;
}

/** The argument at `index`, or 0 if it is left out. */
export const take = (draft: Draft, given: Arguments, index: number, slot: Slot): Term =>
  draft.take(given.operands[index] ?? 0, slot, placeAt(given, index));

export function isAssumed(operand: Operand): boolean {
  let found = false;
  walk(termOf(operand), (term) => void (found ||= term.kind === "named" && term.origin === "assumed"));
  return found;
}

/** `term` with each assumed value unknown again, so that it is asked for, or gets a stand-in that fits. */
export function unassumed(term: Term): Term {
  if (term.kind === "operation") return operation(term.name, term.apply, term.operands.map(unassumed), term);
  if (term.kind !== "named") return term;
  return term.origin === "assumed"
    ? unknown(term, { name: term.name })
    : named(term.name, unassumed(term.meaning), term, term.origin, term.binding);
}

/** Csound gives a segment of negative duration no time at all. */
export function addClamped(
  draft: Draft,
  duration: Operand,
  level: Operand,
  place: Span,
  shape: Shape | Bend,
  remarks?: Remarks,
): void {
  if (!(tidy(draft.end + valueOf(duration)) < draft.end))
    return draft.addAfter(duration, level, place, shape, remarks);
  // Only this value is clamped: on the level stretch of a `max`, the solver would find no way up.
  const time = operation("max", (each) => (each === valueOf(duration) ? 0 : each), [duration]);
  draft.addAfter(time, level, place, shape, { ...remarks, stated: { ...remarks?.stated, time: duration } });
}

export function refuseZeroCrossing(draft: Draft, level: Term, place: Span): void {
  const before = draft.points.at(-1)?.y || level.value;
  if (isKnown(level) && !exponentialIsDefined(before, level.value)) {
    throw draft.source.error("an exponential segment in Csound cannot touch or cross zero", place);
  }
}

/** `value` as a multiple of `model`, for a level that no argument states: written out, it goes on following that. */
export const levelLike = (model: Operand, value: number): Operand =>
  valueOf(model) ? times(model, Number((value / valueOf(model)).toPrecision(7))) : value;

const SAMPLES = 128;
/** Of the curve's height. */
const FIT = 5e-4;

/** The points between the ends of a curve that `levelAt` gives from 0 to 1, and the shape that leads to its end. */
export function fitted(levelAt: (along: number) => number, steps = SAMPLES, height?: number) {
  const count = Math.min(SAMPLES, steps);
  const samples = Array.from({ length: count + 1 }, (_, index) => {
    const x = Math.round((index * steps) / count) / steps;
    return { x, y: levelAt(x) };
  });
  const levels = samples.map(({ y }) => y);
  const points = fitSamples(samples, FIT * (height ?? Math.max(...levels) - Math.min(...levels)), {
    curved: true,
  });
  return points.slice(1).map(({ x, y, shape }, index) => ({ share: x - (points[index]?.x ?? 0), y, shape }));
}

/** Adds a curve of `duration` that `levelAt` gives as a multiple of `scale`. Only its `end` is stated. */
export function addFitted(
  draft: Draft,
  duration: Operand,
  scale: Operand,
  levelAt: (along: number) => number,
  end: Operand,
  place: Span,
): void {
  fitted(levelAt).forEach(({ share, y, shape }, index, all) => {
    const isLast = index === all.length - 1;
    const level = isLast ? end : times(scale, Number(y.toPrecision(6)));
    draft.addAfter(times(duration, share), level, place, shape, isLast ? undefined : DERIVED);
  });
}

/** A note this much longer than its envelope, such as one that stays on for an hour, would squeeze it out of sight. */
const LONG_NOTE = { seconds: 120, times: 50 };

/** Lets the last segment run on, straight or exponentially, until a note of `duration` ends. `length` is the time so far. */
export function runOn(
  draft: Draft,
  duration: Term,
  length: Operand,
  place: Span,
  slope?: { from: Operand; time: Operand },
): void {
  const [before, last] = draft.nodes.slice(-2);
  if (!before || !last || !last.shape || draft.missing.size || isAssumed(duration) || !isKnown(duration))
    return;
  const { from, time } = slope ?? { from: before.level, time: minus(draft.end, draft.points.at(-2)?.x ?? 0) };
  const rest = minus(duration, length);
  const isOver = duration.value >= 0 && !(rest.value > 1e-9 * duration.value);
  if (isOver || valueOf(from) === valueOf(last.level) || !(valueOf(time) > 0)) return;
  const isStraight = last.shape.kind === "linear";
  const level = operation(
    "run on",
    (a, b, span, more) => (isStraight ? b + ((b - a) * more) / span : b * (b / a) ** (more / span)),
    [from, last.level, slope || !last.isDuration ? time : last.time, rest],
  );
  const isEndless =
    duration.value < 0 ||
    (duration.value > LONG_NOTE.seconds && duration.value > LONG_NOTE.times * draft.end);
  if (isEndless || !Number.isFinite(level.value) || (!isStraight && level.value === 0)) {
    draft.notices.add("Csound goes on along the last segment for as long as the note lasts");
    return;
  }
  const stated = { level: levelLike(valueOf(last.level) ? last.level : from, level.value) };
  if (last.isDuration) draft.addAfter(rest, level, place, last.shape, { derived: true, stated });
  else draft.add(duration, level, place, last.shape, { derived: true, stated });
}
