/** Exports where notes and engines are least convenient: let go early, looping, ending, and at control rate. */
import { describe, expect, it } from "vitest";
import { writeEnvelope } from "../../src/formats/index.ts";
import { env, MANUAL_EXAMPLE } from "../support/notation.ts";
import { noteOf, TOLERANCE } from "./support/compare.ts";
import { describeNotes, framePerSegment, releasedEarly } from "./support/notes.ts";
import { playCsound, playPd, playSuperCollider, RATE } from "./support/run.ts";

const LOOPS = {
  "a straight loop": "(0,0)(0.1,1,linear)@(0.2,0.4,linear)(0.3,1,linear)|(0.5,0,linear)",
  "a curved loop that ends elsewhere than it starts":
    "(0,0)(0.1,1,linear)@(0.2,0.3,c-3)(0.28,0.8,c2)|(0.5,0,c-4)",
  "a loop of sines": "(0,0)(0.1,1,sine)@(0.2,0.3,sine)(0.28,0.6,sine)|(0.5,0,sine)",
  "a loop that opens with a step": "(0,0)@(0,1,linear)(0.17,0.2,c-3)|(0.3,0,linear)",
  "a loop that ends on the last point": "(0,0)@(0.1,1,linear)(0.27,0.2,linear)|",
};
const USUAL = {
  "a straight ADSR": "(0,0)(0.1,1,linear)(0.3,0.5,linear)|(0.6,0,linear)",
  "a curved ADSR": "(0,0)(0.5,1,c-4)(0.7,0.8,c-4)|(1.2,0,c-4)",
  "an ADSR with a delay and a bias": "(0,0.2)(0.05,0.2,linear)(0.15,1,c2)(0.3,0.4,c2)|(0.6,0.2,c2)",
  "an ASR": "(0,0)(0.2,0.7,c-4)|(0.5,0,c-4)",
  "a hit with no attack": "(0,0)(0,0.5,linear)(0.4,0,c-6)",
  "a trapezium": "(0,0)(0.1,0.6,sine)(0.3,0.6,linear)(0.4,0,sine)",
};

const notes = (format, envelopes, holds, name = "env") =>
  Object.entries(envelopes).flatMap(([title, points]) =>
    holds.map((hold) => ({
      ...noteOf(env(points), hold),
      title: `${title}, held for ${hold} s`,
      code: writeEnvelope(env(points), format, { name, matchCurve: TOLERANCE / 2 }).text,
    })),
  );

const inCsound = (name) => [
  ...notes("csound", LOOPS, [0.06, 1.9], name),
  ...notes("csound", USUAL, [0.02, 0.8], name),
  ...releasedEarly("csound", name),
];
const atAudioRate = (note) => ({ ...note, code: `${note.code}\naEnv upsamp kEnv` });
/** At control rate, each segment is rounded to a block. */
const blockPerSegment = (size) => (note) => size * Math.min(6, framePerSegment(note));

describeNotes("Csound at ksmps = 1", inCsound(), playCsound, framePerSegment);
describeNotes(
  "Csound at ksmps = 32",
  inCsound(),
  (all) => playCsound(all, "", 32),
  (note) => framePerSegment(note) + (note.envelope.loop === null ? 0 : 64),
);
// Csound's k-rate segments stop a block short of their level, and a release starts from the block before.
const A_BLOCK_OF_A_FAST_RAMP = 0.015;
describeNotes(
  "Csound at k-rate",
  inCsound("kEnv").map(atAudioRate),
  (all) => playCsound(all, "", 32),
  blockPerSegment(32),
  A_BLOCK_OF_A_FAST_RAMP,
);

const usual = notes("supercollider", USUAL, [0.02, 0.8]);
describeNotes("SuperCollider's usual forms", usual, playSuperCollider, framePerSegment);
describeNotes(
  "SuperCollider's usual forms at .kr",
  usual,
  (all) => playSuperCollider(all, "kr"),
  blockPerSegment(64),
);

describeNotes("Pd", [...notes("pd", USUAL, [0.02, 0.8]), ...releasedEarly("pd")], playPd);

describe("the manual's example falls silent", () => {
  it.each([
    ["Csound", "csound", (note) => playCsound([note], "", 32)],
    ["Csound at k-rate", "csound", (note) => playCsound([atAudioRate(note)], "", 32), "kEnv"],
    ["SuperCollider", "supercollider", (note) => playSuperCollider([note])],
    ["SuperCollider at .kr", "supercollider", (note) => playSuperCollider([note], "kr")],
  ])("in %s", (_, format, play, name = "env") => {
    const note = noteOf(env(MANUAL_EXAMPLE), 1.3);
    const code = writeEnvelope(note.envelope, format, { name }).text;
    // The note must outlast the envelope, or its silence would prove nothing.
    const lasting = format === "csound" ? `${code}\nxtratim 3` : code;
    const [samples] = play({ ...note, code: lasting, seconds: note.seconds + 0.1 });
    expect(samples[Math.round((note.seconds - 0.02) * RATE)]).toBeGreaterThan(0.002);
    expect(Math.abs(samples.at(-1))).toBeLessThan(1e-7);
  });
});

it("plays two Csound envelopes whose names have no Latin letter, each as its own", () => {
  const identifiers = new Set();
  const [first, second] = [
    ["音量", "(0,0)(0.1,1)|(0.2,0.5)(0.3,0)"],
    ["音程", "(0,0)(0.1,0.25)|(0.2,0.5)(0.3,0)"],
  ].map(
    ([name, points]) =>
      writeEnvelope(env(points, { showSmooth: false }), "csound", { name, identifiers }).text,
  );
  const [samples] = playCsound(
    [{ code: `${first}\n${second}\naEnv -= aEnv_2`, hold: 0.5, seconds: 0.6 }],
    "",
    32,
  );
  expect([samples[0.4 * RATE], samples[Math.round(0.55 * RATE)]]).toEqual([0.75, expect.closeTo(0.375, 3)]);
});
