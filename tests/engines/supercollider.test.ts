import { expect, it } from "vitest";
import { env } from "../support/notation.ts";
import { missOf, noteFrom, TOLERANCE } from "./support/compare.ts";
import { describeNotes, earlyNotes, framePerSegment, heldNotes, plainNotes } from "./support/notes.ts";
import { playSuperCollider, RATE } from "./support/run.ts";

const LOOPS = {
  "a loop": env("(0,0)(0.1,1,linear)@(0.2,0.3,c-3)(0.28,0.8,sine)|(0.5,0,linear)"),
  "a loop that ends on the last point": env("(0,0)@(0.1,1,linear)(0.27,0.2,linear)|"),
};
const EARLY = ["a straight ADSR", "a curved, long release", "sines alone", "frequencies that start late"];
const exported = [
  ...heldNotes("supercollider"),
  ...heldNotes("supercollider", LOOPS),
  ...plainNotes("supercollider"),
  ...earlyNotes("supercollider", ...EARLY),
];

const TEXTS = String.raw`Env()
Env.new([0, 1, 0.5, 0], [1 + 1 * 0.1], releaseNode: 2)
Env(#[0, 1, 0.2, 0.8, 0], [0.1, 0.2], [\sin, -3])
Env([0.01, 1, 0.1], 0.2, 'exponential')
Env([0, 1, 0.3, 0.6], 0.1, \step)
Env([0, 1, 0.3, 0.6], 0.1, \hold)
Env([0, 1, 0.2], [0.2, 0.3], \welch)
Env([0, 1, 0.2], [0.2, 0.3], \sqr)
Env([0, 1, 0.2], [0.2, 0.3], \cub)
Env([0, 1, 0.2, 0.7, 0], [0.1, 0.1, 0.13, 0.2], \lin, 3, 1)
Env([-60, 0, -6].dbamp, [1, 3].normalizeSum / 2, curve: 2pi.neg)
Env([60, 72].midicps ++ (440 ! 2), 0.1)
var attack = 0.1, top = attack * 5; Env([0, top, 0], [attack, 2 - 1 / 4])
Env.adsr
Env.adsr(0.1, 0.2, 0.25, 0.3, 2, \sin, 0.5)
Env.dadsr(releaseTime: 0.2)
Env.asr(0.1, 0.5, 0.2, 2)
Env.perc
Env.perc(0.05, 0.3, curve: \lin, level: 0.5)
Env.linen(0.1, 0.2, 0.1, 0.6)
Env.triangle(0.5, 2)
Env.sine
Env.cutoff(0.2)
Env.circle([0.5, 1, 0.25], [1, 2, 4] / 32, [2, -3])
Env.step([0, 1, 0.5], [0.1, 0.1, 0.1])
Env.pairs([[0, 1], [0.4, 0.2], [0.1, 0.5]], \exp)
Env.xyc([[0.1, 0, \sin], [0.3, 1, -4], [0.6, 0]])`.split("\n");

// A loop repeats its segments, and their rounding with them.
describeNotes(
  "SuperCollider plays our Envs, and others as we read them",
  [...exported, ...TEXTS.map((text) => noteFrom(text))],
  playSuperCollider,
  (note) => framePerSegment(note) + (note.envelope.loop === null ? 0 : 6),
);

it("drifts from a fast loop only by the server's cutting of each time to whole frames", () => {
  const loop = (time) => ({ ...noteFrom(`Env([0, 1, 0, 0.2, 0, 0.5, 0], ${time}, 0, 5, 1)`), seconds: 0.7 });
  // As a 32-bit float, 0.01 s is just short of 480 frames; 1/128 s is exactly 375.
  const [inexact, exact] = playSuperCollider([loop(0.01), loop(1 / 128)]);
  expect(missOf(inexact, loop(0.01))).toBeGreaterThan(10 * TOLERANCE);
  expect(missOf(inexact, loop(479 / RATE))).toBeLessThan(TOLERANCE);
  expect(missOf(exact, loop(1 / 128))).toBeLessThan(TOLERANCE);
});
