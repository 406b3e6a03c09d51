import { describe, expect, it } from "vitest";
import { curve } from "../../src/envelope/shape.ts";
import { readText } from "../../src/formats/sources.ts";
import { bodyOf, piece } from "../support/csound.ts";
import { edit, inserted, moved, plays } from "../support/programs.ts";
import { noteOf } from "./support/compare.ts";
import { describeNotes, framePerSegment } from "./support/notes.ts";
import { playCsound, RATE } from "./support/run.ts";

const TABLES = "f 1 0 4097 7 0 4096 1\nf 2 0 4097 9 .25 1 0\nf 3 0 4097 5 .01 4096 1\nf 4 0 4 -2 .1 .2 .3";

/** What we read of `body` for a note of `hold` seconds, beside the code that plays it. */
function noteFor(body, hold = 1, p4 = 0.5) {
  const { entries } = readText(piece(body, `${TABLES}\ni1 0 ${hold} ${p4}`));
  const { envelope, length, error } = entries.find(({ format }) => format === "csound");
  if (error) throw error;
  const note = noteOf(envelope, hold, { length, attack: null, release: null });
  const seconds = envelope.sticky === null || envelope.loop === 0 ? hold : note.seconds;
  const atAudioRate = body.includes("kEnv") && !body.includes("aEnv") ? "\naEnv upsamp kEnv" : "";
  return {
    ...note,
    hold,
    seconds: Math.min(seconds, Math.max(note.seconds, hold)),
    title: body,
    code: `p4 = ${p4}\n${body}${atAudioRate}`,
  };
}

const FORMS = [
  "aEnv line 2, .4, 3",
  "aEnv expon 2, .4, 1",
  "aEnv expseg 1, .2, 3, .3, 2",
  "aEnv expsega 1, .2, 3, .3, 2",
  "aEnv expsegba 1, .2, 3, .5, 2",
  "aEnv linseg 0, .6, 1, p3 - 1.2, .5, .4, 0",
  "aEnv linen p4, .1, p3, .3",
  "aEnv linen 1, 0, p3, .3",
  "aEnv linen 1, .1, .6, .3",
  "aEnv linen 1, .7, p3, .7",
  "aEnv linen 1, .2, p3, 2",
  "aEnv linenr p4, .1, .3, .01",
  "aEnv envlpx p4, .2, p3, .3, 1, .5, .01",
  "kEnv envlpx 1, .2, .8, .3, 2, 1, .1",
  "kEnv envlpx 1, .2, p3, .3, 3, -.3, .01",
  "kEnv envlpx 1, .2, p3, .3, 1, .4, .01, .6",
  "kEnv envlpx 1, .2, p3, .3, 1, .4, .01, -.6",
  "kEnv envlpxr 1, .2, .3, 1, 1, .01",
  "kEnv envlpxr 1, .2, .3, 2, .5, .01",
  "kEnv adsr .1, .2, .5, .3, .1",
  "kEnv madsr .1, .2, .5, .3, .1",
  "aEnv adsr .4, .4, .5, .4",
  "aEnv xadsr .1, .2, .5, .3",
  "aEnv xadsr .1, .2, .5, .3, .1",
  "aEnv xadsr .5, .9, .5, .3",
  "aEnv mxadsr .1, .2, .5, .3",
  "kEnv loopseg 3, 0, 0, 0, 1, 1, 3",
  "kEnv loopseg 3, 0, 0, 0, 1, 1, 3, .5",
  "kEnv loopxseg 3, 0, 0, 0, 1, 1, 3",
  "kEnv looptseg 3, 0, 0, 0, 2, 1, 1, -4, 3",
  "kEnv lpshold 3, 0, 0, 0, 1, 1, 2, .5, 1",
  "kEnv loopsegp phasor:k(1), 0, 1, 1, 3",
  "kEnv lpsholdp phasor:k(1), 0, 1, 1, 3",
  "ix table 1, 4\nif p4 > 0 then\nix *= round(2.5)\nendif\naEnv linseg 0, ix, cps2pch(8.09, 12) / 440, p3 - ix, limit(5, 3, 1)",
];
describeNotes(
  "Csound plays each form as we read it",
  FORMS.map((body) => noteFor(body)),
  (notes) => playCsound(notes, TABLES),
  framePerSegment,
);

