/** The points that the server plays for one channel of an envelope. */
import { EXPONENTIAL, exponentialIsDefined, LINEAR } from "../../../../envelope/shape.ts";
import {
  isKnown,
  minus,
  type Operand,
  operation,
  plus,
  type Term,
  times,
  valueOf,
} from "../../../program/term.ts";
import { isTerm, NIL } from "../../../program/value.ts";
import type { Draft } from "../../../reading/draft.ts";
import type { Slot } from "../../../reading/gaps.ts";
import { lookUp, tidy } from "../../../values.ts";
import { inChannel } from "../evaluating/catalogue.ts";
import { type Item, wrapAt } from "../forms/objects.ts";
import { FIT, FOREIGN_SHAPES, NAMED_SHAPES, piecesOf } from "../forms/shapes.ts";
import type { Statement } from "./statement.ts";

/** A level or a time: as it is played, and as the maker states it. */
interface Amount {
  readonly played: Term;
  readonly stated: Term;
}

interface Segment {
  readonly from: Amount;
  readonly to: Amount;
  readonly time: Amount;
}

const between = (from: Term, to: Term, way: number) =>
  way === 1 ? to : plus(times(minus(to, from), way), from);

function addPieces(draft: Draft, { from, to, time }: Segment, name: string, { span }: Statement): void {
  const path = lookUp(FOREIGN_SHAPES, name);
  if (!path) throw draft.source.error(`\\${name} is not a shape`, span);
  const isFlat = !(time.played.value > 0 && Math.abs(to.played.value - from.played.value) > 0);
  const pieces = isFlat
    ? [{ time: 1, way: 1, shape: LINEAR }]
    : piecesOf(path, from.played.value, to.played.value);
  if (!pieces) throw draft.source.error(`\\${name} is not defined for negative levels`, span);
  draft.budget.spend(FIT.samples, span);
  pieces.forEach(({ time: share, way, shape }, index) => {
    const stated = { time: times(time.stated, share), level: between(from.stated, to.stated, way) };
    const level = between(from.played, to.played, way);
    draft.addAfter(times(time.played, share), level, span, shape, {
      stated,
      derived: index < pieces.length - 1,
    });
  });
  if (!isFlat)
    draft.notices.add(`\\${name} has no equal here, and is read as a few segments within 0.1% of it`);
}

function addSegment(draft: Draft, segment: Segment, curve: Item, statement: Statement): void {
  const { from, to, time } = segment;
  const { span, className, playing } = statement;
  const add = (shape: Parameters<Draft["addAfter"]>[3]) =>
    draft.addAfter(time.played, to.played, span, shape, { stated: { time: time.stated, level: to.stated } });
  if (curve.kind !== "word")
    return add(curve === NIL ? LINEAR : { kind: "curve", amount: draft.take(curve, "bend", span) });
  const shape = lookUp(NAMED_SHAPES, curve.text);
  if (!shape) return addPieces(draft, segment, curve.text, statement);
  // XLine adds to its output, where EnvGen adds to the levels. An exponential moved up or down is a curve.
  const isMoved = className === "XLine" && playing.scaling.levelBias?.kind !== "omitted";
  const [start, end] = isMoved ? [from.stated, to.stated] : [from.played, to.played];
  if (shape !== EXPONENTIAL || !isKnown(start) || !isKnown(end)) return add(shape);
  if (!exponentialIsDefined(start.value, end.value)) {
    draft.notices.add(
      "An exponential segment cannot touch or cross zero, where the server gives 0 or NaN. It is read as a straight one",
    );
    return add(isMoved ? LINEAR : shape);
  }
  if (!isMoved) return add(shape);
  add({ kind: "curve", amount: operation("log", (a, b) => Math.log(b / a), [start, end]), derived: true });
}

export function readPoints(draft: Draft, statement: Statement): void {
  const { span, playing } = statement;
  const { fields, scaling, channel, env } = playing;
  const fail = (cause: string) => draft.source.error(cause, span);
  if (env.fault) throw fail(env.fault);
  if (fields.levels.kind !== "list") {
    const text = statement.argument("levels");
    throw draft.source.error(
      `${text ? draft.source.quote(text) : "what gives the levels"} is not an array in this text`,
      text ?? span,
    );
  }
  const take = (item: Item, slot: Slot) => draft.take(inChannel(item, channel), slot, span);
  // What the generator is not given stays out of the terms, so that an edit goes to the envelope's own arguments.
  const given = (item: Item | undefined, slot: Slot, neutral: number): Operand =>
    !item || item.kind === "omitted" ? neutral : take(item, slot);
  const [scale, bias] = [given(scaling.levelScale, "level", 1), given(scaling.levelBias, "level", 0)];
  const timeScale = given(scaling.timeScale, "time", 1);
  const [levels, durations] = [statement.column("levels"), statement.column("times")];
  const amount = (
    { played, stated }: ReturnType<typeof levels>,
    slot: Slot,
    scaled: (term: Term) => Term,
  ): Amount => {
    const own = take(played, slot);
    return { played: scaled(own), stated: !stated || stated === played ? own : take(stated, slot) };
  };
  const levelAt = (index: number) =>
    amount(levels(index), "level", (level) => plus(times(level, scale), bias));
  const playable = (time: Term) => {
    if (time.value === Infinity) {
      draft.notices.add("The server cannot count to inf, and plays that segment in no time");
      return operation("finite", (value) => (value === Infinity ? 0 : value), [time]);
    }
    if (!(time.value < 0)) return time;
    if (tidy(time.value + 1) < 1)
      draft.notices.add(`The time ${tidy(time.value)} is negative, and is played as 0`);
    return operation("max", Math.max, [time, 0]);
  };

  // After `times_` there may be fewer times than the levels call for, and the times decide.
  const count = Math.min(
    fields.levels.items.length - 1,
    fields.times.kind === "list" ? fields.times.items.length : Infinity,
  );
  let from = levelAt(0);
  const offset = fields.offset === NIL ? 0 : take(fields.offset, "time");
  draft.add(offset, from.played, span, LINEAR, { stated: { level: from.stated } });
  const pointOfNode = [0];
  for (let index = 0; index < count; index++) {
    const to = levelAt(index + 1);
    const time = amount(durations(index), "time", (duration) => playable(times(duration, timeScale)));
    addSegment(draft, { from, to, time }, inChannel(wrapAt(fields.curves, index), channel), statement);
    pointOfNode.push(draft.points.length - 1);
    from = to;
  }

  const marked = (name: "releaseNode" | "loopNode") => {
    const item = inChannel(fields[name], channel);
    const node = item === NIL || (isTerm(item) && item.value === -99) ? NaN : valueOf(take(item, "level"));
    // The server neither holds nor loops at the last node, or at one that is not there.
    if (node < 0 || node >= count)
      draft.notices.add(`${name} ${node} has no segment after it, and is passed over`);
    return node < count ? (pointOfNode[Math.trunc(node)] ?? null) : null;
  };
  [draft.sticky, draft.loop] = [marked("releaseNode"), marked("loopNode")];
  for (const notice of env.notices) draft.notices.add(notice);
}
