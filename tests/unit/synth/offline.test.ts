import { describe, expect, it } from "vitest";
import {
  defaultHold,
  renderControl,
  renderEvents,
  renderNote,
  samplesOf,
} from "../../../src/synth/offline.ts";
import { BIT_DEPTHS, wavPieces, wavSize } from "../../../src/synth/wav.ts";
import { env, MANUAL_EXAMPLE } from "../../support/notation.ts";
import { decibels, largestError, levelAt, mean, peak, readWav, rms } from "../../support/samples.ts";
import { flat, frames, lane, off, on, ORGAN, patchOf, play, RATE } from "../../support/play.ts";

const wavOf = (rendering, bits) => Buffer.concat([...wavPieces(rendering, bits)]);

describe("an offline rendering", () => {
  it("holds the samples that the synth gives live, to the end of the release", () => {
    const patch = patchOf([MANUAL_EXAMPLE, lane(ORGAN, "pan"), lane(ORGAN, "cutoff", 200, 4000)], {
      wave: "saw",
    });
    const script = [on(0.01, 60), on(0.2, 67), off(0.5, 60), off(1.3, 67)];
    const [left, right] = samplesOf(renderEvents(patch, script));
    const live = play(patch, script, 4);
    expect([largestError(left, live.left), largestError(right, live.right)]).toEqual([0, 0]);
    expect(peak(live.left.subarray(left.length - 1))).toBe(0);
    expect(left.length - live.left.findLastIndex((sample) => sample !== 0)).toBeLessThan(frames(0.011));
  });

  it.each(["(0,1)(0.3,1)", "(0,0)(0.1,1)|", "(0,0)@(0.05,1)(0.1,0.5)|(0.3,0.5)"])(
    "of %s ends in silence",
    (text) => {
      for (const hold of [0, 0.05, 0.5]) {
        expect(samplesOf(renderNote(patchOf(text), { hold, sampleRate: 44_100 }))[0].at(-1)).toBe(0);
      }
    },
  );

  it("lets go of keys and a pedal that are left down", () => {
    const [samples] = samplesOf(
      renderEvents(patchOf(ORGAN), [{ type: "pedal", down: true, time: 0 }, on(0, 60), on(0.2)]),
    );
    expect(peak(samples.subarray(-100))).toBe(0);
  });

  it("is in stereo only where pan is heard", () => {
    const channels = (settings) => renderNote(patchOf([ORGAN, flat(1, "pan", settings)])).channelCount;
    expect([channels({}), channels({ muted: true }), channels({ role: "cutoff" })]).toEqual([2, 1, 1]);
  });

  it("holds a note half a second past the sticky point, or for the length of an envelope with none", () => {
    expect(defaultHold(patchOf([ORGAN, lane("(0,0)(9,1)", "pan")]))).toBe(0.51);
    expect(defaultHold(patchOf("(1,0)(3,1)"))).toBe(2);
    expect(defaultHold(patchOf(lane("(0,0)(9,1)", "pan")))).toBe(9);
  });

  it("may be of an envelope of just 30 minutes", () => {
    expect(renderNote(patchOf("(0,0)(1800,1)")).frames / RATE).toBeCloseTo(1800, 1);
  });

  it("can be read twice", () => {
    const rendering = renderNote(patchOf(ORGAN, { wave: "noise" }));
    expect(wavOf(rendering, "16").equals(wavOf(rendering, "16"))).toBe(true);
  });

  it.each([
    [() => renderNote(patchOf("(0,0)(1801,1)")), /30.02 minutes, and the limit is 30 minutes/],
    [() => renderNote(patchOf("(-1e308,0)(1e308,1)")), /limit is 30 minutes/],
    [() => renderControl(env(ORGAN), { hold: 1e6 }), /limit is 30 minutes/],
    [() => renderEvents(patchOf(ORGAN), [on(0), off(2000)]), /limit is 30 minutes/],
    [() => renderNote(patchOf(ORGAN), { sampleRate: 7999 }), /8000 to 192000/],
    [() => renderControl(env(ORGAN), { sampleRate: NaN }), /8000 to 192000/],
    [() => renderNote(patchOf(ORGAN), { hold: -1 }), /hold must be 0 seconds or more/],
    [() => renderNote(patchOf(ORGAN), { note: 200 }), /note must be from 0 to 127/],
  ])("is refused before any of it is computed (%#)", (start, cause) => expect(start).toThrow(cause));
});

describe("a WAV file", () => {
  it.each(BIT_DEPTHS.flatMap((bits) => [8000, 44_100, 192_000].map((rate) => [bits, rate])))(
    "in %s at %i Hz holds the samples",
    (bits, sampleRate) => {
      const error = { 16: 1.5 * 2 ** -15, 24: 2 ** -24, "32f": 0 }[bits];
      for (const lanes of [[ORGAN], [ORGAN, flat(0.5, "pan")]]) {
        const rendering = renderNote(patchOf(lanes), { sampleRate, hold: 0.1 });
        const bytes = wavOf(rendering, bits);
        const wav = readWav(bytes);
        expect(bytes.length).toBe(wavSize(rendering, bits));
        expect([wav.sampleRate, wav.bits, wav.channels.length]).toEqual([sampleRate, bits, lanes.length]);
        samplesOf(rendering).forEach((samples, i) => {
          expect(largestError(samples, wav.channels[i])).toBeLessThanOrEqual(error);
        });
      }
    },
  );

  it("in 16 bits keeps a tone that is smaller than one step, by its dither", () => {
    const rendering = renderNote(patchOf(flat(2 ** -15, "amplitude")), { hold: 2 });
    const [exact] = samplesOf(rendering);
    const [stored] = readWav(wavOf(rendering, "16")).channels;
    const noise = stored.map((sample, i) => (sample - exact[i]) * 2 ** 15);
    expect(Math.abs(decibels(levelAt(stored, 440, RATE) / levelAt(exact, 440, RATE)))).toBeLessThan(0.5);
    expect([mean(noise), rms(noise)]).toEqual([expect.closeTo(0, 1), expect.closeTo(0.5, 1)]);
    expect(peak(stored.subarray(-100))).toBe(0);
  });

  it("of whole numbers clips a control signal at full scale, and does not wrap it", () => {
    const rendering = renderControl(env("(0,-5)(0.01,5,linear)"));
    for (const bits of ["16", "24"]) {
      const [stored] = readWav(wavOf(rendering, bits)).channels;
      expect([stored[0], stored.at(-1)]).toEqual([-1, expect.closeTo(1, 4)]);
    }
  });
});
