import { describe, expect, it } from "vitest";
import { readText } from "../../../../src/formats/sources.ts";
import { listed, read, readOne, spelled } from "../../../support/text.ts";

const { raw } = String;
const all = (text) => readText(text).entries.map(({ envelope }) => spelled(envelope));
/** The duration that `code` comes to after `before`, or the names that it asks for. */
function duration(before, code = "d") {
  const [entry] = readText(
    before.includes("@") ? before.replace("@", `Env([0, 1], ${code})`) : `${before}; Env([0, 1], ${code})`,
  ).entries;
  return entry.names ?? entry.envelope.points[1].x;
}

describe("a name has the value that its scope and the order give it", () => {
  it.each([
    "{ |d = 2| @ }",
    "{ |c = 1 d = 2| @ }",
    "{ |c, d 2| @ }",
    "{ |d = (1 + 1)| @ }",
    "{ |d(2)| @ }",
    "{ arg c = 1, d = c * 2; @ }",
    "{ var c = 1, d = c + 1; @ }",
    raw`{ var d = \d.kr(2); @ }`,
    raw`{ var c = \d.ir(2), d = \d.ir; @ }`,
    raw`{ var d = NamedControl.kr(\d, 2).lag(0.1); @ }`,
    "var d = 1; { |d = 2| @ }",
    "d = 2; { var d = 1; d = 5 }.value",
    "d = 1; d = d * 2; @; d = 7",
    "(var d = 1; d); d = 2",
    "{ d = 2 }.value",
    "s.waitForBoot { d = 2 }",
    "d = 2; slider.action = { d = 3 }",
    "#c, d = [1, 2]",
    "#c ...e = [1, 2, 3]; d = e[0]",
    "d = ~unset ? 2",
    "q = (a: 1); q.b = 0.5; q[\\c] = 0.5; d = q.a + q[\\b] + q.c",
    "d = if (1 < 2) { 2 } { 3 }",
    "d = 2; if (false) { d = 3 }",
    "d = switch (\\b, \\a, { 1 }, \\b, { 2 }, { 3 })",
    "d = case { 1 > 2 } { 1 } { 2.even and: { 3.odd } } { 2 }",
    "d = Select.kr(1, [1, 2, 3])",
    "d = 0; 4.do { d = d + 0.5 }",
    "f = { |a, b = 3| a + b }; d = f.(b: 1, a: 1)",
    "f = { |n| if (n > 0) { f.(n - 1) + f.(n - 1) } { 0.5 } }; d = f.value(2)",
    "SynthDef(\\a, { SynthDef.wrap({ |d| @ }, nil, [2]) })",
    "Foo { *bar { |d = 2| ^@ } }",
  ])("%s", (before) => expect(duration(before)).toBe(2));

  it.each([
    "{ |d| @ }",
    raw`{ var d = \d.kr; @ }`,
    "{ |d = 2| }",
    "d = 1; if (0.5.coin) { d = 3 }",
    "d = 1; list.do { d = d * 2 }",
    "d = rrand(1, 3)",
    "{ var d = MouseX.kr(1, 3); @ }",
    "Foo { var <>d; bar { ^@ } }",
  ])("and is asked for in %s", (before) => expect(duration(before)).toEqual(["d"]));

  it("unless the user has set it", () => {
    expect(read(raw`{ |a = 1| Line.kr(0, \top.kr(1), a) }`, { values: { a: 3, top: 2 } })).toBe("(0,0)(3,2)");
  });

  it("or it is random, and the middle of its range stands in", () => {
    const { envelope, assumed } = readOne("{ Line.kr(0, 1, Rand(1, 3)) }", { assume: true });
    expect([spelled(envelope), assumed]).toEqual(["(0,0)(2,1)", { "Rand(1, 3)": 2 }]);
  });
});

