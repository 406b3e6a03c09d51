import { describe, expect, it } from "vitest";
import { curve, EXPONENTIAL, HOLD, LINEAR, SINE } from "../../../../src/envelope/shape.ts";
import { edit, expectWriteBackLaws, inserted, moved, removed } from "../../../support/programs.ts";

const { raw } = String;
const shaped = (index, shape) => (envelope) => ({
  ...envelope,
  points: envelope.points.with(index, { ...envelope.points[index], shape }),
});
const marked =
  (sticky, loop = null) =>
  (envelope) => ({ ...envelope, sticky, loop });
const writes = (text, change, expected) => expect(edit(text, change).text).toBe(expected);

describe("a form stays where it can carry the edit", () => {
  it.each([
    ["Env.perc(0, 2)", moved(1, { y: 0.5 }), "Env.perc(0, 2, 0.5)"],
    ["Env.perc.ar", moved(-1, { x: 2.01 }), "Env.perc(releaseTime: 2).ar"],
    [raw`Env.adsr(curve: \lin)`, moved(2, { y: 0.4 }), raw`Env.adsr(curve: \lin, sustainLevel: 0.4)`],
    ["Env.perc(1, 2)", shaped(2, SINE), raw`Env.perc(1, 2, curve: [-4, \sin])`],
    [
      "EnvGen.ar(Env.perc(1, 2, 1), 1, 600, 80, 2)",
      moved(1, { y: 380 }),
      "EnvGen.ar(Env.perc(1, 2, 0.5), 1, 600, 80, 2)",
    ],
    [
      "Env.new(times: [1], levels: [0, 1]).kr(2)",
      inserted(0.5, 0.2),
      "Env.new(times: [0.5, 0.5], levels: [0, 0.2, 1]).kr(2)",
    ],
    ["Env([0,1,0.5,0],0.1,-4,2)", removed(1), "Env([0,0.5,0],[0.2, 0.1],-4,1)"],
    ["Env([0, 1, 0], [1, 2])", marked(1, 0), "Env([0, 1, 0], [1, 2], releaseNode: 1, loopNode: 0)"],
    [
      "n = 1; Env([0, 1, 0], [1, 2], 0, n)",
      inserted(0.5, 0.2),
      "n = 1; Env([0, 0.2, 1, 0], [0.5, 0.5, 2], 0, n + 1)",
    ],
    [raw`c = \sin; Env([0, 1, 0], 1, [c, c])`, shaped(2, HOLD), raw`c = \sin; Env([0, 1, 0], 1, [c, \hold])`],
    ["Env.pairs([[0, 0], [1, 1]])", inserted(0.5, 0.2), "Env.pairs([[0, 0], [0.5, 0.2], [1, 1]])"],
    ["Env.xyc([[0, 0, -4], [1, 1]])", shaped(1, SINE), raw`Env.xyc([[0, 0, \sin], [1, 1]])`],
    ["f = 100; Env([8, 1] * f, [2])", inserted(1, 150), "f = 100; Env([8, 1.5, 1] * f, [1, 1])"],
    ["Env([0, 1, 0.5], 1).range(200, 400)", moved(2, { y: 450 }), "Env([0, 0.8, 1], 1).range(200, 450)"],
    [
      "Env([0, 1, 0], [1, 3].normalizeSum * 2)",
      moved(2, { x: 3 }),
      "Env([0, 1, 0], [1, 5].normalizeSum * 3)",
    ],
    ["Line.kr(1, 0.1, 2)", shaped(1, EXPONENTIAL), "XLine.kr(1, 0.1, 2)"],
  ])("%s", writes);

  it("with its comments and line breaks", () => {
    const text = "e = Env(\n\t[0, 1, .5, 0], // levels\n\t[.5, 1, 2] // times\n);";
    writes(
      text,
      inserted(2, 0.25),
      "e = Env(\n\t[0, 1, .5, .25, 0], // levels\n\t[.5, 1, 0.5, 1.5] // times\n);",
    );
  });
});

