import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Refusal } from "../../../src/envelope/envelope.ts";
import { decodeText, FORMATS } from "../../../src/formats/index.ts";
import { readText, updateSource, updateSourceBytes } from "../../../src/formats/sources.ts";
import { anyEnvelope, seeded } from "../../support/arbitraries.ts";
import { env } from "../../support/notation.ts";
import { read, readOne } from "../../support/text.ts";

const straight = (text) => env(text, { showSmooth: false });
const RAMP = straight("(0,0)(2,1)(3,0.5)");
const ADSR = "(0,0)(0.2,1)(0.5,0.4)|(1,0)";

const update = (text, envelope, options = {}, index = 0) =>
  updateSource(text, [{ entry: readText(text, options).entries[index], envelope }]);

describe("an edited envelope keeps the form that it was found in", () => {
  it.each([
    [
      "envelope e = [(0,0),(1,1)]; // x",
      env("(0,0)(2,1)|"),
      "envelope e = [(0.000,0.000)(2.000,1.000)|]; // x",
    ],
    ["(define e '(0 0 1 1)) ; x", RAMP, "(define e '(0.000 0.000 2.000 1.000 3.000 0.500)) ; x"],
    [
      "(make-env (list 0 0 1 1) :scaler a)",
      RAMP,
      "(make-env (list 0.000 0.000 2.000 1.000 3.000 0.500) :scaler a)",
    ],
    ["(list (list 0 0) (list 1 1))", RAMP, "(list '(0.000 0.000)'(2.000 1.000)'(3.000 0.500))"],
    ["# x\n0,0,1,1 # y", RAMP, "# x\n0.000,0.000,2.000,1.000,3.000,0.500 # y"],
    ["  kenv\tlinseg  0,1,1 ; x", RAMP, "  kenv\tlinseg  0, 2, 1, 1, 0.5 ; x"],
    [
      "out a1 * linseg:k(0, 1, 1)",
      env("(0,0)(1,1,c2)|(2,0,linear)"),
      "out a1 * transegr:k(0, 1, 2, 1, 1, 0, 0)",
    ],
    ["k1 madsr .1, .1, .5, .1", straight(ADSR), "k1 madsr 0.2, 0.3, 0.4, 0.5"],
    ["k1 madsr .1, .1, .5, .1", RAMP, "k1 linseg 0, 2, 1, 1, 0.5"],
    ["k1 expseg 1, 1, 2", env("(0,1)(2,3,exponential)"), "k1 expseg 1, 2, 3"],
    ["f 1 0 16 7 0 16 1 ; x", straight("(0,0)(4,2)(16,0)"), "f 1 0 16 -7 0 4 2 12 0 ; x"],
    [
      "gi1 ftgen 1, 0, 16, -27, 0, 0, 16, 1",
      straight("(0,0)(4,2)(16,0)"),
      "gi1 ftgen 1, 0, 16, -27, 0, 0, 4, 2, 16, 0",
    ],
    ["Env.new(times: [1], levels: [0, 1]).kr(2)", RAMP, "Env.new(levels: [0, 1, 0.5], times: [2, 1]).kr(2)"],
    [
      "Env.adsr(0.1, curve: \\lin).ar",
      straight(ADSR),
      "Env.adsr(0.2, sustainLevel: 0.4, releaseTime: 0.5, curve: \\lin).ar",
    ],
    ["Env.perc.ar", RAMP, "Env([0, 1, 0.5], [2, 1]).ar"],
    ["Env.pairs([[0, 0], [1, 1]])", RAMP, "Env.pairs([[0, 0], [2, 1], [3, 0.5]], \\lin)"],
    ["0\t0\t1\t1", RAMP, "0.000\t0.000\t2.000\t1.000\t3.000\t0.500"],
    ["0  0\r\n1  1\r\n", RAMP, "0.000  0.000\r\n2.000  1.000\r\n3.000  0.500\r\n"],
    ["0 0;\n1 1;", RAMP, "0.000 0.000;\n2.000 1.000;\n3.000 0.500;"],
    ["0 0,\n1 1,\n2 0", RAMP, "0.000 0.000,\n2.000 1.000,\n3.000 0.500"],
    ["[[0, 0], [1, 1]]", RAMP, "[[0.000, 0.000], [2.000, 1.000], [3.000, 0.500]]"],
    ["x,0,1,2\ny,0,1,0", RAMP, "x,0,2,3\ny,0,1,0.5"],
    ["k1 madsr .1, .1, .5, .1, 0, 2", straight(ADSR), "k1 madsr 0.2, 0.3, 0.4, 0.5, 0, 2"],
    ["0 \\, 1 100 0;\n0 5;", straight("(0,0)(1,1)|(2,0)"), "0 \\, 1 1000 0;\n0 1000 0;"],
    ["0, 1 100 0;", RAMP, "0, 1 2000 0, 0.5 1000 2000;"],
    [
      "s({ attack: 1, decay: 1, sustain: 1, release: 1, x: 1 })",
      straight(ADSR),
      "s({ attack: 0.2, decay: 0.3, sustain: 0.4, release: 0.5, x: 1 })",
    ],
    ["Fade\r\nt;v\r\n0;0,5\r\n1;1\r\n", RAMP, "Fade\r\nt;v\r\n0;0\r\n2;1\r\n3;0,5\r\n"],
    ["x,y,mark\n0,0,sticky\n1,1,\n", straight("(0,0)(1,1)|"), "x,y,mark\n0,0,\n1,1,sticky\n"],
    ["t,a,b\n0,0,7\n1,1,8", straight("(0,0.5)(1,1)"), "t,a,b\n0,0.5,7\n1,1,8"],
  ])("%j", (text, envelope, expected) => {
    expect(update(text, envelope).text).toBe(expected);
  });
});

