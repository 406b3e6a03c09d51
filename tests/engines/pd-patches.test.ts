import { updatePoints } from "../../src/envelope/edit.ts";
import { curve } from "../../src/envelope/shape.ts";
import { pdPatch } from "../support/patches.ts";
import { edit, inserted, moved, removed } from "../support/programs.ts";
import { noteFrom, noteOf } from "./support/compare.ts";
import { describeNotes } from "./support/notes.ts";
import { playPdPatches } from "./support/run.ts";

/** Box 1 sends the note-on from its right outlet and the note-off from its left. The others count from 3. */
const voice = (boxes, wires) => pdPatch(["inlet", "sel 0", "outlet~", ...boxes], `0>1 ${wires}`);
const into = (message, object) => voice([`[${message}(`, object], "1.1>3 3>4 4>2");
const inner = {
  name: "inner",
  boxes: ["inlet", "inlet", "route a", "vline~", "outlet~"],
  wires: "1>2 2>3 3>4",
};

/** Pd's line~ starts and ends on blocks of 64 frames, so its times here are multiples of 4 ms. */
const PATCHES = {
  "ramps and a wait": into("0, 1 100, 0.5 200 100, 0 300 500", "vline~"),
  "a ramp that is cut short": into("0.2, 1 200, 0 100 100", "vline~"),
  "a receiver": voice(["[; env 0, 1 100, 0 200 100(", "r env", "vline~"], "1.1>3 4>5 5>2"),
  "a route in a subpatch": voice(["[a 1 100, b 9 9, a 0 200 100(", inner], "1.1>3 3>4.1 4>2"),
  arguments: voice(["[120 0.5(", "[0, $2 $1, 0 200 $1(", "vline~"], "1.1>3 3>4 4>5 5>2"),
  "a gate": voice(["[1 20, 0.5 100 20(", "[0.2 50, 0 250 50(", "vline~"], "1.1>3 1>4 3>5 4>5 5>2"),
  "a delay": voice(["t b b", "[1 100(", "del 240", "[0 400(", "line~"], "1.1>3 3>4 3.1>5 5>6 4>7 6>7 7>2"),
  "line~": into("0.25, 1 400", "line~"),
  "line~ with a cancelled ramp": into("0, 1 100, 0.5 200 100", "line~"),
  "cyclone's line~": into("1 100 0.5 200 0 100", "cyclone/line~ 0.25"),
  "cyclone's curve~": into("0, 1 200 -0.4 0 300 0.3", "cyclone/curve~"),
  "the bend of curve~": into("1, 0 400", "cyclone/curve~ 0 0.4"),
};

const bent = (envelope) => updatePoints(envelope, [1], () => ({ shape: curve(2) }));
const EDITS = [
  ["ramps and a wait", moved(1, { x: 0.15, y: 0.8 })],
  ["ramps and a wait", moved(3, { y: 0.9 })],
  ["ramps and a wait", removed(2)],
  ["a ramp that is cut short", moved(1, { x: 0.05 })],
  ["a receiver", inserted(0.2, 0.9)],
  ["a route in a subpatch", moved(1, { x: 0.2 })],
  ["arguments", moved(1, { x: 0.2, y: 0.7 })],
  ["a gate", moved(2, { x: 0.1, y: 0.7 })],
  ["a gate", (envelope) => ({ ...envelope, sticky: 3 })],
  ["a delay", moved(2, { x: 0.32 })],
  ["a delay", inserted(0.4, 0.9)],
  ["line~", inserted(0.1, 0.9)],
  ["cyclone's line~", inserted(0.2, 0.1)],
  ["cyclone's curve~", bent],
  ["the bend of curve~", inserted(0.1, 0.2)],
];

describeNotes(
  "Pd plays a patch as we read it",
  Object.entries(PATCHES).map(([title, code]) => ({ ...noteFrom(code), title })),
  playPdPatches,
);

describeNotes(
  "Pd plays a patch that was written back as it was drawn",
  EDITS.map(([name, change], index) => ({
    ...noteOf(change(noteFrom(PATCHES[name]).envelope), 0.8),
    title: `${name} (${index})`,
    code: edit(PATCHES[name], change).text,
  })),
  playPdPatches,
);
