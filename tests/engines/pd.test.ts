import { noteFrom } from "./support/compare.ts";
import { describeNotes, earlyNotes, heldNotes, plainNotes } from "./support/notes.ts";
import { playPd } from "./support/run.ts";

const TEXTS = [
  "0, 1 100 0, 0.5 200 100",
  "0.2, 1 100 50, 0 100 300",
  "0, 1 200, 0 100 100",
  "0, 1 100 0, 0.2 0 100, 0.6 100 100",
  "0, 1 100 0, 0.3 100 200, 0.5 100 150",
  "1 100 0, 0.5 200 100",
  "0, 1 100 0, 0.5 100 100\n0 300",
];

describeNotes(
  "Pd plays our messages, and others as we read them",
  [
    ...heldNotes("pd"),
    ...plainNotes("pd"),
    ...earlyNotes("pd", "a straight ADSR", "a straight, long release"),
    ...TEXTS.map((text) => noteFrom(text)),
  ],
  playPd,
  // A ramp that cuts another short gains half a frame or so, and a matched release is made of those.
  ({ code }) => 2 + Math.min(12, Math.floor((code.split("\n")[1] ?? "").split(",").length / 4)),
);
