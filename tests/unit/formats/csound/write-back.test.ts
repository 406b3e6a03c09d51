import { describe, expect, it } from "vitest";
import { curve, EXPONENTIAL, LINEAR } from "../../../../src/envelope/shape.ts";
import { writeEnvelope } from "../../../../src/formats/index.ts";
import { bodyOf, piece } from "../../../support/csound.ts";
import { env } from "../../../support/notation.ts";
import { edit, expectWriteBackLaws, inserted, move, moved, removed } from "../../../support/programs.ts";

const SCORE = "i1 0 2 0.5";
const changed = (body, change, options) => bodyOf(edit(piece(body, SCORE), change, options).text);
const bent = (index, shape) => (envelope) => ({
  ...envelope,
  points: envelope.points.with(index, { ...envelope.points[index], shape }),
});
const marked = (marks) => (envelope) => ({ ...envelope, ...marks });

describe("a moved point in Csound", () => {
  it.each([
    [
      "irel = 0.5\nxtratim irel\nk1 linsegr 0, 1, 1, irel, 0",
      -1,
      { x: 3 },
      "irel = 2\nxtratim irel\nk1 linsegr 0, 1, 1, irel, 0",
    ],
    [
      "iamp = 1\nk1 linseg 0, 1, iamp\nout oscil:a(iamp, 9)",
      1,
      { y: 0.5 },
      "iamp = 1\nk1 linseg 0, 1, iamp * 0.5\nout oscil:a(iamp, 9)",
    ],
    ["#define TOP #.9#\nk1 linseg 0, 1, $TOP", 1, { y: 0.5 }, "#define TOP #.5#\nk1 linseg 0, 1, $TOP"],
    [
      "kx init 1\nprintk2 kx\nk1 linseg 0, 1, i(kx)",
      1,
      { y: 0.5 },
      "kx init 1\nprintk2 kx\nk1 linseg 0, 1, i(kx) * 0.5",
    ],
    [
      "iAll[] fillarray 1, 2\nk1 linseg 0, 1, iAll[1]",
      1,
      { y: 1 },
      "iAll[] fillarray 1, 2\nk1 linseg 0, 1, iAll[1] * 0.5",
    ],
    ["k1 linseg 0, 1, (p4 > 0 ? 2 : 3)", 1, { y: 1 }, "k1 linseg 0, 1, (p4 > 0 ? 1 : 3)"],
    ["k1 linenr 1, .1, .5, .01", 2, { y: 0.05 }, "k1 linenr 1, .1, .5, .05"],
    ["k1 linen p4, 0.1, p3, 0.3", 1, { y: 0.4 }, "k1 linseg 0, 0.1, p4 * 0.8, p3 - 0.4, p4, 0.3, 0"],
    [
      "a1 noise 1, 0\na2 linen a1, 0, p3, 0.5",
      2,
      { y: 0.5 },
      "a1 noise 1, 0\na2 = a1 * linseg:a(1, p3 - 0.5, 0.5, 0.5, 0)",
    ],
    ["k1 madsr .1, .2, p4, .3", 1, { y: 0.8 }, "k1 linsegr 0, .1, 0.8, .2, p4, .3, 0"],
    ["k1 linseg 0, 1, 1, p3 - 3, 1, 1, 0", 2, { x: 1.5 }, "k1 linseg 0, 1, 1, p3 - 1.5, 1, 0.5, 0"],
    [
      "k1 mxadsr .1, .2, .5, .3",
      3,
      { y: 0 },
      "k1 transegr 0.001, 0.001, 0, 0.001, 0.099, 6.907755, 1, .2, 0, 0, .3, 0, 0.001",
    ],
    ["k1 expon 1, p3, p4", 0, { y: 0 }, "k1 linseg 0, p3, p4"],
    ["k1 line 200, 0.5, 400", 1, { y: 320 }, "k1 linseg 200, 0.5, 320, p3 - 0.5, 1000"],
  ])("in %j gives what a colleague would type", (body, index, place, result) => {
    expect(changed(body, moved(index, place))).toBe(result);
  });

  it("takes the run-on along in a drag", () => {
    expect(changed("k1 line 200, 0.5, 400", moved(1, { y: 320 }), { shared: "follow" })).toBe(
      "k1 line 200, 0.5, 320",
    );
  });

  it("never leaves a first duration of 0, which Csound would skip", () => {
    expect(changed("k1 linseg 0, 0.1, 1, 0.9, 0", moved(1, { x: 0 }))).toBe("k1 linseg 1, 1, 0");
    expect(changed("k1 madsr .1, .2, .5, .3", moved(1, { x: 0 }))).toBe("k1 linsegr 1, .3, .5, .3, 0");
    expect(() => changed("k1 linseg 0, p4, 1, 1, 0", moved(1, { x: 0 }))).toThrow(/would skip/);
  });

  it("changes a widget's default within its range, and adds a factor beyond it", () => {
    const text = (start, top) =>
      `<Cabbage>\nrslider channel("top"), range(0, 2, ${start})\n</Cabbage>\n${piece(`itop chnget "top"\nk1 linseg 0, 1, ${top}`)}`;
    expect(move(text(1, "itop"), 1, { y: 1.5 })).toBe(text(1.5, "itop"));
    expect(move(text(1, "itop"), 1, { y: 3 })).toBe(text(1, "itop * 3"));
  });

  it("leaves an included file alone", () => {
    const files = { beside: () => "giTop = 1" };
    const text = (top) => piece(`k1 linseg 0, 1, ${top}`, SCORE, '#include "common.inc"');
    expect(move(text("giTop"), 1, { y: 0.5 }, { files })).toBe(text("giTop * 0.5"));
  });
});

