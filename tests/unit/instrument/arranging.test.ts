import { describe, expect, it } from "vitest";
import { csd } from "../../support/instrument.ts";
import { peak, pitchOf } from "../../support/samples.ts";
import { arranged, RATE, recorded } from "./stage.ts";

const ENVELOPE = "kenv linseg 0, 0.01, 1";
const one = (body, score = "i 1 0 1 0.5 440 8.09") => csd(`instr 1\n${ENVELOPE}\n${body}\nendin`, score);

describe("the p-fields for the keyboards", () => {
  it.each([
    ["out oscili(p4 * kenv, p5)", "p5 hz", "p4 amplitude"],
    ["ifreq = cpspch(p6)\nout oscili(ampdb(p4) * kenv, ifreq * 2)", "p6 pch", "p4 db"],
    ["out vco2(kenv, cpsoct(octpch(p6)))", "p6 pch", null],
    ["ivel = p4\nout pluck(ivel / 127, mtof:i(p5), 200, 0, 1)", "p5 midi", "p4 velocity"],
    ["kvib oscili 3, p5\nout oscili(kenv, 200 + kvib)", null, null],
    ["out oscili(kenv, p4 * p5)", "p5 hz", null],
    ["kpitch expseg p5 * 2, p4, p5\nout oscili(kenv, kpitch)", "p5 hz", null],
    ["ifreq = p5\niamp = p4\nout Mine(iamp, ifreq)", "p5 hz", "p4 amplitude"],
  ])("of `%s` are %s and %s", (body, pitch, level) => {
    const found = arranged(one(body));
    expect([found.pitch, found.level].map((each) => each && `p${each.field} ${each.unit}`)).toEqual([
      pitch,
      level,
    ]);
  });

  it("are invented for an instrument that the score does not play", () => {
    const { samples } = recorded(one("out oscili(p5 * kenv, cpsmidinn(p4))", "f 0 z"));
    expect([pitchOf(samples, RATE), peak(samples), samples.length / RATE]).toEqual([
      expect.closeTo(440, 1),
      expect.closeTo(0.25, 3),
      2,
    ]);
  });
});

describe("the note", () => {
  const text = one("ilevel random 0.1, 0.2\nout a(kenv * p4 * ilevel)", "i 1 0 1 1\ni 1 + 0.5 2");

  it("is the chosen one, with the values that are being tried", () => {
    expect(arranged(text, { scoreNote: 2 }).note).toEqual({ instrument: "1", duration: 0.5, fields: [2] });
    const { samples } = recorded(text, { values: { p3: 0.25, p4: 3, ilevel: 0.25 } });
    expect([samples.length / RATE, peak(samples)]).toEqual([0.25, 0.75]);
  });

  it("is played without those that the header schedules", () => {
    const scheduled = csd(
      `instr 1\n${ENVELOPE}\nout a(kenv * p4)\nendin\nschedule 1, 0, 1, 0.25\nschedule 1, 0.5, 3, 0.5`,
      "",
    );
    const { samples } = recorded(scheduled);
    expect([samples.length / RATE, peak(samples)]).toEqual([1, 0.25]);
  });

  it("is of an instrument that uses the envelope, where that is in an opcode or a table", () => {
    const orchestra = `opcode Swell, k, 0\nkswell linseg 0, 1, 1\nxout kswell\nendop\ninstr 1\nendin\ninstr 2\nout a(Swell())\nendin\ninstr 3\nout oscili(1, 1, 5)\nendin`;
    const piece = csd(orchestra, "f 5 0 16 7 0 16 1\ni 1 0 1\ni 2 1 1\ni 3 2 1");
    expect(["kswell", "f5"].map((pick) => arranged(piece, { pick }).note.instrument)).toEqual(["2", "3"]);
  });

  it("is of the voice that feeds an effect, where the score leaves that to a keyboard", () => {
    const orchestra = `gaSend init 0\ninstr 1\ngaSend += poscil:a(0.5, cpsmidi())\nendin\ninstr 9\n${ENVELOPE}\nout gaSend * kenv\nclear gaSend\nendin`;
    const { samples } = recorded(csd(orchestra, "i 9 0 3600"));
    expect([pitchOf(samples, RATE), peak(samples)]).toEqual([expect.closeTo(440, 1), expect.closeTo(0.5, 3)]);
  });

  it("has the widgets' defaults, the included files and the score beside it", () => {
    const beside = { "lib/gain.inc": "giGain = 0.5\n", "piece.sco": "i 1 0 1 0.5" };
    const files = { name: "piece.orc", beside: (path) => beside[path] ?? null };
    const orchestra = `0dbfs = 1\n#include "lib/gain.inc"\ninstr 1\n${ENVELOPE}\nout a(kenv * giGain * p4)\nendin\n`;
    expect(peak(recorded(orchestra, { files }).samples)).toBe(0.25);
    const more = '<Cabbage>\nrslider channel("gain"), range(0, 1, 0.75)\n</Cabbage>\n';
    const cabbage = csd(`instr 1\n${ENVELOPE}\nout a(kenv * chnget:k("gain"))\nendin`, "i 1 0 1", { more });
    expect(peak(recorded(cabbage).samples)).toBe(0.75);
  });
});

describe("the instruments around it", () => {
  const around = (sends, others, score) => {
    const orchestra = `instr 1\n${ENVELOPE}\n${sends}\nendin\n${others.map((body, at) => `instr ${at + 2}\n${body}\nendin`).join("\n")}`;
    const all = others.map((_, at) => `i ${at + 2} 0 9`).join("\n");
    const { companions } = arranged(csd(orchestra, `i 1 2 1\n${score ?? all}`));
    return companions.map(({ instrument, duration }) => `${instrument} for ${duration}`).sort();
  };

  it.each([
    ["a variable", "gaSend += a(kenv)", "gaSend = gaSend + rand:a(1)", "out gaSend", "gaSend = 0"],
    ["vincr", "vincr gaSend, a(kenv)", "vincr gaSend, rand:a(1)", "out gaSend", "clear gaSend"],
    ["a channel", 'chnmix a(kenv), "s"', 'chnmix rand:a(1), "s"', 'aIn chnget "s"\nout aIn', 'chnclear "s"'],
    ["zak", "zawm a(kenv), 1", "zawm rand:a(1), 1", "out zar(1)", "zacl 0, 1"],
  ])("are the effect on %s and what clears that, but no other voice", (_, sends, ...others) => {
    expect(around(sends, others)).toEqual(["3 for 9", "4 for 9"]);
  });

  it("include a chain of effects, and what controls them", () => {
    const others = ["gaB += gaA * gkDepth", "out gaB", "gkDepth lfo 1, 1", "out gaOther", "out monitor()"];
    expect(around("gaA += a(kenv)", others)).toEqual(["2 for 9", "3 for 9", "4 for 9", "6 for 9"]);
  });

  it("include what set a value earlier, but only to set it", () => {
    const others = ["giLevel = p4\nout rand:a(1)", "giLevel = 2"];
    expect(around("out a(kenv * giLevel)", others, "i 2 0 9 1\ni 3 5 1")).toEqual(["2 for 0"]);
  });

  it("include what a control envelope is heard in, and what an effect listens to", () => {
    expect(around("gkEnv = kenv", ["out rand:a(gkEnv)", "out rand:a(1)"])).toEqual(["2 for 9"]);
    expect(around("out gaIn * kenv", ["gaIn = rand:a(1)", "out rand:a(1)"])).toEqual(["2 for 9"]);
  });
});
