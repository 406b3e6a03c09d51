/** Turns what a reader has found into an entry. */
import type { Entry, Place, ReadOptions } from "../entry.ts";
import type { Budget } from "../program/budget.ts";
import { type Operand, valueOf } from "../program/term.ts";
import type { Found } from "../reader.ts";
import type { FormatId } from "../table.ts";
import { LimitError, type Source, TextError } from "../text/source.ts";
import { tidy } from "../values.ts";
import { inWords } from "../writing/losses.ts";
import { Draft } from "./draft.ts";
import { Gaps, type StandIns } from "./gaps.ts";
import { type Knob, knobsOf } from "./knobs.ts";
import { isBend, type Sketch } from "./sketch.ts";

export interface Reading {
  readonly found: Found;
  readonly sketch: Sketch;
  readonly entry: Entry;
}

/** A text, and how each of its envelopes was read. */
export interface Program {
  readonly source: Source;
  readonly readings: readonly Reading[];
  readonly options: ReadOptions;
}

/** What all the envelopes of one text share. */
interface Context {
  readonly source: Source;
  readonly options: ReadOptions;
  readonly budget: Budget;
}

/** Tried in turn, since a stand-in may make another duration negative. */
const STAND_IN_TIMES = [0.2, 0.02, 2, 20];
const STAND_IN_LEVELS: Readonly<Record<string, number>> = { pitch: 440, cutoff: 2000 };

const assumedAmong = (knobs: readonly Knob[]): Record<string, number> =>
  Object.fromEntries(
    knobs.filter(({ origin }) => origin === "assumed").map(({ name, value }) => [name, value]),
  );

const isComputed = (operand: Operand) =>
  typeof operand !== "number" && operand.kind !== "number" && operand.kind !== "omitted";

function placeOf(found: Found, draft: Draft): Place {
  const { name, from, to, instrument = null, role = null, notes = [], note = null, broken = false } = found;
  const format = found.format.id as FormatId;
  return { name, from, to, line: draft.source.lineAt(from), format, instrument, role, notes, note, broken };
}

function finished(found: Found, draft: Draft, options: ReadOptions): Entry {
  const [firstMissing] = draft.missing.values();
  if (firstMissing) {
    const names = [...draft.missing.keys()];
    const cause = `${inWords(names)} ${names.length > 1 ? "need values" : "needs a value"}`;
    return {
      ...placeOf(found, draft),
      status: "needs-values",
      names,
      error: draft.source.error(cause, firstMissing),
    };
  }
  const { nodes, length, range } = draft;
  const knobs = knobsOf(draft);
  const assumed = assumedAmong(knobs);
  const assumptions = Object.entries(assumed).map(([each, value]) => `${each} is taken as ${value}`);
  const derived: number[] = [];
  nodes.forEach((node, index) => node.derived && derived.push(index));
  // A spread would cost more than all the rest.
  return Object.assign(placeOf(found, draft), {
    status: "read" as const,
    envelope: draft.finish(found),
    notices: [
      ...assumptions,
      ...draft.notices,
      ...[draft.misplay, draft.doubt].filter((each) => each !== null),
    ],
    length: length === null ? null : tidy(valueOf(length)),
    range: range && { atZero: tidy(valueOf(range.atZero)), atOne: tidy(valueOf(range.atOne)) },
    computed: nodes.some(
      ({ time, level, shape }) =>
        isComputed(time) ||
        isComputed(level) ||
        (isBend(shape) && !shape.derived && isComputed(shape.amount)),
    ),
    assumed,
    knobs,
    derived,
    ambiguousSmoothing: draft.ambiguousSmoothing,
    options,
  });
}

function failed(found: Found, draft: Draft, error: TextError): Entry {
  const [place, { source, doubt }] = [placeOf(found, draft), draft];
  if (doubt) return { ...place, status: "refused", error: source.error(`${error.cause}. ${doubt}`, error) };
  const assumed = assumedAmong(knobsOf(draft));
  const guessed = Object.entries(assumed).map(([each, value]) => `${each} is ${value}`);
  if (!guessed.length || !/negative|goes back/.test(error.cause))
    return { ...place, status: "refused", error };
  // The fault may lie in the value that was assumed.
  const names = [...Object.keys(assumed), ...draft.missing.keys()];
  return {
    ...place,
    status: "needs-values",
    names,
    error: source.error(`${error.cause} if ${inWords(guessed)}`, error),
  };
}

function readWith(found: Found, context: Context, standIns: StandIns | null): Reading {
  const { source, budget, options } = context;
  const draft = new Draft(source, budget, new Gaps(source, options.values ?? {}, standIns));
  try {
    found.read(draft);
    return { found, entry: finished(found, draft, options), sketch: draft.sketch };
  } catch (error) {
    if (!(error instanceof TextError) || error instanceof LimitError) throw error;
    return { found, entry: failed(found, draft, error), sketch: draft.sketch };
  }
}

export function readFound(found: Found, context: Context): Reading {
  const plain = readWith(found, context, null);
  if (!context.options.assume || plain.entry.status !== "needs-values") return plain;
  const level = STAND_IN_LEVELS[found.role ?? ""] ?? 1;
  for (const time of STAND_IN_TIMES) {
    const reading = readWith(found, context, { time, level, bend: 0 });
    if (reading.entry.status === "read") return reading;
  }
  return plain;
}
