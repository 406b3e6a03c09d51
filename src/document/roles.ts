/** What each role is called, and the range in which an envelope drives it audibly and safely. */
import { extentOf } from "../envelope/curve.ts";
import type { Envelope } from "../envelope/envelope.ts";
import type { Range } from "../envelope/range.ts";
import type { Role } from "../synth/patch.ts";
import { editLane } from "./commands.ts";
import { UNIT_RANGE } from "./document.ts";
import type { Command } from "./state.ts";
import { sharingTime } from "./time-axis.ts";

export const ROLE_NAMES: Readonly<Record<Role, string>> = {
  amplitude: "amplitude",
  "pitch-semitones": "pitch in semitones",
  "pitch-ratio": "pitch as a ratio",
  "pitch-hz": "pitch in Hz",
  cutoff: "filter cutoff",
  "fm-index": "FM index",
  pan: "pan",
  none: "none",
};

/** The least and the greatest of some values, and the largest magnitude among them. */
export interface Span {
  readonly low: number;
  readonly high: number;
  readonly peak: number;
}

/** The values that `envelope` takes through `range`. */
export function spanOf(envelope: Envelope, { atZero, atOne }: Range = UNIT_RANGE): Span {
  const { ymin, ymax } = extentOf(envelope);
  const ends = [ymin, ymax].map((y) => atZero + (atOne - atZero) * y);
  return { low: Math.min(...ends), high: Math.max(...ends), peak: Math.max(...ends.map(Math.abs)) };
}

const QUIETEST_GAIN = 0.02;

/** Whether values make sense for a role just as they are. */
export const SUITS: Readonly<Record<Role, (span: Span) => boolean>> = {
  amplitude: ({ peak }) => peak === 0 || (peak >= QUIETEST_GAIN && peak <= 1),
  "pitch-semitones": ({ peak }) => peak > 1 && peak <= 48,
  "pitch-ratio": ({ low, high }) => low >= 0.25 && high <= 4,
  "pitch-hz": ({ low, high }) => low >= 20 && high <= 20_000,
  cutoff: ({ low, high }) => low >= 0 && high > 100 && high <= 24_000,
  "fm-index": ({ peak }) => peak > 1 && peak <= 30,
  pan: ({ low, peak }) => low < 0 && peak <= 1,
  none: () => true,
};

/** What a role sweeps when the envelope's own values do not suit it. */
const SWEEPS: Readonly<Record<Role, readonly [from: number, to: number]>> = {
  amplitude: [0, 1],
  "pitch-semitones": [0, 12],
  "pitch-ratio": [1, 2],
  "pitch-hz": [220, 880],
  cutoff: [200, 6000],
  "fm-index": [0, 5],
  pan: [-1, 1],
  none: [0, 1],
};

/** The y values that stand for the two ends of a role's sweep. */
function sweptBy(role: Role, { low, high, peak }: Span): readonly [from: number, to: number] {
  // Levels that never rise above 0 are decibels, in which the lowest is the quietest.
  if (role === "amplitude") return high <= 0 && low < high ? [low, high] : [0, peak];
  if (low >= 0 && high <= 1) return [0, 1];
  return SWEEPS[role][0] === 0 || low === high ? [0, peak] : [low, high];
}

export function defaultRange(role: Role, envelope: Envelope): Range {
  const span = spanOf(envelope);
  if (SUITS[role](span)) return UNIT_RANGE;
  const [from, to] = SWEEPS[role];
  const [yFrom, yTo] = sweptBy(role, span);
  const slope = (to - from) / (yTo - yFrom);
  const atZero = from - slope * yFrom;
  return Number.isFinite(atZero + slope) ? { atZero, atOne: atZero + slope } : UNIT_RANGE;
}

/** Gives a lane a role, with a range that suits it: the old role's numbers would mean something else. */
export const setRole = (role: Role, laneId?: number): Command =>
  sharingTime(
    editLane(
      "Set Role",
      (lane) => (role === lane.role ? {} : { role, range: defaultRange(role, lane.envelope) }),
      laneId,
    ),
  );
