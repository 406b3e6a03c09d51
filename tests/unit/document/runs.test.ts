import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as lanes from "../../../src/document/commands.ts";
import { createLane } from "../../../src/document/document.ts";
import { exampleDocument } from "../../../src/document/example.ts";
import * as fields from "../../../src/document/fields.ts";
import { parseDocument, serializeDocument } from "../../../src/document/file.ts";
import { beatRuler, setTempo, setXGrid, setYGrid } from "../../../src/document/grid.ts";
import { createHistory, redo, run, undo } from "../../../src/document/history.ts";
import { pasteEntries } from "../../../src/document/imports.ts";
import { recalcLimits, typeLimit } from "../../../src/document/limits.ts";
import * as points from "../../../src/document/points.ts";
import { replaceDocument } from "../../../src/document/replace.ts";
import { setRole } from "../../../src/document/roles.ts";
import { addShape, STARTING_SHAPES, useShape } from "../../../src/document/shapes.ts";
import { setSegmentTime } from "../../../src/document/stages.ts";
import { addStart, STARTS } from "../../../src/document/starts.ts";
import { createState, select } from "../../../src/document/state.ts";
import { paintSteps } from "../../../src/document/strokes.ts";
import { normaliseCommand, transformCommand } from "../../../src/document/transforms.ts";
import { toggleLoop, toggleSticky } from "../../../src/envelope/edit.ts";
import { Refusal } from "../../../src/envelope/envelope.ts";
import { SHAPE_KINDS } from "../../../src/envelope/shape.ts";
import { simplify } from "../../../src/envelope/simplify.ts";
import { invert, quantise, reverse, scaleX, scaleY } from "../../../src/envelope/transform.ts";
import { readText } from "../../../src/formats/sources.ts";
import { pack, unpack } from "../../../src/storage/packed.ts";
import { ROLES, WAVES } from "../../../src/synth/patch.ts";
import { anyEnvelope, seeded } from "../../support/arbitraries.ts";
import { FIXTURE_DOCUMENT } from "../../support/documents.ts";

const usual = fc.integer({ min: -300, max: 900 }).map((n) => n / 300);
const number = fc.oneof({ weight: 4, arbitrary: usual }, fc.double({ noNaN: true, noDefaultInfinity: true }));
const seconds = fc.option(usual.map(Math.abs));
const index = fc.nat(5);
const snap = fc.constantFrom({ x: 0, y: 0 }, { x: 0.1, y: 0.001 });
const of = (make, ...inputs) => fc.tuple(...inputs).map((values) => make(...values));

const selecting = (place, chosen) => ({
  name: "Select",
  apply: (state) => select(state, state.document.lanes[place % state.document.lanes.length].id, chosen),
});
const marking = (toggle) =>
  lanes.editEnvelope("Mark", (envelope, { selection }) => toggle(envelope, selection.point));
const transforming = (transform, ...values) =>
  transformCommand("Transform", (envelope, chosen) => transform(envelope, chosen, ...values));
const pasting = (text) => ({
  name: "Paste",
  apply: (state) => pasteEntries(state, readText(text).entries).command.apply(state),
});

const pastedText = fc.oneof(
  fc.constantFrom(
    "[(0,0)(0.1,1,3)|(2,0)]",
    "Env.adsr(0.01, 0.3, 0.5, 1)",
    "kamp linsegr 0, 0.1, 1, 0.2, 0.5, 0.3, 0\nkfreq expseg 440, 60, 880",
  ),
  fc
    .array(number, { minLength: 2, maxLength: 5 })
    .map((ys) => `(${ys.flatMap((y, at) => [50 * at, y]).join(" ")})`),
);

const laneSettings = fc.record(
  {
    envelope: anyEnvelope,
    range: fc.record({ atZero: number, atOne: number }),
    timing: fc.record({ length: seconds, attack: seconds, release: seconds }),
    yScale: fc.constantFrom("linear", "db", "log"),
    muted: fc.boolean(),
    solo: fc.boolean(),
  },
  { requiredKeys: [] },
);

const tone = fc.record({
  wave: fc.constantFrom(...WAVES),
  fmRatio: number,
  fmIndex: number,
  mono: fc.boolean(),
  soundFile: fc.constantFrom(null, FIXTURE_DOCUMENT.tone.soundFile),
});

