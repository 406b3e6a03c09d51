import { describe, expect, it } from "vitest";
import { readText } from "../../../../src/formats/sources.ts";
import { listed, read, readOne } from "../../../support/text.ts";

describe("Csound with no score", () => {
  it("asks for p3 where a branch may change it", () => {
    expect(listed("instr 1\nif p4 > 1 then\np3 = 5\nendif\nk1 linseg 0, p3, 1\nendin")).toEqual([
      "k1, 5: p3 needs a value",
    ]);
  });

  it.each([
    ["f1 0 16 -7 1 15 16", "(0,1)(15,16)(15,0)(16,0)"],
    ["f1 0 16 -16 1 15 0 2", "(0,1)(15,2)"],
    ["f1 0 17 -7 1 16 2", "(0,1)(16,2)"],
    ["f1 0 16 7 0 4 1", "(0,0)(4,1.333333)(4,0)(16,0)"],
    ["f1 0 16 -7 0 2.6 1 2.6 0 12 1", "(0,0)(2,1)(4,0)(16,1)"],
  ])("fills the locations of %s as Csound does", (text, points) => {
    expect(read(text)).toBe(points);
  });

  it("takes p3 as 1 unless it is set", () => {
    const text = "kenv linseg 0, p3/2, 1";
    expect(readOne(text)).toMatchObject({
      assumed: { p3: 1 },
      computed: true,
      notices: ["p3 is taken as 1"],
    });
    expect(read(text, { values: { p3: 4 } })).toBe("(0,0)(2,1)");
    expect(read(`p3 = p3 * 6\n${text}`)).toBe("(0,0)(3,1)");
  });

  it("asks for p3 where 1 is too short", () => {
    expect(readText("kenv linseg 0, 2, 1, p3 - 2, 0").entries[0]).toMatchObject({
      status: "needs-values",
      names: ["p3"],
    });
  });

  it("asks for all missing names at once", () => {
    expect(readText("iamp = p4\nk1 linseg 0, iatt, iamp, constructor, 0").entries[0].names).toEqual([
      "iatt",
      "p4",
      "constructor",
    ]);
  });

  it("keeps each instrument's names apart, and asks where a branch or an opcode decides", () => {
    const file = `<CsoundSynthesizer><CsInstruments>
#define TOP #3#
giRise = .5
instr 1
  idur = 2
  k1 linseg 0, giRise, $TOP, idur, 0 /* k0 linseg 0, 1, 1 */
endin
instr 2
  k2 linseg 0, idur, 1
  ia = 1
  if p4 > 0 then
    ia = 2
  endif
  ib random 0, 1
  out oscili(linseg:k(0, ia, ib), 440)
endin
</CsInstruments><CsScore>
f1 0 8 10 1
f2 0 8 -7 0 8 2
</CsScore></CsoundSynthesizer>`;
    expect(listed(file)).toEqual([
      "k1, 6: (0,0)(0.5,3)(2.5,0)",
      "k2, 9: idur needs a value",
      "null, 15: ia and ib need values",
      "f2, 19: (0,0)(8,2)",
    ]);
  });

  it.each([
    ["k1 expseg 0, 1, 1", /cannot touch or cross zero/],
    ["k1 linseg 0, 1, 1, 2", /no value to end on/],
    ["k1 linseg 0, -1, 1", /duration -1 is negative/],
    ["k1 linseg 0, rnd(1), 1", /rnd\(1\) needs a value/],
    ["k1 linseg 0, 1 1", /expected ","/],
  ])("refuses %s", (text, cause) => {
    expect(() => readOne(text)).toThrow(cause);
  });

  it("says where Csound would not play what is written", () => {
    expect(readOne("a1 linseg 0, 0, 1, 1, 0").notices).toEqual([expect.stringContaining("would skip")]);
    expect(readOne("a1 linsegb 0, 1, 1, 2, 0").notices).toEqual([expect.stringContaining("only at k-rate")]);
  });

  it("rescales a table as a positive GEN does, by the values that it holds", () => {
    expect(read("gi1 ftgen 0, 0, 16, 7, 0, 8, 4, 8, 0")).toBe("(0,0)(8,1)(16,0)");
    expect(read("f1 0 16 7 0 16 2")).toBe("(0,0)(16,1.066667)");
  });
});
