import { describe, expect, it } from "vitest";
import { parser } from "../../../../src/formats/languages/supercollider/parser.ts";
import { readText } from "../../../../src/formats/sources.ts";
import { expectSurvivesDamage } from "../../../support/programs.ts";
import { listed, read } from "../../../support/text.ts";

describe("the grammar", () => {
  it.each(
    String.raw`{ |a, b = 2, c 3 d = (1 + 2) e = #[1, 2], f = -1 ...rest| a }
{ arg a = b * 2, c; var d, e = 1; ^d }
{ || 1 }.value; #{ 2 }.(); f.(*[1, 2]); f.value(a: 1)
x = if (a < b) { 1 } { 2 }; while { a } { b }; 3.do { |i| i }
a max: 2 ** -3 +.x [1] |@| 2 <> f; a !? { 1 } ?? { 2 }
(a: 1, \b: 2, "c": [d: 3],); (); (1..5); (0, 0.5 .. 2); a[1..]; a[..2]; Set[1, 2]
#a, b ...c = [1, 2, 3]; ~x = q.y = q[0] = _ + 1
16rFF.8 + 0xFF + 2pi + 1e-3 + 2s + 3b50; $a; $\n; $"; 'two words'; \; "a \" b" "c"
/* one /* two */ still one */ 1 // done
all {: x * 2, x <- (1..5), var y = x, y.odd }
Foo[slot] : Bar { classvar <>a = 1; var <b; const c = 2; *new { _Prim ^super.new } + { |x| ^x } }
+ Foo { bar { a = 1 ^a } }`.split("\n"),
  )("parses %s", (text) => expect(String(parser.parse(text))).not.toContain("⚠"));

  it.each([
    ["a + b = 1 + 2", "Binary(Name,Assignment(Name,Binary(Number,Number)))"],
    [
      "level(a) = b.c = 1",
      "Assignment(Call(Name,Arguments(Name)),Assignment(Message(Name,Selector),Number))",
    ],
    ["`a.b + 1", "Binary(Reference(Message(Name,Selector)),Number)"],
  ])("groups %s", (text, tree) =>
    expect(String(parser.parse(text)).replaceAll(',"+"', "")).toBe(`Program(${tree})`),
  );

  it("ends a statement with its line at the top level, unless the next line carries on", () => {
    const statements = (text) => parser.parse(text).topNode.getChildren("Assignment").length;
    expect(listed("x = Env.triangle\n(\ny = Env.sine(2)\n)\n[1, 2].sum")).toEqual([
      "x, 1: (0,0)(0.5,1)(1,0)",
      "y, 3: (0,0)(1,1,sine)(2,0,sine)",
    ]);
    expect(read("x = Env.triangle\n  .range(1, 2)")).toBe("(0,1)(0.5,2)(1,1)");
    expect([statements("a = 1\nb = 2"), statements("a = 1\n  + b = 2")]).toEqual([2, 1]);
  });

  it.each([
    ["1 + 2 * 3", 9],
    ["16r1F.8", 31.5],
    ["0x10", 16],
    ["2s + 3b50", 5.05],
    ["0.5pi / pi", 0.5],
    ["-20.dbamp", 0.1],
    ["5 max: 2 * 2", 10],
    ["2 ** -1", 0.5],
  ])("takes %s for %d", (text, value) => expect(read(`Env([0, 1], ${text})`)).toBe(`(0,0)(${value},1)`));

  it("finds nothing in comments, strings and characters", () => {
    const text = `/* /* Env.perc */ Env.perc */ "Env.perc"; $"; a = Env.triangle; $"; // Env.perc`;
    expect(listed(text)).toEqual(["a, 1: (0,0)(0.5,1)(1,0)"]);
  });
});

describe("a syntax error", () => {
  const SOUND = String.raw`(
SynthDef(\b, { |rel = 2| Out.ar(0, Env.triangle(rel).kr) }).add;
)`;

  it.each([
    ["var e = Env.perc(0.1, ; Out.ar(0, e.kr) }).add;", "refused"],
    ["var rel = ; Env.perc(0.1, rel).kr }).add;", "needs-values"],
    ["var e = Env.perc.kr; Out.ar(0, (e }).add;", "read"],
    ['var e = Env.perc.kr; "open.postln; }).add;', "read"],
    ["var e = Env.perc.kr; e ] ] ) }).add;", "read"],
  ])("in one SynthDef, %s, leaves the next readable", (body, status) => {
    const { entries } = readText(`(\nSynthDef(\\a, { ${body}\n)\n${SOUND}`);
    expect(entries.map((each) => [each.instrument, each.status, each.broken === true])).toEqual([
      ["a", status, true],
      ["b", "read", false],
    ]);
    expect(entries[1].envelope.points.at(-1).x).toBe(2);
  });

  it.each([
    String.raw`(
SynthDef(\pad, { |freq = 220, gate = 1, times = #[0.1, 0.2]|
  var shape = Env([0, 1, 0.5] * \amp.kr(0.2), times, [\wel, -4], 1).range(0, 2).delay(0.1);
  var sweep = XLine.kr(freq * 8, freq, [1, 3].normalizeSum[0], add: 1);
  Out.ar(0, RLPF.ar(Mix.fill(3, { |i| Saw.ar(freq * i) * Line.kr(1, 0, i + 1) }), sweep) * shape.kr(2, gate))
}).add;
)`,
    String.raw`q = (atk: 0.1); f = { |n| if (n > 0) { f.(n - 1) ++ n } { [] } };
e = Env(f.(3), q.atk); e.levels[1] = 2; e.duration = 3; #a, b = (1..2); Env.xyc([[0, a], [b, 0, \sqr]]).circle;
Foo : Bar { var <>x; *new { ^Env.step([1, 2], x ! 2).blend(Env.sine) } }`,
  ])("anywhere in a program ends in entries or a cause (%#)", (text) =>
    expectSurvivesDamage(text, { runs: 150 }),
  );
});

describe("work is bounded", () => {
  it.each([
    ["loops", "inf.do { 1e9.do { 1000.do { |i| Env.perc(i) } } }"],
    ["recursion", "f = { f.(); f.(); Env.perc }; f.(); g = { SynthDef(\\a, g) }; g.play"],
    ["an array that holds itself", "a = [1]; a[0] = a; a.flat; Env(a + a, a).kr"],
    ["arrays of arrays", "Env(0 ! 1e5 ! 1e5, 1)"],
    ["stray quotes", `Env.perc;\n${'\\"'.repeat(5000)}`],
  ])("in %s", (_, text) => {
    try {
      expect(readText(text).entries.length).toBeGreaterThan(0);
    } catch (error) {
      expect(error.message).toMatch(/^Line 1, column \d+: .*(?:too much|limit)/);
    }
  });

  it("and one place gives at most 64 envelopes, and says so", () => {
    const { entries } = readText("100.do { |i| Line.kr(1, 0, i + 1) }");
    expect([entries.length, entries[0].notices]).toEqual([64, [expect.stringContaining("first 64")]]);
  });
});