describe("Csound fills a table of curves as we read it", () => {
  const statements = [
    "f 1 0 4096 -6 0 1024 .5 1024 1 1024 0 1024 -1",
    "f 2 0 4096 8 0 1000 2 500 1 1500 1",
    "f 3 0 4096 -8 1 4096 0",
  ];
  it.each(statements)("%s", (statement) => {
    const [entry] = readText(statement).entries;
    const code = `aEnv table line:a(0, p3, 1), ${statement[2]}, 1`;
    const [samples] = playCsound([{ code, hold: 1, seconds: 1 }], statement);
    const misses = samples.map((value, frame) =>
      Math.abs(value - plays(entry, Math.floor((4096 * frame) / RATE) / 4096)),
    );
    expect(misses.reduce((most, each) => Math.max(most, each))).toBeLessThan(2e-3);
  });
});

const bent = (envelope) => ({
  ...envelope,
  points: envelope.points.with(1, { ...envelope.points[1], shape: curve(-3) }),
});

/** Each is edited for a note of 1 s with a p4 of 0.5. The rows are a time and a value, for any p3 and p4. */
const EDITS = [
  [
    "aEnv linseg 0, 0.1, 1, p3 - 0.2, 1, 0.1, 0",
    moved(1, { y: 0.8 }),
    (p3) => [
      [0.1, 0.8],
      [p3 - 0.1, 1],
      [p3 - 0.05, 0.5],
    ],
  ],
  [
    "aEnv linseg 0, p3 * 0.25, p4, p3 * 0.75, 0",
    moved(1, { x: 0.4, y: 0.4 }),
    (p3, p4) => [
      [p3 * 0.4, p4 * 0.8],
      [p3 * 0.7, p4 * 0.4],
    ],
  ],
  [
    "aEnv linseg 0, 0.2, p4, p3 - 0.2, 0",
    inserted(0.6, 0.1),
    (p3, p4) => [
      [0.2, p4],
      [(p3 + 0.2) / 2, p4 * 0.2],
      [p3 - 0.001, 0],
    ],
  ],
  [
    "aEnv linen p4, 0.1, p3, 0.3",
    moved(1, { y: 0.25 }),
    (p3, p4) => [
      [0.1, p4 / 2],
      [p3 - 0.3, p4],
      [p3 - 0.15, p4 / 2],
    ],
  ],
  [
    "aOne = p4\naEnv linen aOne, 0.1, p3, 0.3",
    bent,
    (p3, p4) => [
      [0.05, p4 * 0.8176],
      [p3 - 0.3, p4],
      [p3 - 0.15, p4 / 2],
    ],
  ],
  [
    "aEnv expon p4, p3, 0.01",
    inserted(0.5, 0.4),
    (p3) => [
      [p3 / 2, 0.4],
      [p3 - 0.001, 0.01],
    ],
  ],
  [
    "aEnv madsr 0.1, 0.2, p4, p3 * 0.4",
    inserted(0.5, 0.1),
    (p3, p4) => [
      [p3 - 0.01, p4],
      [p3 * 1.2, p4 * 0.2],
      [p3 * 1.3, p4 * 0.1],
    ],
  ],
];

describe("an instrument that was written back still follows its notes", () => {
  it.each(EDITS)("%s", (body, change, rowsFor) => {
    const written = bodyOf(edit(piece(body, "i1 0 1 0.5"), change).text);
    const fields = [
      [1, 0.5],
      [3, 0.5],
      [1, 0.9],
      [3, 0.9],
    ];
    const played = playCsound(
      fields.map(([hold, p4]) => ({ code: `p4 = ${p4}\n${written}`, hold, seconds: 1.5 * hold })),
    );
    fields.forEach(([p3, p4], index) => {
      for (const [time, value] of rowsFor(p3, p4))
        expect(played[index][Math.round(time * RATE)]).toBeCloseTo(value, 2);
    });
  });
});
