import { describe, expect, it } from "vitest";
import { smoothed } from "../../../../src/envelope/shape.ts";
import { decodeText } from "../../../../src/formats/index.ts";
import { readText, updateSource } from "../../../../src/formats/sources.ts";
import { replaceInBytes } from "../../../../src/formats/text/bytes.ts";
import { env } from "../../../support/notation.ts";
import {
  edit,
  expectSurvivesDamage,
  expectWriteBackLaws,
  inserted,
  move,
  moved,
  removed,
} from "../../../support/programs.ts";
import { readOne } from "../../../support/text.ts";

const straight = (text) => env(text, { showSmooth: false });
const SCORE = `double rise = 0.1, top = 0.9, tempo = 2;
envelope amp = [(0, 0) (rise, top) /* held */ (rise * 3, -6dB, 0.5) | (tempo, 0)];
part p; BEGIN; t tempo; p (1) ampEnv: amp;`;

describe("a number keeps its spelling", () => {
  it.each([
    [".5", 0.25, ".25"],
    [".5", -0.25, "-.25"],
    [".5", 1.5, "1.5"],
    ["0.500", 0.25, "0.250"],
    ["1.0", 2, "2.0"],
    ["1.", 2, "2."],
    ["+1", 2, "+2"],
    ["1e-3", 0.0025, "2.5e-3"],
    ["0.125", 0.5, "0.5"],
    ["1", 1234.5678, "1234.5678"],
    ["1", 1 / 3, "0.3333333"],
    ["1", 1e-9, "0.000000001"],
    ["1/3", 2 / 3, "2/3"],
  ])("%s moved to %d is %s", (was, y, expected) => {
    expect(move(`'(0 0 1 ${was})`, 1, { y })).toBe(`'(0 0 1 ${expected})`);
  });

  it("has as few digits as the precision that is asked for allows", () => {
    expect(move("0 0 1 1", 1, { y: 0.4372519 }, { within: { x: 0, y: 0.001 } })).toBe("0 0 1 0.437");
  });
});

describe("points are spliced in and out", () => {
  it.each([
    ["0 0 1 1 2 0", inserted(0.5, 0.2), "0 0 0.5 0.2 1 1 2 0"],
    ["0,0, 1,1", inserted(2, 0), "0,0, 1,1, 2,0"],
    ["0 0 # start\r\n1 1 # top\r\n", inserted(0.5, 0.2), "0 0 # start\r\n0.5 0.2\r\n1 1 # top\r\n"],
    ["[[0, 0], [1, 1], [2, 0]]", inserted(0.5, 0.2), "[[0, 0], [0.5, 0.2], [1, 1], [2, 0]]"],
    ["[[0, 0], [1, 1], [2, 0]]", removed(1), "[[0, 0], [2, 0]]"],
    ["0 0 1 1 2 0", removed(0), "1 1 2 0"],
    ["'(0 0 1 1 ; top\n  2 0)", removed(1), "'(0 0 ; top\n  2 0)"],
    ["'(0 0  1 1  2 0)", removed(2), "'(0 0  1 1)"],
    ["'((0 0) (1 1))", inserted(0.5, 0.2), "'((0 0) (0.5 0.2) (1 1))"],
    ["(list (list 0 0) (list 1 1))", inserted(2, 0), "(list (list 0 0) (list 1 1) (list 2 0))"],
    ["[(0,0)(1,1)|(2,0)]", inserted(1.5, 0.2), "[(0,0)(1,1)|(1.5,0.2)(2,0)]"],
    ["[(0,0), (1,1), (2,0)]", removed(1), "[(0,0), (2,0)]"],
    ["[(0,0)(1,1)|(2,0)(3,0)]", (each) => ({ ...each, sticky: 2 }), "[(0,0)(1,1)(2,0)|(3,0)]"],
    ["[(0,0)(1,1)(2,0)]", moved(1, { shape: smoothed(0.5) }), "[(0,0)(1,1,0.5)(2,0,1)]"],
  ])("%j", (text, change, expected) => {
    expect(edit(text, change).text).toBe(expected);
  });
});

