import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { extentOf, valueAt } from "../../../src/envelope/curve.ts";
import { NATURAL_TIMING } from "../../../src/envelope/timing.ts";
import { FORMATS, writeEnvelope } from "../../../src/formats/index.ts";
import { readText } from "../../../src/formats/sources.ts";
import { anyEnvelope, seeded } from "../../support/arbitraries.ts";
import { env, MANUAL_EXAMPLE } from "../../support/notation.ts";
import { read, readOne } from "../../support/text.ts";

const straight = (text) => env(text, { showSmooth: false });
const write = (envelope, format, options = {}) => writeEnvelope(envelope, format, options).text;

/** The worst gap between two curves as a share of the first's height, away from the sides of its steps. */
function gapBetween(wanted, other, shift = 0) {
  const { xmin, xmax, ymin, ymax } = extentOf(wanted);
  let worst = 0;
  for (let step = 0; step < 997; step++) {
    const x = xmin + ((xmax - xmin) * (step + 0.5)) / 997;
    if (wanted.points.some((each) => Math.abs(each.x - x) < 2e-5)) continue;
    worst = Math.max(worst, Math.abs(valueAt(wanted, x) - valueAt(other, x - shift)));
  }
  return worst / (ymax - ymin || 1);
}

describe("each format", () => {
  it.each([
    ["musickit", "[(0.000,0.000)(0.100,1.000)|(0.600,0.000)]"],
    ["lisp", "(0.000 0.000 0.100 1.000 0.600 0.000)"],
    ["lisp-commas", "(0.000,0.000,0.100,1.000,0.600,0.000)"],
    ["lisp-pairs", "((0.000 0.000)(0.100 1.000)(0.600 0.000))"],
    ["pairs", "0.000 0.000 0.100 1.000 0.600 0.000"],
    ["comma-pairs", "0.000,0.000,0.100,1.000,0.600,0.000"],
    ["comma-triples", "0.000,0.000,1.000 0.100,1.000,1.000 0.600,0.000,1.000"],
    ["triples", "0.000 0.000 1.000,0.100 1.000 1.000,0.600 0.000 1.000"],
    ["scorefile", "envelope softBell = [(0.000,0.000)(0.100,1.000)|(0.600,0.000)];"],
    ["csound", "aSoftBell linsegr 0, 0.1, 1, 0.5, 0"],
    ["csound-table", "giSoftBell ftgen 0, 0, 4096, -7, 0, 683, 1, 3413, 0"],
    ["supercollider", "Env.asr(0.1, 1, 0.5, \\lin)"],
    ["pd", "0, 1 100 0\n0 500 0"],
    ["max", "0, 1 100\n0 500"],
    ["csv", "x,y,mark\n0,0,\n0.1,1,sticky\n0.6,0,"],
  ])("writes %s as its users do", (format, text) => {
    expect(write(straight("(0,0)(0.1,1)|(0.6,0)"), format, { name: "soft bell" })).toBe(text);
  });

  const readable = FORMATS.filter(({ id }) => id !== "csound-table");
  const lasting = anyEnvelope.filter(({ points }) => points.at(-1).x > points[0].x);

  it.each(readable)("reads $id back, by detection, as the curve that the overlay shows", ({ id, timed }) => {
    fc.assert(
      fc.property(lasting, (envelope) => {
        const { text, played } = writeEnvelope(envelope, id);
        const back = readOne(text, id === "max" ? { from: id } : {}).envelope;
        expect(gapBetween(played, back, timed ? envelope.points[0].x : 0)).toBeLessThan(1e-3);
        expect(back.sticky === null).toBe(played.sticky === null);
      }),
      seeded(100),
    );
  });

  it.each(FORMATS)("never understates how far off $id is, and never hides it", ({ id }) => {
    fc.assert(
      fc.property(lasting, (envelope) => {
        const { played, error, losses } = writeEnvelope(envelope, id);
        const gap = gapBetween(envelope, played);
        expect(gap).toBeLessThan(error * 1.03 + 1e-4);
        if (gap > 1e-3) expect(losses.join()).toMatch(/% of the y range/);
      }),
      seeded(60),
    );
  });

  it.each(FORMATS)("matches any curve in $id within the tolerance", ({ id }) => {
    fc.assert(
      fc.property(lasting, fc.constantFrom(0.002, 0.01, 0.05), (envelope, matchCurve) => {
        const { played, error } = writeEnvelope({ ...envelope, loop: null }, id, { matchCurve });
        expect(Math.max(error, gapBetween(envelope, played))).toBeLessThanOrEqual(matchCurve);
      }),
      seeded(40),
    );
  });

  it.each(FORMATS)("keeps a hostile name inert in $id", ({ id }) => {
    const envelope = straight("(0,0)(1,1)");
    for (const name of [
      "<img src=x>",
      "*/ x /*",
      "=1+1",
      "a\n(0 9 9 9)\rb\u2028c",
      '"; quit; "',
      "|#",
      "a4",
      "日本",
    ]) {
      const text = write(envelope, id, { name, caption: true });
      expect(text).not.toMatch(/<img|\*\/|=1|\(0 9|quit;|\|#|\r|\u2028/);
      expect(text.split("\n")).toHaveLength(
        write(envelope, id, { name: "plain", caption: true }).split("\n").length,
      );
      expect(read(text)).toBe(read(write(envelope, id)));
    }
  });
});

describe("numbers", () => {
  it.each([
    ["(0,-0)(0.0004,0.1234567)", "0.000 0.000 0.0004 0.123457"],
    ["(0,0.00000002)(1,-0.00000002)", "0.000 0.00000002 1.000 -0.00000002"],
    ["(1.0000001,0)(1.0000002,1)(1.0000002,0)", "1.0000001 0.000 1.0000002 1.000 1.0000002 0.000"],
    ["(0,1e-300)(1e30,1)", "0.000 1e-300 1e30 1.000"],
  ])("writes %s as %s", (points, text) => {
    expect(write(straight(points), "pairs")).toBe(text);
  });

  it("fixes the count on request, never as -0, and reports what that costs", () => {
    const { text, losses } = writeEnvelope(straight("(0,-0.01)(1,0.26)"), "pairs", { decimals: 1 });
    expect([text, losses]).toEqual(["0.0 0.0 1.0 0.3", [expect.stringContaining("15% of the y range")]]);
  });

  it("lets no rounding add up over durations", () => {
    const thirds = straight(
      Array.from({ length: 301 }, (_, index) => `(${index / 3},${index % 2})`).join(""),
    );
    expect(readOne(write(thirds, "csound")).envelope.points.at(-1).x).toBe(100);
  });

  it("refuses settings that make no sense", () => {
    expect(() => write(straight("(0,0)(1,1)"), "pairs", { decimals: 1.5 })).toThrow(/whole number/);
    expect(() => write(straight("(0,0)(1,1)"), "pairs", { matchCurve: 0 })).toThrow(/tolerance/);
  });
});

describe("losses", () => {
  it("are none for the manual's example in MusicKit, which both readings then agree on", () => {
    const { text, losses, error } = writeEnvelope(env(MANUAL_EXAMPLE), "musickit");
    expect([losses, error]).toEqual([[], 0]);
    expect(readOne(text).envelope).toEqual(env(MANUAL_EXAMPLE));
    expect(read(text, { omittedSmoothing: "repeat" })).toBe(read(text));
  });

  it("name the loop, and a held level that falls short", () => {
    expect(writeEnvelope(straight("(0,1)@(1,0)(2,1)|(3,0)"), "max").losses).toEqual([
      "In this format the loop is lost: off by up to 100% of the y range",
    ]);
    expect(writeEnvelope(env("(0,0)(1,1,3)|(2,0,linear)"), "csound").losses).toEqual([
      "A held note stays short of the sticky point's y by 16% of the y range",
    ]);
  });

  it("are closed with few points", () => {
    expect(
      writeEnvelope(env("(0,0)(1,1)"), "pairs", { matchCurve: 0.01 }).played.points.length,
    ).toBeLessThanOrEqual(9);
    expect(
      writeEnvelope(env("(0,0)(1,1,sine)(2,0,linear)"), "csound", { matchCurve: 0.01 }).played.points.length,
    ).toBeLessThanOrEqual(6);
  });

  it.each(["scorefile", "lisp"])("do not include a step, which %s moves a hair apart", (format) => {
    const { text, notices, error } = writeEnvelope(
      env("(0,0)(0,1)(1,1)", { showSmooth: format !== "lisp" }),
      format,
    );
    expect([text.includes("0.000001"), notices, error]).toEqual([
      true,
      [expect.stringContaining("a hair apart")],
      0,
    ]);
  });

  it("leave a shape as it was, out and back through a format that has it", () => {
    const text = "(0,1)(1,2,exponential)(2,0,sine)@(3,1,hold)(4,0,c-4)|(5,1,0)(6,0)";
    for (const format of ["supercollider", "csv"])
      expect(read(write(env(text.replace("(6,0)", "(6,0,linear)")), format))).toBe(text);
  });
});

describe("a Csound variable", () => {
  it.each([
    ["kenv", "csound", "kenv"],
    ["aswell", "csound", "aswell"],
    ["gkFade", "csound", "gkFade"],
    ["giShape", "csound", "aShape"],
    ["adsr", "csound", "aAdsr"],
    ["gain", "csound", "aGain"],
    ["Filter sweep", "csound", "aFilterSweep"],
    ["gisine", "csound-table", "gisine"],
    ["kEnv", "csound-table", "giEnv"],
  ])("for the name %s in %s is %s", (name, format, variable) => {
    expect(writeEnvelope(straight("(0,0)(1,1)"), format, { name }).text.split(" ")[0]).toBe(variable);
  });
});

describe("timing and range", () => {
  const options = { timing: { ...NATURAL_TIMING, length: 2 }, range: { atZero: 100, atOne: 200 } };
  const envelope = straight("(0,0)(25,1)(100,0)");

  it("apply where x is time, while the overlay stays on the envelope's axes", () => {
    const { text, played } = writeEnvelope(envelope, "csound", options);
    expect(text).toBe("aEnv linseg 100, 0.5, 200, 1.5, 100");
    expect(extentOf(played)).toEqual(extentOf(envelope));
  });

  it("leave a list's points alone, with a notice", () => {
    const { text, notices } = writeEnvelope(envelope, "lisp", options);
    expect(readText(text).entries[0].envelope).toEqual(envelope);
    expect(notices).toEqual([expect.stringContaining("without the length of 2 s and the range 100 to 200")]);
  });
});
