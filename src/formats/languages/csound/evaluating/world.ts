/** What the notes of a piece share: global variables, tables, channels, and the envelopes met so far. */
import { Evaluator, type Language, type Values } from "../../../program/evaluator.ts";
import type { Signal } from "../../../program/roles.ts";
import { Scope } from "../../../program/scope.ts";
import type { Call } from "../../../program/syntax.ts";
import { type Binding, isWritten, named, type Term } from "../../../program/term.ts";
import { isTerm, type Value } from "../../../program/value.ts";
import type { ScoreNote } from "../../../reader.ts";
import type { Source, Span } from "../../../text/source.ts";
import type { ReleaseBlock } from "../forms/release-block.ts";
import type { Invocation } from "../parsing/expressions.ts";
import { defaultRates, functionsFor } from "../parsing/functions.ts";
import { isEnvelopeOpcode } from "../parsing/opcode-names.ts";
import type { Block } from "../parsing/orchestra.ts";
import type { Piece } from "../parsing/piece.ts";
import type { Field } from "../parsing/score.ts";
import type { Step } from "../parsing/steps.ts";
import { Wiring } from "./roles.ts";
import { Tables } from "./tables.ts";

/** One pass through an instrument, or through the header. */
export interface Pass {
  readonly instrument: string | null;
  readonly notes: readonly ScoreNote[];
  readonly note: ScoreNote | null;
  /** For each of the note's fields that only a run would tell, a likely value or NaN. */
  readonly likely: readonly number[];
  /** Of two passes that reach an envelope, the one of higher rank shows it. */
  readonly rank: number;
  /** The rank for an envelope that the note does not play, as in a branch that it does not take. */
  readonly rankAside: number;
  /** The terms that set how long the note lasts. */
  readonly lengths: Term[];
  readonly notices: Map<Term, string>;
}

/** An envelope opcode or a table, with the values that reach it. */
export interface Sighting {
  readonly invocation: Invocation;
  readonly operands: readonly Value[];
  /** Null for a statement of the score. */
  readonly step: Step | null;
  readonly block: Block | null;
  readonly pass: Pass;
  readonly rank: number;
  readonly isAside: boolean;
  /** p3 at that place. */
  readonly duration: Term;
  readonly signal: Signal;
  /** For `envlpx`: the table of its rise, from 0 to 1; null if that is not known. */
  readonly rise?: ((along: number) => number) | null;
  readonly release?: ReleaseBlock;
}

/** A note that the orchestra starts. */
export interface Scheduled {
  readonly start: number;
  readonly fields: readonly Field[];
  readonly likely?: readonly number[];
  readonly line: number;
  readonly from: "score" | "schedule" | "alwayson";
}

export type Hooks = Required<Omit<Language, "functions">>;

export class World {
  readonly source: Source;
  readonly piece: Piece;
  readonly evaluator: Evaluator;
  readonly rates = defaultRates();
  readonly functions = functionsFor(this.rates);
  readonly globals = new Scope();
  readonly tables: Tables;
  readonly wiring = new Wiring();
  readonly sightings = new Map<Step | Invocation, Sighting>();
  /** In the order of their starts. */
  readonly scheduled: Scheduled[] = [];
  /** The number of each instrument that has a name. */
  readonly numbers = new Map<string, number>();
  /** The user-defined opcodes that have been walked. */
  readonly called = new Set<Block>();
  /** Those of the block that is being walked. */
  hooks: Hooks | null = null;
  /** Steps left for loops and for calls of user-defined opcodes. */
  allowance: number;
  /** The global variables that the present pass has changed; null while it has touched nothing shared. */
  changed: Set<string> | null = null;
  /** Whether the present pass has gone by an envelope that no note has reached. */
  hasPassedOver = false;
  private readonly bindings = new Map<string, Binding>();

  constructor(source: Source, piece: Piece, values: Values) {
    this.source = source;
    this.piece = piece;
    this.allowance = 20_000 + source.text.length / 10;
    this.tables = new Tables(source);
    const language: Language = {
      functions: this.functions,
      special: (call, scope) =>
        call.name[0] === "$" ? this.macro(call, scope) : this.hooks?.special(call, scope),
      call: (call, operands, scope) => this.hooks?.call(call, operands, scope),
      free: (name, site) => this.hooks?.free(name, site),
    };
    this.evaluator = new Evaluator(source, language, values);
  }

  /** Notes that the pass affects later ones, through the global variable `name` or in another way. */
  touch(name?: string): void {
    this.changed ??= new Set();
    if (name) this.changed.add(name);
  }

  /** A use at `site` of a definition that no assignment makes: a macro's, or a widget's. */
  defined(name: string, meaning: Term, site: Span): Term {
    const binding = this.bindings.get(name) ?? { uses: new Set<number>() };
    this.bindings.set(name, binding);
    binding.uses.add(site.from);
    return this.evaluator.given(name, site) ?? named(name, meaning, site, "definition", binding);
  }

  see(sighting: Omit<Sighting, "rank" | "isAside" | "signal">): Signal {
    const { invocation, pass } = sighting;
    const [{ isAside }, key] = [this.evaluator, (sighting.release && sighting.step) ?? invocation];
    // A note of no length sets things up, and plays nothing.
    const isEmpty = sighting.duration.value === 0 && isEnvelopeOpcode(invocation.name);
    const [earlier, rank] = [this.sightings.get(key), isAside || isEmpty ? pass.rankAside : pass.rank];
    const signal = earlier?.signal ?? { role: null };
    this.hasPassedOver ||= Math.max(rank, earlier?.rank ?? 0) < pass.rank;
    if (isWritten(invocation) && rank > (earlier?.rank ?? -1)) {
      this.sightings.set(key, Object.assign(sighting, { rank, isAside, signal }));
    }
    return signal;
  }

  private macro({ name, items: [body], from, to }: Call, scope: Scope): Value | undefined {
    const value = body && this.evaluator.evaluate(body, scope);
    return isTerm(value) ? this.defined(name, value, { from, to }) : value;
  }
}
