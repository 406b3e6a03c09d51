/** How a language is written. Each is a `format.ts` in `languages` and a line in `table.ts`. */
import type { Envelope } from "../envelope/envelope.ts";
import type { Shape } from "../envelope/shape.ts";
import type { Pen } from "./writing/pen.ts";

/** What a language can carry. */
export interface Target {
  /** Whether it plays this shape as it stands. `all` is the envelope being written. */
  readonly plays: (shape: Shape, all: Envelope) => boolean;
  readonly sticky?: boolean;
  readonly loop?: boolean;
  /** Its x is the time since note-on. Otherwise it lists the points as they are. */
  readonly timed?: boolean;
  /** Its writer uses `Adapted.fade`, so a release in several pieces still starts from the level reached. */
  readonly followsLevel?: boolean;
  /** It is played though its x is not time, so a last segment that falls short steps on to its y. */
  readonly stepsToEnd?: boolean;
  /** Why two points cannot share an x, where they cannot. */
  readonly noSteps?: string;
}

/** An envelope that holds only what a target carries. */
export interface Adapted extends Envelope {
  /**
   * A release, or a later lap of a loop, starts from whatever level the note is at. For each point of one, this is
   * the share of that level's distance from the drawn start by which its y must move. Where missing, it is 0.
   */
  readonly fade?: readonly number[];
}

export interface Format<Id extends string = string> {
  readonly id: Id;
  readonly label: string;
  readonly example: string;
  readonly extension: string;
  readonly target: Target;
  /** A line that gives the envelope's name and means nothing to the language. */
  readonly caption?: (name: string) => string;
  readonly write: (envelope: Adapted, pen: Pen) => string;
}

export const STRAIGHT_LINES: Target = { plays: ({ kind }) => kind === "linear" };
