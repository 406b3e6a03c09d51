import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { curve, EXPONENTIAL, HOLD, LINEAR, smoothed } from "../../../../src/envelope/shape.ts";
import { writeEnvelope } from "../../../../src/formats/index.ts";
import { distance } from "../../../../src/formats/writing/losses.ts";
import { seeded } from "../../../support/arbitraries.ts";
import { env } from "../../../support/notation.ts";
import { edit, expectWriteBackLaws, inserted, move, moved, removed } from "../../../support/programs.ts";
import { read, readOne } from "../../../support/text.ts";

const VOICE = readFileSync(new URL("../../../fixtures/programs/voice.ts.txt", import.meta.url), "utf8");
const PLUCK = `function pluck(amp, now, peak = 0.9) {
  const rise = 0.1, fall = 1;
  amp.gain.setValueAtTime(0.01, now);
  amp.gain.linearRampToValueAtTime(peak, now + rise); // up
  amp.gain.exponentialRampToValueAtTime(.05, now + rise + fall);
  source.stop(now + rise + fall);
  show(peak);
}`;
const CHAIN =
  "const hit = (t) => g.gain\n  .setValueAtTime(1, t)\n  .linearRampToValueAtTime(0.5, t + 1)\n  .linearRampToValueAtTime(0.1, t + 2);";
const APPROACHES =
  "const tau = 0.1;\np.setValueAtTime(0.1, t);\np.setTargetAtTime(1, t, 0.05);\np.setTargetAtTime(0.2, t + 0.3, tau);\nlog(tau);";
const shaped = (index, shape) => (envelope) => ({
  ...envelope,
  points: envelope.points.with(index, { ...envelope.points[index], shape }),
});
/** As in a drag, where the bend of Tone's exponential follows its stage. */
const DRAG = { shared: "follow" };

