/** The lists of numbers that a ramp generator takes, as ramps with a start, a time and a target. */
import type { Shape } from "../../../envelope/shape.ts";
import { constant, type Operand, plus, type Term, valueOf } from "../../program/term.ts";
import type { Draft } from "../../reading/draft.ts";
import type { Bend } from "../../reading/sketch.ts";
import { type Span, spanOf } from "../../text/source.ts";

export type Field = "target" | "time" | "delay" | "bend";

/** An object that plays ramps. Its times are in milliseconds. */
export interface Generator {
  readonly name: string;
  /** What the numbers of one ramp are, in their order. */
  readonly fields: readonly Field[];
  /** Whether a list holds many ramps, each starting where the one before ends. Otherwise it holds one. */
  readonly chains: boolean;
  /** Whether a list that ends on a target with no time jumps there. */
  readonly endsOnJump?: boolean;
  /** Where it stands before any message. */
  readonly initial?: number;
  readonly shapeOf?: (bend: Term | undefined) => Shape | Bend;
}

/** What one box sends to a generator. */
export interface Message extends Span {
  readonly lists: readonly (readonly Term[])[];
  /** How long after the note's start it is sent. */
  readonly delay: Operand;
  /** Why ramps cannot be added to it or taken from it, if they cannot. */
  readonly isFixed?: string;
}

export interface Ramp {
  readonly message: Message;
  /** The list that it is part of. */
  readonly list: readonly Term[];
  readonly place: Span;
  /** Those that the text has, with the values that their names were given. */
  readonly numbers: Partial<Record<Field, Term>>;
  readonly target: Term;
  readonly time: Operand;
  readonly start: Operand;
  readonly opensList: boolean;
}

/** The usual stand-in for a time is in seconds. */
const STAND_IN_TIME = 200;
/** Pd and Max keep about seven digits, so times that are this close are the same. */
const SAME_TIME = 2e-6;

export const isBefore = (time: number, other: number): boolean => time < other * (1 - SAME_TIME);

export function taken(draft: Draft, term: Term, field: Field): Term {
  if (field === "target" || field === "bend")
    return draft.take(term, field === "bend" ? "bend" : "level", term);
  return draft.take(
    term.kind === "unknown" ? { ...term, standIn: term.standIn ?? STAND_IN_TIME } : term,
    "time",
    term,
  );
}

function rampsOfList(draft: Draft, generator: Generator, message: Message, list: readonly Term[]): Ramp[] {
  const { name, fields, chains, endsOnJump } = generator;
  const { source } = draft;
  if (!chains && list.length > fields.length) {
    if (fields.includes("delay")) throw source.error("a ramp is a target, a time and a delay", spanOf(list));
    draft.notices.add(`${name} takes a target and a time, and passes over the rest of a list`);
  }
  const ramps: Ramp[] = [];
  for (let at = 0; at < (chains ? list.length : 1); at += fields.length) {
    const terms = list.slice(at, at + fields.length);
    const place = spanOf(terms);
    if (at > 0 && terms.length === 1 && !endsOnJump) throw source.error("the last target has no time", place);
    const numbers: Ramp["numbers"] = {};
    terms.forEach((term, index) => (numbers[fields[index]!] = taken(draft, term, fields[index]!)));
    const { target = constant(0), time = 0, delay = 0 } = numbers;
    if (valueOf(time) < 0 || valueOf(delay) < 0)
      throw source.error("a ramp's time and delay must be 0 or more", place);
    const last = ramps.at(-1);
    const start = last ? plus(last.start, last.time) : sum(message.delay, delay);
    ramps.push({ message, list, place, numbers, target, time, start, opensList: !last });
  }
  return ramps;
}

export const sum = (a: Operand, b: Operand): Operand => (a === 0 ? b : b === 0 ? a : plus(a, b));

export const rampsOf = (draft: Draft, generator: Generator, message: Message): Ramp[] =>
  message.lists.flatMap((list) => rampsOfList(draft, generator, message, list));

/** A list cancels the ramps that were to start at its time or later, apart from a jump that it starts from. */
export function uncancelled(draft: Draft, generator: Generator, ramps: readonly Ramp[]): Ramp[] {
  const played: Ramp[] = [];
  for (const ramp of ramps) {
    const start = valueOf(ramp.start);
    const isCancelled = (last: Ramp) =>
      !isBefore(valueOf(last.start), start) &&
      (isBefore(start, valueOf(last.start)) || valueOf(last.time) > 0);
    for (let last; ramp.opensList && (last = played.at(-1)) && isCancelled(last); played.pop()) {
      draft.notices.add(
        `A ramp is cancelled by a later one that has no longer a delay, as in ${generator.name}`,
      );
    }
    played.push(ramp);
  }
  return played;
}
