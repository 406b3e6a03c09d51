import { expect, it } from "vitest";
import { SINE } from "../../src/envelope/shape.ts";
import { edit, inserted, moved, removed } from "../support/programs.ts";
import { noteFrom } from "./support/compare.ts";
import { describeNotes, framePerSegment } from "./support/notes.ts";
import { playGraphs } from "./support/run.ts";

const { raw } = String;
const BLOCK = 64;
const HOLD = 0.8;

/** A control-rate generator rounds each segment to a block, and is then ramped over the next. */
const slackFor = (note) => (note.code.includes("Linen.kr") ? 5 * BLOCK : framePerSegment(note) + 6);

const READ = raw`EnvGen.ar(Env.perc(0.1, 0.2, 1, 0), gate, 600, 80, 2)
EnvGen.ar(Env([1, 4, 2], 0.1, \exp), levelBias: 3, levelScale: 2)
Env.asr(0.1, 1, 0.05).ar(0, gate, 3, -2, 1)
Env([0, 1, 0.3], [0.1, 0.2]).range(200, 400).delay(0.1).ar
Env([0, 1, 0.3], 0.1, 2).exprange(1, 100).ar
Env([0, 1, 0.3], 0.1).curverange(1, 5, 3).ar
Env([0, 1, 0], [1, 3]).duration_(0.4).ar
Env([0.5, 1], 1 / 8).circle(1 / 16).ar(0, gate)
Env([0.5, 1, 0.2, 0], 1 / 8, 0, 2).circle(1 / 16, -2).ar(0, gate)
var e = Env([0, 1, 0], 0.1, 2); e.blend(e.range(1, 0.2).duration_(0.6), 0.25).ar
var e = Env.triangle(0.4); e.levels[1] = 3; e.curves = \sin; e.releaseNode = 1; e.ar(0, gate)
var t = [0.1, 0.2]; t[0] = 0.3; Env(Array.geom(3, 1, 0.5).reverse, t).ar
Env({ |i| i.linexp(0, 3, 1, 8).wrap(0.5, 5) } ! 4, [1, 2, 1].normalizeSum * \dur.kr(0.4)).ar
Env([0, 1, 0.5, 0], [0.1, -0.1, 0.1]).ar
Env([0, 1, 0.5, 0], [0.1, inf, 0.1]).ar
Line.ar(1, -1, 0.3, 2, 5)
XLine.ar(800, 100, 0.3, 0.5)
XLine.ar(1, 0.01, 0.3, 2, 5)
Linen.kr(gate, 0.3, 0.8, 0.4)`.split("\n");

describeNotes(
  "SuperCollider plays its generators and the methods of Env as we read them",
  READ.map((body) => noteFrom(`{ |gate| ${body} }`, HOLD)),
  playGraphs,
  slackFor,
);

const sine = (envelope) => ({
  ...envelope,
  points: envelope.points.with(1, { ...envelope.points[1], shape: SINE }),
});

/** `dur` and `top` feed a silent oscillator too, so an edit may not change their defaults. */
const EDITS = [
  ["Env.perc(0.05, dur, top).ar", moved(2, { x: 0.25 })],
  ["Env.perc(0.05, dur, top).ar", inserted(0.15, 0.1)],
  ["Env.linen(0.05, dur - 0.15, 0.1, top).ar", moved(1, { y: 0.8 })],
  ["Env.adsr(0.05, dur / 4, 0.5, dur, top).ar(0, gate)", moved(1, { y: 0.7 })],
  [raw`EnvGen.ar(Env([8, 2, 3, 1] * top, [1, 1, 2].normalizeSum * dur, \exp))`, removed(2)],
  ["XLine.ar(top * 8, top, dur)", inserted(0.1, 3)],
  ["Line.ar(top, 0, dur, 2, 1)", sine],
];

// The reader is given the same values as the server, so both must follow the argument for the two to agree.
const written = EDITS.map(([body, change]) => {
  const { text } = edit(`{ |gate, dur = 0.4, top = 0.5| Saw.ar(dur + top); ${body} }`, change);
  return [{}, { dur: 0.6, top: 0.9 }].map((values) => ({
    ...noteFrom(text, HOLD, { values }),
    values,
    title: `${text} at ${JSON.stringify(values)}`,
  }));
});

describeNotes(
  "SuperCollider plays what is written back, at two values of its arguments",
  written.flat(),
  playGraphs,
  slackFor,
);

it.each(written)("$code still follows both its arguments", (usual, other) => {
  const peakOf = ({ envelope }) => Math.max(...envelope.points.map(({ y }) => y));
  expect(other.seconds).toBeGreaterThan(usual.seconds);
  expect(peakOf(other)).toBeGreaterThan(peakOf(usual));
});
