/** The opcodes that list their segments: `linseg` and its kin, `line` and `expon`, and the `loopseg` family. */
import { curve, EXPONENTIAL, HOLD, LINEAR, type Shape } from "../../../../envelope/shape.ts";
import { isKnown, type Operand, over, plus, type Term, valueOf } from "../../../program/term.ts";
import { isTerm } from "../../../program/value.ts";
import type { Draft } from "../../../reading/draft.ts";
import type { Bend } from "../../../reading/sketch.ts";
import { spanOf } from "../../../text/source.ts";
import { tidy } from "../../../values.ts";
import { layoutOf } from "../opcodes.ts";
import type { Layout } from "../segments.ts";
import {
  addClamped,
  type Arguments,
  DERIVED,
  isAssumed,
  placeAt,
  refuseZeroCrossing,
  runOn,
  take,
  unassumed,
} from "./drawing.ts";

/** An envelope opcode as one note plays it. */
export interface Played extends Arguments {
  readonly opcode: string;
  readonly isAudio: boolean;
  /** p3. */
  readonly duration: Term;
  /** Whether its first argument is a signal, which it only shapes. */
  readonly shapesSignal: boolean;
  readonly rise: ((along: number) => number) | null;
}

export const SKIPPED = "The first duration is 0, so Csound would skip this envelope";

/** `line` and `expon` are one segment of these. */
export const segmentOpcodeOf = (opcode: string): string =>
  opcode === "line" ? "linseg" : opcode === "expon" ? "expseg" : opcode;

/** Reads `value, time, value, ...`, and returns the time that it takes. After an earlier part, the first value is there already. */
export function readSegments(draft: Draft, given: Arguments, { shape, absolute }: Layout): Operand {
  const { operands, places, whole } = given;
  const width = shape ? 2 : 3;
  const levelAt = (index: number) => {
    const level = take(draft, given, index, "level");
    if (shape === EXPONENTIAL) refuseZeroCrossing(draft, level, placeAt(given, index));
    return level;
  };
  if (operands.length > 3 * 200_000 || (shape && operands.length > 2 * 200_000))
    throw draft.source.tooManyPoints(whole);
  const first = levelAt(0);
  if (!draft.points.length) draft.add(0, first, placeAt(given, 0), LINEAR);
  else if (first.value !== draft.points.at(-1)?.y && isKnown(first))
    draft.addAfter(0, first, placeAt(given, 0), LINEAR);
  let length: Operand = 0;
  for (let index = 1; index < operands.length; index += width) {
    const place = placeAt(given, index);
    if (index + width > operands.length)
      throw draft.source.error(
        "the last segment has no value to end on",
        places.length ? spanOf(places.slice(index)) : whole,
      );
    const time = take(draft, given, index, "time");
    const own = shape ?? ({ kind: "curve", amount: take(draft, given, index + 1, "bend") } as const);
    const level = levelAt(index + width - 1);
    // A negative duration that rests on an assumed value says that the assumption is wrong.
    if (absolute) draft.add(time, level, place, own);
    else if (!(time.value < 0) || index === 1 || isAssumed(time)) draft.addAfter(time, level, place, own);
    else {
      addClamped(draft, time, level, place, own);
      if (tidy(time.value) < -1e-9)
        draft.notices.add(`A duration comes out as ${tidy(time.value)}, which Csound plays as 0`);
    }
    if (shape === EXPONENTIAL || operands.length === 3)
      length = absolute ? time : plus(length, draft.nodes.at(-1)?.time ?? 0);
  }
  return length;
}

export function segments(draft: Draft, played: Played): void {
  const { opcode, operands, whole, isAudio } = played;
  const isSingle = opcode === "line" || opcode === "expon";
  if (isSingle && operands.length !== 3)
    throw draft.source.error(`${opcode} needs a value, a duration and a value`, whole);
  const layout = layoutOf(segmentOpcodeOf(opcode));
  const isTooShort = operands.some(
    (each, index) =>
      index % (layout.shape ? 2 : 3) === 1 && isTerm(each) && each.value < -1e-9 && isAssumed(each),
  );
  const given = isTooShort
    ? { ...played, operands: operands.map((each) => (isTerm(each) ? unassumed(each) : each)) }
    : played;
  const length = readSegments(draft, given, layout);
  if (draft.points[1]?.x === 0 && opcode !== "expsegr") draft.misplay = SKIPPED;
  if (opcode.endsWith("segr") && draft.points.length > 1) draft.sticky = draft.points.length - 2;
  else if (isSingle || opcode.startsWith("exp")) runOn(draft, played.duration, length, whole);
  if (isAudio && /^(?:lin|tran)segb$/.test(opcode)) {
    draft.notices.add(`${opcode} is read as Csound's manual describes it; 6.18 plays it so only at k-rate`);
  }
}

/** The arguments of a loop that come before its first value. */
export const loopHeadOf = (opcode: string): number => (opcode.endsWith("p") ? 1 : 3);

export const loopShapeOf = (opcode: string): Shape | null =>
  opcode === "looptseg" ? null : opcode === "loopxseg" ? curve(1) : opcode.startsWith("lps") ? HOLD : LINEAR;

/** The times are shares of a lap, whose length the frequency gives. A last time with no value leads back to the first. */
export function loop(draft: Draft, played: Played): void {
  const { opcode, operands, whole } = played;
  const [head, shape] = [loopHeadOf(opcode), loopShapeOf(opcode)];
  const width = shape ? 2 : 3;
  const first = take(draft, played, head, "level");
  draft.add(0, first, placeAt(played, head), LINEAR);
  for (let index = head + 1; index + width - 1 <= operands.length; index += width) {
    const own: Shape | Bend = shape ?? { kind: "curve", amount: take(draft, played, index, "bend") };
    const [time, end] = [take(draft, played, index + width - 2, "time"), index + width - 1];
    // `looptseg` always ends on its first value.
    const closes = end >= operands.length || (!shape && end + 2 >= operands.length);
    draft.addAfter(
      time,
      closes ? first : take(draft, played, end, "level"),
      placeAt(played, index),
      own,
      closes ? DERIVED : undefined,
    );
  }
  if (valueOf(draft.nodes.at(-1)?.level ?? first) !== first.value && !draft.missing.size)
    draft.addAfter(0, first, whole, LINEAR, DERIVED);
  if (head === 1) {
    draft.length = 1;
    draft.notices.add(`A phase drives ${opcode}; one lap is drawn, and its length is taken as 1 s`);
    return;
  }
  const [frequency, phase] = [take(draft, played, 0, "time"), take(draft, played, 2, "bend")];
  if (frequency.value <= 0)
    draft.notices.add(
      `At a frequency of ${frequency.value} the loop does not run forwards; its length is taken as 1 s`,
    );
  const trigger = operands[1];
  if (!isTerm(trigger) || trigger.value !== 0)
    draft.notices.add("A trigger may start the loop again before its lap is over");
  if (phase.value % 1) draft.notices.add(`Csound starts this loop ${tidy(phase.value)} of the way through`);
  [draft.length, draft.loop, draft.sticky] = [
    frequency.value <= 0 ? 1 : over(1, frequency),
    0,
    draft.points.length - 1,
  ];
}