const anyCommand = fc.oneof(
  { weight: 4, arbitrary: of(selecting, index, fc.array(index)) },
  of(lanes.addLane, laneSettings),
  of(lanes.editLane, fc.constant("Edit"), laneSettings),
  of(lanes.setTone, fc.constant("Tone"), tone),
  of(lanes.renameLane, fc.string({ unit: "binary" })),
  of(lanes.setLimits, fc.dictionary(fc.constantFrom("xmin", "xmax", "ymin", "ymax"), number)),
  of(lanes.setLinkX, fc.boolean()),
  of(lanes.moveLane, fc.constantFrom(-1, 1)),
  of(typeLimit, fc.constantFrom("xmin", "xmax", "ymin", "ymax"), fc.constantFrom(null, -1, 5)),
  of(setSegmentTime, fc.constantFrom(0, 0.25, 3)),
  of(setTempo, fc.constantFrom(90, 120)),
  of(setXGrid, fc.constantFrom(undefined, "8t")),
  of(setYGrid, fc.constantFrom(undefined, "semitones", 4)),
  of(addStart, fc.constantFrom(...STARTS)),
  of(paintSteps, fc.constant(beatRuler({}, createLane(1), 0.5)), index, fc.constantFrom([0.5], [1, 1, 0])),
  ...[lanes.duplicateLane, lanes.deleteLane, lanes.restoreDeletedLane, recalcLimits].map((make) => of(make)),
  of(setRole, fc.constantFrom(...ROLES)),
  ...[
    fields.setPointX,
    fields.setPointY,
    fields.setPointReached,
    fields.setSmoothing,
    fields.setCurvature,
  ].map((make) => of(make, number)),
  of(fields.setShapeKind, fc.constantFrom(...SHAPE_KINDS)),
  of(marking, fc.constantFrom(toggleSticky, toggleLoop)),
  of(points.addPoint, number, number, snap),
  of(points.erasePoints, fc.uniqueArray(index, { maxLength: 2 })),
  of(points.moveSelection, fc.record({ x: number, y: number, snap, carry: fc.boolean() })),
  of(transforming, fc.constantFrom(scaleX, scaleY, quantise), number, number),
  of(transforming, fc.constantFrom(invert, reverse)),
  of(transforming, fc.constant(simplify), usual, fc.record({ curved: fc.boolean() })),
  of(normaliseCommand, number, number),
  ...[addShape, useShape].map((make) => of(make, fc.constantFrom(...STARTING_SHAPES))),
  of(pasting, pastedText),
  of(replaceDocument, fc.constant("Revert"), fc.constant(FIXTURE_DOCUMENT)),
);

/** Commands, with undo and redo among them. */
const anyRun = fc.array(fc.oneof({ weight: 8, arbitrary: anyCommand }, fc.constantFrom("undo", "redo")), {
  maxLength: 40,
  size: "max",
});

/** Plays a run beside a model of it: copies of the documents in a row, and a place in that row. */
function play(steps) {
  let history = createHistory(createState(exampleDocument()));
  let row = [structuredClone(history.present.document)];
  let place = 0;
  for (const step of steps) {
    const before = history.present.document;
    if (step === "undo") [history, place] = [undo(history), Math.max(0, place - 1)];
    else if (step === "redo") [history, place] = [redo(history), Math.min(row.length - 1, place + 1)];
    else {
      try {
        history = run(history, step);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
      if (history.present.document !== before)
        row = [...row.slice(0, ++place), structuredClone(history.present.document)];
    }
    expect(history.present.document).toEqual(row[place]);
  }
  return { history, row, place };
}

/** A lane's id lasts only while its document is open. */
const renumbered = (document) => ({
  ...document,
  lanes: document.lanes.map((lane, at) => ({ ...lane, id: at + 1 })),
});

/** As another page reads it, which shares no id with this one. */
function throughStorage(document) {
  const makers = new Map();
  const packed = structuredClone(pack(document, makers));
  const foreign = (id) => `${id} elsewhere`;
  packed.id = foreign(packed.id);
  for (const envelope of packed.envelopes) envelope.points = foreign(envelope.points);
  if (packed.tone.soundFile) packed.tone.soundFile.samples = foreign(packed.tone.soundFile.samples);
  return unpack(packed, Object.fromEntries([...makers].map(([id, make]) => [foreign(id), make().slice()])));
}

describe("any run of commands", () => {
  it("undoes to its start and redoes to its end, exactly", () => {
    const law = fc.property(anyRun, (steps) => {
      const { row, ...played } = play(steps);
      let { history, place } = played;
      while (place > 0) expect((history = undo(history)).present.document).toEqual(row[--place]);
      expect(history.past).toEqual([]);
      while (place < row.length - 1) expect((history = redo(history)).present.document).toEqual(row[++place]);
      expect(history.future).toEqual([]);
    });
    fc.assert(law, seeded());
  });

  it("survives save and open, and autosave, at every step", () => {
    const law = fc.property(anyRun, (steps) => {
      for (const document of play(steps).row) {
        expect(parseDocument(serializeDocument(document))).toEqual(renumbered(document));
        expect(throughStorage(document)).toEqual(renumbered(document));
      }
    });
    fc.assert(law, seeded());
  });
});
