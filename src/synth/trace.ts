/** A recording's loudness, drawn as an envelope. */
import { createEnvelope, type Envelope, Refusal } from "../envelope/envelope.ts";
import { fitSamples, type Sample } from "../envelope/fit.ts";
import type { Seconds } from "../envelope/timing.ts";
import type { Frames, SoundFile } from "./patch.ts";

const DEFAULT_TOLERANCE = 0.01;

const SHORTEST_HOP: Seconds = 0.00025;
const MOST_MEASUREMENTS = 20_000;
const SHORTEST_WINDOW: Seconds = 0.001;
/** For sound with no period; also the longest period that is looked for. */
const LONGEST_WINDOW: Seconds = 0.04;
const MEASUREMENTS_PER_PERIOD_SEARCH = 100;
const PROBES = 128;
/** A lag is no period if the signal is more unlike itself there than this, from 0 to 1. */
const APERIODIC = 0.1;
/** The sound starts where it first reaches this share of its peak. */
const ONSET = 0.002;

/** How unlike the signal is to itself, or to its mirror image, at each lag up to `longest`: from 0 to 1. */
function unlikenessAround(samples: Float32Array, centre: Frames, longest: Frames): Float64Array {
  // Spread by the golden ratio, so that they cannot all fall on one phase of the wave.
  const probes = Int32Array.from(
    { length: PROBES },
    (_, i) => centre + (((i * 0.618034) % 1) - 0.5) * longest,
  ).filter((probe) => probe >= 0 && probe + longest < samples.length);
  const energy = probes.reduce((sum, probe) => sum + samples[probe]! ** 2, 0);
  return new Float64Array(Math.floor(longest)).map((_, lag) => {
    let product = 0;
    let laterEnergy = 0;
    for (let i = 0; i < probes.length; i++) {
      const later = samples[probes[i]! + lag]!;
      product += samples[probes[i]!]! * later;
      laterEnergy += later * later;
    }
    return 1 - (Math.abs(product) / Math.sqrt(energy * laterEnergy) || 0);
  });
}

/**
 * The period of the signal's power around `centre`, if it has one. That is the shortest window that
 * does not ripple, and so blurs an attack least.
 */
function periodAround(
  samples: Float32Array,
  centre: Frames,
  shortest: Frames,
  longest: Frames,
): Frames | null {
  const unlikeness = unlikenessAround(samples, centre, longest);
  const dips: { lag: Frames; depth: number }[] = [];
  for (let lag = Math.ceil(shortest); lag < unlikeness.length - 1; lag++) {
    const [before, here, after] = [unlikeness[lag - 1]!, unlikeness[lag]!, unlikeness[lag + 1]!];
    if (here >= before || here > after || here > APERIODIC) continue;
    // The bottom of the parabola through the three.
    const shift = (before - after) / (2 * (before - 2 * here + after));
    dips.push({ lag: lag + shift, depth: here - ((before - after) * shift) / 4 });
  }
  const best = Math.min(...dips.map(({ depth }) => depth));
  return dips.find(({ depth }) => depth < 2 * Math.abs(best) + 0.01)?.lag ?? null;
}

/** The root mean square under a triangle that reaches `reach` frames to each side. */
function rmsAround(samples: Float32Array, centre: Frames, reach: Frames): number {
  const end = Math.min(samples.length, centre + reach);
  let [energy, weights] = [0, 0];
  for (let frame = Math.max(0, Math.ceil(centre - reach)); frame < end; frame++) {
    const weight = reach - Math.abs(frame - centre);
    energy += weight * samples[frame]! ** 2;
    weights += weight;
  }
  return Math.sqrt(energy / weights) || 0;
}

/** The loudness over time, with x in seconds and the loudest at 1. This is the slow half of tracing. */
export function measureLoudness({ samples: recorded, sampleRate }: SoundFile): Sample[] {
  const finite = recorded.map((sample) => (Number.isFinite(sample) ? sample : 0));
  const mean = finite.reduce((sum, sample) => sum + sample, 0) / finite.length;
  const samples = finite.map((sample) => sample - mean);
  const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  if (peak === 0) throw new Refusal("The recording is silent, so there is nothing to trace");

  const onset = samples.findIndex((sample) => Math.abs(sample) >= ONSET * peak);
  const [shortest, longest] = [SHORTEST_WINDOW * sampleRate, LONGEST_WINDOW * sampleRate];
  const lastFrame = samples.length - 1;
  const hops = Math.ceil(Math.min(MOST_MEASUREMENTS, lastFrame / (SHORTEST_HOP * sampleRate)));
  const hop = lastFrame / hops;
  let period: Frames | null = null;
  const levels = Array.from({ length: hops + 1 }, (_, index) => {
    const centre = index * hop;
    if (index % MEASUREMENTS_PER_PERIOD_SEARCH === 0) {
      period = periodAround(
        samples,
        Math.min(centre + (hop * MEASUREMENTS_PER_PERIOD_SEARCH) / 2, lastFrame - 1.5 * longest),
        shortest,
        longest,
      );
    }
    if (centre < onset) return 0;
    // A window that reached across the onset would blunt the attack.
    const room = Math.max(shortest / 2, centre - onset);
    const reach = period ? period * Math.ceil(hop / period) : Math.max(longest / 2, hop);
    return rmsAround(samples, centre, Math.min(reach, room));
  });
  const loudest = levels.reduce((most, level) => Math.max(most, level));
  return levels.map((level, index) => ({ x: (index * hop) / sampleRate, y: level / loudest }));
}

/** An envelope of few points that stays within `tolerance` of `loudness`, where 1 is the loudest. */
export const traceLoudness = (loudness: readonly Sample[], tolerance = DEFAULT_TOLERANCE): Envelope =>
  createEnvelope(fitSamples(loudness, tolerance, { curved: true }));