describe("arrays", () => {
  it.each([
    ["[1, 2, 3] * [2, 1]", [2, 2, 6]],
    ["(1..3).reverse ++ (0 ! 2)", [3, 2, 1, 0, 0]],
    ["(0, 0.5 .. 1).collect(_ * 4)", [0, 2, 4]],
    ["{ |i| i.squared } ! 3", [0, 1, 4]],
    ["Array.series(3, 1, 2) + Array.geom(3, 1, 2)", [2, 5, 9]],
    ["Array.interpolation(3, 0, 4).mirror", [0, 2, 4, 2, 0]],
    ["[1, 3].normalizeSum.integrate", [0.25, 1]],
    ["[2, 4, 6].normalize.rotate(1)", [1, 0, 0.5]],
    ["[[1, 2], [3, 4]].flop.flat.drop(1)", [3, 2, 4]],
    ["[5, 6, 7, 8][1..2].wrapExtend(3)", [6, 7, 6]],
    ["[0, 5, 10].linexp(0, 10, 1, 100).round", [1, 10, 100]],
    ["{ var a; 3.do { |i| a = a.add(i) }; a }.value", [0, 1, 2]],
    ["{ var a = [0, 0]; a[1] = 5; a.put(0, 2) }.value", [2, 5]],
  ])("%s", (code, levels) => {
    expect(readOne(`Env(${code}, 1)`).envelope.points.map(({ y }) => y)).toEqual(levels);
  });

  it("that a method has changed in ways unknown are not shown as they were", () => {
    expect(listed("a = [0, 1]; a.swap(0, 1); Env(a, 1)")).toEqual([
      'null, 1: "a" is not an array in this text',
    ]);
  });
});

describe("the picture is what plays", () => {
  it.each([
    ["EnvGen.kr(Env([0, 1], 1), timeScale: 2, levelBias: 5, levelScale: 3)", "(0,5)(2,8)"],
    ["Env([0, 1], 1).kr(2, 1, 2, 3, 5)", "(0,5)(2,8)"],
    ["e = Env([0, 1], 1); { EnvGen.ar(envelope: e, levelScale: -1) }", "(0,0)(1,-1)"],
    [raw`EnvGen.kr(\env.kr(Env([0, 1], 1).asArray), levelScale: 2)`, "(0,0)(1,2)"],
    ["e = Env([0, 1, 0], [1, 3]); e.duration = 2; e.levels[1] = 3; e.releaseNode_(1)", "(0,0)(0.5,3)|(2,0)"],
    ["Env([0, 1, 0.5], 1).exprange(1, 100)", "(0,1)(1,100)(2,10)"],
    ["Env([0, 1, 0], 1, 2, 1).delay(3)", "(0,0)(3,0,c2)(4,1,c2)|(5,0,c2)"],
    ["Env([1, 2], 1).circle(3)", "(0,0)@(3,1)(4,2)|(4,0)"],
    ["Line.ar(1, 0, 2, 3, 1)", "(0,4)(2,1)"],
    ["XLine.kr", "(0,1)(1,2,exponential)"],
    ["XLine.kr(1, 0.1, 2, add: 1)", "(0,2)(2,1.1,c-2.303)"],
    ["Linen.kr(releaseTime: 2)", "(0,0)(0.01,1)|(2.01,0)"],
  ])("%s", (text, points) => expect(read(text)).toBe(points));

  it.each([
    ["Env([0, 1, 0], [-1, 1])", "(0,0)(0,1)(1,0)", "is negative"],
    ["Env([0, 1, 0], [1, inf])", "(0,0)(1,1)(1,0)", "cannot count to inf"],
    ["Env([0, 1], 1, \\exp)", "(0,0)(1,1,exponential)", "NaN"],
    ["Env([0, 1], 1, releaseNode: 1)", "(0,0)(1,1)", "no segment after it"],
    ["Env.triangle(2, doneAction: 2)", "(0,0)(1,1)(2,0)", "no argument doneAction"],
    [
      "e = Env([0, 1], 1); { e.kr }.play; e.duration = 4",
      "(0,0)(1,1)",
      '"e.duration = 4" on line 1 changes it after',
    ],
    ["e = Env([0, 1], 1); b.action = { e.curves = 2 }", "(0,0)(1,1)", "in code that has not run"],
  ])("and %s has a notice", (text, points, notice) => {
    const { envelope, notices } = readOne(text);
    expect([spelled(envelope), notices]).toEqual([points, [expect.stringContaining(notice)]]);
  });

  it("carries the release and loop nodes past a shape that becomes several segments", () => {
    const { envelope, notices, derived } = readOne("Env([0, 1, 0.5, 0], 1, [\\wel, 0, 0], 2, 1)");
    expect([envelope.points[envelope.loop].x, envelope.points[envelope.sticky].x]).toEqual([1, 2]);
    expect([envelope.points.length - derived.length, envelope.points.length < 12]).toEqual([4, true]);
    expect(notices).toEqual([expect.stringContaining("within 0.1%")]);
  });
});

