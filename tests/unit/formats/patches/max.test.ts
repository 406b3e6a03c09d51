import { describe, expect, it } from "vitest";
import { curve, LINEAR } from "../../../../src/envelope/shape.ts";
import { readText } from "../../../../src/formats/sources.ts";
import { maxPatch } from "../../../support/patches.ts";
import {
  edit,
  expectSurvivesDamage,
  expectWriteBackLaws,
  inserted,
  move,
  removed,
} from "../../../support/programs.ts";
import { read, readOne, spelled } from "../../../support/text.ts";

const all = (text, options) =>
  readText(text, options).entries.map(({ envelope, error }) => (envelope ? spelled(envelope) : error.cause));
const into = (message, object = "line~") => maxPatch([`[${message}(`, object], "0>1");

const POINTS = { addpoints: [0, 0, 0, 100, 1, 0, 400, 0.5, 2, 1000, 0, 0] };
const CURVED = { addpoints_with_curve: [0, 0, 1, 0, 100, 1, 0, -0.5, 1000, 0, 1, 0], mode: 1 };
const attributesIn = (text) => JSON.parse(text).patcher.boxes[0].box;

describe("a Max patch", () => {
  it.each([
    ["a function's sustain point", maxPatch([POINTS]), "(0,0)(0.1,1)(0.4,0.5)|(1,0)"],
    ["a function's bends, and its fixed points", maxPatch([CURVED]), "(0,0)(0.1,1,c-2.817)(1,0)"],
    [
      "each channel of an mc.function",
      maxPatch([{ maxclass: "mc.function", data: [CURVED, { addpoints: [0, 1, 0, 9, 0, 0] }] }]),
      "(0,0)(0.1,1,c-2.817)(1,0)",
      "(0,1)(0.009,0)",
    ],
    ["six numbers to line~ as pairs", into("0, 1 100 0.5 1 0 0"), "(0,0)(0.1,1)(0.101,0.5)(0.101,0)"],
    [
      "six numbers to curve~ as triples",
      into("0., 1. 100 -0.5 0. 200 0.", "mc.curve~"),
      "(0,0)(0.1,1,c-2.817)(0.3,0)",
    ],
    ["the start of line~ from its argument", into("1 100", "line~ 0.5"), "(0,0.5)(0.1,1)"],
    [
      "a message to a receiver",
      maxPatch(["[;\rfreq 9 9;\renv 1, 0 50(", "r env", "line~"], "1>2"),
      "(0,1)(0.05,0)",
    ],
    [
      "a message through a gate and into a subpatcher",
      maxPatch(["[1, 0 50(", "gate", { name: "a", boxes: ["inlet", "line~"], wires: "0>1" }], "0>1.1 1>2"),
      "(0,1)(0.05,0)",
    ],
    [
      "an attack and a release",
      maxPatch(["[1 10 0.5 90(", "[0 200(", "line~"], "0>2 1>2"),
      "(0,0)(0.01,1)(0.1,0.5)|(0.3,0)",
    ],
    [
      "a list that a delayed one cuts short",
      maxPatch(["button", "[1 100 0.5 100(", "delay 50", "[0 100(", "line~"], "0>1 0>2 2>3 1>4 3>4"),
      "(0,0)(0.05,0.5)(0.15,0)",
    ],
    ["a pack", maxPatch(["button", "pack 1. 10 0. 90", "line~"], "0>1 1>2"), "(0,0)(0.01,1)(0.1,0)"],
    [
      "a pack with a wired inlet",
      maxPatch(["random 9", "pack 1. 10 0. 90", "line~"], "0>1.3 1>2"),
      "inlet4 needs a value",
    ],
    ["an adsr~", maxPatch(["adsr~ 10 90 0.5 200 @retrigger 5"]), "(0,0)(0.01,1)(0.1,0.5)|(0.3,0)"],
    [
      "an adsr~ with a wired inlet",
      maxPatch(["random 9", "adsr~ 10 90 0.5 200"], "0>1.4"),
      "release needs a value",
    ],
    ["what Copy gives", JSON.stringify(JSON.parse(into("1, 0 50")).patcher), "(0,1)(0.05,0)"],
    [
      "past quotes and code in a comment",
      maxPatch(['[“ " } Env.perc(1) { attack: 1, decay: 2 }(', POINTS]),
      "(0,0)(0.1,1)(0.4,0.5)|(1,0)",
    ],
    [
      "a point that is short of a number",
      maxPatch([{ addpoints: [0, 0, 0, 100, 1] }]),
      "a point has 3 numbers",
    ],
  ])("gives %s", (_, text, ...envelopes) => expect(all(text)).toEqual(envelopes));

  it("gives a function its name, its subpatcher and its role", () => {
    const boxes = [{ ...POINTS, varname: "swell" }, "line~", "saw~", "lores~"];
    const text = maxPatch([{ name: "low voice", boxes, wires: "0.1>1 2>3 1>3.1" }]);
    expect(readOne(text)).toMatchObject({
      format: "max",
      name: "swell",
      instrument: "low voice",
      role: "cutoff",
    });
  });

  it.each([
    [maxPatch(["[60 100(", "makenote"], "0>1"), "found no envelope in this Max patch"],
    [maxPatch([POINTS]).slice(0, 150), "cut short"],
    [`{ "patcher": { "boxes": ${"[".repeat(600)}`, "500 deep"],
    ["----------begin_max5_patcher----------\n431.3ocqS", "a compressed Max patch is not read"],
  ])("is refused with the cause (%#)", (text, cause) => expect(() => readText(text)).toThrow(cause));

  it("is read or refused, however it is damaged", () => {
    const inner = { name: "a", boxes: ["inlet", "curve~", "adsr~ 1 2"], wires: "0>1" };
    expectSurvivesDamage(maxPatch([POINTS, CURVED, "[0, $1 9 0.5(", inner], "2>3"), { runs: 500 });
  });
});

