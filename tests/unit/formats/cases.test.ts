import { describe, expect, it } from "vitest";
import { readText } from "../../../src/formats/sources.ts";
import context from "../../fixtures/context.json";
import writeBack from "../../fixtures/write-back.json";
import { move, plays } from "../../support/programs.ts";

/** The worst miss, as a share of the largest value. */
const missOf = (entry, rows) =>
  Math.max(...rows.map(([time, value]) => Math.abs(plays(entry, time) - value))) /
  Math.max(...rows.map(([, value]) => Math.abs(value)));

describe("a program's envelopes are what its engine plays", () => {
  it.each(context.filter((each) => each.plays.length))("$language: $kind", ({ text, plays: wanted }) => {
    const { entries } = readText(text);
    expect(entries.map(({ status }) => status)).toEqual(wanted.map(() => "read"));
    // The rows were taken at the engines' control rate, and sclang has its own order of channels.
    for (const rows of wanted)
      expect(Math.min(...entries.map((each) => missOf(each, rows)))).toBeLessThan(0.01);
  });

  it.each(context.filter((each) => !each.plays.length))("$language: $kind", ({ text }) => {
    expect(() => readText(text)).toThrow(/no envelope/);
  });
});

describe("an edit is written back to the letter", () => {
  it.each(writeBack)("$kind", ({ text, move: { point, ...place }, gives }) => {
    expect(move(text, point, place)).toBe(gives);
  });
});
