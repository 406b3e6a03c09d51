import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createEnvelope, point } from "../../../src/envelope/envelope.ts";
import { MidiDecoder } from "../../../src/synth/midi/decoder.ts";
import { ROLES, WAVES } from "../../../src/synth/patch.ts";
import { anyEnvelope, anyShape, seeded } from "../../support/arbitraries.ts";
import { aliasLevel, largestError, largestStep, mean, peak, sineStep } from "../../support/samples.ts";
import {
  during,
  edit,
  flat,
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

const SOUND_FILES = [null, recording(200, 0.05), recording(300, 0.02)];
const SCALES = { "pitch-hz": 500, "pitch-semitones": 12, cutoff: 3000, "fm-index": 4 };
const rarely = fc.nat(5).map((n) => n === 5);

const patchesOf = (envelope, end) =>
  fc
    .tuple(
      fc.array(
        fc.record({
          envelope,
          role: fc.oneof(fc.constant("amplitude"), fc.constantFrom(...ROLES)),
          range: fc.record({ atZero: end, atOne: end }),
          muted: rarely,
          solo: rarely,
        }),
        { minLength: 1, maxLength: 4 },
      ),
      fc.record({
        wave: fc.oneof(fc.constant("sine"), fc.constantFrom(...WAVES)),
        fmRatio: end,
        fmIndex: end,
        soundFile: fc.constantFrom(...SOUND_FILES),
        mono: rarely,
      }),
    )
    .map(([lanes, tone]) => {
      const scaled = ({ role, range }) => ({
        atZero: range.atZero * (SCALES[role] ?? 1),
        atOne: range.atOne * (SCALES[role] ?? 1),
      });
      return patchOf(
        lanes.map((each) => ({ ...each, range: scaled(each) })),
        tone,
      );
    });

const anyPatch = patchesOf(anyEnvelope, fc.constantFrom(0, 0.5, 1, -1));

const wildNumber = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.constantFrom(0, 1, -1, 1e-5, 0.01, 500, Number.MAX_VALUE, -Number.MAX_VALUE, Number.MIN_VALUE),
);
const wildShape = fc.oneof(
  anyShape,
  wildNumber.map((curvature) => ({ kind: "curve", curvature })),
  wildNumber.map((amount) => ({ kind: "smoothed", smoothing: Math.abs(amount) })),
);
const wildEnvelope = fc
  .tuple(
    fc.array(fc.tuple(wildNumber, wildNumber, wildShape), { minLength: 2, maxLength: 6 }),
    fc.nat(6),
    fc.nat(6),
  )
  .map(([rows, sticky, loop]) =>
    createEnvelope(
      rows.map((row) => point(...row)).sort((a, b) => a.x - b.x),
      {
        sticky: rows[sticky] ? sticky : null,
        loop: rows[loop] ? loop : null,
      },
    ),
  );

const anyMessage = fc
  .tuple(fc.nat(999), fc.nat(1), fc.integer({ min: 20, max: 110 }), fc.nat(127), fc.nat(2))
  .map(([dice, channel, note, value, source]) => {
    const [status, first] =
      dice < 550
        ? [0x90, note]
        : dice < 900
          ? [0x80, note]
          : dice < 950
            ? [0xe0, note]
            : [0xb0, dice < 997 ? 64 : 120 + (note % 8)];
    return new MidiDecoder(source).eventsOf([status | channel, first, value]);
  });

/** `count` messages and edits, spread over `seconds`, in no order. */
function storm(seed, count, seconds, editCount) {
  const times = fc
    .sample(fc.noBias(fc.nat(seconds * RATE)), { seed, numRuns: count })
    .map((frame) => frame / RATE);
  const edits = fc.sample(anyPatch, { seed, numRuns: editCount }).map((patch) => [edit(0, patch)]);
  const messages = fc.sample(fc.noBias(anyMessage), { seed, numRuns: count - editCount });
  return [...edits, ...messages].flatMap((events, i) =>
    events.map((event) => ({ ...event, time: times[i] })),
  );
}

