import { describe, expect, it } from "vitest";
import { FORMATS, TextError } from "../../../src/formats/index.ts";
import { readText } from "../../../src/formats/sources.ts";
import { listed, read, readOne } from "../../support/text.ts";

describe("detection", () => {
  it.each(FORMATS)("knows the example of $id", ({ id, example }) => {
    expect(readOne(example).format).toBe(id);
  });

  it.each([
    ["0,0 1,1 2,0", "comma-pairs"],
    ["0 0, 1 1, 2 0", "comma-pairs"],
    ["0, 0  1, 1  2, 0", "comma-pairs"],
    ["0, 0, 1, 1, 2, 0", "comma-pairs"],
    ["[0, 0, 1, 1, 2, 0]", "comma-pairs"],
    ["0 0\n1 1\n2 0", "pairs"],
    ["[[0,0],[1,1],[2,0]]", "comma-pairs"],
    ["(0, 0) (1, 1) (2, 0)", "comma-pairs"],
    ["0 0; 1 1; 2 0", "comma-pairs"],
    ["0 0 1 1\n2 0", "pairs"],
    ["0,0\n1,1\n2,0", "csv"],
    ["'(0 0 1 1 2 0)", "lisp"],
  ])("takes %j as %s", (text, format) => {
    expect(readOne(text).format).toBe(format);
    expect(read(text)).toBe("(0,0)(1,1)(2,0)");
  });

  it("says how it reads a single column", () => {
    expect(readOne("0\n0\n1\n1").notices).toEqual([expect.stringContaining("x and y in turn")]);
  });

  it("gives way to a format that is asked for", () => {
    expect(read("0 0 1 1 1 2", { from: "triples" })).toBe("(0,0)(1,1,2)");
    expect(read("1 100 0.5 200", { from: "max" })).toBe("(0,0)(0.1,1)(0.3,0.5)");
    expect(() => readText("0 0 1 1", { from: "csound" })).toThrow(/no envelope in the format csound/);
    expect(() => readText("0 0 1 1", { from: "webaudio" })).toThrow(/no envelope in the format webaudio/);
  });

  it.each(["", " \n", "hello there", "<CsInstruments>\ninstr 1\na1 oscil 1, 2, 3\na2 oscil 4, 5, 6\nendin"])(
    "finds nothing in %j",
    (text) => {
      expect(() => readText(text)).toThrow(TextError);
    },
  );

  it("turns show smooth off for a format without curves", () => {
    expect(
      ["0 0 1 1", "(0 0 1 1)", "[(0,0)(1,1)]", "0,0,1 1,1,2"].map(
        (text) => readOne(text).envelope.showSmooth,
      ),
    ).toEqual([false, false, true, true]);
  });

  it("reads lines that each start over as envelopes of their own", () => {
    expect(listed("0 0 1 1\n0 1 2 0")).toEqual(["null, 1: (0,0)(1,1)", "null, 2: (0,1)(2,0)"]);
  });
});

describe("MusicKit", () => {
  it("reads omitted smoothing as 1, and offers the other reading", () => {
    const text = "[(0,0)(1,1,0.2)(2,0)]";
    expect(readOne(text).ambiguousSmoothing).toBe(true);
    expect(read(text)).toBe("(0,0)(1,1,0.2)(2,0,1)");
    expect(read(text, { omittedSmoothing: "repeat" })).toBe("(0,0)(1,1,0.2)(2,0,0.2)");
    expect(readOne("[(0,0)(1,1)(2,0,0.2)]").notices).toEqual([]);
  });

  it("reads a scorefile's arithmetic, decibels, pitches and variables", () => {
    const score = `info tempo:60; // [(0,0)(9,9)]
      double rise = .1 * 2;
      waveTable w = [{1,1}{2,.5}];
      envelope amp = [(0,0), (rise, -20dB, .5) | /* off */ (1 + rise * 2, 0)];
      envelope tune = [(0,a4)(1,fs5)(2,bf2)(3,c4k)];
      envelope broken = [(0,0)(1,];
      envelope last = [(0,1)(1,level)];`;
    expect(listed(score)).toEqual([
      "amp, 4: (0,0)(0.2,0.1,0.5)|(1.4,0,0.5)",
      "tune, 5: (0,440)(1,739.988845,1)(2,116.54094,1)(3,60,1)",
      'broken, 6: expected a number, but found "]"',
      "last, 7: level needs a value",
    ]);
  });
});

describe("a fault", () => {
  it.each([
    ["(0 0 0.5 1 1)", 1, 12, "the last x has no y"],
    ["0 0\n2 1\n1 0", 3, 1, "x goes back from 2 to 1"],
    ["0 0\n1\n2 0\n3 1\n4", 2, 1, "this has 1"],
    ["0 0 1 l", 1, 7, '"l" is not a number'],
    ["0,0,,1,1", 1, 4, "missing between two commas"],
    ["0,0,1 1,1 2,0,1", 1, 7, "this has 2"],
    ["[(0,0)]", 1, 1, "needs two points"],
    ["[(0,0)|(1,1)|(2,0)]", 1, 13, "only one sticky point"],
    ["[(0,0)\r\n(1,1,-2)]", 2, 1, "smoothing -2 is negative"],
    ["[(0,0)\r(1,1e999)]", 2, 1, "y is not a finite number"],
    ["0 0 1 NaN", 1, 5, "y is not a finite number"],
    ["[(0,0)(1,1)", 1, 12, "there is no more"],
    ["(0 0 1 1", 1, 1, "no closing"],
    ["k1 linseg 0, 1/0, 1", 1, 14, "x is not a finite number"],
  ])("in %j has its line, column and cause", (text, line, column, cause) => {
    const [{ error }] = readText(text).entries;
    expect(error).toMatchObject({ line, column, cause: expect.stringContaining(cause) });
    expect(error.message).toBe(`Line ${line}, column ${column}: ${error.cause}`);
  });

  it("is marked by offsets into the text as it was given", () => {
    const text = "\ufeff```\r\n0\u00a00 1 oops\r\n```";
    const [{ error }] = readText(text).entries;
    expect(text.slice(error.from, error.to)).toBe("oops");
  });
});
