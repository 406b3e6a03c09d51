import { describe, expect, it } from "vitest";
import { updatePoints } from "../../../src/envelope/edit.ts";
import { createEnvelope, point } from "../../../src/envelope/envelope.ts";
import { WAVES } from "../../../src/synth/patch.ts";
import { buffersOf, PatchEncoder } from "../../../src/synth/update.ts";
import { env } from "../../support/notation.ts";
import { referenceSignal } from "../../support/reference.ts";
import { largestError, largestStep, noteHertz, peak, pitchOf, sineStep } from "../../support/samples.ts";
import {
  during,
  edit,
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

/** A recording that is +1 for longer than any note here, so that the output is the amplitude itself. */
const LEVEL = { name: "level", sampleRate: RATE, samples: new Float32Array(RATE).fill(1).fill(-1, RATE / 2) };
const probe = (lanes) => patchOf(lanes, { wave: "sample", soundFile: LEVEL });
/** The amplitude of a note, for the fifth of a second before the output's DC is taken out. */
const amplitudeOf = (lanes, script) =>
  play(probe(lanes), [on(0, 60), ...script], 0.2).left.map((sample) => sample / GAIN);

const LOW = 33;
const SMOOTH = sineStep(GAIN, noteHertz(LOW), RATE) + GAIN / frames(0.005);

describe("an edit in mid-note", () => {
  const BEFORE = "(0,0)(0.05,1,linear)(0.15,0.6,linear)(0.3,0.6)|(0.4,0)";

  it.each([
    ["moves the point ahead", "(0,0)(0.05,1,linear)(0.15,0,linear)(0.3,0.6)|(0.4,0)"],
    ["moves the point behind past the playhead", "(0,0)(0.14,0.2,linear)(0.15,0.6,linear)(0.3,0.6)|(0.4,0)"],
    ["removes the segment", "(0,0)(0.3,0.6,linear)|(0.4,0)"],
    ["changes the shape", "(0,0)(0.05,1,linear)(0.15,0.6,0.2)(0.3,0.6)|(0.4,0)"],
    ["moves the sticky point behind the playhead", "(0,0)(0.05,1,linear)|(0.15,0.6,linear)(0.3,0.6)(0.4,0)"],
    ["ends the envelope before the playhead", "(0,0)(0.02,0.1)"],
    ["makes the curve rise steeply to where the note was", "(0,0)(0.1,0,linear)(0.104,0.8,linear)|(0.4,0)"],
  ])("that %s glides to the new curve within 10 ms, and never past it", (_, after) => {
    const amplitude = amplitudeOf(BEFORE, [edit(0.1, probe(after))]);
    const wanted = referenceSignal(env(after), RATE);
    const start = frames(0.1);
    expect(amplitude[start]).toBeCloseTo(0.8, 6);
    expect(largestStep(during(amplitude, 0.09, 0.2))).toBeLessThan(1 / frames(0.004));
    expect(largestError(during(amplitude, 0.11, 0.2), (i) => wanted(frames(0.11) + i))).toBeLessThan(1e-6);
    const beyond = during(amplitude, 0.1, 0.11).filter(
      (value, i) =>
        value > Math.max(0.8, wanted(start + i)) + 1e-6 || value < Math.min(0.8, wanted(start + i)) - 1e-6,
    );
    expect(beyond).toHaveLength(0);
  });

  it("elsewhere in the envelope leaves the sound as it is", () => {
    const edited = amplitudeOf(BEFORE, [edit(0.1, probe(BEFORE.replace("(0.4,0)", "(0.9,0.3)")))]);
    expect(largestError(edited, amplitudeOf(BEFORE, []))).toBeLessThan(1e-7);
  });

  const placeAfter = (before, after, script = []) => {
    const { lanes } = play(
      patchOf(before),
      [on(0), edit(0.5, patchOf(after)), ...script],
      0.6,
    ).synth.status();
    return lanes.flatMap(({ x, value }) => [...x, ...value]).map((number) => Number(number.toFixed(3)));
  };

  it("lets a waiting note go on from the old sticky point when that moves to a later point or is cleared", () => {
    const before = "(0,0)(0.1,1,linear)|(1.1,0,linear)";
    expect(placeAfter(before, "(0,0)(0.1,1,linear)(1.1,0,linear)|")).toEqual([0.2, 0.9]);
    expect(placeAfter(before, "(0,0)(0.1,1,linear)(1.1,0,linear)")).toEqual([0.2, 0.9]);
  });

  it("keeps a waiting note on the sticky point while that is dragged", () => {
    expect(placeAfter("(0,0)(0.1,1,linear)|(2,0)", "(0,0)(0.9,0.5,linear)|(2,0)")).toEqual([0.9, 0.5]);
  });

  it("keeps a release that began from a low value low", () => {
    const [before, after] = [0, 0.2].map((y) => `(0,0)(1,1,linear)|(2,${y},linear)`);
    expect(placeAfter(before, after, [off(0.2)])).toEqual([1.4, 0.2]);
  });

  it("releases a note whose key is up when the sticky point moves ahead of it", () => {
    const [before, after] = ["(0,1)|(2,1,linear)(3,0,linear)", "(0,1)(2,1,linear)|(3,0,linear)"];
    expect(placeAfter(before, after, [off(0.2)])).toEqual([2.1, 0.9]);
  });

  it("keeps the x of a note whose envelope is given a length", () => {
    const stretched = {
      envelope: env("(0,0)(1,1,linear)"),
      timing: { length: 10, attack: null, release: null },
    };
    expect(placeAfter("(0,0)(1,1,linear)", stretched)).toEqual([0.51, 0.51]);
  });

  it("keeps a looping note's place, and starts a new loop at once", () => {
    const looped = (y) => `(0,0)(0.1,0,linear)@(0.25,${y},linear)(0.4,0,linear)|(1,0)`;
    expect(placeAfter(looped(1), looped(0.3))).toEqual([0.3, 0.2]);
    expect(placeAfter(looped(0.3).replace("@", ""), looped(0.3))).toEqual([0.2, 0.2]);
  });

  it("puts a new lane where the note would be in it", () => {
    const added = lane("(0,0)(1,1,linear)|(2,0,linear)", "none");
    const long = "(0,1)|(9,1)";
    expect(placeAfter(long, [long, added]).slice(2)).toEqual([0.6, 0.6]);
    expect(placeAfter(long, [long, added], [off(0.4)]).slice(2)).toEqual([1.2, 0.8]);
  });
});

describe("a change of patch in mid-note", () => {
  const FULL = flat(1, "amplitude");
  const CHANGES = [
    ["an amplitude's range", flat(0.1, "amplitude")],
    ["a second amplitude", [FULL, flat(0, "amplitude")]],
    ["a filter", [FULL, flat(15, "cutoff")]],
    ["pan", [FULL, flat(1, "pan")]],
    ["pitch", [FULL, flat(0.6, "pitch-ratio")]],
    ["mute", [FULL, flat(0, "amplitude", { muted: true })]],
    ["role", flat(-1, "pitch-semitones")],
  ];

  it.each(CHANGES)("to %s and back makes no click", (_, lanes) => {
    const script = [on(0, LOW), edit(0.104, patchOf(lanes)), edit(0.204, patchOf(FULL))];
    const { left } = play(patchOf(FULL), script, 0.3);
    expect(largestStep(left)).toBeLessThan(SMOOTH);
    expect(peak(during(left, 0.214, 0.3))).toBeCloseTo(GAIN, 4);
  });

  it("of waves, however quick, makes no click and ends on the last", () => {
    const toned = (wave, hertz = 200) => patchOf(FULL, { wave, fmIndex: 0.5, soundFile: recording(hertz) });
    const script = [
      on(0, LOW),
      ...["triangle", "fm", "sample", "sine", "sample"].map((wave, i) =>
        edit(0.104 + 0.002 * i, toned(wave)),
      ),
      edit(0.15, toned("sample", 150)),
      edit(0.204, toned("triangle")),
      edit(0.205, toned("sine")),
    ];
    const { left } = play(toned("sine"), script, 0.3);
    expect(largestStep(left)).toBeLessThan(2 * SMOOTH);
    const unchanged = play(toned("sine"), [on(0, LOW)], 0.3).left;
    expect(largestError(during(left, 0.215, 0.3), during(unchanged, 0.215, 0.3))).toBeLessThan(1e-7);
  });

  it.each(WAVES.filter((wave) => wave !== "noise" && wave !== "sample"))(
    "to the %s is complete within 10 ms",
    (wave) => {
      const changed = play(
        patchOf(ORGAN, { wave: "square" }),
        [on(0), edit(0.103, patchOf(ORGAN, { wave }))],
        0.2,
      ).left;
      const all = play(patchOf(ORGAN, { wave }), [on(0)], 0.2).left;
      expect(largestError(during(changed, 0.113, 0.2), during(all, 0.113, 0.2))).toBeLessThan(1e-6);
    },
  );

  it("ends a released note without a click when its amplitude lane is muted", () => {
    const text = "(0,1)|(5,1)";
    const script = [
      on(0, LOW),
      off(0.01, LOW),
      edit(0.104, patchOf(lane(text, "amplitude", 0, 1, { muted: true }))),
    ];
    const { left, synth } = play(patchOf(text), script, 0.12);
    expect(largestStep(left)).toBeLessThan(SMOOTH);
    expect(synth.voiceCount).toBe(0);
  });

  it("follows the pitch within 10 ms", () => {
    const { left } = play(patchOf(ORGAN), [on(0), edit(0.1, patchOf([ORGAN, flat(2, "pitch-ratio")]))], 0.12);
    expect(pitchOf(during(left, 0.11, 0.12), RATE)).toBeCloseTo(880, 0);
  });
});

describe.each([10_000, 200_000])("a drag among %i points", (count) => {
  const envelope = createEnvelope(
    Array.from({ length: count }, (_, i) => point((0.1 * i) / count, Math.min(1, (10 * i) / count))),
    { sticky: count - 1 },
  );
  const dragged = (index, y) => ({ envelope: updatePoints(envelope, [index], () => ({ y })) });

  it("is followed at 60 edits a second without a click", () => {
    const drag = Array.from({ length: 12 }, (_, i) =>
      edit(0.11 + i / 60, patchOf(dragged(count - 1, i % 2 ? 0.3 : 1))),
    );
    const { left } = play(patchOf({ envelope }), [on(0, LOW), ...drag], 0.4);
    expect(largestStep(left)).toBeLessThan(SMOOTH);
    expect(peak(during(left, 0.31, 0.4))).toBeCloseTo(0.3 * GAIN, 4);
  });

  it("sends the few rows that changed, and neither the other lanes nor the recording", () => {
    const encoder = new PatchEncoder();
    const [other, tone] = [lane(ORGAN, "pan"), { wave: "sample", soundFile: recording(440) }];
    const bytes = (first) =>
      buffersOf(encoder.encode(patchOf([first, other], tone))).reduce(
        (sum, { byteLength }) => sum + byteLength,
        0,
      );
    expect(bytes({ envelope })).toBeGreaterThan(count * 8);
    expect(bytes(dragged(count / 2, 0.2))).toBeLessThan(1000);
  });
});
