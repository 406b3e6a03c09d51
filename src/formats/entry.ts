/** What reading a text gives: an entry for each envelope in it. */
import type { Envelope } from "../envelope/envelope.ts";
import type { Range } from "../envelope/range.ts";
import type { EntryRole } from "./program/roles.ts";
import type { ScoreNote, Setting } from "./reader.ts";
import type { Knob } from "./reading/knobs.ts";
import type { FormatId } from "./table.ts";
import type { Span, TextError } from "./text/source.ts";

export interface ReadOptions extends Setting {
  /** Overrides detection. */
  readonly from?: FormatId;
  /** Gives a stand-in to each name that has no value, where it would otherwise be asked for. */
  readonly assume?: boolean;
}

export interface Place extends Span {
  readonly name: string | null;
  readonly line: number;
  readonly format: FormatId;
  /** The instrument, SynthDef, function or subpatch that holds it. */
  readonly instrument: string | null;
  /** By what its value feeds. */
  readonly role: EntryRole | null;
  /** The notes that the score plays on its instrument, and the number of the one that it is read for. */
  readonly notes: readonly ScoreNote[];
  readonly note: number | null;
  /** Whether the code around it has a syntax error. */
  readonly broken: boolean;
}

export interface ReadEntry extends Place {
  readonly status: "read";
  readonly envelope: Envelope;
  readonly notices: string[];
  /** In seconds, where the text gives one apart from x. */
  readonly length: number | null;
  readonly range: Range | null;
  /** Whether its points were written with names or arithmetic. */
  readonly computed: boolean;
  /** The names that were not set and took a usual value, such as p3. */
  readonly assumed: Record<string, number>;
  /** The names that it depends on. */
  readonly knobs: readonly Knob[];
  /** The indices of the points that no argument states. */
  readonly derived: readonly number[];
  /** Whether the other choice of `omittedSmoothing` gives another curve. */
  readonly ambiguousSmoothing: boolean;
  /** The options that give this reading again. */
  readonly options: ReadOptions;
}

/** One envelope of a text. */
export type Entry =
  | ReadEntry
  | (Place & { readonly status: "needs-values"; readonly names: string[]; readonly error: TextError })
  | (Place & { readonly status: "refused"; readonly error: TextError });
