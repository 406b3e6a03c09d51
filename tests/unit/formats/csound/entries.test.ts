import { describe, expect, it } from "vitest";
import { parser } from "../../../../src/formats/languages/csound/parser.ts";
import { readText } from "../../../../src/formats/sources.ts";
import { piece } from "../../../support/csound.ts";
import { expectSurvivesDamage } from "../../../support/programs.ts";
import { listed, read, readOne } from "../../../support/text.ts";

const WHOLE = `Some words first.
<Cabbage>
rslider channel("up"), range(0.01, 2, 0.3)
</Cabbage>
<CsoundSynthesizer>
<CsInstruments>
0dbfs = 1
#define FALL(top'time) #expon:k($top, $time, 0.01)#
giRise ftgen 0, 0, 129, 8, 0, 64, 1, 64, 0.5
opcode Shape, a, ai
  asig, irel xin
  xout linenr(asig, chnget:i("up"), irel, 0.01)
endop
instr 1, Pad
  iTimes[] fillarray 0.1, 0.2
  ix = 0
again:
  ix += iTimes[0]
  if ix < 0.3 igoto again
  if p4 > 0 then
    kamp linsegr 0, ix, p4, \\ ; up
      0.5, 0
  else
    kamp = $FALL(1'p3)
  endif
  out Shape(oscili:a(kamp, 440), 0.2)
  schedule "Pad", p3, p3
endin
</CsInstruments>
<CsScore>
f1 0 16 7 0 [4*4] 1
{ 2 K
i1 $K 2 <
}
</CsScore>
</CsoundSynthesizer>
`;

describe("a Csound envelope", () => {
  it.each([
    ["kenv line 1, 1, 0", "(0,1)(1,0)(2,-1)", [2]],
    ["kenv line 1, 4, 0", "(0,1)(4,0)", []],
    ["kenv expsegb 1, 0.5, 4, 1, 2", "(0,1)(0.5,4,exponential)(1,2,exponential)(2,0.5,exponential)", [3]],
    ["kenv linen 2, 0.1, 1, 0.5", "(0,0)(0.1,2)(0.5,2)(1,0)(2,-4)", [4]],
    ["asig oscil 9, 9\naenv linen asig, 0.1, p3, 0.5", "(0,0)(0.1,1)(1.5,1)(2,0)", []],
    ["out linen:a(oscil:a(9, 9), 0.1, p3, 0.5)", "(0,0)(0.1,1)(1.5,1)(2,0)", []],
    ["kenv linenr 2, 0.1, 0.5, 0.01", "(0,0)(0.1,2)|(0.6,0.02,exponential)", []],
    ["kenv lpshold 4, 0, 0, 1, 1, 5, 2", "(0,1)@(1,5,hold)(3,1,hold)|", [2]],
  ])("%j is %s", (body, points, derived) => {
    expect(read(piece(body))).toBe(points);
    expect(readOne(piece(body)).derived).toEqual(derived);
  });

  it("does not run on for an assumed length, nor through a note of an hour", () => {
    expect(read("kenv line 0, 0.5, 1")).toBe("(0,0)(0.5,1)");
    expect(readOne(piece("kenv line 0, 1, 1", "i1 0 3600"))).toMatchObject({
      derived: [],
      notices: [expect.stringContaining("goes on")],
    });
  });

  it("opens on a note that is long enough, where there is none", () => {
    expect(readOne("kenv linseg 0, 5, 1, p3 - 5, 0", { assume: true }).assumed).toEqual({ p3: 20 });
  });

  it("takes in the table of its rise, unless something else reads that too", () => {
    const namesOf = (more) =>
      readText(
        piece(`kenv envlpx 1, .2, p3, .3, 9, 1, .01\n${more}`, "f9 0 17 7 0 16 1\ni1 0 2"),
      ).entries.map(({ name }) => name);
    expect(namesOf("")).toEqual(["kenv"]);
    expect(namesOf("asig oscili 1, 440, 9")).toEqual(["kenv", "f9"]);
  });

  it("is listed, and refused, if it waits for a trigger", () => {
    expect(listed(piece("kenv triglinseg metro(1), 0, 1, 1"))).toEqual([
      "kenv, 4: triglinseg waits for a trigger, and is not read",
    ]);
  });

  it("is not found in a comment or a string", () => {
    expect(() =>
      readText(piece('; k1 linseg 0, 1, 1\nprints "k2 linseg 0, 1, 1"\nS1 = {{\nk3 linseg 0, 1, 1\n}}')),
    ).toThrow(/found no envelope/);
  });
});

describe("the role of a Csound envelope", () => {
  it.each([
    ["asig oscili kx, 440\nout asig", "amplitude"],
    ["gaBus += oscili:a(1, 440) * kx", "amplitude"],
    ["asig vco2 1, cpsoct(8 + kx)\nout asig", "pitch"],
    ["kvibrato oscili kx, 5\nasig oscili 1, 440 + kvibrato\nout asig", "pitch"],
    ["asig noise 1, 0\nasig moogladder asig, 200 + kx * 900, 0.3\nout asig", "cutoff"],
    ["asig foscili 1, 440, 1, 2, kx\nout asig", "fm-index"],
    ["amod oscili kx * 200, 200\nasig oscili 1, 440 + amod\nout asig", "fm-index"],
    ["aleft, aright pan2 oscili:a(1, 440), kx\nouts aleft, aright", "pan"],
    ["asig noise 1, 0\nasig moogladder asig, 900, kx\nout asig", null],
  ])("in %j is %s", (body, role) => {
    expect(readOne(piece(`kx linseg 0, 1, 1\n${body}`)).role).toBe(role);
  });
});

describe("a syntax error", () => {
  it.each([
    "if p4 > then",
    "endif",
    "ix = (1 +",
    'prints "open',
    "while 1 do",
    "kx linseg 0, 1 1",
    "instr 7",
  ])("such as %j leaves the other instruments as they were", (damage) => {
    const text = `instr 1\nk1 linseg 0, 1, 1\nendin\ninstr 2\n${damage}\nendin\ninstr 3\nk3 linseg 0, 3, 3\nendin`;
    const others = readText(text).entries.filter(({ instrument }) => instrument !== "2");
    expect(others).toMatchObject(["k1", "k3"].map((name) => ({ name, status: "read", broken: false })));
  });

  it("leaves the name that it was to set without a value, and the next line readable", () => {
    const { entries } = readText(
      piece("irel = 1\nirel = * 2\nk1 linseg 0, irel, 1\nix =\nk2 linseg 0, 1, 1"),
    );
    expect(entries).toMatchObject([
      { names: ["irel"], broken: true },
      { name: "k2", status: "read" },
    ]);
  });

  it("is not found in a whole file as it stands, which the source pane parses", () => {
    expect(String(parser.parse(WHOLE))).not.toContain("⚠");
    expect(readText(WHOLE).entries.map(({ name, status, broken }) => `${name} ${status} ${broken}`)).toEqual(
      ["giRise", "null", "kamp", "kamp", "f1"].map((name) => `${name} read false`),
    );
  });

  it("never crashes the reader", () => {
    expectSurvivesDamage(WHOLE, { runs: 200 });
  });

  it("is what a chain of operators too long for the parser comes to", () => {
    expect(() => readText(piece(`kenv linseg 0, 1, 1${"+1".repeat(100_000)}`))).toThrow(/500 deep/);
  });
});
