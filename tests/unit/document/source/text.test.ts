import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bytesOf, textOf } from "../../../../src/document/source/bytes.ts";
import { changesBetween, mapPlace } from "../../../../src/document/source/changes.ts";
import { merge } from "../../../../src/document/source/merge.ts";

const anyText = fc.string({
  unit: fc.constantFrom("a", "0.5", " ", "\n", "\n", ",", "é", "𝄞"),
  maxLength: 30,
});
const holds = (...property) => fc.assert(fc.property(...property), { seed: 14, numRuns: 300 });

describe("the changes between two texts", () => {
  it("turn one into the other", () =>
    holds(anyText, anyText, (before, after) => {
      const made = changesBetween(before, after).reduceRight(
        (text, change) => text.slice(0, change.from) + change.text + text.slice(change.to),
        before,
      );
      expect(made).toBe(after);
    }));

  it("are whole numbers, and nothing between them", () => {
    expect(changesBetween("a = 0.25\nb\nc(1, 2)\n", "a = 0.2\nb\nc(1, 30)\n")).toEqual([
      { from: 4, to: 8, text: "0.2" },
      { from: 16, to: 17, text: "30" },
    ]);
  });

  it.each([
    ["a «b c» d", "x\na «b c» d"],
    ["a «b c» d", "a «bb (c» d e"],
    ["a «b c» d", "a -«b c»- d"],
    ["a\n«b c»\nd", "a\n«»d"],
  ])("carry a place: %j to %j", (before, after) => {
    const bare = (text) => text.replace(/[«»]/g, "");
    const placeIn = (text) => ({ from: text.indexOf("«"), to: text.indexOf("»") - 1 });
    expect(mapPlace(placeIn(before), changesBetween(bare(before), bare(after)))).toEqual(placeIn(after));
  });
});

describe("a merge", () => {
  const lines = (text) => text.replaceAll("/", "\n");
  const merged = (...texts) => merge(...texts.map(lines));

  it.each([
    ["neighbouring lines", "a/b/c/", "A/b/c/", "a/B/c/", "A/B/c/"],
    ["a line added beside a changed one", "a/b/", "a/B/", "a/new/b/end/", "a/new/B/end/"],
    ["different numbers of one line", "f(1, 2)", "f(1.5, 2)", "f(1, 3)", "f(1.5, 3)"],
    ["the same change", "a/b/c", "A/b/c", "A/b/C", "A/b/C"],
    ["a line after a last one with no end", "a/b", "a/B", "a/b/c", "a/B/c"],
    ["a deletion", "a/b/c/d/", "a/b/c/D/", "b/c/d/", "b/c/D/"],
  ])("joins %s", (_, base, mine, theirs, joined) => {
    expect(merged(base, mine, theirs)).toEqual({ mine: lines(joined), theirs: lines(joined) });
  });

  it.each([
    ["one number", "a/x = 1/c", "A/x = 2/c", "a/x = 3/C", "A/x = 2/C", "A/x = 3/C"],
    ["a number among new arguments", "f(1, 2)", "f(1, 5)", "f(1, 2, 2)", "f(1, 5)", "f(1, 2, 2)"],
    ["a line that has gone", "a/b/c", "a/B/c", "a/c", "a/B/c", "a/c"],
    ["lines added at one place", "a/c", "a/1/c", "a/2/c", "a/1/c", "a/2/c"],
  ])("clashes over %s, and joins the rest either way", (_, base, mine, theirs, kept, taken) => {
    expect(merged(base, mine, theirs)).toEqual({ mine: lines(kept), theirs: lines(taken) });
  });

  it("treats both sides alike", () =>
    holds(
      anyText,
      anyText,
      anyText,
      (base, a, b) => void expect(merge(base, a, b).mine).toBe(merge(base, b, a).theirs),
    ));
});

describe("a source's bytes", () => {
  const ENCODINGS = {
    "UTF-8": (text) => Buffer.from(text),
    "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
    "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  };

  it.each(Object.keys(ENCODINGS))("stay in %s, with their line ends", (name) =>
    holds(anyText, anyText, fc.constantFrom("\n", "\r\n", "\r"), (before, after, end) => {
      const fileOf = (text) => ENCODINGS[name](`;\n${text}`.replaceAll("\n", end));
      expect(textOf(fileOf(before))).toBe(`;\n${before}`);
      expect(Buffer.from(bytesOf(`;\n${after}`, fileOf(before)))).toEqual(fileOf(after));
    }),
  );

  it("keep each line's own end where they are mixed", () => {
    expect(Buffer.from(bytesOf("a\nB\nnew\nc\n", Buffer.from("a\nb\r\nc\n"))).toString()).toBe(
      "a\nB\r\nnew\nc\n",
    );
  });

  it.each([
    ["Windows-1252", "; caf\xe9\n", "; caf\xe9 f\xfcr \x80\n"],
    ["Mac Roman", "; caf\x8e\r", "; caf\x8e f\x9fr \xdb\r"],
  ])("take typed letters in %s, and refuse one that it lacks", (name, before, after) => {
    const original = Buffer.from(before, "latin1");
    expect(Buffer.from(bytesOf("; café für €\n", original)).toString("latin1")).toBe(after);
    expect(() => bytesOf("; café →\n", original)).toThrow(`The file is in ${name}, which has no "→"`);
  });
});