describe("writing back to Max", () => {
  it("keeps a float a float", () => {
    const text = maxPatch([POINTS]).replace("400, 0.5", "400.25, 0.512");
    expect(move(text, 2, { x: 0.3, y: 1 })).toBe(text.replace("400.25, 0.512", "300.0, 1.0"));
    expect(move(into("0., 1. 100 0. 200"), 2, { y: 1 })).toBe(into("0., 1. 100 1. 200"));
  });

  it("adds and removes a function's points, and moves its sustain flag past others", () => {
    const text = maxPatch([CURVED]);
    const pointsAfter = (change) => attributesIn(edit(text, change).text).addpoints_with_curve;
    expect(pointsAfter(inserted(0.5, 0.25))).toEqual([
      0, 0, 1, 0, 100, 1, 0, -0.5, 500, 0.25, 0, 0, 1000, 0, 1, 0,
    ]);
    expect(pointsAfter(removed(1))).toEqual([0, 0, 1, 0, 1000, 0, 1, 0]);
    expect(pointsAfter((envelope) => ({ ...envelope, sticky: 0 }))[2]).toBe(3);
  });

  it("widens a function's domain and range for a point that leaves them", () => {
    const text = move(maxPatch([POINTS]), 3, { x: 2.5, y: -1 });
    expect(attributesIn(text)).toMatchObject({ domain: 2500, range: [-1, 1] });
    expect(text).toContain('"function",\n\t\t\t\t\t"domain": 2500.0,\n');
    expect(attributesIn(move(text, 3, { x: 3 }))).toMatchObject({ domain: 3000, range: [-1, 1] });
    expect(read(text)).toBe("(0,0)(0.1,1)(0.4,0.5)|(2.5,-1)");
  });

  it("sets the numbers of an adsr~, and refuses what that cannot play", () => {
    const text = maxPatch(["adsr~ 10 90 0.5 200"]);
    expect(move(text, 2, { y: 0.25 })).toBe(maxPatch(["adsr~ 10 90 0.25 200"]));
    expect(() => move(text, 1, { y: 0.5 })).toThrow("adsr~ goes from 0 to 1");
  });

  const SHAPES = [LINEAR, curve(-3), curve(2)];
  it.each([
    ["0, 1 100 0.5 200 0 300", SHAPES],
    ["0., 1. 100 -0.5 0.5 200 0.2 0.4 100 0\n0.2 100 0.5 0 300 0", SHAPES],
    [into("1 100 0.5 200 0 300"), []],
    [into("0, 1 100", "curve~ 0 0.5"), SHAPES],
    [maxPatch([{ addpoints: [0, 0, 0, 100, 1, 0, 400, 0.5, 0, 1000, 0, 0] }]), []],
    [maxPatch([CURVED]), SHAPES],
  ])("keeps the laws (%#)", (text, shapes) => expectWriteBackLaws(text, { shapes, runs: 60 }));
});