describe("a run of calls", () => {
  it.each([
    ["a literal", moved(2, { y: 0.25 }), "(.05,", "(.25,"],
    ["a definition, which the source's stop follows too", moved(2, { x: 2.1 }), "fall = 1", "fall = 2"],
    ["a name that other code uses", moved(1, { y: 0.45 }), "(peak, now", "(peak * 0.5, now"],
    ["a shape", shaped(1, EXPONENTIAL), "linearRamp", "exponentialRamp"],
    ["a point less", removed(1), "  amp.gain.linearRampToValueAtTime(peak, now + rise); // up", "  // up"],
    [
      "a point more",
      inserted(0.6, 0.5),
      "// up",
      "// up\n  amp.gain.exponentialRampToValueAtTime(0.5, now + rise + 0.5);",
    ],
  ])("changes no more than it must for %s", (_, change, old, text) =>
    expect(edit(PLUCK, change).text).toBe(PLUCK.replace(old, text)),
  );

  it("never scales the clock", () => {
    const text =
      "function f(t, d = 1) { p.setValueAtTime(0, t); p.linearRampToValueAtTime(1, t + d); wait(d); }";
    expect(move(text, 1, { x: 3 })).toBe(text.replace("t + d", "t + d * 3"));
  });

  it("gains a time where a call had none of its own", () => {
    const text =
      "p.setValueAtTime(0, t); p.linearRampToValueAtTime(1, t); p.linearRampToValueAtTime(0, t + 1);";
    expect(move(text, 1, { x: 0.2 })).toBe(text.replace("(1, t)", "(1, t + 0.2)"));
  });

  it.each([PLUCK, VOICE, APPROACHES])("takes any envelope that Web Audio plays: %#", (text) => {
    const { sticky } = readOne(text).envelope;
    const row = fc.tuple(
      fc.integer({ min: 1, max: 50 }),
      fc.integer({ min: 1, max: 20 }),
      fc.constantFrom("linear", "exponential", "hold", "c-3", "1", "4"),
    );
    fc.assert(
      fc.property(fc.array(row, { minLength: 3, maxLength: 6 }), (rows) => {
        let x = 0;
        const points = rows.map(([gap, y, shape]) => `(${(x += gap) / 100},${y / 20},${shape})`);
        const wanted = { ...env(`(0,0.5)${points.join("")}`), sticky };
        expect(distance(wanted, readOne(edit(text, () => wanted).text).envelope)).toBeLessThan(1e-5);
      }),
      seeded(60),
    );
  });

  it("stays a chain", () => {
    expect(edit(CHAIN, removed(1)).text).toBe(CHAIN.replace("\n  .linearRampToValueAtTime(0.5, t + 1)", ""));
    expect(edit(CHAIN, inserted(0.5, 0.2)).text).toBe(
      CHAIN.replace("t)\n", "t)\n  .linearRampToValueAtTime(0.2, t + 0.5)\n"),
    );
  });

  it("gains the start that it left to the node", () => {
    const text = "const g = context.createGain();\r\ng.gain.linearRampToValueAtTime(0, now + 1);\r\n";
    expect(move(text, 0, { y: 0.5 })).toBe(
      text.replace("g.gain", "g.gain.setValueAtTime(0.5, now);\r\ng.gain"),
    );
  });

  it("changes a class's fields, and moves the sticky point between its methods", () => {
    expect(move(VOICE, -1, { x: 1.25 })).toBe(VOICE.replace("= 0.4", "= 1"));
    const plain = VOICE.replace("velocity / 2", "0.4");
    expect(read(edit(plain, (envelope) => ({ ...envelope, sticky: 1 })).text)).toBe(
      "(0,0)(0.05,0.8)|(0.25,0.4,exponential)(0.65,0)",
    );
  });

  it.each([
    [PLUCK, (envelope) => ({ ...envelope, sticky: 1 }), "cannot carry a sticky point"],
    [PLUCK, shaped(1, { kind: "sine" }), "cannot carry these shapes"],
    [
      "p.setValueAtTime(0, t); for (const x of [1, 2]) p.linearRampToValueAtTime(x, t + x);",
      removed(1),
      "made in a loop",
    ],
    [
      "const wave = [0, 1, 0]; p.setValueCurveAtTime(wave, t, 2);",
      inserted(0.5, 0.1),
      "wave are evenly spaced",
    ],
  ])("says why an edit cannot be written: %#", (text, change, cause) =>
    expect(() => edit(text, change)).toThrow(cause),
  );

  it.each([PLUCK, CHAIN, VOICE, APPROACHES, "p.setValueCurveAtTime([0.2, 1, 0.5, 0.1], now, 3);"])(
    "keeps the laws of writing back: %#",
    (text) =>
      expectWriteBackLaws(text, {
        shapes: [LINEAR, EXPONENTIAL, HOLD, curve(-3), smoothed(1), smoothed(0)],
        mayLose: /AtTime$/,
        runs: 60,
        needsSticky: text === VOICE,
      }),
  );
});

describe.each(["webaudio", "tone"])("our own %s code", (format) => {
  const write = (envelope) => writeEnvelope(envelope, format).text;
  const envelope = env("(0,0.1)(0.1,1,c-3)(0.3,0.5,2)|(0.6,0.2,c-4)(0.9,0.1,linear)");

  it("becomes what the edit would be exported as, so the release still finds its level", () => {
    const edited = env("(0,0.1)(0.2,0.8,c-3)(0.25,0.9,linear)(0.3,0.4,2)|(0.6,0.3,c-4)(0.9,0.1,linear)");
    expect(edit(write(envelope), () => edited).text).toBe(write(edited));
    const straight = env("(0,0)(0.1,0.9,linear)|(0.5,0,linear)");
    expect(move(write(straight), 1, { y: 0.7 })).toBe(write(moved(1, { y: 0.7 })(straight)));
  });

  it("keeps the laws of writing back", () =>
    expectWriteBackLaws(write(envelope), {
      shapes: [LINEAR, HOLD, curve(-3)],
      mayLose: /AtTime$|^Math$|^exp$/,
      needsSticky: true,
    }));
});

