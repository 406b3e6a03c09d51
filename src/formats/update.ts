/** Writing back: an edit goes into the text that the envelope came from, by the fewest changes. */
import { type Envelope, findFault, Refusal } from "../envelope/envelope.ts";
import type { Entry, ReadEntry } from "./entry.ts";
import { isWritten, walk } from "./program/term.ts";
import { programOf, readSource } from "./read.ts";
import type { Program } from "./reading/reading.ts";
import { termsOfNode } from "./reading/sketch.ts";
import { keyOf, type Turns } from "./solving/handles.ts";
import { isSameEnvelope } from "./solving/proof.ts";
import {
  envelopeUnder,
  type Job,
  readingAt,
  replacementsFor,
  revise,
  turnsFor,
  usersOf,
} from "./solving/revision.ts";
import type { Precision } from "./solving/slots.ts";
import { inUnitsOf, type SourceEdit } from "./solving/wish.ts";
import { applied, composed } from "./text/replacements.ts";
import { type Replacement, Source, type Span } from "./text/source.ts";

export type { SourceEdit };

export interface UpdateOptions {
  /**
   * What becomes of other points that share a definition with an edited one. "exact": the envelope comes out as
   * given, and other envelopes may change. "follow": they all move along. "alone": none does, where that can be.
   */
  readonly shared?: "exact" | "follow" | "alone";
  /** How far off a time and a level may come out, for the sake of short numbers. By default, hardly at all. */
  readonly within?: Precision;
}

export interface Updated {
  readonly text: string;
  /** The changes to the old text, in order. */
  readonly replacements: Replacement[];
  /** They name the other envelopes that changed too. */
  readonly notices: string[];
  /** Those of the new text, in the order of the old ones. */
  readonly entries: Entry[];
}

const titleOf = ({ name, line }: Entry) =>
  name === null ? `The envelope at line ${line}` : `${name} (line ${line})`;

function asRead(entry: Entry): ReadEntry {
  if (entry.status !== "read") throw new Refusal(`${titleOf(entry)} was not read, so it cannot be updated`);
  return entry;
}

function programFor(text: string, entry: ReadEntry): Program {
  const known = programOf(entry);
  return known?.source.given === text ? known : readSource(new Source(text), entry.options);
}

function indexIn({ readings }: Program, entry: ReadEntry): number {
  const isAlike = (other: Entry) =>
    other.from === entry.from &&
    other.name === entry.name &&
    other.status === "read" &&
    isSameEnvelope(other.envelope, entry.envelope);
  const own = readings.findIndex((each) => each.entry === entry);
  const index = own >= 0 ? own : readings.findIndex((each) => isAlike(each.entry));
  if (index < 0) throw new Refusal(`${titleOf(entry)} is no longer in the text as it was read`);
  return index;
}

function jobFor(program: Program, edit: SourceEdit, { shared = "exact", within }: UpdateOptions): Job {
  const entry = asRead(edit.entry);
  const index = indexIn(program, entry);
  const { envelope, length } = inUnitsOf(readingAt(program, index), edit);
  return {
    index,
    wish: { envelope, length, within: within ?? null, freesDerived: shared !== "exact" },
    follows: shared === "follow",
    spared: shared === "alone" ? [...program.readings.keys()].filter((at) => at !== index) : [],
    read: (text) => readSource(new Source(text), entry.options),
  };
}

/** Runs `work`, and puts the envelope's name before the cause of a refusal. */
function about<Result>(entry: Entry, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal) || error.message.startsWith(titleOf(entry))) throw error;
    throw new Refusal(`${titleOf(entry)} cannot be updated: ${error.message}`);
  }
}

const isUnchanged = (a?: Entry, b?: Entry) =>
  a?.status === "read" && b?.status === "read"
    ? a.length === b.length && isSameEnvelope(a.envelope, b.envelope)
    : a?.status === b?.status;

/**
 * `text` with the edits in it. Every name, comment, line break and spelling stays, and the result has been read
 * again and found to be the edit. Throws a Refusal with the cause where it cannot be written.
 */