describe("updateSource", () => {
  it("changes only the envelopes that differ", () => {
    const text = "k1 linseg 0,1,1\nk2 linseg 0,p3,1\nk3 linseg 0,1,1\n";
    const edits = readText(text).entries.map((entry, index) => ({
      entry,
      envelope: index === 1 ? entry.envelope : RAMP,
    }));
    expect(updateSource(text, edits.reverse())).toEqual({
      text: "k1 linseg 0, 2, 1, 1, 0.5\nk2 linseg 0,p3,1\nk3 linseg 0, 2, 1, 1, 0.5\n",
      notices: [],
    });
  });

  it("says which names and sums become numbers", () => {
    expect(update("k1 linseg 0, p3/2, iamp", RAMP, { values: { iamp: 1 } }).notices).toEqual([
      'k1 (line 1): "p3/2" and "iamp" will become numbers',
    ]);
  });

  it.each([
    "k1 linseg 0, 1, 1, ; up\n  1, 0",
    "f1 0 16 -7 0 8 1 ; up\n  8 0",
    "'(0 0 ; start\n 1 1)",
    "Env([0, /* top */ 1], 1)",
    "[(0,0) // start\n (1,1)]",
    "0 0 # start\n1 1",
    "x,y\n0,0 # start\n1,1",
    "x,y\n0,0\n# top\n1,1",
  ])("says that the comment in %j will be lost", (text) => {
    expect(update(text, RAMP).notices).toContainEqual(expect.stringContaining("comments among its points"));
  });

  it("says when an adsr stops following p3, and only then", () => {
    const text = "k1 adsr .1, .1, .5, .1";
    expect(update(text, RAMP).notices).toEqual([expect.stringContaining("no longer stretch with p3")]);
    expect(update(text, straight("(0,0)(0.2,1)(0.3,0.5)(0.9,0.5)(1,0)")).notices).toEqual([]);
  });

  it("says what the place cannot carry", () => {
    expect(update("'(0 0 1 1)", env("(0,0)(1,1)|(2,0)")).notices).toEqual([
      expect.stringMatching(/the curves and the sticky point are lost: off by up to 51%/),
    ]);
    expect(update("(make-env '(0 0 1 1) :base 32)", RAMP).notices).toEqual([
      expect.stringContaining("off by up to"),
    ]);
  });

  it("turns a statement into a block for a long release, and back", () => {
    const long = "(0,0)(1,1)|(2,0.5)(3,0)";
    const { text } = update("instr 1\r\n  k1 linseg 0, 1, 1\r\nendin\r\n", straight(long));
    expect(text).toMatch(/^instr 1\r\n {2}xtratim 2\r\n( {2}.*\r\n)+endin\r\n$/);
    expect(read(text)).toBe(long);
    expect(update(text, RAMP).text).toBe("instr 1\r\n  k1 linseg 0, 2, 1, 1, 0.5\r\nendin\r\n");
  });

  it("refuses a text that has changed since it was read", () => {
    expect(() => updateSource("0 0 5 5", [{ entry: readOne("0 0 1 1"), envelope: RAMP }])).toThrow(
      /no longer in the text/,
    );
  });

  it("refuses two edits of one list, and new points in a shared or sideways table", () => {
    const text = "(define e '(0 0 1 1)) (make-env e) (make-env e :base 2)";
    expect(() =>
      updateSource(
        text,
        readText(text).entries.map((entry) => ({ entry, envelope: RAMP })),
      ),
    ).toThrow(/share the text/);
    expect(() => update("x,0,1\ny,0,1", RAMP)).toThrow(/across the page/);
    expect(() => update("t,a,b\n0,0,7\n1,1,8", RAMP)).toThrow(/other columns/);
  });

  it.each(FORMATS.filter(({ canRead }) => canRead))(
    "puts any envelope into $id, or refuses",
    ({ example }) => {
      let written = 0;
      fc.assert(
        fc.property(anyEnvelope, (envelope) => {
          try {
            expect(update(`\n${example}\n`, envelope).text).toMatch(/^\n[^]+\n$/);
            written++;
          } catch (error) {
            expect(error).toBeInstanceOf(Refusal);
          }
        }),
        seeded(60),
      );
      expect(written).toBeGreaterThan(50);
    },
  );
});

describe("updateSourceBytes", () => {
  const file = (list) => `; café\r\n(define e '(${list})) ; ÿ\r`;
  it.each([
    ["UTF-8", (text) => Buffer.from(`\ufeff; 🎹\n${text}`)],
    ["UTF-16LE with half a surrogate pair", (text) => Buffer.from(`\ufeff; \ud800\n${text}`, "utf16le")],
    ["UTF-16BE", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["a code page", (text) => Buffer.from(`; \x81\x8e\xd2\n${text}`, "latin1")],
  ])("keeps every other byte of %s", (_, encode) => {
    const bytes = encode(file("0 0 1 1"));
    const updated = updateSourceBytes(bytes, [{ entry: readOne(decodeText(bytes)), envelope: RAMP }]);
    expect(Buffer.from(updated)).toEqual(encode(file("0.000 0.000 2.000 1.000 3.000 0.500")));
  });
});
