/** One instrument of a Csound file with all that it needs to sound, as plain data that can go to a worker. */
import type { Seconds } from "../envelope/timing.ts";
import type { Span } from "../formats/text/source.ts";

export type Field = number | string;

/** p1 to p3 are the instrument, the start and the duration. */
export const FIRST_FIELD = 4;

export type PitchUnit = "hz" | "midi" | "pch" | "oct";
export type LevelUnit = "amplitude" | "db" | "velocity";

/** A p-field that a keyboard sets. */
export interface KeyedField<Unit> {
  /** 4 for p4. */
  readonly field: number;
  readonly unit: Unit;
}

export interface Keying {
  readonly pitch: KeyedField<PitchUnit> | null;
  readonly level: KeyedField<LevelUnit> | null;
}

export interface Note {
  /** Its number or its name. */
  readonly instrument: string;
  /** p3. Below 0, the note is held. */
  readonly duration: Seconds;
  /** From p4 on. */
  readonly fields: readonly Field[];
}

/** A note of another instrument, which feeds ours or is fed by it. */
export interface Companion extends Note {
  /** From the start of our note. Below 0, it was sounding before. */
  readonly start: Seconds;
  /** It lasts as long as our note does, however long that is held. */
  readonly isAlwaysOn: boolean;
}

export interface Arrangement extends Keying {
  readonly orchestra: string;
  /** For each line of `orchestra`, the line of the user's file. */
  readonly lines: readonly number[];
  /** The part of `orchestra` that the envelope's instrument has between its heading and its end, if it can be told. */
  readonly body: Span | null;
  /** What `#include` may read. Csound sees no other file. */
  readonly files: Readonly<Record<string, string>>;
  /** The fields of each `f` statement, from p1 on. */
  readonly tables: readonly (readonly Field[])[];
  readonly channels: Readonly<Record<string, Field>>;
  readonly note: Note;
  readonly companions: readonly Companion[];
  /** Whether a key decides when the note ends. Otherwise p3 does. */
  readonly holds: boolean;
  /** Whether it is started by a MIDI message, not by an `i` statement. */
  readonly takesMidi: boolean;
}

/** The control channels through which the player and the lines that it adds to the orchestra talk. */
export const CHANNELS = {
  /** Set to 1 to have the next note of our instrument held. */
  hold: "stickpoint.hold",
  /** Our instrument's number. */
  number: "stickpoint.number",
  /** How many notes of it are sounding. */
  notes: "stickpoint.notes",
  /** How many notes of other instruments are. */
  others: "stickpoint.others",
} as const;

/** The added instrument that counts the notes. */
export const COUNTER = "StickpointCounter";

/** How long a note lasts if nothing says. */
export const USUAL_DURATION: Seconds = 2;
/** A p3 beyond this, such as `z`, means "until further notice". */
const LONGEST_DURATION: Seconds = 30 * 60;

export const isOpenEnded = ({ duration }: Pick<Note, "duration">): boolean =>
  duration < 0 || duration > LONGEST_DURATION;

/** How long the note is played for when no key is there to end it. */
export const plainDuration = (note: Note): Seconds => (isOpenEnded(note) ? USUAL_DURATION : note.duration);
