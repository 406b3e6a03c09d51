/** A lane's y and x as a musician counts them: in the unit of its role, and in seconds. */
import { lastIndex, pointAt } from "../envelope/envelope.ts";
import { tidy, tidySum } from "../envelope/numbers.ts";
import type { Seconds } from "../envelope/timing.ts";
import type { Role } from "../synth/patch.ts";
import type { Lane } from "./document.ts";

export type Unit = "dB" | "st" | "Hz" | "×" | "pan" | "";

export const ROLE_UNITS: Readonly<Record<Role, Unit>> = {
  amplitude: "dB",
  "pitch-semitones": "st",
  "pitch-ratio": "×",
  "pitch-hz": "Hz",
  cutoff: "Hz",
  "fm-index": "",
  pan: "pan",
  none: "",
};

/** How y becomes what a role plays: a gain, semitones, a ratio, hertz, an index or a place from -1 to 1. */
export interface Measure {
  readonly unit: Unit;
  readonly playedAt: (y: number) => number;
  readonly yFor: (value: number) => number;
}

/** Null where the lane drives nothing, or y makes no difference to it. */
export function measureOf({ role, range: { atZero, atOne } }: Pick<Lane, "role" | "range">): Measure | null {
  if (role === "none" || atOne === atZero) return null;
  return {
    unit: ROLE_UNITS[role],
    playedAt: (y) => tidySum(atZero, (atOne - atZero) * y),
    yFor: (value) => tidy(tidySum(value, -atZero) / (atOne - atZero)),
  };
}

export const decibels = (gain: number): number => 20 * Math.log10(Math.abs(gain));
export const gainOf = (level: number): number => 10 ** (level / 20);

/** The seconds that one unit of x takes, before the sticky point and after it, and the x at which the two meet. */
export function ratesOf({ envelope, timing }: Lane): { split: number; attack: Seconds; release: Seconds } {
  const split = pointAt(envelope, envelope.sticky ?? lastIndex(envelope)).x;
  const [first, last] = [pointAt(envelope, 0).x, pointAt(envelope, lastIndex(envelope)).x];
  const rate = (time: Seconds | null, span: number, otherwise: number) =>
    time && span > 0 ? time / span : otherwise;
  const whole = rate(timing.length, last - first, 1);
  return {
    split,
    attack: rate(timing.attack, split - first, whole),
    release: rate(timing.release, last - split, whole),
  };
}

/** The x that is reached at a time. Where nothing stretches it, x is that time. */
export function xAfter(lane: Lane, time: Seconds): number {
  const { split, attack, release } = ratesOf(lane);
  if (attack === 1 && release === 1) return time;
  const first = pointAt(lane.envelope, 0).x;
  const splitTime = (split - first) * attack;
  return tidy(time <= splitTime ? first + time / attack : split + (time - splitTime) / release);
}