describe("a form that cannot takes its expressions along", () => {
  it.each([
    [
      "{ |a = 1, r = 2| Env.perc(a, r) }",
      inserted(2, 0.3),
      "{ |a = 1, r = 2| Env([0, 1, 0.3, 0], [a, r * 0.5, r * 0.5], -4) }",
    ],
    ["Env.linen(1, 2, 3 /* slow */)", moved(1, { y: 0.5 }), "Env([0, 0.5, 1, 0], [1, 2, 3] /* slow */)"],
    ["Env([0, 1], [2]).delay(1).kr", moved(1, { y: 0.2 }), "Env([0, 0.2, 1], [1, 2]).kr"],
    [
      "Line.kr(1, 0, 2, 3, doneAction: 2)",
      shaped(1, curve(-3)),
      "EnvGen.kr(Env([1, 0], [2], -3), levelScale: 3, doneAction: 2)",
    ],
    [
      "Linen.kr(gate, 1, 0.8, 2)",
      shaped(2, SINE),
      raw`EnvGen.kr(Env([0, 0.8, 0], [1, 2], [\lin, \sin], releaseNode: 1), gate)`,
    ],
    // The server plays an exponential to 0 as a drop, and one from 0 as NaN.
    [raw`Env([0.1, 1, 0.1], 1, \exp)`, moved(2, { y: 0 }), raw`Env([0.1, 1, 0], 1, [\exp, \lin])`],
  ])("%s", writes);
});

describe("what other code shares is left alone", () => {
  it.each([
    ["l = [0, 1]; Env(l, [2])", inserted(1, 0.2), "l = [0, 0.2, 1]; Env(l, [1, 1])"],
    [
      "t = [2]; Env([0, 1], t); Env([1, 0], t)",
      inserted(1, 0.2),
      "t = [2]; Env([0, 0.2, 1], [t[0] * 0.5, t[0] * 0.5]); Env([1, 0], t)",
    ],
    [
      "f = [1, 2]; Saw.ar(f); Env(f, 1)",
      moved(1, { y: 3 }),
      "f = [1, 2]; Saw.ar(f); Env([f[0], f[1] * 1.5], 1)",
    ],
    [
      "{ |a = 1| Saw.ar(a); Line.kr(0, 1, a.sqrt) }",
      moved(1, { x: 2 }),
      "{ |a = 1| Saw.ar(a); Line.kr(0, 1, a.sqrt * 2) }",
    ],
    // sclang refuses a control that has two defaults.
    [
      raw`{ Line.kr(0, 1, \d.kr(1)); Line.kr(1, 0, \d.kr(1)) }`,
      moved(1, { x: 2 }),
      raw`{ Line.kr(0, 1, \d.kr(1) * 2); Line.kr(1, 0, \d.kr(1)) }`,
    ],
  ])("%s", writes);
});

it("says that a new sticky point needs a gate", () => {
  expect(edit("Env.perc.kr(2)", marked(1)).notices).toEqual([expect.stringContaining("needs a gate")]);
  expect(edit("Env.perc.kr(2, gate)", marked(1)).notices).toEqual([]);
});

it("refuses a new point where a later statement sets the nodes, and names that", () => {
  const text = "e = Env([0, 1, 0], [1, 2]);\ne.releaseNode = 1;";
  expect(() => edit(text, inserted(0.5, 0.2))).toThrow('"e.releaseNode = 1" on line 2 changes it');
});

describe("the laws of writing back hold", () => {
  const shapes = [LINEAR, SINE, HOLD, curve(-2.5), curve(3)];
  it.each(
    raw`{ |atk = 0.1, rel = 1, amp = 0.5| Saw.ar(amp) * Env.perc(atk, rel, amp).kr }
{ |gate = 1, sus = 0.4| Env.adsr(\atk.kr(0.02), 0.2, sus, \rel.kr(1), curve: \crv.kr(-3)).kr(2, gate) }
{ |freq = 100| Saw.ar(freq) + EnvGen.kr(Env([8, 2, 1] * freq, [0.01, 0.2], \exp)) }
{ |dur = 2| DelayN.ar(0, dur); EnvGen.ar(Env.linen(0.1, dur - 0.3, 0.2), 1, 600, 80, 2) }
{ |dur = 2| Env([1, 3, 0.5, 2], [1, 2, 3].normalizeSum * dur, [0, -4, 2]).range(200, 400).kr }
{ |top = 3, dur = 0.5| XLine.kr(top, 0.1, dur, 2, doneAction: 2) }
{ |gate = 1, rel = 0.4| Linen.kr(gate, 0.2, 0.8, rel) }
var levels = [0, 1, 0.5, 0], times = [0.1, 1/3, 2]; Env(levels, times, -4, 2)
{ |dur = 1| Env.triangle(dur, 0.5).delay(0.2) }
Env.xyc([[0, 0, \sin], [0.3, 1, -4], [0.6, 0]])`.split("\n"),
  )("for %s", (text) =>
    expectWriteBackLaws(text, { shapes, mayLose: /^(?:X?Line|Linen|exp|sin|curve)$/, runs: 40 }),
  );
});
