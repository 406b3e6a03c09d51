/**
 * A term is a number that remembers where it came from. Reading takes its value; writing back walks down it
 * to a literal that can be changed. Its span is its text, or `NOWHERE` if it has none of its own.
 */
import type { Replacement, Span } from "../text/source.ts";

export const NOWHERE: Span = { from: -1, to: -1 };
export const isWritten = ({ from }: Span): boolean => from >= 0;

interface Traced extends Span {
  /** NaN where it cannot be known. */
  readonly value: number;
}

/** A number as it stands in the text, with its sign. One that is `NOWHERE` is a constant. */
export interface Literal extends Traced {
  readonly kind: "number";
}

/** Writes arguments that a call leaves out. It gets all that are to be added to that call, by key. */
export type Filler = (texts: ReadonlyMap<string, string>) => Replacement[];

/** The default of an argument that the text leaves out. */
export interface Omitted extends Traced {
  readonly kind: "omitted";
  readonly key: string;
  readonly fill: Filler;
}

export type Operator = (...operands: number[]) => number;

export interface Operation extends Traced {
  readonly kind: "operation";
  readonly name: string;
  readonly apply: Operator;
  readonly operands: readonly Term[];
  readonly size: number;
}

/** One assignment to a name. */
export interface Binding {
  /** The offset of each name that reads it. */
  readonly uses: Set<number>;
}

/** Who gave a name its value: the program, the score's note, the user, or nobody. */
export type Origin = "definition" | "note" | "user" | "assumed";

/** A name, or a look-up such as `times[2]`, which has none. Only through a `binding` can `meaning` be changed. */
export interface Named extends Traced {
  readonly kind: "named";
  readonly name: string | null;
  readonly origin: Origin;
  readonly meaning: Term;
  readonly binding: Binding | null;
  readonly size: number;
}

export type EntryRole = "amplitude" | "pitch" | "cutoff" | "fm-index" | "pan";

/** The output of one envelope. Put it in an `unknown` term, and read its role once the program has been walked. */
export interface Signal {
  role: EntryRole | null;
}

/** A random number, a MIDI value, a signal: whatever only running the program would tell. */
export interface Unknown extends Traced {
  readonly kind: "unknown";
  /** What to ask the user for. Without one, it is asked for by the name that holds it, or else by its text. */
  readonly name: string | null;
  /** A likely value, such as the middle of a random range. */
  readonly standIn: number | null;
  /** The signals that pass through it, such as a filter's input. */
  readonly inputs: readonly Term[];
  /** Set on the output of an envelope. */
  readonly signal: Signal | null;
}

export type Term = Literal | Omitted | Operation | Named | Unknown;
export type Operand = Term | number;

/** Terms share parts, so `x = x + x` doubles the work of a walk. Past this size one forgets its past. */
const MAX_SIZE = 600;

const sizeOf = (term: Term) => (term.kind === "operation" || term.kind === "named" ? term.size : 1);

export const literal = (value: number, { from, to }: Span): Literal => ({ kind: "number", value, from, to });
export const constant = (value: number): Literal => literal(value, NOWHERE);
export const termOf = (operand: Operand): Term => (typeof operand === "number" ? constant(operand) : operand);
export const valueOf = (operand: Operand): number => (typeof operand === "number" ? operand : operand.value);
export const isKnown = (operand: Operand): boolean => !Number.isNaN(valueOf(operand));

export const omitted = (value: number, key: string, fill: Filler): Omitted => ({
  kind: "omitted",
  value,
  key,
  fill,
  from: NOWHERE.from,
  to: NOWHERE.to,
});

export type Hints = Partial<Pick<Unknown, "name" | "standIn" | "inputs" | "signal">>;

const NO_TERMS: readonly Term[] = [];

export const unknown = (
  { from, to }: Span = NOWHERE,
  { name = null, standIn = null, inputs = NO_TERMS, signal = null }: Hints = {},
): Unknown => ({ kind: "unknown", value: NaN, name, standIn, inputs, signal, from, to });

/** `name` is how the language writes it. Pass a `site` only if that text is exactly this one number. */
export function operation(name: string, apply: Operator, given: readonly Operand[], site = NOWHERE): Term {
  const operands = given.map(termOf);
  let isOpen = false;
  let size = 1;
  for (const each of operands) {
    isOpen ||= Number.isNaN(each.value);
    size += sizeOf(each);
  }
  const value = isOpen ? NaN : apply(...operands.map(valueOf));
  if (size > MAX_SIZE) return isOpen ? unknown(site, { inputs: operands }) : lookedUp(constant(value), site);
  return { kind: "operation", name, apply, operands, value, size, from: site.from, to: site.to };
}

export function named(
  name: string | null,
  meaning: Term,
  { from, to }: Span,
  origin: Origin = "definition",
  binding: Binding | null = null,
): Named {
  const { value } = meaning;
  const isHuge = sizeOf(meaning) >= MAX_SIZE;
  const kept = !isHuge ? meaning : isKnown(value) ? constant(value) : unknown(NOWHERE, { inputs: [meaning] });
  return { kind: "named", name, origin, meaning: kept, binding, value, size: sizeOf(kept) + 1, from, to };
}

/** A value fetched from data that other code may share. An edit scales the look-up and leaves the data alone. */
export const lookedUp = (meaning: Term, site: Span): Named => named(null, meaning, site);

export const OPERATORS = {
  "+": (a: number, b: number) => a + b,
  "-": (a: number, b: number) => a - b,
  "*": (a: number, b: number) => a * b,
  "/": (a: number, b: number) => a / b,
} as const;

/** For an envelope form's own arithmetic. Adding the plain number 0, or scaling by 1, leaves no trace. */
const arithmetic =
  (name: keyof typeof OPERATORS, neutral: number) =>
  (a: Operand, b: Operand): Term =>
    b === neutral ? termOf(a) : operation(name, OPERATORS[name], [a, b]);

export const plus = arithmetic("+", 0);
export const minus = arithmetic("-", 0);
export const times = arithmetic("*", 1);
export const over = arithmetic("/", 1);

/** The terms that `term` is made of. */
export const partsOf = (term: Term): readonly Term[] =>
  term.kind === "operation" ? term.operands : term.kind === "named" ? [term.meaning] : NO_TERMS;

/** Calls `visit` on `term` and all that it is made of, except below a term for which it returns false. */
export function walk(term: Term, visit: (term: Term) => boolean | void): void {
  if (visit(term) === false) return;
  if (term.kind === "named") walk(term.meaning, visit);
  else if (term.kind === "operation") for (const part of term.operands) walk(part, visit);
}
