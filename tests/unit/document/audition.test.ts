import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { chooseSound } from "../../../src/document/audition.ts";
import { createDocument, createLane } from "../../../src/document/document.ts";
import { defaultRange, setRole, spanOf } from "../../../src/document/roles.ts";
import { createState } from "../../../src/document/state.ts";
import { ROLES } from "../../../src/synth/patch.ts";
import { env, MANUAL_EXAMPLE } from "../../support/notation.ts";

const SHAPE = env("(0,0)(1,1)(2,0)");
const amplitude = createLane(1, { role: "amplitude", envelope: SHAPE });
const over = (current, text, given = {}) => chooseSound(env(text), { current, others: [], ...given });

describe("the sound of a paste", () => {
  it("plays an ordinary envelope as it is written, without comment", () => {
    expect(over(amplitude, MANUAL_EXAMPLE)).toEqual({
      role: "amplitude",
      range: { atZero: 0, atOne: 1 },
      timing: { length: null, attack: null, release: null },
      explanation: null,
    });
  });

  it("leaves x in seconds where the language says so, however long", () => {
    expect(over(amplitude, "(0,0)(50,1)(100,0)", { timed: true })).toMatchObject({
      timing: { length: null },
      explanation: null,
    });
    expect(over(amplitude, "(0,0)(50,1)(100,0)", { timed: true, length: 4 }).explanation).toBe(
      "x from 0 to 100 plays in 4 s.",
    );
  });

  it("gives a list that runs from 0 to 100 two seconds, unless the text has a length", () => {
    expect(over(amplitude, "(0,0)(50,1)(100,0)")).toMatchObject({
      timing: { length: 2 },
      explanation: "x from 0 to 100 plays in 2 s.",
    });
    expect(over(amplitude, "(0,0)(50,1)(100,0)", { length: 0.5 }).timing.length).toBe(0.5);
  });

  it("scales a level in the hundreds to full scale", () => {
    expect(over(amplitude, "(0,0)(1,500)(2,0)")).toMatchObject({
      role: "amplitude",
      range: { atZero: 0, atOne: 0.002 },
      explanation: "y from 0 to 500 plays as amplitude, from 0 to 1.",
    });
  });

  it.each([
    ["(0,440)(1,880)", undefined, "pitch-hz"],
    ["(0,200)(1,8000)", undefined, "cutoff"],
    ["(0,.97)(.2,1.01)(.5,.99)", "freqFun", "pitch-ratio"],
    ["(0,0)(1,1)", "glissEnv", "pitch-semitones"],
    ["(0,0)(1,1)", "ramp01", "amplitude"],
    ["(0,0)(1,1)", "indxFun", "amplitude"],
  ])("plays %s named %s as %s", (text, name, role) => {
    expect(over(amplitude, text, { name }).role).toBe(role);
  });

  it("judges by the values that the text's own range gives, and keeps that range", () => {
    const range = { atZero: 220, atOne: 440 };
    expect(over(amplitude, "(0,0)(1,1)", { range })).toMatchObject({ role: "pitch-hz", range });
  });

  it("goes back to amplitude after a frequency", () => {
    const pitch = createLane(1, { role: "pitch-hz", envelope: env("(0,440)(1,880)") });
    expect(over(pitch, "(0,0)(1,1)(2,0)")).toMatchObject({ role: "amplitude", range: { atOne: 1 } });
  });

  it("keeps a role and range that the user has set", () => {
    const cutoff = createLane(2, { role: "cutoff", envelope: SHAPE, range: { atZero: 300, atOne: 900 } });
    for (const others of [[], [amplitude]]) {
      expect(over(cutoff, "(0,1)(1,0)", { others })).toMatchObject({ role: "cutoff", range: cutoff.range });
    }
  });

  it("leaves a second level silent, and says so", () => {
    const { role, explanation } = chooseSound(SHAPE, { others: [amplitude] });
    expect([role, explanation]).toEqual(["none", "It is not heard until it is given a role."]);
  });

  it("never takes any values as a gain above 1", () => {
    const y = fc
      .tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -6, max: 6 }))
      .map(([digits, power]) => digits * 10 ** power);
    fc.assert(
      fc.property(y, y, y, y, (a, b, c, d) => {
        const before = env(`(0,${a})(1,${b})`);
        const current = createLane(1, { envelope: before, ...chooseSound(before, { others: [] }) });
        const envelope = env(`(0,${c})(1,${d})`);
        const { role, range } = chooseSound(envelope, { current, others: [] });
        expect(Number.isFinite(range.atZero + range.atOne)).toBe(true);
        if (role === "amplitude") expect(spanOf(envelope, range).peak).toBeLessThan(1.001);
      }),
      { seed: 5, numRuns: 500, endOnFailure: true },
    );
  });
});

describe("a new role", () => {
  it("sweeps a useful range for a shape from 0 to 1", () => {
    expect(ROLES.map((role) => Object.values(defaultRange(role, SHAPE)))).toEqual([
      [0, 1],
      [0, 12],
      [1, 2],
      [220, 880],
      [200, 6000],
      [0, 5],
      [-1, 1],
      [0, 1],
    ]);
  });

  it("takes values that already suit it as they are", () => {
    const state = createState(createDocument([{ envelope: env("(0,300)(1,3000)") }]));
    expect(setRole("cutoff").apply(state).document.lanes[0].range).toEqual({ atZero: 0, atOne: 1 });
  });
});
