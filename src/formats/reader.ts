/** How a language is read. Each is a `reader.ts` in `languages` and a line in `readers.ts`. */
import type { Envelope } from "../envelope/envelope.ts";
import type { Dialect } from "./reading/arithmetic.ts";
import type { Draft } from "./reading/draft.ts";
import type { Replacement, Source, Span } from "./text/source.ts";
import type { Pen } from "./writing/pen.ts";
import type { Format, Target } from "./format.ts";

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

export interface Reader {
  readonly format: Format;
  readonly detect?: (source: Source) => number;
  readonly find: (source: Source, omittedSmoothing?: OmittedSmoothing) => Iterable<Found>;
  /** A form of the language that is not read, and what to say of it if the text has no other envelope. */
  readonly unread?: readonly [RegExp, cause: string];
  /** Matches its comments, and what else the reader passes over. */
  readonly comments?: RegExp;
}