describe("a storm", () => {
  it("of 100,000 MIDI events and edits ends in silence with no voice left", () => {
    let busiest = 0;
    const script = [...storm(1989, 100_000, 20, 1200), { type: "let-go", time: 20.001 }];
    const { left, right, synth } = play(patchOf(ORGAN), script, 22, {
      afterBlock: ({ voiceCount }) => (busiest = Math.max(busiest, voiceCount)),
    });
    expect(busiest).toBeGreaterThan(128);
    for (const side of [left, right]) {
      expect(peak(side)).toBeGreaterThan(0.9);
      expect(peak(side)).toBeLessThan(1);
      expect(peak(during(side, 21.9, 22))).toBe(0);
    }
    expect(synth.voiceCount).toBe(0);
  });

  it.each(Array.from({ length: 12 }, (_, seed) => seed))(
    "gives the same samples at any block size, polled or not (%i)",
    (seed) => {
      const script = storm(seed, 120, 1, seed % 2 ? 25 : 3);
      const first = play(patchOf(ORGAN), script, 1.3);
      expect(peak(first.left) + peak(first.right)).toBeGreaterThan(0);
      for (const options of [
        { blockSize: 7 },
        { blockSize: 5000 },
        { afterBlock: (synth) => synth.status() },
      ]) {
        const { left, right } = play(patchOf(ORGAN), script, 1.3, options);
        expect([largestError(left, first.left), largestError(right, first.right)]).toEqual([0, 0]);
      }
    },
  );
});

describe("the output", () => {
  it("is finite and within full scale whatever the envelopes and ranges hold", () => {
    const wildPatch = patchesOf(wildEnvelope, wildNumber);
    fc.assert(
      fc.property(wildPatch, wildPatch, (before, after) => {
        const script = [on(0, 0), on(0, 127), on(0.001, 60), off(0.02, 60), edit(0.03, after), off(0.05, 0)];
        const { left, right, synth } = play(before, script, 0.07, { sampleRate: 8000 });
        expect(peak([...left, ...right])).toBeLessThan(1);
        expect(
          synth
            .status()
            .lanes.flatMap(({ x, value }) => [...x, ...value])
            .filter((n) => !Number.isFinite(n)),
        ).toEqual([]);
      }),
      seeded(600),
    );
  });

  it("turns a loud chord down without distorting it", () => {
    const unison = Array.from({ length: 16 }, (_, channel) => on(0, 45, { channel }));
    const { left } = play(patchOf(ORGAN), unison, 1);
    expect(peak(left)).toBeCloseTo(0.98, 6);
    expect(aliasLevel(during(left, 0.2, 1), 110, RATE)).toBeLessThan(-70);
    expect(
      largestError(during(left, 0.2, 1), (i) => 0.98 * Math.sin((2 * Math.PI * 110 * i) / RATE)),
    ).toBeLessThan(1e-3);
    expect(largestStep(left)).toBeLessThanOrEqual(1.5 * sineStep(16 * GAIN, 110, RATE));
  });

  it("comes back to full level after a loud chord", () => {
    const chord = Array.from({ length: 16 }, (_, channel) => on(0, 45, { channel, source: 1 }));
    const { left } = play(patchOf(ORGAN), [on(0), ...chord, { type: "let-go", source: 1, time: 0.1 }], 1.5);
    expect(largestError(during(left, 1, 1.5), during(play(patchOf(ORGAN), [on(0)], 1.5).left, 1, 1.5))).toBe(
      0,
    );
  });

  const offCentre = {
    ...recording(440),
    samples: recording(440).samples.map((sample) => 0.6 + 0.3 * sample),
  };
  it.each([
    [
      "an envelope that loops at the note's frequency",
      patchOf(`(0,0)@(${1 / 880},1,0)(${1 / 440},0,0)|(0.1,0)`),
    ],
    ["a pitch of 0 Hz", patchOf([ORGAN, lane("(0,440)(0.0008,440)(0.0008,0)", "pitch-hz")])],
    [
      "FM with a sideband at 0 Hz",
      patchOf([ORGAN, flat(1, "pan")], { wave: "fm", fmRatio: 1.000001, fmIndex: 2 }),
    ],
    ["a recording that is off centre", patchOf(ORGAN, { wave: "sample", soundFile: offCentre })],
  ])("has no lasting DC from %s, and still ends in silence", (_, patch) => {
    const { right } = play(patch, [on(0), off(2)], 2.13);
    expect(peak(right)).toBeGreaterThan(0.05);
    expect(Math.abs(mean(during(right, 1, 2)))).toBeLessThan(0.001);
    expect(peak(during(right, 2.125, 2.13))).toBe(0);
  });
});
