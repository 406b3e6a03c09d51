import { describe, expect, it } from "vitest";
import { valueAt } from "../../../src/envelope/curve.ts";
import { renderControl, renderNote, samplesOf } from "../../../src/synth/offline.ts";
import { measureLoudness, traceLoudness } from "../../../src/synth/trace.ts";
import { env, MANUAL_EXAMPLE } from "../../support/notation.ts";
import { largestError, peak } from "../../support/samples.ts";
import { frames, lane, patchOf, RATE } from "../../support/play.ts";

const ADSR = "(0,0)(0.08,1)(0.3,0.5)|(0.9,0)";
const SWELL = "(0,0)(0.4,1,sine)(0.7,0.3,linear)(1,0.8,c3)(1.5,0,c-4)";

const record = (samples, sampleRate = RATE) => ({ name: "note", sampleRate, samples });
const recordNote = (patch, options) => record(samplesOf(renderNote(patch, options))[0]);

/** How far the trace is from the envelope at each frame, as a share of full scale. */
function misses(text, patch, note) {
  const [signal] = samplesOf(renderControl(env(text)));
  const traced = traceLoudness(measureLoudness(recordNote(patch, { note })));
  const top = peak(signal);
  const errors = signal.map((value, frame) => valueAt(traced, frame / RATE) - Math.abs(value) / top);
  return { traced, errors };
}

describe("tracing a rendered note", () => {
  it.each([
    ["sine", 69, ADSR],
    ["sine", 96, ADSR],
    ["sine", 45, SWELL],
    ["saw", 69, ADSR],
    ["saw", 45, SWELL],
    ["square", 69, ADSR],
    ["triangle", 60, SWELL],
    ["fm", 69, ADSR],
  ])(
    "recovers its envelope for a %s at note %i, with few points and within 3% of full scale",
    (wave, note, text) => {
      const { traced, errors } = misses(text, patchOf(text, { wave }), note);
      expect(peak(errors)).toBeLessThan(0.03);
      expect(traced.points.length).toBeLessThan(10);
    },
  );

  it("recovers the manual's example, but for the 2 ms around a rise that is quicker than the wave", () => {
    const { traced, errors } = misses(MANUAL_EXAMPLE, patchOf(MANUAL_EXAMPLE), 69);
    expect(peak(errors.fill(0, frames(0.864), frames(0.866)))).toBeLessThan(0.03);
    expect(traced.points.length).toBeLessThan(25);
  });

  it("is not misled by vibrato", () => {
    const vibrato = lane("(0,0)@(0.09,1,sine)(0.18,0,sine)|", "pitch-semitones");
    expect(peak(misses(SWELL, patchOf([SWELL, vibrato]), 60).errors)).toBeLessThan(0.03);
  });

  it("follows noise within 5%, as its own loudness wanders", () => {
    expect(peak(misses(SWELL, patchOf(SWELL, { wave: "noise" }), 60).errors)).toBeLessThan(0.05);
  });

  it("keeps the attack of a drum that follows a silence", () => {
    const drum = "(0,0)(0.1,0,linear)(0.1,1)(0.6,0)";
    const traced = traceLoudness(measureLoudness(recordNote(patchOf(drum, { wave: "noise" }))));
    expect(valueAt(traced, 0.098)).toBeLessThan(0.05);
    expect(valueAt(traced, 0.102)).toBeGreaterThan(0.85);
  });

  it("takes fewer points at a larger tolerance, and keeps within it", () => {
    const loudness = measureLoudness(recordNote(patchOf(MANUAL_EXAMPLE)));
    const counts = [0.002, 0.02, 0.2].map((tolerance) => {
      const traced = traceLoudness(loudness, tolerance);
      const misses = loudness.map(({ x, y }) => valueAt(traced, x) - y);
      expect(largestError(misses, () => 0)).toBeLessThanOrEqual(tolerance + 1e-9);
      return traced.points.length;
    });
    expect(counts[0]).toBeGreaterThan(counts[1]);
    expect(counts[1]).toBeGreaterThan(counts[2]);
  });

  it.each([[[]], [[0.5]], [[0, 0, 0]], [[NaN, Infinity]]])("refuses the silent recording %j", (samples) => {
    expect(() => measureLoudness(record(Float32Array.from(samples)))).toThrow(/silent/);
  });

  it("copes with a recording of two frames", () => {
    expect(traceLoudness(measureLoudness(record(Float32Array.of(1, -1)))).points).toHaveLength(2);
  });
});
