/** The envelope that a generator plays for the messages of one note. */
import { curve, LINEAR, segmentValue, type Shape } from "../../../envelope/shape.ts";
import {
  constant,
  minus,
  omitted,
  type Operand,
  operation,
  over,
  type Term,
  termOf,
  times,
  valueOf,
} from "../../program/term.ts";
import type { Draft } from "../../reading/draft.ts";
import { type Bend, isBend, type Remarks } from "../../reading/sketch.ts";
import type { Span } from "../../text/source.ts";
import { MILLISECONDS } from "../../writing/messages.ts";
import {
  type Generator,
  isBefore,
  type Message,
  type Ramp,
  rampsOf,
  sum,
  taken,
  uncancelled,
} from "./ramps.ts";

export interface Note extends Span {
  readonly generator: Generator;
  /** The value that it jumps to first, if it states one. */
  readonly start: Term | null;
  /** Where it starts otherwise, and what stands between a start value and the first ramp. */
  readonly unstated: { readonly level: number; readonly separator: string | null };
  /** What is sent while the key is down, in order of time. The start value is not among it. */
  readonly attack: readonly Message[];
  readonly release: Message | null;
}

/** What a note was read as. */
export interface Played {
  /** All of each message's ramps, also those that were cancelled. */
  readonly ramps: ReadonlyMap<Message, readonly Ramp[]>;
  /** For each point, the ramp that ends on it, and whether the next one cuts that short. */
  readonly ends: readonly ({ readonly ramp: Ramp; readonly isCut: boolean } | null)[];
  readonly start: Term;
}

interface Step {
  readonly end: Played["ends"][number];
  readonly x: Operand;
  readonly duration?: Operand;
  readonly level: Term;
  readonly shape?: Shape | Bend;
  readonly place: Span;
  readonly remarks: Remarks;
  readonly ties: Term[];
}

/** A message has no arithmetic, so a new one is made from values and not from the plan's phrases. */
export const UNPHRASED = { time: 0, level: 0 };

const seconds = (time: Operand): Operand => (time === 0 ? 0 : over(time, MILLISECONDS));

/** The part of a ramp that is played, where the next one starts after the share `share` of it. */
function cutShort(from: Term, { target }: Ramp, shape: Shape | Bend | undefined, share: Term) {
  const fixed = shape && !isBend(shape) ? shape : LINEAR;
  const bend = isBend(shape) ? shape.amount : null;
  const levelAt = (a: number, b: number, u: number, curvature: number) =>
    segmentValue(bend ? curve(curvature) : fixed, a, b, u);
  return {
    level: operation("ramp", levelAt, [from, target, share, bend ?? 0]),
    shape: bend ? { kind: "curve" as const, amount: times(bend, share), derived: true } : shape,
  };
}

/** Adds the steps of `ramps`, whose times count from the last step so far. */
function addSteps(steps: Step[], { chains, shapeOf }: Generator, ramps: readonly Ramp[]): void {
  const origin = steps.at(-1)!.x;
  const xAt = (time: Operand) => sum(origin, seconds(time));
  let now = 0;
  for (const [index, ramp] of ramps.entries()) {
    const { start, time, target, place } = ramp;
    const last = steps.at(-1)!;
    if (isBefore(now, valueOf(start))) {
      steps.push({
        end: null,
        x: xAt(start),
        level: last.level,
        place,
        remarks: { derived: true, stated: UNPHRASED },
        ties: [],
      });
    } else if (ramp.opensList && typeof start !== "number" && !last.end?.isCut)
      last.ties.push(termOf(xAt(start)));
    const shape = shapeOf?.(ramp.numbers.bend);
    const next = ramps[index + 1];
    now = valueOf(start) + valueOf(time);
    if (next?.opensList && isBefore(valueOf(next.start), now)) {
      now = valueOf(next.start);
      const part = cutShort(last.level, ramp, shape, over(minus(next.start, start), time));
      steps.push({
        end: { ramp, isCut: true },
        x: xAt(next.start),
        ...part,
        place,
        remarks: { stated: UNPHRASED },
        ties: [],
      });
    } else {
      const duration = chains ? seconds(time) : undefined;
      const [end, x] = [{ ramp, isCut: false }, xAt(sum(start, time))];
      steps.push({ end, x, duration, level: target, shape, place, remarks: { stated: UNPHRASED }, ties: [] });
    }
  }
}

function startOf(draft: Draft, { start, unstated: { level, separator }, attack }: Note): Term {
  if (start) return taken(draft, start, "target");
  draft.notices.add(`The message gives no start value, which is taken as ${level}`);
  const at = attack[0]?.from;
  if (separator === null || at === undefined) return constant(level);
  return omitted(level, "start", (texts) => [
    { from: at, to: at, text: `${texts.get("start")}${separator}` },
  ]);
}

export function readNote(draft: Draft, note: Note): Played {
  const { generator, attack, release } = note;
  const start = startOf(draft, note);
  const ramps = new Map(
    [...attack, ...(release ? [release] : [])].map((each) => [each, rampsOf(draft, generator, each)]),
  );
  if (draft.missing.size > 0) return { ramps, ends: [], start };
  const playing = (messages: readonly Message[]) =>
    uncancelled(
      draft,
      generator,
      messages.flatMap((each) => ramps.get(each) ?? []),
    );
  const steps: Step[] = [{ end: null, x: 0, level: start, place: note.start ?? note, remarks: {}, ties: [] }];
  addSteps(steps, generator, playing(attack));
  const sticky = release ? steps.length - 1 : null;
  if (release) addSteps(steps, generator, playing([release]));
  for (const [index, { x, duration, level, place, shape, remarks, ties }] of steps.entries()) {
    if (duration === undefined) draft.add(x, level, place, shape, { ...remarks, ties });
    else draft.addAfter(duration, level, place, shape, { ...remarks, ties });
    if (index === sticky) draft.mark("sticky", place);
  }
  return { ramps, ends: steps.map(({ end }) => end), start };
}