describe("a Tone.js envelope", () => {
  it.each([
    ["new Tone.Envelope(.1, 0.2, 0.5, 0.8)", 3, { y: 0.25 }, "new Tone.Envelope(.1, 0.2, 0.25, 0.8)"],
    ["new Tone.Envelope(0.1)", -1, { x: 2.2 }, "new Tone.Envelope(0.1, 0.1, 0.5, 2)"],
    ["new Tone.Synth", -1, { x: 2.105 }, "new Tone.Synth({ envelope: { release: 2 } })"],
    [
      "new Tone.PolySynth(Tone.Synth)",
      3,
      { y: 0.5 },
      "new Tone.PolySynth(Tone.Synth, { envelope: { sustain: 0.5 } })",
    ],
    [
      "new Tone.Synth({\n  volume: -6 // dB\n})",
      3,
      { y: 0.5 },
      "new Tone.Synth({\n  volume: -6, // dB\n  envelope: { sustain: 0.5 }\n})",
    ],
    ['{\n\t"attack" : 1\n}', 3, { y: 0.25 }, '{\n\t"attack" : 1,\n\t"sustain" : 0.25\n}'],
    ['{ attack: 1, release: "0.5" }', -1, { x: 3.1 }, '{ attack: 1, release: "2" }'],
    [
      "const release = 1; f({ attack: 1, release })",
      -1,
      { x: 3.1 },
      "const release = 2; f({ attack: 1, release })",
    ],
    [
      "const release = 1; f({ attack: 1, release }, release)",
      -1,
      { x: 3.1 },
      "const release = 1; f({ attack: 1, release: release * 2 }, release)",
    ],
    [
      "const e = new Tone.Envelope(); e.release = 1;",
      -1,
      { x: 3.11 },
      "const e = new Tone.Envelope(); e.release = 3;",
    ],
    [
      "{ attack: 1, attackCurve: [0, 0, 0.8, 1] }",
      1,
      { y: 0.3 },
      "{ attack: 1, attackCurve: [0, 0, 0.3, 1] }",
    ],
  ])("%j takes a drag", (text, index, place, result) => expect(move(text, index, place, DRAG)).toBe(result));

  it("changes its curves, by place too", () => {
    expect(edit("new Tone.Envelope(0.1, d = 0.2)", removed(2)).text).toBe(
      'new Tone.Envelope({ attack: 0.1, decay: d = 0.2, decayCurve: "linear" })',
    );
    expect(edit("{ attack: 1 }", inserted(0.25, 0.6)).text).toMatch(
      /^\{ attack: 1, attackCurve: \[0, 0, 0.6, 0.7333+, 0.8666+7, 1\] \}$/,
    );
  });

  it.each([
    [inserted(1.05, 0.9), "the decay of a Tone.js envelope is straight or has Tone's own exponential"],
    [(envelope) => ({ ...envelope, sticky: null }), "always holds until the key comes up"],
    [(envelope) => ({ ...envelope, loop: 0 }), "cannot carry a loop"],
  ])("says why an edit cannot be written: %#", (change, cause) =>
    expect(() => edit("{ attack: 1 }", change)).toThrow(cause),
  );

  it("takes any other that Tone.js plays, and keeps its names", () => {
    const text =
      "const rise = 0.1, level = 0.5;\nnew Tone.MembraneSynth({ envelope: { attack: rise, sustain: level / 2 } });\nshow(level);";
    const time = fc.integer({ min: 1, max: 300 }).map((n) => n / 100);
    const shape = fc.constantFrom("linear", "exponential");
    const options = fc.record({
      attack: time,
      decay: time,
      sustain: time.map((n) => n / 4),
      release: time,
      attackCurve: shape,
      decayCurve: shape,
      releaseCurve: shape,
    });
    fc.assert(
      fc.property(options, (wanted) => {
        const result = edit(text, () => readOne(JSON.stringify(wanted)).envelope).text;
        const [ours, theirs] = [result, JSON.stringify(wanted)].map((each) => readOne(each).envelope);
        expect(ours.points).toHaveLength(theirs.points.length);
        expect(distance(ours, theirs)).toBeLessThan(1e-5);
        expect(result).toMatch(/attack: rise, sustain: level/);
      }),
      seeded(60),
    );
  });
});