describe("a scorefile's names", () => {
  it("change where they are defined if only envelopes use them, and else gain a factor", () => {
    expect(move(SCORE, 1, { y: 0.7 })).toBe(SCORE.replace("0.9", "0.7"));
    expect(move(SCORE, -1, { x: 3 })).toBe(SCORE.replace("(tempo,", "(tempo * 1.5,"));
    expect(move(move(SCORE, -1, { x: 3 }), -1, { x: 2 })).toBe(SCORE);
  });

  it("take the points that depend on them along only in a drag", () => {
    expect(move(SCORE, 1, { x: 0.2 }, { shared: "follow" })).toBe(SCORE.replace("0.1", "0.2"));
    expect(move(SCORE, 1, { x: 0.2 })).toBe(SCORE.replace("(rise,", "(rise * 2,"));
  });

  it("leave decibels as decibels, and give the role", () => {
    expect(move(SCORE, 2, { y: 0.1 })).toBe(SCORE.replace("-6dB", "-20dB"));
    expect(readOne(SCORE).role).toBe("amplitude");
  });
});

describe("length, attack and release", () => {
  const timed = (text, timing) =>
    edit(text, (each) => each, { timing: { length: null, attack: null, release: null, ...timing } }).text;

  it("stretch x where that is in seconds", () => {
    expect(timed("[(0,0)(0.1,1)|(1,0)]", { release: 2 })).toBe("[(0,0)(0.1,1)|(2.1,0)]");
    expect(timed("0 0 1 1 4 0", { length: 2 })).toBe("0 0 0.5 1 2 0");
  });

  it("change the length where the text gives one", () => {
    expect(timed("(make-env '(0 0 25 1 100 0) :duration 2.0)", { length: 3 })).toBe(
      "(make-env '(0 0 25 1 100 0) :duration 3.0)",
    );
  });
});

describe("an edit that cannot be written is refused with its cause", () => {
  it.each([
    [
      "'(0 0 1 1)",
      straight("(0,0)(1,1)|(2,0)"),
      /line 1 cannot be updated: this place cannot carry a sticky point/,
    ],
    ["'(0 0 1 1)", env("(0,0)(1,1,c4)"), /cannot carry these shapes \(the curve would be off by 4\d% /],
    ["'(0 0 1 1)", straight("(0,0)(0,1)"), /CLM refuses two points at one x/],
  ])("%s", (text, envelope, cause) => {
    expect(() => edit(text, () => envelope)).toThrow(cause);
  });

  it("as is a text that has changed since it was read", () => {
    expect(() =>
      updateSource("0 0 5 5", [{ entry: readOne("0 0 1 1"), envelope: straight("(0,0)(2,1)") }]),
    ).toThrow(/no longer in the text/);
  });

  it("as are two edits of one list", () => {
    const text = "(define e '(0 0 1 1)) (make-env e) (make-env e :scaler 2)";
    const edits = readText(text).entries.map((entry, index) => ({
      entry,
      envelope: straight(`(0,0)(${index + 2},1)`),
    }));
    expect(() => updateSource(text, edits)).toThrow(/share their text/);
    expect(updateSource(text, [edits[0]]).notices).toEqual(["e (line 1) has changed with it"]);
  });
});

describe("the laws of writing back hold", () => {
  const shapes = [smoothed(0.5), smoothed(1), smoothed(2)];
  it.each([
    ["0 0 0.1 1 0.5 0.4 1 0", []],
    ["0,0,1 0.1,1,0.5 1,0,1", shapes],
    ["[(0,0)(0.1,1,0.5)(0.3,0.6)|(1,0)]", shapes],
    [SCORE, shapes],
    ["(define* (f (rise .1) (top 2)) (outa 0 top) (make-env (list 0 0 rise top (* rise 4) top 1 0)))", []],
    ["(let ((top .8)) (make-env `(0 0 1/4 ,top 1 0) :duration 2))", []],
  ])("%j", (text, shapes) => {
    expectWriteBackLaws(text, { shapes });
    expectSurvivesDamage(text);
  });
});

describe("an update, made in a file's bytes,", () => {
  const file = (list) => `; café\r\n(define e '(${list})) ; ÿ\r`;
  it.each([
    ["UTF-8", (text) => Buffer.from(`\ufeff; 🎹\n${text}`)],
    ["UTF-16LE with half a surrogate pair", (text) => Buffer.from(`\ufeff; \ud800\n${text}`, "utf16le")],
    ["UTF-16BE", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["a code page", (text) => Buffer.from(`; \x81\x8e\xd2\n${text}`, "latin1")],
  ])("keeps every other byte of %s", (_, encode) => {
    const bytes = encode(file("0 0 1 1"));
    const updated = replaceInBytes(
      bytes,
      edit(decodeText(bytes), () => straight("(0,0)(2,1)(3,0.5)")).replacements,
    );
    expect(Buffer.from(updated)).toEqual(encode(file("0 0 2 1 3 0.5")));
  });
});
