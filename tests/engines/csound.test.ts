import { expect, it } from "vitest";
import { writeEnvelope } from "../../src/formats/index.ts";
import { readText, updateSource } from "../../src/formats/sources.ts";
import { env } from "../support/notation.ts";
import { missOf, noteFrom, noteOf } from "./support/compare.ts";
import {
  describeNotes,
  earlyNotes,
  ENVELOPES,
  framePerSegment,
  heldNotes,
  plainNotes,
} from "./support/notes.ts";
import { playCsound, RATE } from "./support/run.ts";

const EARLY = ["a straight ADSR", "a straight, long release", "a curved ADSR", "a curved, long release"];
describeNotes(
  "Csound plays our opcodes",
  [...heldNotes("csound"), ...plainNotes("csound"), ...earlyNotes("csound", ...EARLY)],
  playCsound,
  framePerSegment,
);

const OPCODES = [
  "aEnv linseg 0, p3*.25, 1, p3*.5, .3, p3/4, 0",
  "iatt = .1 ; quick\nirel = iatt * 2^2\naEnv linseg 0, iatt, 1, \\\n irel, ampdb(-6),\n -2^2/40 + .1, 0",
  "aEnv = linseg:a(0, .2, 1, 0, .5, .2, 0)",
  "aEnv linseg (0), .2, cpspch(8.09) / 440, .2, cpsmidinn(57) / 440",
  "aEnv linsegr 0, .1, 1, .2, .6, .5, 0",

  "aEnv expseg .01, .2, 1, .3, .001",
  "aEnv expsega .01, .2, 1, .3, .1",
  "aEnv expsegb 1, .2, 2, .5, 1",
  "aEnv expsegr .01, .1, 1, .1, .5, .3, .001",
  "aEnv transeg 0, .2, 3, 1, .2, 0, .5, .3, -4, 0",
  "aEnv transegr 0, .2, 2, 1, .2, -2, .5, .3, -3, 0",
  "aEnv cosseg 0, .2, 1, .2, .5",
  "aEnv cossegb 0, .2, 1, .5, 0",
  "aEnv cossegr 0, .2, 1, .2, .5, .3, 0",
  "aEnv adsr .1, .2, .5, .3",
  "aEnv madsr .1, .2, .5, .3",
];
const atControlRate = ["kEnv linsegb 0, .1, 1, .5, 0", "kEnv transegb 0, .2, 2, 1, .5, -2, 0"].map(
  (text) => ({ ...noteFrom(text), code: `${text}\naEnv upsamp kEnv` }),
);
describeNotes(
  "Csound plays an opcode as we read it",
  [...OPCODES.map((text) => noteFrom(text)), ...atControlRate],
  playCsound,
  framePerSegment,
);

const EDITS = [
  ["aEnv expseg 1, 1, 2", "(0,1)(0.2,3,exponential)(0.4,0.5,exponential)"],
  ["aEnv expseg 1, 1, 2", "(0,1)(0.2,3,exponential)(0.4,0,c2)"],
  ["aEnv = linsegr:a(0, 1, 1, 1, 0)", "(0,0)(0.2,1,c-2)|(0.3,0.5,linear)(0.4,0,linear)"],
  ["aEnv madsr .1, .1, .5, .1", "(0,0)(0.2,1,linear)(0.3,0.7,linear)|(0.5,0,linear)"],
  ["aEnv linsegb 0, 1, 1", "(0,0)(0.2,1,linear)(0.3,0.7,linear)"],
];
const updated = EDITS.map(([text, edited]) => ({
  ...noteOf(env(edited), 0.5),
  title: `${text} becomes ${edited}`,
  code: updateSource(text, [{ entry: readText(text).entries[0], envelope: env(edited) }]).text,
}));
describeNotes("Csound plays an updated source", updated, playCsound, framePerSegment);

/** Reads a table from end to end in the time of the note. */
const sweep = (table) => `aIndex line 0, p3, ftlen(${table})\naEnv table aIndex, ${table}`;
const framesPerLocation =
  (size) =>
  ({ seconds }) =>
    2 + Math.ceil((1.5 * seconds * RATE) / size);

const tables = [
  "the manual's example",
  "a straight ADSR",
  "every shape",
  "steps, the first at the start",
].map((title) => ({
  ...noteOf({ ...ENVELOPES[title], sticky: null }),
  title,
  code: `${writeEnvelope(ENVELOPES[title], "csound-table", { matchCurve: 5e-4 }).text}\n${sweep("giEnv")}`,
}));
describeNotes("Csound plays our tables", tables, playCsound, (note) =>
  framesPerLocation(Number(note.code.split(",")[2]))(note),
);

const STATEMENTS = [
  "f 1 0 4096 7 0 1024 2 3072 0",
  "f2 0 4096 -7 0 1024 2\n  0 1 [1024*3] 0",
  "f 3 0 4096 5 .01 1024 1 3072 .001",
  "f 4 0 4096 -16 0 1024 3 1 3072 -4 .2",
  "f 5 0 4096 -25 0 .1 1000 2 4096 .5",
  "f 6 0 4096 27 0 0 1000 -4 4096 1",
  "f 7 0 4096 -7 0 1000 1 1000 .5",
  "f 8 0 4096 -7 0 1000 1 9000 0",
  "f 9 0 4096 -16 0 1000 0 1 9000 -5 0",
  "f 10 0 4096 -7 1 2048 .5 2048",
  "f 11 0 4096 -27 1000 .5 2000 1 4096 0",
  "f 12 0 4096 -16 0 1024 0 1 0 0 .5 3072 2 0",
  "f 13 0 4096 7 0 256 1",
  "f 14 0 4096 -7 0 200.9 1 200.9 0 200.9 1 3496 0",
];
describeNotes(
  "Csound fills a table as we read it",
  STATEMENTS.map((text, index) => ({ ...noteFrom(text), code: sweep(index + 1) })),
  (notes) => playCsound(notes, STATEMENTS.join("\n")),
  framesPerLocation(4096),
);

it("notices a level that is 0.3% off", () => {
  const note = noteFrom("aEnv linseg 0, .1, 1, .1, .5");
  const [samples] = playCsound([{ ...note, code: "aEnv linseg 0, .1, 1, .1, .497" }]);
  expect(missOf(samples, note)).toBeGreaterThan(0.002);
});
