import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createEnvelope, point } from "../../../src/envelope/envelope.ts";
import { LINEAR, smoothed } from "../../../src/envelope/shape.ts";
import { NATURAL_TIMING } from "../../../src/envelope/timing.ts";
import { ControlSignal } from "../../../src/synth/control-signal.ts";
import { renderControl, samplesOf } from "../../../src/synth/offline.ts";
import curves from "../../fixtures/curves.json";
import { anyEnvelope, seeded } from "../../support/arbitraries.ts";
import { env } from "../../support/notation.ts";
import { referenceSignal } from "../../support/reference.ts";
import { largestError, largestStep, peak } from "../../support/samples.ts";
import { frames, GAIN, off, on, patchOf, play, RATE } from "../../support/play.ts";

const control = (envelope, options) => samplesOf(renderControl(envelope, options))[0];

describe("the control signal", () => {
  it.each(curves.notes)("has the known values: $name", ({ envelope, rate, noteOffFrame, frames }) => {
    const signal = control(env(envelope), { sampleRate: rate, hold: noteOffFrame / rate });
    for (const [frame, value] of Object.entries(frames)) expect(signal[frame]).toBeCloseTo(value, 6);
  });

  it("follows the formulas for any envelope, rate, block size and release frame", () => {
    const rates = fc.oneof(fc.constantFrom(8000, 44_100, 48_000), fc.integer({ min: 8000, max: 96_000 }));
    const releases = fc.oneof(fc.nat(3), fc.nat(40_000));
    fc.assert(
      fc.property(
        anyEnvelope,
        rates,
        fc.integer({ min: 1, max: 700 }),
        releases,
        (envelope, rate, size, release) => {
          const note = new ControlSignal(envelope, NATURAL_TIMING, rate);
          const signal = new Float64Array(release + Math.round(0.8 * rate));
          for (let at = 0; at < signal.length;) {
            if (at === release) note.release();
            const end = Math.min(at + size, at < release ? release : signal.length);
            note.fill(signal.subarray(at, end));
            at = end;
          }
          expect(largestError(signal, referenceSignal(envelope, rate, release))).toBeLessThan(1e-8);
        },
      ),
      seeded(300),
    );
  });

  it.each(["c1e-12", "c1e-9", "c1e4", "c-1e4", "c600", "1e-9", "1e9", "exponential", "sine"])(
    "stays true over a segment of shape %s, short or long",
    (shape) => {
      for (const length of [0.00001, 0.001, 5]) {
        const envelope = env(`(0,1e-30)(${length},1,${shape})`);
        expect(largestError(control(envelope), referenceSignal(envelope, RATE))).toBeLessThan(2e-7);
      }
    },
  );

  it("follows the formulas where many points fall between two frames", () => {
    const points = Array.from({ length: 2000 }, (_, i) => point(i * 1.7e-6, Math.sin(i), smoothed(300)));
    const envelope = createEnvelope(points, { loop: 100, sticky: 1500 });
    const signal = control(envelope, { hold: 0.02 });
    expect(largestError(signal, referenceSignal(envelope, RATE, frames(0.02)))).toBeLessThan(2e-7);
  });

  it("has the later value on the frame of a step, though the time is not exact in binary", () => {
    const signal = control(env("(0,0)(0.07,0,linear)(0.07,1)(1,1)"));
    expect([signal[3359], signal[3360]]).toEqual([0, 1]);
  });

  it("sustains on a loop of no length, or of next to none", () => {
    for (const x of [0.1, 0.1 + 1e-13]) {
      const signal = control(env(`(0,0)(0.1,1,linear)@(${x},0.5,linear)|(0.2,0)`), { hold: 1 });
      expect(signal[frames(0.9)]).toBe(0.5);
    }
  });

  it("is stretched by a length, and by attack and release times", () => {
    const stretched = (timing) =>
      control(env("(0,0)(50,1,3)|(100,0)"), { timing: { ...NATURAL_TIMING, ...timing }, hold: 1 });
    expect(stretched({ length: 0.5 })).toEqual(control(env("(0,0)(0.25,1,3)|(0.5,0)"), { hold: 1 }));
    expect(stretched({ attack: 0, release: 0.5 })).toEqual(control(env("(0,0)(0,1,3)|(0.5,0)"), { hold: 1 }));
  });

  it("is straight while show smooth is off", () => {
    expect(control(env("(0,0)(1,1,5)", { showSmooth: false }))[frames(0.25)]).toBe(0.25);
  });

  it("ends on the last point's y", () => {
    expect(control(env("(0,0)(0.1,1)|(0.2,0.25,9)"), { sampleRate: 44_100 }).at(-1)).toBe(0.25);
  });
});

describe("faults that other generators have shipped", () => {
  it.each(["1", "linear", "c3", "exponential", "sine", "hold"])(
    "gives no NaN from a %s segment of no length",
    (shape) => {
      const signal = control(env(`(0,0.1)(0,1,${shape})|(0,0.5,${shape})(0.01,0.5)`), { hold: 0.01 });
      expect(new Set(signal)).toEqual(new Set([1, 0.5]));
    },
  );

  it("sounds after an attack that is shorter than a sample", () => {
    const { left } = play(patchOf("(0,0)(0.000001,1,linear)|(0.1,0)"), [on(0)], 0.1);
    expect(peak(left)).toBeCloseTo(GAIN, 4);
  });

  it("does not jump on release during the attack", () => {
    const signal = control(env("(0,0)(1,1,linear)(1.1,0.8,linear)|(2.1,0,linear)"), { hold: 0.25 });
    expect(peak(signal)).toBe(0.25);
    expect(largestStep(signal)).toBeLessThan(1.01 / RATE);
  });

  it.each([0, 1, 100])("leaves no voice hanging when note-off comes %i frames after note-on", (gap) => {
    const { left, synth } = play(
      patchOf("(0,0.5)(0.01,1)|(0.05,0)"),
      [on(0.0001), off(0.0001 + gap / RATE)],
      0.1,
    );
    expect(peak(left)).toBeGreaterThan(0.05);
    expect(synth.voiceCount).toBe(0);
  });

  it("does not drift over 100,000 segments that are no whole number of frames", () => {
    const gap = 10.37 / RATE;
    const points = Array.from({ length: 100_001 }, (_, i) => point(i * gap, i % 2, LINEAR));
    const signal = control(createEnvelope(points)).subarray(0, 1_037_000);
    expect(largestError(signal, (frame) => 1 - Math.abs(((frame / 10.37) % 2) - 1))).toBeLessThan(2e-7);
  });

  it("does not drift over 50,000 turns of a loop", () => {
    const gap = 10.37 / RATE;
    const signal = control(env(`(0,0)@(${gap},1,linear)(${2 * gap},0,linear)|`), { hold: 22 }).subarray(
      0,
      1_037_000,
    );
    expect(largestError(signal, (frame) => 1 - Math.abs(((frame / 10.37) % 2) - 1))).toBeLessThan(2e-7);
  });
});