export function updateSource(
  text: string,
  edits: readonly SourceEdit[],
  options: UpdateOptions = {},
): Updated {
  const [first] = edits;
  let program = first ? programFor(text, asRead(first.entry)) : readSource(new Source(text), {});
  let replacements: Replacement[] = [];
  const [edited, moved, notices] = [new Set<number>(), new Map<number, Entry>(), [] as string[]];
  for (const edit of edits) {
    const entry = asRead(edit.entry);
    const job = about(entry, () => jobFor(programFor(text, entry), edit, options));
    if (entry.length === job.wish.length && isSameEnvelope(entry.envelope, job.wish.envelope)) continue;
    // Each entry is read with its own values.
    const start = program.options.values === entry.options.values ? program : job.read(program.source.given);
    const revision = about(entry, () => revise(start, { ...job, spared: [...job.spared, ...edited] }));
    start.readings.forEach(({ entry: other }, at) => {
      if (at === job.index || isUnchanged(other, revision.program.readings[at]?.entry)) return;
      if (!edited.has(at) || job.follows) moved.set(at, other);
      else
        throw new Refusal(`${titleOf(entry)} and the edited envelope at line ${other.line} share their text`);
    });
    ({ program } = revision);
    replacements = composed(replacements, revision.replacements, program.source.given);
    edited.add(job.index);
    notices.push(...revision.notices.map((each) => `${titleOf(entry)}: ${each}`));
  }
  for (const [at, entry] of moved) if (!edited.has(at)) notices.push(`${titleOf(entry)} has changed with it`);
  return {
    text: program.source.given,
    replacements,
    notices,
    entries: program.readings.map(({ entry }) => entry),
  };
}

export interface Preview {
  readonly replacements: Replacement[];
  /** Those that move, by their place among the entries. */
  readonly envelopes: Map<number, Envelope>;
}

/** Null if an envelope would be none. */
function previewOf(program: Program, index: number, turns: Turns): Preview | null {
  const moving = new Set([...turns.keys()].flatMap((key) => usersOf(program).get(key) ?? []));
  const envelopes = new Map<number, Envelope>();
  for (const at of [...moving].sort((a, b) => a - b)) {
    const reading = program.readings[at];
    if (reading?.entry.status === "read") envelopes.set(at, envelopeUnder(reading, turns));
  }
  if ([...envelopes.values()].some((each) => findFault(each))) return null;
  return { replacements: replacementsFor(program, index, turns), envelopes };
}

function unlessRefused<Result>(work: () => Result): Result | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

/**
 * For each frame of a drag: what `updateSource` will come to, with no new reading and so with no proof. Null where
 * the edit takes more than a change of numbers.
 */
export function previewUpdate(text: string, edit: SourceEdit, options: UpdateOptions = {}): Preview | null {
  const program = programFor(text, asRead(edit.entry));
  const job = jobFor(program, edit, options);
  return unlessRefused(() => {
    const turns = turnsFor(program, job);
    return turns && previewOf(program, job.index, turns);
  });
}

function turnOfKnob(entry: ReadEntry, name: string, value: number): Turns {
  const place = entry.knobs.find((each) => each.name === name)?.literal;
  if (!place) throw new Refusal(`${name} is not defined by a number in this text`);
  if (!Number.isFinite(value)) throw new Refusal(`${name} must be a finite number`);
  const term = { kind: "number", value: 0, ...place } as const;
  return new Map([[keyOf(term), { kind: "definition", term, parent: null, value }]]);
}

/** `text` with a new value in the literal that defines one of the entry's knobs. */
export function setKnob(
  text: string,
  entry: ReadEntry,
  name: string,
  value: number,
): Pick<Updated, "text" | "replacements"> {
  const program = programFor(text, entry);
  const replacements = replacementsFor(program, indexIn(program, entry), turnOfKnob(entry, name, value));
  return { text: applied(text, replacements), replacements };
}

/** What `setKnob` will come to if the program takes the same branches, with no new reading. */
export function previewKnob(text: string, entry: ReadEntry, name: string, value: number): Preview | null {
  const program = programFor(text, entry);
  return unlessRefused(() => previewOf(program, indexIn(program, entry), turnOfKnob(entry, name, value)));
}

/** The literals that a point of `entry` comes from. */
export function literalsOf(entry: Entry, point: number): Span[] {
  const node = programOf(entry)?.readings.find((each) => each.entry === entry)?.sketch.nodes[point];
  const literals = new Map<number, Span>();
  for (const each of node ? termsOfNode(node) : []) {
    walk(
      each,
      ({ kind, from, to }) =>
        void (kind === "number" && isWritten({ from, to }) && literals.set(from, { from, to })),
    );
  }
  return [...literals.values()].sort((a, b) => a.from - b.from);
}
