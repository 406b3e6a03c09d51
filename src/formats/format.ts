/** What a language provides. Each is a file in `languages` and a line in `table.ts`. */
import type { Envelope } from "../envelope/envelope.ts";
import type { Shape } from "../envelope/shape.ts";
import type { Dialect } from "./reading/arithmetic.ts";
import type { Draft } from "./reading/draft.ts";
import type { Replacement, Source, Span } from "./text/source.ts";
import type { Pen } from "./writing/pen.ts";

/** What a language can carry. */
export interface Target {
  /** Whether it plays this shape as it stands. `all` is the envelope being written. */
  readonly plays: (shape: Shape, all: Envelope) => boolean;
  readonly sticky?: boolean;
  readonly loop?: boolean;
  /** Its x is the time since note-on. Otherwise it lists the points as they are. */
  readonly timed?: boolean;
  /** Why two points cannot share an x, where they cannot. */
  readonly noSteps?: string;
}

/** An envelope's place in a text. */
export interface Found extends Span {
  readonly name: string | null;
  readonly format: Format;
  readonly dialect?: Dialect;
  /** Fills in `draft`, or throws a TextError. */
  readonly read: (draft: Draft) => void;
  /** The changes that put another envelope here. By default, the format's text replaces the whole span. */
  readonly rewrite?: (envelope: Envelope, pen: Pen) => Replacement[];
  /** What this place can carry, where that is not what the format can. */
  readonly target?: Target;
}

/** How to read a MusicKit point that gives no smoothing: as 1, or as the previous point's. */
export type OmittedSmoothing = "one" | "repeat";

/** How sure a sign of its language a text shows. The surest language that finds an envelope reads it. */
export const Sign = { none: 0, numbers: 1, layout: 2, brackets: 3, keyword: 4 } as const;

export interface Format<Id extends string = string> {
  readonly id: Id;
  readonly label: string;
  readonly example: string;
  readonly extension: string;
  readonly target: Target;
  readonly detect?: (source: Source) => number;
  readonly find?: (source: Source, omittedSmoothing?: OmittedSmoothing) => Iterable<Found>;
  /** A form of the language that is not read, and what to say of it if the text has no other envelope. */
  readonly unread?: readonly [RegExp, cause: string];
  /** False where `find` reads another form of the language than `write` writes. */
  readonly readsBack?: boolean;
  /** Matches its comments, and what else the reader passes over. */
  readonly comments?: RegExp;
  /** A line that gives the envelope's name and means nothing to the language. */
  readonly caption?: (name: string) => string;
  /** `envelope` holds only what `target` carries. */
  readonly write: (envelope: Envelope, pen: Pen) => string;
}

export const STRAIGHT_LINES: Target = { plays: ({ kind }) => kind === "linear" };
