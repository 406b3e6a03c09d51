import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { WAVES } from "../../../src/synth/patch.ts";
import { anyEnvelope, seeded } from "../../support/arbitraries.ts";
import { env } from "../../support/notation.ts";
import { referenceSignal } from "../../support/reference.ts";
import {
  aliasLevel,
  decibels,
  largestError,
  largestStep,
  levelAt,
  mean,
  noteHertz,
  peak,
  pitchOf,
  rms,
  sineStep,
} from "../../support/samples.ts";
import {
  during,
  flat,
  frames,
  GAIN,
  lane,
  off,
  on,
  ORGAN,
  patchOf,
  play,
  RATE,
  recording,
} from "../../support/play.ts";

/** A second of a note that has settled. */
const steady = (patch, note = 69, options = {}) =>
  play(patch, [on(0, note)], 1.1, options).left.subarray(Math.round(0.1 * (options.sampleRate ?? RATE)));

describe("the waves", () => {
  it("make a sine note exactly gain times envelope times sine", () => {
    fc.assert(
      fc.property(anyEnvelope, fc.integer({ min: 36, max: 120 }), (looped, note) => {
        const envelope = { ...looped, loop: null };
        const { left } = play(patchOf({ envelope }), [on(0, note), off(0.3, note)], 0.306);
        const level = referenceSignal(envelope, RATE, frames(0.3));
        const exact = (frame) =>
          GAIN * level(frame) * Math.sin((2 * Math.PI * noteHertz(note) * frame) / RATE);
        expect(largestError(envelope.sticky === null ? during(left, 0, 0.3) : left, exact)).toBeLessThan(
          2e-7,
        );
      }),
      seeded(60),
    );
  });

  it("keep a sine in phase and at its level for a minute", () => {
    const { left } = play(patchOf(flat(1, "amplitude")), [on(0, 21)], 60, { blockSize: 4096 });
    expect(largestError(left, (frame) => GAIN * Math.sin((2 * Math.PI * 27.5 * frame) / RATE))).toBeLessThan(
      1e-7,
    );
  });

  it.each(
    ["triangle", "saw", "square"].flatMap((wave) => [8000, 44_100, 48_000].map((rate) => [wave, rate])),
  )("keep the aliases of the %s 60 dB down up to C7, at %i Hz", (wave, sampleRate) => {
    for (const note of [48, 69, 84, 91, 95, 96]) {
      const samples = steady(patchOf(ORGAN, { wave }), note, { sampleRate }).subarray(0, 8192);
      expect(aliasLevel(samples, noteHertz(note), sampleRate)).toBeLessThan(-70);
    }
  });

  it("are measured by a test that a plain saw fails", () => {
    const plain = Float32Array.from({ length: 8192 }, (_, i) => (((i * noteHertz(96)) / RATE) % 1) - 0.5);
    expect(aliasLevel(plain, noteHertz(96), RATE)).toBeGreaterThan(-30);
  });

  it.each([
    ["saw", (n) => 1 / n],
    ["square", (n) => (n % 2) / n],
    ["triangle", (n) => (n % 2) / n ** 2],
  ])("give the %s its harmonics up to 16 kHz", (wave, share) => {
    const samples = steady(patchOf(ORGAN, { wave }));
    const fundamental = levelAt(samples, 440, RATE);
    for (const n of [2, 3, 4, 5, 21, 36, 37])
      expect(levelAt(samples, 440 * n, RATE) / fundamental).toBeCloseTo(share(n), 4);
  });

  it("give FM the sidebands of Bessel's functions", () => {
    const samples = steady(patchOf(ORGAN, { wave: "fm", fmRatio: 0.1, fmIndex: 2 }));
    [0.22389, 0.57672, 0.35283, 0.12894].forEach((level, n) => {
      expect(levelAt(samples, 440 + 44 * n, RATE) / GAIN).toBeCloseTo(level, 4);
    });
  });

  it("make noise that is white", () => {
    const samples = steady(patchOf(ORGAN, { wave: "noise" }));
    expect(rms(samples)).toBeCloseTo(GAIN / Math.sqrt(3), 2);
    for (const lag of [1, 2, 3, 109]) {
      expect(
        Math.abs(mean(samples.slice(lag).map((sample, i) => sample * samples[i]))) / rms(samples) ** 2,
      ).toBeLessThan(0.02);
    }
  });

  it("play a recording at its own speed on middle C, and loop it without a click", () => {
    const patch = patchOf(ORGAN, { wave: "sample", soundFile: recording(330, 0.2113) });
    expect(pitchOf(during(steady(patch, 60), 0, 0.09), RATE)).toBeCloseTo(330, 1);
    expect(pitchOf(during(steady(patch, 48), 0, 0.2), RATE)).toBeCloseTo(165, 1);
    expect(peak(during(steady(patch, 60), 0.9, 1))).toBeGreaterThan(0.99 * GAIN);
    expect(largestStep(steady(patch, 60))).toBeLessThan(1.1 * sineStep(GAIN, 330, RATE));
  });

  it("are silent for a recording that is missing", () => {
    expect(peak(steady(patchOf(ORGAN, { wave: "sample" })))).toBe(0);
  });

  it.each(WAVES)("leave one loud %s note untouched by the limiter", (wave) => {
    const at = (level) =>
      play(
        patchOf([flat(level, "amplitude"), flat(1, "pan"), flat(9000, "cutoff")], {
          wave,
          soundFile: recording(330),
        }),
        [on(0)],
        0.2,
      ).right;
    expect(at(2)).toEqual(at(1).map((sample) => 2 * sample));
  });
});

