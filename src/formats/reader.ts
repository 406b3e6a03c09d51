/** How a language is read. Each is a `reader.ts` in `languages` and a line in `readers.ts`. */
import type { Values } from "./program/evaluator.ts";
import type { EntryRole } from "./program/roles.ts";
import type { Notation } from "./solving/notation.ts";
import type { Plan } from "./solving/plan.ts";
import type { Draft } from "./reading/draft.ts";
import type { Replacement, Source, Span } from "./text/source.ts";
import type { Pen } from "./writing/pen.ts";
import type { Format, Target } from "./format.ts";

/** An envelope's place in a text. */
export interface Found extends Span {
  readonly name: string | null;
  readonly format: Format;
  /** The instrument, SynthDef, function or subpatch that holds it. */
  readonly instrument?: string | null;
  readonly role?: EntryRole | null;
  /** The notes that are played on its instrument, and the number of the one that it is read for. */
  readonly notes?: readonly ScoreNote[];
  readonly note?: number | null;
  /** Whether the code around it has a syntax error, so that its values may be wrong or missing. */
  readonly broken?: boolean;
  /** How numbers and arithmetic are written here. By default there is no arithmetic. */
  readonly notation?: Notation;
  /**
   * The changes that give this place other points, shapes or marks, in a form with an argument for each level,
   * time and bend. The numbers need not come out right: the solver reads the result and mends them.
   */
  readonly reshape?: (plan: Plan, pen: Pen) => Replacement[];
  /** Where every x must be a multiple of this, as in a table. */
  readonly grain?: number;
  /** Fills in `draft`, or throws a TextError. */
  readonly read: (draft: Draft) => void;
  /** What this place can carry, where that is not what the format can. */
  readonly target?: Target;
}

/** How to read a MusicKit point that gives no smoothing: as 1, or as the previous point's. */
export type OmittedSmoothing = "one" | "repeat";

/** How sure a sign of its language a text shows. The surest language that finds an envelope reads it. */
export const Sign = {
  none: 0,
  numbers: 1,
  layout: 2,
  brackets: 3,
  keyword: 4,
  program: 5,
  patch: 6,
} as const;

export interface ScoreNote {
  /** From 1, in the order in which the instrument's notes start. */
  readonly number: number;
  readonly line: number;
  /** In seconds. A held note has a negative duration. */
  readonly start: number;
  readonly duration: number;
  /** p1 and on. */
  readonly fields: readonly (number | string)[];
}

/** The file that a text came from, and those that it may include. */
export interface Files {
  readonly name?: string;
  /** The text at a path relative to the file, or null. It is never asked for a path that leaves the file's folder. */
  readonly beside: (path: string) => string | null;
}

/** What a reading depends on, besides the text. */
export interface Setting {
  /** Values for names. They override the text's own assignments. */
  readonly values?: Values;
  /** By default "one" for a bare `[...]` and "repeat" in a scorefile. */
  readonly omittedSmoothing?: OmittedSmoothing;
  /** Which of each instrument's notes gives the p-fields, from 1. By default, and where it has fewer, the first. */
  readonly scoreNote?: number;
  readonly files?: Files;
}

export interface Reader {
  readonly format: Format;
  readonly detect?: (source: Source) => number;
  readonly find: (source: Source, setting: Setting) => Iterable<Found>;
  /** A form of the language that is not read, and what to say of it if the text has no other envelope. */
  readonly unread?: readonly [RegExp, cause: string];
}
