/** One envelope's edit, written into its text and proved by reading that again. */
import { type Envelope, findFault, Refusal } from "../../envelope/envelope.ts";
import type { ReadEntry } from "../entry.ts";
import type { Binding } from "../program/term.ts";
import type { Program, Reading } from "../reading/reading.ts";
import { eachTerm, envelopeOf, isBend, type Node } from "../reading/sketch.ts";
import { applied, composed, inOrder } from "../text/replacements.ts";
import { once, type Replacement, TextError } from "../text/source.ts";
import { Pen } from "../writing/pen.ts";
import { envelopesOwn, handlesOf, type Key, keysIn, type Turns, valueUnder } from "./handles.ts";
import { NO_ARITHMETIC } from "./notation.ts";
import { Phrases } from "./phrase.ts";
import { planFor } from "./plan.ts";
import { isSameCurve, isSameEnvelope, isSameWhereStated } from "./proof.ts";
import { slotsFor, type Wish } from "./slots.ts";
import { solve } from "./solve.ts";
import { changesFor } from "./turns.ts";
import { breaksExponential, carriedBy, refuseSteps } from "./wish.ts";

export interface Job {
  /** The envelope's place among the text's. */
  readonly index: number;
  readonly wish: Wish;
  /** Whether what depends on a changed definition moves along with it. */
  readonly follows: boolean;
  /** The places of other envelopes that should stay as they are. */
  readonly spared: readonly number[];
  readonly read: (text: string) => Program;
}

export interface Revision {
  readonly program: Program;
  readonly replacements: Replacement[];
  readonly notices: string[];
}

const BENDS_FOLLOW = "its curvatures follow from its levels, and would not be the ones drawn";
const hasDerivedBend = ({ shape }: Node) => isBend(shape) && shape.derived === true;

const ownBindings = once(({ readings }: Program) => envelopesOwn(readings.map(({ sketch }) => sketch)));

/** For each number in the text, the places of the envelopes that depend on it. */
export const usersOf = once(({ readings }: Program) => {
  const users = new Map<Key, number[]>();
  readings.forEach(({ sketch }, index) => {
    const keys = new Set<Key>();
    eachTerm(sketch, (term) => keysIn(term, keys));
    for (const key of keys) {
      if (!users.get(key)?.push(index)) users.set(key, [index]);
    }
  });
  return users;
});

export function readingAt({ readings }: Program, index: number): Reading & { readonly entry: ReadEntry } {
  const reading = readings[index];
  if (reading?.entry.status === "read") return { ...reading, entry: reading.entry };
  throw new Refusal(reading?.entry.error.cause ?? "it would no longer be an envelope");
}

function solved(program: Program, { index, wish, follows, spared }: Job): Turns | null {
  const { found, sketch, entry } = readingAt(program, index);
  const slots = slotsFor(sketch, entry.envelope, wish);
  if (!slots) return null;
  const isOwn = (binding: Binding) => ownBindings(program).has(binding);
  const others = new Set(spared);
  const result = solve(slots, {
    source: program.source,
    isInfix: found.notation?.isInfix ?? false,
    handlesOf: (term) => handlesOf(term, isOwn, found.notation?.wrap !== undefined),
    follows,
    isShared: (key) =>
      others.size > 0 &&
      !!usersOf(program)
        .get(key)
        ?.some((at) => others.has(at)),
  });
  if ("turns" in result) return result.turns;
  throw new Refusal(`no number in the text sets ${result.stuck.title()} alone`);
}

/** The turns that make the edit, or null if it takes more than numbers. Refuses if no number can be found. */
export function turnsFor(program: Program, job: Job): Turns | null {
  const { envelope, within } = job.wish;
  const turns = solved(program, job);
  if (!turns || !within?.x) return turns;
  // Rounding decides where a moved point lands. Solving for exactly that leaves its neighbours where they were.
  const reading = readingAt(program, job.index);
  const [old, rounded] = [reading.entry.envelope.points, envelopeUnder(reading, turns).points];
  const points = envelope.points.map((each, at) =>
    each.x === old[at]?.x ? each : { ...each, x: rounded[at]?.x ?? each.x },
  );
  const landed = { ...envelope, points };
  const wish = { ...job.wish, envelope: findFault(landed) ? envelope : landed, within: { ...within, x: 0 } };
  return solved(program, { ...job, wish });
}

export function replacementsFor({ source, readings }: Program, index: number, turns: Turns): Replacement[] {
  return inOrder(changesFor(source, turns, readings[index]?.found.notation ?? NO_ARITHMETIC));
}

export const envelopeUnder = ({ sketch }: Reading, turns: Turns): Envelope =>
  envelopeOf(sketch, (operand) => valueUnder(operand, turns));

/** Leaves out a table that an edit has brought to light, because it was part of the old form. */
function withOldEntries(next: Program, { readings: old }: Program): Program {
  if (next.readings.length <= old.length) return next;
  const readings: Reading[] = [];
  for (const each of next.readings) {
    const { format, name } = old[readings.length]?.found ?? {};
    if ((each.found.format === format && each.found.name === name) || each.found.grain === undefined)
      readings.push(each);
  }
  return { ...next, readings };
}

