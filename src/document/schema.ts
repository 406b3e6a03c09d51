/**
 * Version 1 of a document's stored settings, which files and autosaves share. Stored documents outlive the
 * program, so nothing here is derived from the types in memory, and a change to it needs a new version, unless
 * it is an optional entry that is left out wherever it is not in use.
 */
import * as v from "valibot";
import { checked, type Point, Refusal } from "../envelope/envelope.ts";
import { curve, type Shape, smoothed } from "../envelope/shape.ts";
import type { Tone } from "../synth/patch.ts";
import type { Document, Lane, NoteValue } from "./document.ts";

export const finite = v.pipe(v.number(), v.finite("it must be a finite number"));
const duration = v.nullable(v.pipe(finite, v.minValue(0, "it cannot be negative")));
const pointIndex = v.nullable(v.pipe(v.number(), v.integer("it must be a whole number")));

export const STORED_SHAPES = ["smoothed", "linear", "curve", "exponential", "sine", "hold"] as const;

export const storedShape = (kind: (typeof STORED_SHAPES)[number], amount: number): Shape =>
  kind === "smoothed" ? smoothed(amount) : kind === "curve" ? curve(amount) : { kind };

const EQUAL_STEPS = v.pipe(
  v.strictObject({ steps: v.pipe(finite, v.minValue(1, "it must be at least 1")), from: finite, to: finite }),
  v.check(({ from, to }) => from < to, "from must be less than to"),
);

const NOTE_VALUE = v.custom<NoteValue>(
  (value) => /^(1|2|4|8|16|32)(n|t|n\.)$/.test(typeof value === "string" ? value : ""),
  "it must be a note value, such as 8n",
);

/** The tempo and the grid on x. */
export const BEAT_ENTRIES = {
  tempo: v.optional(v.pipe(finite, v.minValue(1, "it must be at least 1"))),
  xGrid: v.optional(NOTE_VALUE),
};

/** Those entries of a document, in memory or stored. */
export const beatOf = ({ tempo, xGrid }: Pick<Document, "tempo" | "xGrid">) => ({
  ...(tempo && { tempo }),
  ...(xGrid && { xGrid }),
});

/** All of an envelope but its points. */
export const LANE_ENTRIES = {
  name: v.string(),
  role: v.picklist([
    "amplitude",
    "pitch-semitones",
    "pitch-ratio",
    "pitch-hz",
    "cutoff",
    "fm-index",
    "pan",
    "none",
  ]),
  range: v.strictObject({ atZero: finite, atOne: finite }),
  timing: v.strictObject({ length: duration, attack: duration, release: duration }),
  muted: v.boolean(),
  solo: v.boolean(),
  limits: v.pipe(
    v.strictObject({ xmin: finite, xmax: finite, ymin: finite, ymax: finite }),
    v.check(({ xmin, xmax }) => xmin < xmax, "xmin must be less than xmax"),
    v.check(({ ymin, ymax }) => ymin < ymax, "ymin must be less than ymax"),
  ),
  typedLimits: v.optional(v.array(v.picklist(["xmin", "xmax", "ymin", "ymax"]))),
  yScale: v.picklist(["linear", "db", "log"]),
  yGrid: v.optional(v.union([v.literal("semitones"), EQUAL_STEPS])),
  showSmooth: v.boolean(),
  sticky: pointIndex,
  loop: pointIndex,
};

/** A file has the sound's `samples` in base64; an autosave has the id of the part that holds them. */
export const TONE = v.strictObject({
  wave: v.picklist(["sine", "triangle", "saw", "square", "noise", "fm", "sample"]),
  fmRatio: finite,
  fmIndex: finite,
  mono: v.boolean(),
  soundFile: v.nullable(
    v.strictObject({
      name: v.string(),
      sampleRate: v.pipe(finite, v.minValue(1, "it must be at least 1")),
      samples: v.string(),
    }),
  ),
});
type StoredTone = v.InferOutput<typeof TONE>;

export const atLeastOne = <T extends v.GenericSchema>(envelope: T) =>
  v.pipe(v.array(envelope), v.minLength(1, "a document needs an envelope"));

type StoredLane = v.InferOutput<v.ObjectSchema<typeof LANE_ENTRIES, undefined>>;

export const storedLane = ({ envelope, range, timing, limits, ...lane }: Lane): StoredLane => ({
  name: lane.name,
  role: lane.role,
  range: { atZero: range.atZero, atOne: range.atOne },
  timing: { length: timing.length, attack: timing.attack, release: timing.release },
  muted: lane.muted,
  solo: lane.solo,
  limits: { xmin: limits.xmin, xmax: limits.xmax, ymin: limits.ymin, ymax: limits.ymax },
  ...(lane.typedLimits && { typedLimits: [...lane.typedLimits] }),
  yScale: lane.yScale,
  ...(lane.yGrid && { yGrid: lane.yGrid }),
  showSmooth: envelope.showSmooth,
  sticky: envelope.sticky,
  loop: envelope.loop,
});

/** Refuses points and marks that make no envelope. */
export const restoredLane = (
  { showSmooth, sticky, loop, ...settings }: StoredLane,
  points: readonly Point[],
  id: number,
): Lane => ({ ...settings, id, envelope: checked({ points, sticky, loop, showSmooth }) });

export const storedTone = (
  { wave, fmRatio, fmIndex, mono, soundFile: sound }: Tone,
  store: (samples: Float32Array) => string,
): StoredTone => ({
  wave,
  fmRatio,
  fmIndex,
  mono,
  soundFile: sound && { name: sound.name, sampleRate: sound.sampleRate, samples: store(sound.samples) },
});

export const restoredTone = (
  { soundFile, ...tone }: StoredTone,
  restore: (samples: string) => Float32Array,
): Tone => ({
  ...tone,
  soundFile: soundFile && { ...soundFile, samples: restore(soundFile.samples) },
});

const MAX_QUOTED_LENGTH = 40;

function causeOf({ kind, type, expected, received, message, path }: v.BaseIssue<unknown>): string {
  if (kind !== "schema") return message;
  if (expected === "never") return "it does not belong here";
  if (path && received === "undefined") return "it is missing";
  const wanted = type.endsWith("tuple") ? "Array" : expected;
  const found = received.length > MAX_QUOTED_LENGTH ? `${received.slice(0, MAX_QUOTED_LENGTH)}…` : received;
  return `expected ${wanted} but found ${found}`;
}

/** Gives `data` as `schema` reads it, or refuses it with the place and cause of its first fault. */
export function validated<T extends v.GenericSchema>(schema: T, data: unknown): v.InferOutput<T> {
  const result = v.safeParse(schema, data, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const steps = issue.path?.map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  throw new Refusal(steps ? `At ${steps.join("").replace(/^\./, "")}, ${causeOf(issue)}` : causeOf(issue));
}

/** Refuses what a later Stickpoint stored, before its unknown parts are taken for damage. */
export function refuseNewer(what: string, data: unknown, newestKnown: number): void {
  const { version } = Object(data) as { version?: unknown };
  if (typeof version !== "number" || version <= newestKnown) return;
  throw new Refusal(
    `The ${what} is from a newer Stickpoint: it is version ${version}, and this one reads up to ${newestKnown}`,
  );
}
