import { type Envelope, lastIndex, pointAt } from "./envelope.ts";

export type Seconds = number;

/** How x becomes time. With nothing set, x is in seconds. */
export interface Timing {
  /** Stretches the whole envelope to this long. */
  readonly length: Seconds | null;
  /** Stretches the part up to the sticky point, or all of it if there is none. Overrides `length`. */
  readonly attack: Seconds | null;
  /** Stretches the part after the sticky point. Overrides `length`. */
  readonly release: Seconds | null;
}

export const NATURAL_TIMING: Timing = { length: null, attack: null, release: null };

/** An envelope whose x runs for longer than this probably does not count in seconds. */
export const LONGEST_LIKELY: Seconds = 30;

/** Gives the time of an x after note-on, for a key that comes up on reaching the sticky point. */
export function clockOf(envelope: Envelope, timing: Timing): (x: number) => Seconds {
  const first = pointAt(envelope, 0).x;
  const last = pointAt(envelope, lastIndex(envelope)).x;
  const split = envelope.sticky === null ? last : pointAt(envelope, envelope.sticky).x;
  const stretch = (time: Seconds | null, span: number, otherwise: number) =>
    time !== null && span > 0 ? time / span : otherwise;
  const whole = stretch(timing.length, last - first, 1);
  const attack = stretch(timing.attack, split - first, whole);
  const release = stretch(timing.release, last - split, whole);
  return (x) =>
    x <= split || attack === release
      ? (x - first) * attack
      : (split - first) * attack + (x - split) * release;
}

/** The time of each point after note-on, for a key that comes up on reaching the sticky point. */
export function pointTimes(envelope: Envelope, timing: Timing = NATURAL_TIMING): Float64Array {
  const timeOf = clockOf(envelope, timing);
  const times = new Float64Array(envelope.points.length);
  for (let index = 0; index < times.length; index++) times[index] = timeOf(pointAt(envelope, index).x);
  return times;
}

/** The same curve with x in seconds from note-on. */
export function inSeconds(envelope: Envelope, timing: Timing): Envelope {
  const times = pointTimes(envelope, timing);
  return { ...envelope, points: envelope.points.map((each, index) => ({ ...each, x: times[index] ?? 0 })) };
}