describe("one place gives an envelope for each", () => {
  it.each([
    ["channel of a level", "Env([0, [1, 2]], 1)"],
    ["channel of the generator", "EnvGen.kr(Env([0, 1], 1), levelScale: [1, 2, 1])"],
    ["generator", "e = Env([0, 1], 1); e.kr; e.kr(levelScale: 2); e.ar"],
    ["turn of a loop", "Mix.fill(2, { |i| Line.kr(0, i + 1) })"],
    ["call", "f = { |top = 5| Env([0, top], 1) }; f.(1); f.(2)"],
    ["choice", "EnvGen.kr([Env([0, 0.5], 1), Env([0, 1], 1)].choose, levelScale: 2)"],
  ])("%s", (_, text) => expect(all(text)).toEqual(["(0,0)(1,1)", "(0,0)(1,2)"]));
});

describe("the list", () => {
  it("has every envelope: read, in need of values, or refused", () => {
    const file = raw`SynthDef(\a, { |attack = 0.5, amp, shape|
  var env = 2 * EnvGen.kr(Env.perc(attack, \release.kr(2), curve: 0));
  var sig = sig * EnvGen.kr(Env.sine(1, amp), doneAction: 2);
  EnvGen.kr(shape);
});
if (false) { ~skipped = Env.triangle };
~wide = Env([0, [1, 2]], 1);
~odd = Env.spline([0, 1]);`;
    expect(listed(file)).toEqual([
      "env, 2: (0,0)(0.5,1)(2.5,0)",
      "null, 3: amp needs a value",
      "null, 4: the Env that this plays cannot be worked out from the text",
      "skipped, 6: (0,0)(0.5,1)(1,0)",
      "wide[0], 7: (0,0)(1,1)",
      "wide[1], 7: (0,0)(1,2)",
      "odd, 8: Env.spline is not among the forms that can be read",
    ]);
  });

  it("gives each its SynthDef, and a role from what it feeds", () => {
    const { entries } = readText(raw`SynthDef(\lead, { |freq = 440|
  var a = Env.perc.kr, b = XLine.kr(5000, 100), c = Line.kr(-1, 1), d = Line.kr(5, 0), e = Line.kr(2, 1), f = Line.kr;
  var sig = SinOsc.ar(freq * e + (SinOsc.ar(freq) * d * freq)) + Pulse.ar(freq, f);
  Out.ar(0, Pan2.ar(RLPF.ar(sig * a, b).tanh, c))
}).add;
Ndef(\drone, { SinOsc.ar(SinOsc.ar(3, 0, Line.kr) + 200, mul: Linen.kr) });`);
    expect(entries.map(({ instrument, role }) => `${instrument} ${role}`)).toEqual([
      ...["amplitude", "cutoff", "pan", "fm-index", "pitch", null].map((role) => `lead ${role}`),
      "drone fm-index",
      "drone amplitude",
    ]);
  });

  it.each([
    'w = Window("a", Rect(0, 0, 400, 300)); w.alwaysOnTop_(true);',
    "{ |phase| SinOsc.ar([(phase * 2), (1, 2 .. 4)]) }.play",
    "Pbind(*[\n  degree: [\n0, 1,\n2, 3,\n4, 5]]).play;",
    "SynthDef(\\a, { |attack = 1, release = 2| (attack: 1, release: 2) })",
  ])("is empty for %s, whose brackets are no other language's", (text) => {
    expect(() => readText(text)).toThrow("found no envelope");
  });
});
