import { describe, expect, it } from "vitest";
import { readText, setKnob } from "../../../../src/formats/sources.ts";
import { pdPatch } from "../../../support/patches.ts";
import {
  edit,
  expectSurvivesDamage,
  expectWriteBackLaws,
  inserted,
  move,
  moved,
  removed,
} from "../../../support/programs.ts";
import { read, readOne, spelled } from "../../../support/text.ts";

const all = (text, options) =>
  readText(text, options).entries.map(({ envelope, error }) => (envelope ? spelled(envelope) : error.cause));
const into = (message, object = "vline~") => pdPatch([`[${message}(`, object], "0>1");
const messagesIn = (text) =>
  [...text.matchAll(/#X msg \d+ \d+ (.*);/g)].map(([, words]) =>
    words.replaceAll(" \\,", ",").replaceAll("\\", ""),
  );

const RAMPS = "[0, 1 100, 0 200 100(";
const TRIANGLE = "(0,0)(0.1,1)(0.3,0)";
const GATED = pdPatch(["[1 10, 0.5 100 10(", "[0 300(", "vline~"], "0>2 1>2");
const DELAYED = pdPatch(["bng", "[1 100(", "del 250", "[0 500(", "line~"], "0>1 0>2 2>3 1>4 3>4");

describe("a message in a Pd patch is an envelope if it reaches a generator", () => {
  it.each([
    ["through a send and a receive", [RAMPS, "s $0-env", "r $0-env", "vline~"], "0>1 2>3"],
    ["by its own semicolon", ["[; freq 440 20; env 0, 1 100, 0 200 100(", "r env", "vline~"], "1>2"],
    ["through a trigger and a spigot", [RAMPS, "t b a", "spigot", "vline~"], "0>1 1.1>2 2>3"],
    ["through a route", ["[a 0, a 1 100, b 9 9, a 0 200 100(", "route b a", "vline~"], "0>1 1.1>2"],
    ["in a subpatch", [RAMPS, { name: "voice", boxes: ["inlet", "inlet", "vline~"], wires: "1>2" }], "0>1.1"],
    ["out of a subpatch", [{ name: "score", boxes: [RAMPS, "outlet"], wires: "0>1" }, "vline~"], "0>1"],
    ["round a ring of sends", [RAMPS, "s a", "r a", "vline~"], "0>1 2>1 2>3"],
    ["and a second one", [RAMPS, "vline~", "vline~"], "0>1 0>2"],
  ])("%s", (_, boxes, wires) => expect(all(pdPatch(boxes, wires))).toEqual([TRIANGLE]));

  it.each([
    ["at its right inlet", [RAMPS, "vline~"], "0>1.1"],
    ["as a bang", [RAMPS, "t b", "vline~"], "0>1 1>2"],
    ["under another name", [RAMPS, "s a", "r b", "vline~"], "0>1 2>3"],
    ["with only a jump", ["[0(", "[stop(", "vline~"], "0>2 1>2"],
  ])("and not %s", (_, boxes, wires) => {
    expect(() => readText(pdPatch(boxes, wires))).toThrow("found no envelope in this Pd patch");
  });

  it("with comments and graphs counted as boxes, and no notice taken of what a comment says", () => {
    const text = `#N canvas 0 0 400 300 12;\r
#X declare -path lib;\r
#X text 9 9 like Env.perc(1 \\, 2) \\; or aEnv linseg 0 \\, 1 \\, 1 or (0 0 1 1);\r
#N canvas 0 0 9 9 (subpatch) 0;\r
#X array a 2 float 1;\r
#A 0 0 1;\r
#X restore 9 9 graph;\r
#X f 20;\r
#X msg 9 9 0 \\, 1 100 \\, 0\r
200 100, f 29;\r
#X obj 9 9 vline~;\r
#X connect 2 0 3 0;\r
`;
    expect([readOne(text).format, readOne(text).line, read(text)]).toEqual(["pd", 9, TRIANGLE]);
  });
});

describe("Pd's generators", () => {
  it.each([
    ["0, 1 100 50", "line~", "(0,0)(0.1,1)"],
    ["0, 1 100, 0.5 200", "line~", "(0,0)(0.2,0.5)"],
    ["0 500", "line~", "(0,1)(0.5,0)"],
    ["1 100 0 200 0.5", "cyclone/line~ 0.25", "(0,0.25)(0.1,1)(0.3,0)(0.3,0.5)"],
    ["0, 1 100", "cyclone/curve~ 0 -0.5", "(0,0)(0.1,1,c-2.817)"],
    ["0.5 100 1 200 0, bang", "else/envgen~", "(0,0.5)(0.1,1)(0.3,0)"],
    ["bang", "envgen~ -suspoint 2 -curve 1 50 1 50 0.5 200 0", "(0,0)(0.05,1,c-4)(0.1,0.5,c-4)|(0.3,0,c-4)"],
    ["bang", "envgen~ -curve ^4 50 1", "envgen~ is not read with the curve ^4"],
    ["1", "else/adsr~ 1 2 0.5 4", "adsr~ is no part of Pd itself, and is not read"],
  ])("play %s to %s as %s", (message, object, points) =>
    expect(all(into(message, object))).toEqual([points]),
  );

  it("take one message that stays up and one that falls as an attack and its release", () => {
    expect(read(GATED)).toBe("(0,0)(0.01,1)(0.11,0.5)|(0.41,0)");
    expect(all(pdPatch(["[1 10(", "[0.5 10(", "[0 300(", "line~"], "0>3 1>3 2>3"))).toHaveLength(3);
  });

  it.each([
    ["sel 0", "0.1>1 0>2"],
    ["select 1", "0>1 0.1>2"],
    ["sel 1 0", "0>1 0.1>2"],
  ])("take the two sides of %s as an attack and its release, whatever their levels", (gate, wires) => {
    expect(read(pdPatch([gate, "[80 10(", "[60 300(", "line~"], `${wires} 1>3 2>3`))).toBe(
      "(0,0)(0.01,80)|(0.31,60)",
    );
  });

  it("take messages that one bang sends through delays as one envelope", () => {
    expect(read(DELAYED)).toBe("(0,0)(0.1,1)(0.25,1)(0.75,0)");
    expect(read(DELAYED.replace("del 250", "del 50"))).toBe("(0,0)(0.05,0.5)(0.55,0)");
    expect(read(pdPatch(["t b b", "[1 100(", "[0.5(", "line~"], "0>1 0.1>2 1>3 2>3"))).toBe("(0,0.5)(0.1,1)");
  });

  it("ask for $1, unless one message gives it", () => {
    const asking = into("0, $2 $1");
    expect(readText(asking).entries[0].names).toEqual(["$2", "$1"]);
    expect(read(asking, { assume: true })).toBe("(0,0)(0.2,1)");
    const given = pdPatch(["[250 0.5(", "[0, $2 $1(", "vline~"], "0>1 1>2");
    expect(read(given)).toBe("(0,0)(0.25,0.5)");
    expect(read(given, { values: { $1: 10 } })).toBe("(0,0)(0.01,0.5)");
    expect(messagesIn(move(given, 1, { x: 0.4 }))).toEqual(["400 0.5", "0, $2 $1"]);
    expect(messagesIn(setKnob(given, readOne(given), "$2", 0.7).text)[0]).toBe("250 0.7");
  });
});

describe("an envelope in a Pd patch", () => {
  it.each([
    ["amplitude", ["osc~ 440", "*~", "dac~"], "1>3.1 2>3 3>4"],
    ["amplitude", ["*~", "noise~", "*~"], "1>2 1>2.1 2>4 3>4.1"],
    ["pitch", ["*~ 12", "+~ 60", "mtof~", "phasor~"], "1>2 2>3 3>4 4>5"],
    ["cutoff", ["s~ f", "r~ f", "mtof~", "vcf~"], "1>2 3>4 4>5.1"],
    ["fm-index", ["osc~ 200", "*~", "+~ 440", "osc~"], "1>3.1 2>3 3>4 4>5"],
    ["pan", ["else/pan2~"], "1>2.1"],
    [null, ["tabread4~ a"], "1>2"],
  ])("has the role %s by what it feeds (%#)", (role, boxes, wires) => {
    expect(readOne(pdPatch([RAMPS, "vline~", ...boxes], `0>1 ${wires}`)).role).toBe(role);
  });

  it("has its subpatch as its instrument, and its receiver's name", () => {
    const voice = { name: "bell", boxes: ["[; ring 1, 0 900(", "r ring", "line~"], wires: "1>2" };
    expect(readOne(pdPatch([voice]))).toMatchObject({ instrument: "bell", name: "ring" });
  });
});

describe("writing back to Pd", () => {
  it.each([
    ["0, 1 100 0, 0 200 100", moved(1, { x: 0.15 }), "0, 1 150 0, 0 150 150"],
    ["0, 1 100, 0 200 100", inserted(0.05, 0.2), "0, 0.2 50 0, 1 50 50, 0 200 100"],
    ["0, 1 100 0, 0.5 50 100, 0 150 150", removed(2), "0, 1 100 0, 0 200 100"],
    ["1 100, 0 200 100", moved(0, { y: 0.25 }), "0.25, 1 100, 0 200 100"],
    ["0, 1 100, 0 200 500", moved(2, { x: 0.4 }), "0, 1 100, 0 300 400"],
    ["0, 1 100, 0 200 500", moved(2, { y: 0.5 }), "0, 1 100, 0.5 400 100, 0 200 500"],
    ["0, $1 50, 0 200 50", inserted(0.1, 9), "0, $1 50, 9 50 50, 0 150 100"],
    ["0 500", moved(1, { y: 0.5 }), "1, 0.5 500"],
  ])("turns %s into other ramps (%#)", (message, change, result) => {
    expect(messagesIn(edit(into(message), change, { values: { $1: 100 } }).text)).toEqual([result]);
  });

  it("moves a wait along with its level in a drag", () => {
    const text = move(into("0, 1 100, 0 200 500"), 1, { y: 0.5 }, { shared: "follow" });
    expect(messagesIn(text)).toEqual(["0, 0.5 100, 0 200 500"]);
  });

  it("rounds a ramp's end and the next one's delay alike", () => {
    const within = { x: 0.002, y: 0.01 };
    const text = move(into("0, 1 12.5, 0.5 100 12.5, 0 200 112.5"), 2, { x: 0.23333 }, { within });
    expect(readOne(text).envelope.points).toHaveLength(4);
  });

  it("changes the delay that sets a message off", () => {
    expect(move(DELAYED, 2, { x: 0.3 })).toBe(
      DELAYED.replace("del 250", "del 300").replace("0 500", "0 450"),
    );
  });

  it("makes a vline~ of a line~ only for a second ramp", () => {
    const text = into("0, 1 100", "line~");
    expect(move(text, 1, { x: 0.2, y: 0.5 })).toBe(into("0, 0.5 200", "line~"));
    expect(edit(text, inserted(0.05, 0.8)).text).toBe(into("0, 0.8 50 0, 1 50 50"));
    const both = (message, object) => pdPatch([`[${message}(`, "vline~", object], "0>1 0>2");
    expect(edit(both("1 100", "line~"), inserted(0.05, 0.8)).text).toBe(both("0.8 50 0, 1 50 50", "vline~"));
  });

  it("moves the -suspoint of an envgen~ past a new point", () => {
    const text = pdPatch(["envgen~ -suspoint 1 100 1 200 0"]);
    expect(edit(text, inserted(0.05, 0.8)).text).toBe(pdPatch(["envgen~ -suspoint 2 50 0.8 50 1 200 0"]));
  });

  it.each([
    [into("0, 1 $1"), moved(1, { x: 0.5 }), "$1 would have to become a number"],
    [into("0, 1 100"), (envelope) => ({ ...envelope, sticky: 0 }), "cannot carry a sticky point"],
    [into("0, 1 $1, 0 200 $1"), inserted(0.25, 0.9), "$1 would have to become a number"],
    [GATED, moved(3, { y: 0.1 }), "only while it falls"],
    [GATED, (envelope) => ({ ...envelope, sticky: null }), "needs its sticky point"],
    [pdPatch(["[a 1 100(", "route a", "vline~"], "0>1 1>2"), inserted(0.05, 0.8), "among other words"],
  ])("refuses with the cause (%#)", (text, change, cause) => {
    expect(() => edit(text, change, { values: { $1: 100 } })).toThrow(cause);
  });

  it("adds and removes the release line of a bare message", () => {
    const held = edit("0, 1 100 0, 0 200 100;", (envelope) => ({ ...envelope, sticky: 1 })).text;
    expect(held).toBe("0, 1 100 0;\n0 200 0;");
    expect(edit(held, (envelope) => ({ ...envelope, sticky: null })).text).toBe("0, 1 100 0, 0 200 100;");
  });

  it.each([
    "0, 1 100 0, 0.5 200 100, 0 500 300",
    "0 \\, 1 100 50 \\, 0.5 200 400 \\, 0 500 450;",
    "1 10, 0.5 100 10, 0.4 50 110\n0.2 100, 0 500 100",
    into("0, 1 100, 0.5 200 100, 0 500 1000").replace("200 ", "200\n"),
    into("0.2, 1 100", "line~"),
    into("1 100 0.5 200 0 300", "cyclone/line~"),
    into("0 100 1 200 0.5 300 0", "envgen~"),
  ])("keeps the laws in %j", (text) =>
    expectWriteBackLaws(text, { from: "pd", mayLose: /^line$/, runs: 60 }),
  );

  it("keeps the laws in an attack and a release", () => {
    const text = pdPatch(
      ["sel 0", "[1 10, 0.5 100 10(", "[0.2 50, 0.1 50 50, 0 300 100(", "vline~"],
      "0.1>1 0>2 1>3 2>3",
    );
    expectWriteBackLaws(text, { needsSticky: true, runs: 60 });
  });
});

it("reads or refuses a Pd patch, however it is damaged", () => {
  const voice = {
    name: "voice",
    boxes: ["inlet", "r a", "vline~", "osc~", "*~", "outlet~"],
    wires: "0>2 1>2 2>4.1 3>4 4>5",
  };
  const boxes = [
    "bng",
    "[100(",
    "[0, 1 $1; a 0 200 100(",
    "del 50",
    "[0 20(",
    voice,
    "envgen~ -suspoint 1 9 1 9 0",
  ];
  expectSurvivesDamage(pdPatch(boxes, "0>1 1>2 0>3 3>4 2>5 4>5"), { runs: 500 });
});

it("names the limit for a patch whose paths grow with the square of its size", () => {
  const boxes = Array.from({ length: 4000 }, (_, n) => (n % 2 ? "r a" : "[; a 1 10("));
  expect(() => readText(pdPatch(boxes))).toThrow("too many paths");
});
