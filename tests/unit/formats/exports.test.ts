import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { valueAt } from "../../../src/envelope/curve.ts";
import { FORMATS, writeEnvelope } from "../../../src/formats/index.ts";
import { anyEnvelope, seeded } from "../../support/arbitraries.ts";
import { env, MANUAL_EXAMPLE } from "../../support/notation.ts";
import { read, readOne } from "../../support/text.ts";

const straight = (text) => env(text, { showSmooth: false });
const write = (envelope, format, options = {}) => writeEnvelope(envelope, format, options).text;
const again = (text, format, options = {}) => write(readOne(text).envelope, format, options);

describe("a usual envelope", () => {
  it.each(
    String.raw`Env.adsr
Env.adsr(0.5, 0.2, 0.8, 0.5)
Env.adsr(0.01, 0.2)
Env.adsr(0.1, curve: \lin)
Env.adsr(0.1, 0.2, 0.25, 0.3, 2, \sin, 0.5)
Env.adsr(0.1, 0.2, 1, 0.3)
Env.dadsr(0.2, 0.05)
Env.asr(0.01, 0.7, 2)
Env.perc
Env.perc(0.05, 2, 0.5)
Env.perc(0, 2, curve: -6)
Env.perc(0, 2, 0.5, -6)
Env.perc(0.1, 0.4, curve: [2, -4])
Env.linen(0.1, 0.2, 0.3, 0.6)
Env.linen(0.1, curve: \sin)
Env.triangle(0.5)
Env.sine(level: 2)
Env.cutoff(0.2)
Env([0, 1, 0.2], [0.1, 0.2], -6)
Env([0, 1, 0.5, 0.1], [0.1, 0.2, 0.3], releaseNode: 2)
Env([0, 1, 0.5, 0], [0.1, 0.2, 0.3], releaseNode: 2, loopNode: 0)`.split("\n"),
  )("comes out of SuperCollider's %s as it went in", (text) =>
    expect(again(text, "supercollider")).toBe(text),
  );

  it.each([
    ["(0,0)(0,0.5,linear)(2,0.1,c-6)", "Env([0, 0.5, 0.1], [0, 2], -6)"],
    ["(0,1)(1,1,linear)(2,0.1,c-6)", "Env([1, 1, 0.1], [1, 1], -6)"],
    ["(0,0)(0,1,linear)(2,0.1,exponential)", String.raw`Env([0, 1, 0.1], [0, 2], [\lin, \exp])`],
    ["(0,0)(1,1,c-6)|(2,1,linear)", String.raw`Env([0, 1, 1], [1, 1], [-6, \lin], releaseNode: 1)`],
  ])("has one curve in SuperCollider only if that plays the same: %s", (points, text) =>
    expect(write(env(points), "supercollider")).toBe(text),
  );

  it.each([
    ["(0,0)(0.1,1)(0.3,0.5)|(0.6,0)", "aEnv madsr 0.1, 0.2, 0.5, 0.3"],
    ["(0,0)(0.1,0.8)(0.3,0.5)|(0.6,0)", "aEnv linsegr 0, 0.1, 0.8, 0.2, 0.5, 0.3, 0"],
    ["(0,0)(0,1)(0.2,0.5)|(0.5,0)", "aEnv linsegr 1, 0.2, 0.5, 0.3, 0"],
  ])("is madsr in Csound only if madsr plays it: %s", (points, text) =>
    expect(write(straight(points), "csound")).toBe(text),
  );

  it.each([
    "{ attack: 0.1, decay: 0.2, sustain: 0.5, release: 0.8 }",
    '{ attack: 0.1, decay: 0.2, sustain: 0.1, release: 0.8, attackCurve: "exponential", releaseCurve: "linear" }',
    '{ attack: 0, decay: 3, sustain: 0.25, release: 0, decayCurve: "linear" }',
    "{ attack: 0.3, decay: 0, sustain: 1, release: 0.004 }",
  ])("is Tone's %s", (options) =>
    expect(again(options, "tone", { name: "class" })).toBe(
      `const classEnvelope = new Tone.Envelope(${options});`,
    ),
  );

  it.each(["(0,0)(0.1,0.9)(0.3,0.5)|(0.6,0)", "(0,0)(0.1,1)(0.3,0)", "(0,0)(0.1,1)(0.1,0.5)|(0.6,0)"])(
    "is no Tone.Envelope if that cannot play it: %s",
    (points) => expect(write(straight(points), "tone")).toContain("function noteOn(signal, time)"),
  );
});

