import { describe, expect, it } from "vitest";
import { createLane } from "../../../src/document/document.ts";
import { ANY_UNIT, readQuantity, UNITS_SHOWN } from "../../../src/ui/kit/controls/quantities.ts";
import { xUnits, yUnits } from "../../../src/ui/shared/units.ts";
import { env } from "../../support/notation.ts";

const read = (text, units = ANY_UNIT, tempo = 120) => readQuantity(text, units, tempo);

describe("a number field", () => {
  it.for([
    ["0.30000000000000004", 0.30000000000000004],
    ["−1,5", -1.5],
    ["1e-3", 0.001],
    ["3/4", 0.75],
    ["0.1 + 0.2", 0.3],
    ["2 - 3 * (1 + 1)", -4],
    ["1 - -1", 2],
    ["2k", 2000],
    ["50%", 0.5],
    ["250ms", 0.25],
    ["1/4 s", 0.25],
    ["1 + 250 ms", 1.25],
    ["8n", 0.25],
    ["4n.", 0.75],
    ["3 * 8t", 0.5],
    ["1m + 2b - 16n", 2.875],
    ["1s / 250ms", 4],
    ["1.5kHz", 1500],
    ["A3", 220],
    ["a3 + 1oct", 440],
    ["7st - 50ct", 6.5],
    ["-20dB", 0.1],
    ["-14 dB - 6 dB", 0.1],
  ])("reads %s as %d", ([text, value]) => expect(read(text)).toBe(value));

  it("reads notes with sharps and flats, from middle C as C4", () => {
    expect(["C4", "C#4", "Db4", "bb3", "E3"].map((note) => read(note).toFixed(1))).toEqual([
      "261.6",
      "277.2",
      "277.2",
      "233.1",
      "164.8",
    ]);
  });

  it("reads note values at the tempo", () => expect(read("4n", UNITS_SHOWN.s, 90)).toBeCloseTo(2 / 3, 12));

  it.for([
    ["", "Type a number"],
    ["loud", "“loud” is not a number"],
    ["1 2", "“1 2” is not a number"],
    ["1 +", "“1 +” is not a number"],
    ["3 miles", "“miles” is not a unit"],
    ["(1 + 2", "A bracket is not closed"],
    ["1/0", "That divides by 0"],
    ["0n", "0n is out of range"],
    ["1e999", "1e999 is out of range"],
    ["1s + 2Hz", "Those units cannot be added"],
    ["0.5 - 6dB", "Those units cannot be added"],
    ["1s * 1s", "Those units cannot be multiplied"],
    ["(".repeat(5000), "That is too long"],
  ])("refuses entry %# with its cause", ([text, cause]) => expect(() => read(text)).toThrow(cause));

  it("refuses a unit that is not its own", () => {
    expect(() => read("-6dB", UNITS_SHOWN.s)).toThrow("This field does not take a level in dB");
  });

  it("finds the y that plays a typed value, and takes a bare number as y itself", () => {
    const cutoff = yUnits(createLane(1, { role: "cutoff", range: { atZero: 200, atOne: 4200 } }));
    expect(["2.2k", "1200Hz", "0.5"].map((text) => read(text, cutoff))).toEqual([0.5, 0.25, 0.5]);
    const loud = yUnits(createLane(1, { role: "amplitude", range: { atZero: 0, atOne: 1 / 30_000 } }));
    expect(read("-20dB", loud)).toBe(3000);
  });

  it("finds the x of a time, where x is stretched", () => {
    const timing = { length: null, attack: 2, release: 0.5 };
    const units = xUnits(createLane(1, { envelope: env("(0,0)(50,1)|(100,0)"), timing }));
    expect(["1s", "2250ms", "30"].map((text) => read(text, units))).toEqual([25, 75, 30]);
  });
});
