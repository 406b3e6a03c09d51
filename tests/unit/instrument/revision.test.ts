import { describe, expect, it } from "vitest";
import { revisionOf } from "../../../src/instrument/playing/revision.ts";
import { csd, organ } from "../../support/instrument.ts";
import { largestError } from "../../support/samples.ts";
import { arranged, recorded, SPACE, stage } from "./stage.ts";

const piece = ({ level = 1, harmonic = 0.5, table = "giWave", name = "1", after = "", score = "" } = {}) =>
  csd(
    `giWave ftgen 0, 0, 1024, 10, 1, ${harmonic}
giOther ftgen 0, 0, 1024, 10, 0, 1
gaSend init 0
instr ${name}
aenv linseg 0, 0.02, ${level}, p3 - 0.02, 0
asig = poscil(aenv * p4, p5, ${table}) + rand:a(0.01)
gaSend += asig
endin
instr 99
out delay(gaSend, 0.01)
clear gaSend
endin
${after}`,
    `i ${name === "1" ? 1 : `"${name}"`} 0 0.3 0.4 330\ni 99 0 1\n${score}`,
  );

const revision = (old, next) => revisionOf(arranged(piece(old)), arranged(piece({ ...old, ...next })));

describe("a turned number", () => {
  it.each(["1", "Pad"])("has instr %s compiled alone, and sounds as if all had been", (name) => {
    expect(revision({ name }, { level: -0.25 }).trim()).toMatch(/^instr \w+\n(?:(?!instr|ftgen).*\n)+endin$/);
    const { load, send, play } = stage(piece({ name }));
    for (const level of [0.5, -0.25]) load(piece({ name, level }));
    play(0.01);
    send({ type: "note-on", note: 60, source: SPACE });
    const { samples } = recorded(piece({ name, level: -0.25 }));
    expect(largestError(play(0.3), samples.subarray(0, 4800))).toBe(0);
    expect(largestError(samples, recorded(piece({ name })).samples)).toBeGreaterThan(0.1);
  });

  it.each([
    ["a table's number", {}, { harmonic: 0.25 }],
    ["a name", {}, { table: "giOther" }],
    ["the score's tables", {}, { level: 0.5, score: "f 1 0 16 10 1" }],
    ["an instrument that a later one replaces", { after: "instr 1\nendin" }, { level: 0.5 }],
    ["an instrument with a macro", { table: "$M_PI" }, { level: 0.5 }],
  ])("in %s has all compiled", (_, old, next) => expect(revision(old, next)).toBeNull());

  it.each([
    ["asig oscili 1, 440, -1", "asig oscili 1, 440, 77", "Invalid ftable no. 77"],
    ["ilevel = 0.5", "ilevel = 0.5.5.", expect.stringMatching(/^Syntax error/)],
  ])("that spoils `%s` is blamed on its line", (good, bad, message) => {
    const { load } = stage(organ(good));
    expect(load(organ(bad))).toMatchObject({ fault: { line: 9, message }, plays: "earlier" });
    expect(load(organ(good))).toEqual({ fault: null, plays: "newest" });
  });
});
