import { extentOf } from "../../../src/envelope/curve.ts";
import { NATURAL_TIMING, pointTimes } from "../../../src/envelope/timing.ts";
import { readText } from "../../../src/formats/sources.ts";
import { renderControl } from "../../../src/synth/offline.ts";
import { RATE } from "./run.ts";

/** 0.1% of the y range. */
export const TOLERANCE = 1e-3;

/** A note of `envelope`, held for `hold` if it has a sticky point, up to the end of its last segment. */
export function noteOf(envelope, hold, timing = NATURAL_TIMING) {
  const times = pointTimes(envelope, timing);
  const seconds = envelope.sticky === null ? times.at(-1) : hold + times.at(-1) - times[envelope.sticky];
  return { envelope, timing, hold: envelope.sticky === null ? seconds : hold, seconds };
}

/** The note that our reader makes of `text`, which must hold one envelope. */
export function noteFrom(text, hold = 0.8, options = {}) {
  const { entries } = readText(text, options);
  if (entries.length !== 1) throw new Error(`${entries.length} envelopes were found in ${text}`);
  if (entries[0].status !== "read") throw entries[0].error;
  const { envelope, length, range } = entries[0];
  return { ...noteOf(envelope, hold, { ...NATURAL_TIMING, length }), range, title: text, code: text };
}

/**
 * How far `samples` are from our control signal for `note`, as a share of the y range. An engine rounds each
 * time to a sample, so a sample may match anything that the signal passes through within `slack` frames.
 */
export function missOf(samples, { envelope, timing, hold, seconds, range }, slack = 2) {
  const ours = [];
  for (const [block] of renderControl(envelope, { timing, hold, sampleRate: RATE }).blocks())
    ours.push(...block);
  const { atZero, atOne } = range ?? { atZero: 0, atOne: 1 };
  const { ymin, ymax } = extentOf(envelope);
  let worst = 0;
  for (let frame = 0; frame < Math.floor(seconds * RATE) - slack; frame++) {
    let [low, high] = frame < slack ? [envelope.points[0].y, envelope.points[0].y] : [Infinity, -Infinity];
    for (let near = Math.max(0, frame - slack); near <= Math.min(ours.length - 1, frame + slack); near++) {
      [low, high] = [Math.min(low, ours[near]), Math.max(high, ours[near])];
    }
    const value = (samples[frame] - atZero) / (atOne - atZero);
    worst = Math.max(worst, low - value, value - high);
  }
  return worst / (ymax - ymin || 1);
}
