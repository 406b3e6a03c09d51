import { describe, expect, it } from "vitest";
import { readText } from "../../../../src/formats/sources.ts";
import { piece } from "../../../support/csound.ts";
import { listed, read, readOne } from "../../../support/text.ts";

const RAMP = "kenv linseg 0, p3, p4";
const short = (field) => (typeof field === "number" ? Number(field.toFixed(3)) : field);
/** Each note as its start in the piece, and its fields from p3 on. */
const notesOf = (score, header) =>
  readText(piece(RAMP, score, header))
    .entries[0].notes.map(({ start, fields }) => [start, ...fields.slice(2)].map(short).join(" "))
    .join(", ");

describe("a score", () => {
  it.each([
    ["carries fields", "i1 0 1 5 6\ni1 2 . 7\ni . 3", "0 1 5 6, 2 1 7 6, 3 1 7 6"],
    ["carries past another instrument", "i1 0 1 5\ni2 0 9 9\ni1 2", "0 1 5, 2 1 5"],
    ["stops carrying at !", "i1 0 1 5 6\ni1 1 1 7 !", "0 1 5 6, 1 1 7"],
    ["stops carrying after C 0", "i1 0 1 5\nC 0\ni1 1", "0 1 5, 1 1"],
    ["carries + as such", "i1 1 2 5\ni1 + 3\ni1 . 1", "1 2 5, 3 3 5, 6 1 5"],
    ["counts ^ from the statement before", "i1 2 1 5\ni1 ^+1.5\ni1 ^-3", "0.5 1 5, 2 1 5, 3.5 1 5"],
    ["refers to the next and the previous note", "i1 0 1 np5 1\ni1 1 1 pp5 2", "0 1 2 1, 1 1 1 2"],
    ["ramps in time", "i1 0 1 1 1\ni1 1 1 < (\ni1 4 1 5 16", "0 1 1 1, 1 1 2 2, 4 1 5 16"],
    ["works out brackets", "i1 [1/4] [2*[1+1]] [@100]", "0.25 4 128"],
    ["runs a statement over lines", "i1 0 1 ; first\n  5 6", "0 1 5 6"],
    ["expands macros with arguments", "#define N(a'b) #i1 $a 1 $b#\n$N(2'7)", "2 1 7"],
    ["counts in a loop", "{ 3 K\ni1 $K 1 [$K + 10]\n}", "0 1 10, 1 1 11, 2 1 12"],
    ["repeats a section", "r 2 K\ni1 0 2 $K\ns", "0 2 0, 2 2 1"],
    ["repeats a marked section", "m verse\ni1 0 2 5\ns\nn verse", "0 2 5, 2 2 5"],
    ["starts a section when the one before ends", "i2 0 3\ns\ni1 1 1 5", "4 1 5"],
    ["follows a tempo that changes", "t 0 60 4 120\ni1 0 1 5\ni1 4 -1", "0 0.938 5, 3 -0.5 5"],
    ["moves and stretches time", "b 10\nv 2\ni1 1 1 5", "12 2 5"],
    ["skips after x and ends at e", "x\ni1 0 1 4\ns\ni1 0 1 5\ne\ni1 0 1 6", "0 1 5"],
    ["plays a fractional instrument number", "i1.2 0 1 5", "0 1 5"],
  ])("%s", (_, score, notes) => {
    expect(notesOf(score)).toBe(notes);
  });

  it("gives a field that a note lacks as 0, and asks for a random one", () => {
    expect(read(piece(RAMP, "i1 0 2"))).toBe("(0,0)(2,0)");
    expect(listed(piece(RAMP, "i1 0 2 [~]"))).toEqual(["kenv, 4: p4 needs a value"]);
  });

  it("lets the user pick another note, and falls back on the first", () => {
    const text = piece(RAMP, "i1 5 3 0.3\ni1 0 2 0.2");
    expect(readOne(text)).toMatchObject({ instrument: "1", note: 1, notes: [{ line: 8 }, { line: 7 }] });
    expect(readOne(text, { scoreNote: 2 }).note).toBe(2);
    expect([1, 2, 3].map((scoreNote) => read(text, { scoreNote }))).toEqual([
      "(0,0)(2,0.2)",
      "(0,0)(3,0.3)",
      "(0,0)(2,0.2)",
    ]);
  });

  it("passes over a note of no length", () => {
    expect(read(piece(RAMP, "i1 0 0 1\ni1 1 2 3"))).toBe("(0,0)(2,3)");
  });

  it("is found beside an .orc, or pasted under it", () => {
    const orchestra = `instr 1\n${RAMP}\nendin\n`;
    const beside = (path) => (path === "song.sco" ? "f1 0 16 7 0 16 1\ni1 0 3 4" : null);
    expect(read(orchestra, { files: { name: "song.orc", beside } })).toBe("(0,0)(3,4)");
    expect(read(`${orchestra}\ni1 0 3 4\ne`)).toBe("(0,0)(3,4)");
  });
});

describe("a note from the orchestra", () => {
  it.each([
    ["schedule 1, 2, 3, 4", "2 3 4"],
    ['event_i "i", 1, 0, 3, 4', "0 3 4"],
    ["scoreline_i {{\ni1 0 3 4\ni1 + 1\n}}", "0 3 4, 3 1 4"],
    ["alwayson 1, 4", "0 -1 4"],
    [
      'instr Boss\nix = 0\nwhile ix < 2 do\nschedule 1, ix, 1, ix * 5\nix += 1\nod\nendin\nschedule "Boss", 7, 0',
      "7 1 0, 8 1 5",
    ],
    ["instr 2\nktrig metro 1\nschedkwhen ktrig, 0, 0, 1, 0, 3, 4\nendin", "0 3 4"],
  ])("comes from %j", (header, notes) => {
    expect(notesOf("", header)).toBe(notes);
  });

  it("stands in the middle of a random range", () => {
    const text = piece(RAMP, "", "schedule 1, 0, random(2, 4), 1");
    expect(listed(text)).toEqual(["kenv, 4: p3 needs a value"]);
    expect(readOne(text, { assume: true }).assumed).toEqual({ p3: 3 });
  });
});