describe("other points, shapes and marks in Csound", () => {
  it.each([
    ["k1 linseg 0,1,1 ; up", inserted(0.5, 0.2), "k1 linseg 0,0.5,0.2,0.5,1 ; up"],
    [
      "k1 linseg 0, 1, 1, ; up\n  (p3 - 1), 0",
      inserted(0.5, 0.2),
      "k1 linseg 0, 0.5, 0.2, 0.5, 1, ; up\n  (p3 - 1), 0",
    ],
    ["k1 linseg 0, 0.5, 1, p3 - 0.5, 0", removed(1), "k1 linseg 0, p3, 0"],
    ["out linseg:a(0, p3, p4)", bent(1, curve(-3)), "out transeg:a(0, p3, -3, p4)"],
    ["k1 linsegb 0, p4, 1, p3, 0", marked({ sticky: 1 }), "k1 linsegr 0, p4, 1, p3 - p4, 0"],
    ["k1 loopseg 2, 0, 0, 0, 1, p4, 3", bent(1, curve(-3)), "k1 looptseg 2, 0, 0, 0, -3, 1, p4, 0, 3"],
  ])("in %j keep the expressions", (body, change, result) => {
    expect(changed(body, change)).toBe(result);
  });

  it("give a release of several segments its statements, which follow the same names", () => {
    const block = changed("  k1 madsr .1, .2, 1, p4", inserted(0.55, 0.2));
    expect(block.split("\n  ")).toEqual([
      "  xtratim p4",
      "k1Released release",
      "if k1Released == 0 then",
      "  k1 linseg 0, .1, 1, .2, 1",
      "  k1Held = k1",
      "else",
      "  k1 linseg 1, p4 * 0.5, 0.2, p4 * 0.5, 0",
      "  k1 += (k1Held - 1) * linseg:k(1, p4 * 0.5, 0)",
      "endif",
    ]);
    expect(changed(block, removed(3))).toBe("  k1 linsegr 0, .1, 1, .2, 1, p4, 0");
  });

  it("keep the numbers that those statements say twice in step", () => {
    const written = (points) => writeEnvelope(env(points, { showSmooth: false }), "csound").text;
    const before = written("(0,0)(1,1)@(2,0.25)(3,0.5)|(4,0.75)(5,0)");
    expect(move(before, 3, { x: 3.5, y: 0.4 })).toBe(written("(0,0)(1,1)@(2,0.25)(3.5,0.4)|(4,0.75)(5,0)"));
  });

  it("go into the macro that holds the opcode, and a value into its use", () => {
    const body = "#define RAMP(top) #linseg 0, 1, $top#\nk1 $RAMP(5)";
    expect(changed(body, moved(1, { y: 4 }))).toBe(body.replace("5", "4"));
    expect(changed(body, inserted(0.5, 1))).toBe(body.replace("0, 1,", "0, 0.5, 1, 0.5,"));
  });

  it("bring the table of an envlpx to light once it has gone", () => {
    const text = piece("k1 envlpx 1, .2, p3, .3, 9, 1, .01", `f9 0 17 7 0 16 1\n${SCORE}`);
    expect(bodyOf(edit(text, inserted(0.1, 0.2)).text)).toMatch(/^k1 transeg 0, .*p3 - 0.5/);
  });
});

describe("a Csound table", () => {
  it.each([
    ["f1 0 16 7 0 4 1 [16-4] 0", moved(1, { x: 8 }), "f1 0 16 7 0 8 1 [16-8] 0"],
    ["f1 0 16 7 0 4 1 12 0", moved(1, { y: 0.5 }), "f1 0 16 -7 0 4 0.5 12 0"],
    ["f1 0 16 7 0 4 1 12 0", bent(1, curve(2)), "f1 0 16 16 0 4 2 1 12 0 0"],
    ["f1 0 16 -7 0 8 1", inserted(4, 3), "f1 0 16 -7 0 4 3 4 1"],
    [
      "#define N #16#\nf1 0 16 -7 0 $N 1",
      inserted(4, 3),
      "#define N #16#\nf1 0 16 -7 0 [$N * 0.25] 3 [$N * 0.75] 1",
    ],
    ["gi1 ftgen 1, 0, 16, -27, 0, 0, 16, 1", inserted(4, 2), "gi1 ftgen 1, 0, 16, -27, 0, 0, 4, 2, 16, 1"],
  ])("%j keeps its size", (text, change, result) => {
    expect(edit(text, change).text).toBe(result);
  });

  it("refuses points beyond its size", () => {
    expect(() => move("f1 0 16 -7 0 16 1", 1, { x: 40 })).toThrow(/runs from 0 to 16/);
  });
});

describe("the laws of writing back hold in Csound", () => {
  it.each([
    "k1 linseg 0, iatt, p4, p3 - iatt - 0.3, p4 * 0.5, 0.3, 0",
    "k1 transegr 0, iatt, 2, p4, 0.2, -3, 0.2, 0.4, -4, 0",
    "k1 expseg 0.01, p3 * 0.25, p4, p3 * 0.75, 0.001",
    "k1 expseg 100, iatt, 200",
    "k1 cossegb 0, iatt, p4, p3, 0",
    "out oscili:a(1, 440) * madsr:a(iatt, 0.2, p4, 0.3)",
    "k1 xadsr iatt, 0.2, p4, 0.3",
    "a1 noise 1, 0\na2 linen a1, iatt, p3, 0.3",
    "k1 linenr p4, iatt, 0.3, 0.01",
  ])("for %j", (body) => {
    // No opcode mixes sines with other shapes.
    const shapes = body.includes("cosseg") ? [] : [LINEAR, curve(-3), EXPONENTIAL];
    expectWriteBackLaws(piece(`iatt = 0.1\n${body}`, SCORE), { shapes, runs: 15, mayLose: /seg|adsr|linen/ });
  });
});