describe("the roles", () => {
  it.each([
    [[flat(7.3, "pitch-semitones")], noteHertz(76.3)],
    [[flat(1.5, "pitch-ratio")], 660],
    [[flat(1000, "pitch-hz")], 1000],
    [[flat(-12, "pitch-semitones"), flat(3, "pitch-ratio"), flat(200, "pitch-hz")], 300],
    [[lane("(0,0.5)(1,0.5)", "pitch-hz", 100, 300)], 200],
  ])("set the pitch (%#)", (lanes, hertz) => {
    expect(pitchOf(steady(patchOf([ORGAN, ...lanes])), RATE)).toBeCloseTo(hertz, 3);
  });

  it("sweep the pitch at every frame", () => {
    const { left } = play(
      patchOf([flat(1, "amplitude"), lane("(0,0)(1,1,linear)", "pitch-hz", 200, 2200)]),
      [on(0)],
      1,
    );
    const turns = (n) => (200 * n + (2000 * n * (n - 1)) / (2 * RATE)) / RATE;
    expect(largestError(left, (frame) => GAIN * Math.sin(2 * Math.PI * turns(frame)))).toBeLessThan(1e-7);
  });

  it.each([
    [10_000, 69, 0],
    [440, 69, -3.01],
    [110, 69, -24.1],
    [14_080, 129, -3.01],
  ])("filter at %i Hz: note %i is %f dB", (cutoff, note, level) => {
    const patch = patchOf([ORGAN, flat(cutoff, "cutoff"), flat(note - 69, "pitch-semitones")]);
    expect(decibels(levelAt(steady(patch), noteHertz(note), RATE) / GAIN)).toBeCloseTo(level, 1);
  });

  it("set the FM index in place of the tone's", () => {
    const driven = steady(patchOf([ORGAN, flat(3, "fm-index")], { wave: "fm", fmIndex: 1 }));
    expect(driven).toEqual(steady(patchOf(ORGAN, { wave: "fm", fmIndex: 3 })));
  });

  it.each([
    [-1, Math.SQRT2, 0],
    [0, 1, 1],
    [0.5, 0.541196, 1.306563],
    [7, 0, Math.SQRT2],
  ])("pan to %f at constant power", (place, leftGain, rightGain) => {
    const { left, right } = play(patchOf([ORGAN, flat(place, "pan")]), [on(0)], 0.2);
    expect([peak(left) / GAIN, peak(right) / GAIN]).toEqual([
      expect.closeTo(leftGain, 4),
      expect.closeTo(rightGain, 4),
    ]);
  });

  it("multiply amplitudes", () => {
    expect(peak(steady(patchOf([flat(0.5, "amplitude"), flat(0.4, "amplitude")])))).toBeCloseTo(
      0.2 * GAIN,
      5,
    );
  });

  it.each([
    [{}, { muted: true }, 0.5, 440],
    [{ muted: true }, {}, 1, 880],
    [{ solo: true }, {}, 0.5, 440],
    [{}, { solo: true }, 1, 880],
    [{ solo: true }, { solo: true }, 0.5, 880],
    [{}, { solo: true, muted: true }, 0.5, 440],
    [{}, { role: "none" }, 0.5, 440],
  ])("obey mute and solo: amplitude %j, pitch %j", (amplitude, pitch, level, hertz) => {
    const samples = steady(patchOf([flat(0.5, "amplitude", amplitude), flat(2, "pitch-ratio", pitch)]));
    expect(levelAt(samples, hertz, RATE)).toBeCloseTo(level * GAIN, 4);
  });

  it("have a short gate where nothing drives the amplitude", () => {
    const { left, synth } = play(
      patchOf({ envelope: env("(0,0)(5,1)"), role: "none" }),
      [on(0), off(0.1)],
      0.13,
    );
    expect(peak(during(left, 0.005, 0.1))).toBeCloseTo(GAIN, 4);
    expect(largestStep(left)).toBeLessThan(1.02 * sineStep(GAIN, 440, RATE));
    expect(synth.voiceCount).toBe(0);
  });
});
