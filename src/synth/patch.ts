/** What the synth plays: a tone, and the envelopes that drive it. */
import type { Envelope } from "../envelope/envelope.ts";
import type { Timing } from "../envelope/timing.ts";
import type { Range } from "../envelope/range.ts";

export type Hertz = number;
export type Frames = number;

export const WAVES = ["sine", "triangle", "saw", "square", "noise", "fm", "sample"] as const;
export type Wave = (typeof WAVES)[number];

/** A mono recording. Middle C plays it at its own speed. */
export interface SoundFile {
  readonly name: string;
  readonly sampleRate: Hertz;
  readonly samples: Float32Array;
}

export interface Tone {
  readonly wave: Wave;
  /** The FM modulator's frequency over the carrier's. */
  readonly fmRatio: number;
  /** The FM index while no envelope drives it. */
  readonly fmIndex: number;
  /** What the `sample` wave plays. */
  readonly soundFile: SoundFile | null;
  /** One voice, which each new note retriggers from its current value. */
  readonly mono: boolean;
}

export const ROLES = [
  "amplitude",
  "pitch-semitones",
  "pitch-ratio",
  "pitch-hz",
  "cutoff",
  "fm-index",
  "pan",
  "none",
] as const;
export type Role = (typeof ROLES)[number];

/** One envelope and what it drives. */
export interface Part {
  /** Stays the same through edits, so that a sounding voice can keep its place. */
  readonly id: number;
  readonly envelope: Envelope;
  readonly timing: Timing;
  readonly role: Role;
  readonly range: Range;
  readonly muted: boolean;
  readonly solo: boolean;
}

/** A document is a patch as it stands. */
export interface Patch {
  readonly tone: Tone;
  readonly lanes: readonly Part[];
}
