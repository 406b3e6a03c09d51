import { describe, expect, it } from "vitest";
import { readText } from "../../../src/formats/sources.ts";
import { listed } from "../../support/text.ts";

/** For each language, an envelope, and the ways in which other text can stand beside it. */
const HOSTS = {
  csound: ["kenv linseg 0, 0.1, 1, 0.5, 0", ["; %\n$", "$ ; %", "$; %", "/* % */ $", 'prints "%"\n$']],
  supercollider: ["e = Env.perc(0.1, 0.5);", ["// %\n$", "$ /* % */", '"%".postln; $']],
  tone: [
    "new Tone.Envelope({ attack: 0.1, decay: 0.5, sustain: 0, release: 1 });",
    ["// %\n$", "const s = `%`; $"],
  ],
  lisp: ["(define e '(0 0 1 1))", ["; %\n$", "$ ; %", "#| % |# $", '(display "%") $']],
  musickit: ["[(0,0)(1,1)]", ["// %\n$", "$ /* % */"]],
  pairs: ["0 0 1 1", ["# %\n$", "$ ; %", "$ // %"]],
  csv: ["x,y\n0,0\n1,1", ["# %\n$"]],
};
const GUESTS = [
  "like Env.perc(0.01, 1) in SC",
  "k1 linseg 0, 1, 1",
  "<CsInstruments>",
  "f1 0 16 7 0 16 1",
  "(make-env e)",
  "envelope e = [(0,0)(1,1)]",
  "Tone.Envelope({ attack: 1, release: 1 })",
];

describe("a comment or a string is no sign of a language", () => {
  it.each(
    Object.entries(HOSTS).flatMap(([format, [envelope, frames]]) =>
      frames.map((frame) => [format, frame, envelope]),
    ),
  )("in %s, as %j", (format, frame, envelope) => {
    const results = GUESTS.map((guest) => {
      const { format: found, entries } = readText(frame.replace("$", envelope).replace("%", guest));
      return [guest, found, entries.map(({ status }) => status)];
    });
    expect(results).toEqual(GUESTS.map((guest) => [guest, format, ["read"]]));
  });

  it("though code after a semicolon is", () => {
    expect(readText("a = 1; Env.perc(a)").format).toBe("supercollider");
  });
});

describe("a curly quote", () => {
  it.each(["”", "“", "＂"])("%s in a string does not end it", (quote) => {
    expect(listed(`a = Env.perc(0.01, 1); "5${quote} tall".postln; b = Env.perc(0.02, 3);`)).toHaveLength(2);
  });

  it("in a string between single quotes does not end it", () => {
    expect(listed("log('it’s'); new Tone.Envelope({ attack: 0.1, release: 1 }); log('so')")).toHaveLength(1);
  });

  it("that a word processor made is still a quote", () => {
    expect(listed("(define a '(0 0 1 1))\n(define b ‘(0 1 1 0))")).toHaveLength(2);
  });
});