describe("a note that is let go early", () => {
  const adsr = env("(0,0)(0.5,1,c-4)(0.7,0.8,c-4)|(1.2,0,c-4)");
  const early = (envelope, format) =>
    writeEnvelope(envelope, format, { matchCurve: 0.001 }).notices.filter((each) => each.includes("let go"));

  it("scales Pd's release, as every ramp of it aims at the end", () => {
    const ramps = write(adsr, "pd", { matchCurve: 0.001 }).split("\n")[1].split(", ");
    expect(ramps.length).toBeGreaterThan(10);
    expect(ramps.filter((ramp) => !ramp.startsWith("0 "))).toEqual([]);
  });

  it.each(["csound", "pd", "webaudio", "tone"])(
    "needs no notice in %s, whatever its shape but exponential",
    (format) => {
      for (const shape of ["sine", "hold", "c6", "c-4", "c60", "c-60", "0", "1", "5"])
        for (const level of [0, 0.5, 0.8])
          expect(
            early(env(`(0,0)(0.5,1,c2)(0.7,0.8,c3)|(1.2,${level},${shape})(1.5,0,sine)`), format),
            `${shape} to ${level}`,
          ).toEqual([]);
    },
  );

  it.each([
    ["max", "hold", "80%"],
    ["supercollider", "3", "13%"],
    ["csound", "exponential", "4.5%"],
  ])("has its worst error told where %s cannot scale a release of %s", (format, shape, error) => {
    expect(
      early(
        env(
          `(0,${shape === "exponential" ? 0.01 : 0})(0.7,0.8,linear)(0.8,1,linear)(0.9,0.8,linear)|(1.2,0.1,${shape})`,
        ),
        format,
      ),
    ).toEqual([expect.stringContaining(`off by up to ${error} of the y range`)]);
  });
});

describe("a loop", () => {
  const tremolo = "(0,0)(0.1,1)@(0.2,0.4)(0.3,1)|(0.5,0)";

  it.each(["csound", "supercollider", "csv"])("is carried by %s, and reads back", (format) => {
    const { text, error, losses } = writeEnvelope(straight(tremolo), format);
    expect([read(text), error, losses]).toEqual([tremolo, 0, []]);
  });

  it.each(FORMATS.filter(({ id }) => !/^(csound|supercollider|csv)$/.test(id)))(
    "counts in the error of $id, which loses it",
    ({ id }) => {
      const { error, losses } = writeEnvelope(straight(tremolo), id, { matchCurve: 0.001 });
      expect(error).toBeCloseTo(0.6, 2);
      expect(losses.join()).toMatch(/the loop (is|are) lost: off by up to 60% of the y range/i);
    },
  );

  it("of no length only sustains, so nothing is lost", () => {
    const { text, losses } = writeEnvelope(straight("(0,0)(0.1,1)@(0.1,1)|(0.5,0)"), "csound");
    expect([text, losses]).toEqual(["aEnv linsegr 0, 0.1, 1, 0, 1, 0.4, 0", []]);
  });
});

describe("the end", () => {
  it.each(["csound", "csound-table", "supercollider", "pd", "max"])(
    "of the manual's example is 0 in %s",
    (from) => {
      for (const matchCurve of [undefined, 0.01]) {
        const { envelope } = readOne(write(env(MANUAL_EXAMPLE), from, { matchCurve }), { from });
        expect(valueAt(envelope, Infinity)).toBe(0);
      }
    },
  );

  it.each(["csound", "supercollider", "pd", "max"])("of any envelope is its last y in %s", (from) => {
    const lasting = anyEnvelope.filter(({ points }) => points.at(-1).x > points[0].x);
    fc.assert(
      fc.property(lasting, (envelope) => {
        const back = readOne(write(envelope, from, { matchCurve: 0.05 }), { from }).envelope;
        expect(valueAt(back, Infinity)).toBeCloseTo(envelope.points.at(-1).y, 9);
      }),
      seeded(60),
    );
  });
});

describe("several envelopes in one text", () => {
  const NAMES = ["音量", "音程", "env", "Env", "kEnv", "kEnvHeld", "a b", "aB", "amp", "ampEnv", "env_2"];
  const together = (points, format) => {
    const identifiers = new Set();
    return NAMES.map((name) => write(straight(points), format, { name, identifiers })).join("\n");
  };

  it.each([
    ["scorefile", /^envelope (\w+)/gm, 1],
    ["csound-table", /^(\w+) ftgen/gm, 1],
    ["csound", /^(?: {2})?(\w+) (?:release|vaget|linseg 1,|= k)/gm, 3],
    ["webaudio", /^(?:const|function) (\w+)/gm, 4],
    ["tone", /^function (\w+)/gm, 2],
  ])("declare nothing twice in %s", (format, declaration, each) => {
    const declared = [...together("(0,0)(1,1)|(2,0.5)(3,0)", format).matchAll(declaration)].map(
      ([, name]) => name,
    );
    expect(new Set(declared).size).toBe(each * NAMES.length);
  });

  it("are JavaScript that compiles, as Tone.Envelopes too", () => {
    const code = together("(0,0)(1,1)|(2,0)", "tone");
    expect(code.match(/new Tone\.Envelope/g)).toHaveLength(NAMES.length);
    expect(() => new Function(code)).not.toThrow();
  });
});