function reread(program: Program, replacements: readonly Replacement[], { read }: Job): Program {
  if (!replacements.length) return program;
  const next = withOldEntries(read(applied(program.source.given, replacements)), program);
  if (next.readings.length !== program.readings.length)
    throw new Refusal("the text would have other envelopes than before");
  if (next.readings.some(({ entry }, at) => entry.broken && !program.readings[at]?.entry.broken)) {
    throw new Refusal("the text would have a syntax error");
  }
  const misplay = next.readings.find(
    ({ sketch }, at) => sketch.misplay && !program.readings[at]?.sketch.misplay,
  );
  if (misplay) throw new Refusal(`the text would not play what was drawn. ${misplay.sketch.misplay}`);
  return next;
}

/** Changes numbers alone. */
function turned(program: Program, job: Job): Revision | null {
  const turns = turnsFor(program, job);
  if (!turns) return null;
  const before = readingAt(program, job.index);
  const replacements = replacementsFor(program, job.index, turns);
  const next = reread(program, replacements, job);
  const { envelope, derived } = readingAt(next, job.index).entry;
  const expected = envelopeUnder(before, turns);
  const isSound = findFault(expected) === null;
  const bendsFollow = before.sketch.nodes.some(hasDerivedBend);
  const mayDrift = job.wish.freesDerived && (bendsFollow || derived.length + before.entry.derived.length > 0);
  const holds =
    (isSound && isSameEnvelope(expected, envelope)) ||
    (isSound && expected.points.length !== envelope.points.length && isSameCurve(expected, envelope)) ||
    (mayDrift && isSameWhereStated(expected, before.entry.derived, envelope, derived));
  if (!holds) throw new Refusal(bendsFollow ? BENDS_FOLLOW : "the text would not play what was drawn");
  return { program: next, replacements, notices: [] };
}

/** A form that cannot open with a step starts from the last of the points at the first x. */
function withoutOpeningSteps(envelope: Envelope, count: number): Envelope {
  const { points, sticky, loop } = envelope;
  if (count <= 0 || points[count]?.x !== points[0]?.x) return envelope;
  const shifted = (mark: number | null) => (mark === null ? null : Math.max(0, mark - count));
  return { ...envelope, points: points.slice(count), sticky: shifted(sticky), loop: shifted(loop) };
}

/** Changes the points or the form, and then the numbers. */
function reshaped(program: Program, job: Job): Revision {
  const { source } = program;
  const { found, sketch, entry } = readingAt(program, job.index);
  const { envelope: drawn, within } = job.wish;
  const phrases = new Phrases(source, found.notation ?? NO_ARITHMETIC);
  const pen = new Pen();
  if (!found.reshape)
    throw new Refusal("only its numbers can be changed there, and they cannot carry this edit");
  const changes = found.reshape(planFor(sketch.nodes, entry.envelope, drawn, phrases, within?.x), pen);
  const lineEnd = /\r\n?|\n/.exec(source.given)?.[0] ?? "\n";
  const first = inOrder(changes.map((each) => ({ ...each, text: each.text.replace(/\r\n?|\n/g, lineEnd) })));
  const between = reread(program, first, job);
  const { sketch: made, entry: read } = readingAt(between, job.index);
  const envelope = withoutOpeningSteps(drawn, drawn.points.length - read.envelope.points.length);
  // A new point takes the curvatures that its level gives it.
  const takesBends = job.wish.freesDerived && made.nodes.length !== sketch.nodes.length;
  const points = envelope.points.map((each, at) => {
    const [node, own] = [made.nodes[at], read.envelope.points[at]];
    const before = envelope.points[at - 1];
    // A level segment is the same in any shape.
    const isLevel =
      before?.y === each.y && each.shape.kind !== "smoothed" && made.nodes.length === envelope.points.length;
    return own && node && (isLevel || (takesBends && hasDerivedBend(node)))
      ? { ...each, shape: own.shape }
      : each;
  });
  const wish = { ...job.wish, envelope: { ...envelope, points }, freesDerived: takesBends };
  const mend = () => turned(between, { ...job, follows: false, wish });
  // Generated code is right to its rounding, though none of its numbers can be turned alone.
  const isRight = isSameCurve(envelope, read.envelope, 1e-5);
  const mended = isRight ? unlessRefused(mend) : mend();
  if (!mended && !isRight) {
    throw new Refusal("the form that it has there cannot carry these points");
  }
  const next = mended?.program ?? between;
  return {
    program: next,
    replacements: composed(first, mended?.replacements ?? [], next.source.given),
    notices: [...pen.notices],
  };
}

/** What `attempt` gives, or null if it is refused. */
function unlessRefused<Result>(attempt: () => Result | null): Result | null {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

/** Takes the smallest kind of change that carries the edit. Throws a Refusal with the cause if none does. */
export function revise(program: Program, job: Job): Revision {
  const { found, entry } = readingAt(program, job.index);
  const target = found.target ?? found.format.target;
  refuseSteps(target, entry.envelope, job.wish.envelope);
  const direct = breaksExponential(target, entry.envelope, job.wish.envelope)
    ? null
    : (unlessRefused(() => turned(program, job)) ??
      (job.follows ? unlessRefused(() => turned(program, { ...job, follows: false })) : null));
  if (direct) return direct;
  const carried = { ...job, wish: { ...job.wish, envelope: carriedBy(target, job.wish.envelope) } };
  try {
    return unlessRefused(() => turned(program, carried)) ?? reshaped(program, carried);
  } catch (error) {
    throw error instanceof TextError ? new Refusal(error.cause) : error;
  }
}
