import { type Extent, extentOf } from "../envelope/curve.ts";
import { createEnvelope, type Envelope, Refusal } from "../envelope/envelope.ts";
import { NATURAL_TIMING } from "../envelope/timing.ts";
import type { Range } from "../envelope/range.ts";
import type { FormatId } from "../formats/index.ts";
import type { Part, Patch, Tone } from "../synth/patch.ts";

export type YScale = "linear" | "db" | "log";

export type Side = keyof Extent;

/** A fraction of a whole note, which may be a triplet or dotted. */
export type NoteValue = `${1 | 2 | 4 | 8 | 16 | 32}${"n" | "t" | "n."}`;

/** Semitones of the role's pitch, or the equal steps that lead from one y to another and go on beyond. */
export type YGrid = "semitones" | { readonly steps: number; readonly from: number; readonly to: number };

/** Offsets into a source's text. `to` is just past the end. */
export interface Place {
  readonly from: number;
  readonly to: number;
}

/** A program whose envelopes a document shows. The text is the truth, and the lanes follow it. */
export interface Source {
  /** Its lines end in `\n`, whatever they end in on disk. */
  readonly text: string;
  /** The name of its file; null for pasted text. */
  readonly name: string | null;
  /** Null until the text has an envelope to tell it by. */
  readonly format: FormatId | null;
  /** The texts that it includes, and an orchestra's score, by their paths from its folder. Never written. */
  readonly files: Readonly<Record<string, string>>;
  /** Which of the instrument's notes is shown, from 1; null for the one that starts first. */
  readonly note: number | null;
  /** Values that are being tried out for names. They are not in the text. */
  readonly values: Readonly<Record<string, number>>;
}

/** One of the stacked envelopes, with how it is shown and what it drives. */
export interface Lane extends Part {
  readonly name: string;
  /** The drawing limits. */
  readonly limits: Extent;
  /** The limits that the user typed, which stop a drag. The others were fitted, and grow. Never empty. */
  readonly typedLimits?: readonly Side[];
  readonly yScale: YScale;
  readonly yGrid?: YGrid;
  /** Where the document's source has this envelope, if it does. */
  readonly place?: Place;
}

/** Everything that is saved. Never changed in place: a command makes a new one. */
export interface Document extends Patch {
  /** At least one. */
  readonly lanes: readonly Lane[];
  /** Whether all lanes share their x limits. */
  readonly linkX: boolean;
  /** In beats a minute, where one has been set. */
  readonly tempo?: number;
  /** The note value that x is ruled in. */
  readonly xGrid?: NoteValue;
  readonly source?: Source;
}

export const UNIT_RANGE: Range = { atZero: 0, atOne: 1 };

export const DEFAULT_TONE: Tone = { wave: "sine", fmRatio: 1, fmIndex: 2, soundFile: null, mono: false };

/** Limits that show the whole envelope, and leave room to edit one that is flat or has no length. */
export function fittingLimits(envelope: Envelope): Extent {
  const { xmin, xmax, ymin, ymax } = extentOf(envelope);
  const x = { xmin, xmax: xmax > xmin ? xmax : xmin + Math.max(1, Math.abs(xmin)) };
  if (ymax > ymin) return { ...x, ymin, ymax };
  return { ...x, ymin: Math.min(0, 2 * ymin), ymax: ymin === 0 ? 1 : Math.max(0, 2 * ymin) };
}

export type LaneSettings = Partial<Omit<Lane, "id">>;

export function createLane(id: number, settings: LaneSettings = {}): Lane {
  const envelope = settings.envelope ?? createEnvelope();
  return {
    name: `Envelope ${id}`,
    envelope,
    limits: fittingLimits(envelope),
    yScale: "linear",
    timing: NATURAL_TIMING,
    role: "none",
    range: UNIT_RANGE,
    muted: false,
    solo: false,
    ...settings,
    id,
  };
}

/** A document with a lane for each of `lanes`. The first drives the amplitude unless it says otherwise. */
export const createDocument = (lanes: readonly LaneSettings[] = [{}]): Document => ({
  lanes: lanes.map((settings, index) =>
    createLane(index + 1, index === 0 ? { role: "amplitude", ...settings } : settings),
  ),
  tone: DEFAULT_TONE,
  linkX: false,
});

export function laneById(document: Document, id: number): Lane {
  const lane = document.lanes.find((each) => each.id === id);
  if (!lane) throw new Refusal("That envelope is no longer in the document");
  return lane;
}
