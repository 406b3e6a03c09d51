import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  literalsOf,
  previewUpdate,
  readText,
  setKnob,
  updateSource,
} from "../../../../src/formats/sources.ts";
import { applied, composed } from "../../../../src/formats/text/replacements.ts";
import { seeded } from "../../../support/arbitraries.ts";
import { edit, inserted, move, moved, removed } from "../../../support/programs.ts";
import { readOne } from "../../../support/text.ts";

const NOTE = { values: { p3: 2, p4: 0.5, p5: 0.3 } };
const TWO = "irel = 0.5\nk1 linseg 0, 1, 1, irel, 0\nk2 linseg 1, irel, 2, irel, 1";

describe("arithmetic is solved for its literal", () => {
  it.each([
    ["0, p3/2, 1, p3/2, 0", { x: 0.5 }, "0, p3/4, 1, p3*0.75, 0"],
    ["0, p3-0.5, 1, 0.5, 0", { x: 2 }, "0, p3, 1, 0, 0"],
    ["0, 1, p4 - 0.1, 1, 0", { y: 0.7 }, "0, 1, p4 + 0.2, 1, 0"],
    ["0, 1, ampdb(-6), 1, 0", { y: 0.1 }, "0, 1, ampdb(-20), 1, 0"],
    ["0, 1, p4+p5, 1, 0", { y: 0.4 }, "0, 1, (p4+p5) * 0.5, 1, 0"],
    ["0, 1, p4-p4, 1, 0", { y: 0.4 }, "0, 1, p4-p4 + 0.4, 1, 0"],
    ["0, p5, 1, p3 - p5, 0", { x: 0.6 }, "0, p5 * 2, 1, p3 - p5 * 2, 0"],
    ["0, 1, max(p4, 0.01), 1, 0", { y: 0.75 }, "0, 1, max(p4, 0.01) * 1.5, 1, 0"],
  ])("%s", (before, place, after) => {
    expect(move(`k1 linseg ${before}`, 1, place, NOTE)).toBe(`k1 linseg ${after}`);
  });

  it("in short shares that still add up, where a drag allows it", () => {
    const options = { values: { p3: 3 }, within: { x: 0.002, y: 0.002 } };
    expect(move("k1 linseg 0, p3*0.25, 1, p3*0.75, 0", 1, { x: 1.23456 }, options)).toBe(
      "k1 linseg 0, p3*0.412, 1, p3*0.588, 0",
    );
  });
});

describe("durations with names", () => {
  const text = "k1 linseg 0, 0.1, p4, p3 - 0.2, p4, 0.1, 0";

  it("split into shares, beside a level that follows its neighbours", () => {
    expect(edit(text, inserted(0.55, 0.25), NOTE).text).toBe(
      "k1 linseg 0, 0.1, p4, (p3 - 0.2) * 0.25, p4 * 0.5, (p3 - 0.2) * 0.75, p4, 0.1, 0",
    );
  });

  it("join as a sum", () => {
    expect(edit(text, removed(2), NOTE).text).toBe("k1 linseg 0, 0.1, p4, p3 - 0.1, 0");
    expect(edit(edit(text, inserted(0.55, 0.25), NOTE).text, removed(2), NOTE).text).toBe(text);
  });
});

describe("a definition that two envelopes share", () => {
  it("changes, and the other envelope is named", () => {
    expect(edit(TWO, moved(-1, { x: 2 }))).toMatchObject({
      text: TWO.replace("0.5", "1"),
      notices: ["k2 (line 3) has changed with it"],
    });
  });

  it("stays where the point is to move alone", () => {
    expect(edit(TWO, moved(-1, { x: 2 }), { shared: "alone" })).toMatchObject({
      text: TWO.replace("irel, 0", "irel * 2, 0"),
      notices: [],
    });
  });

  it("stays where other code reads it too, also through another name", () => {
    const text = "irel = 0.5\nitail = irel * p4\nk1 linseg 0, itail, 1\nprint itail";
    expect(move(text, 1, { x: 0.5 }, NOTE)).toBe(text.replace("itail, 1", "itail * 2, 1"));
  });

  it("is previewed as it is then written, with all that moves", () => {
    const [entry] = readText(TWO).entries;
    const change = { entry, envelope: moved(-1, { x: 2 })(entry.envelope) };
    const [preview, { replacements, entries }] = [
      previewUpdate(TWO, change, { shared: "follow" }),
      updateSource(TWO, [change], { shared: "follow" }),
    ];
    expect(preview).toEqual({
      replacements,
      envelopes: new Map(entries.map(({ envelope }, index) => [index, envelope])),
    });
    expect(previewUpdate(TWO, { entry, envelope: inserted(0.5, 0.2)(entry.envelope) })).toBeNull();
  });

  it("is a knob, and one of its points' literals", () => {
    const [entry] = readText(TWO).entries;
    expect(entry.knobs).toEqual([
      { name: "irel", value: 0.5, origin: "definition", literal: { from: 7, to: 10 } },
    ]);
    expect(setKnob(TWO, entry, "irel", 2).text).toBe(TWO.replace("0.5", "2"));
    expect(literalsOf(entry, 2).map(({ from, to }) => TWO.slice(from, to))).toEqual(["0.5", "0"]);
  });
});

describe("a value that only running would tell", () => {
  const text = "Env.perc(rrand(0.1, 0.3), release)";

  it("is asked for by its name, or else by its text", () => {
    expect(readText(text).entries[0].names).toEqual(["rrand(0.1, 0.3)", "release"]);
    expect(readOne(text, { values: { "rrand(0.1, 0.3)": 1, release: 2 } }).envelope.points[2].x).toBe(3);
  });

  it("may be assumed, and then gains a factor and stays", () => {
    expect(readOne(text, { assume: true }).assumed).toEqual({ "rrand(0.1, 0.3)": 0.2, release: 0.2 });
    expect(move(text, -1, { x: 0.6 }, { assume: true })).toBe("Env.perc(rrand(0.1, 0.3), release * 2)");
  });
});

it("two rounds of changes compose into one", () => {
  const rounds = fc.array(fc.tuple(fc.nat(3), fc.nat(2), fc.constantFrom("", "x", "yz")), { maxLength: 5 });
  const changesTo = (text, steps) => {
    let at = 0;
    const clipped = (by) => (at = Math.min(text.length, at + by));
    return steps.map(([gap, length, added]) => ({ from: clipped(gap), to: clipped(length), text: added }));
  };
  fc.assert(
    fc.property(rounds, rounds, (a, b) => {
      const text = "abcdefghijkl";
      const first = changesTo(text, a);
      const second = changesTo(applied(text, first), b);
      const result = applied(applied(text, first), second);
      expect(applied(text, composed(first, second, result))).toBe(result);
    }),
    seeded(),
  );
});
