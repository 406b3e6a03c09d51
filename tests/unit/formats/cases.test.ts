import { describe, expect, it } from "vitest";
import { readText } from "../../../src/formats/sources.ts";
import context from "../../fixtures/context.json";
import writeBack from "../../fixtures/write-back.json";
import { move, plays } from "../../support/programs.ts";

const rowsOf = (file) => file.cases ?? file;

describe("a program's envelopes are what its engine plays", () => {
  it.each(rowsOf(context).filter((each) => each.plays.length))(
    "$language: $kind",
    ({ text, plays: wanted }) => {
      const { entries } = readText(text);
      expect(entries.map(({ status }) => status)).toEqual(wanted.map(() => "read"));
      wanted.forEach((rows, index) => {
        const height = Math.max(...rows.map(([, value]) => Math.abs(value)));
        // The engines' rows have four digits, and were taken at their control rate.
        for (const [time, value] of rows)
          expect(Math.abs(plays(entries[index], time) - value)).toBeLessThan(0.005 * height);
      });
    },
  );

  it.each(rowsOf(context).filter((each) => !each.plays.length))("$language: $kind", ({ text }) => {
    expect(() => readText(text)).toThrow(/no envelope/);
  });
});

describe("an edit is written back to the letter", () => {
  it.each(rowsOf(writeBack))("$kind", ({ text, move: { point, ...place }, gives }) => {
    expect(move(text, point, place)).toBe(gives);
  });
});
