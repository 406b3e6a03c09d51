import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { addLane, deleteLane, editEnvelope, restoreDeletedLane } from "../../../../src/document/commands.ts";
import { setPointX, setPointY, setSmoothing } from "../../../../src/document/fields.ts";
import { moveSelection } from "../../../../src/document/points.ts";
import { typeLimit } from "../../../../src/document/limits.ts";
import { parseDocument, serializeDocument } from "../../../../src/document/file.ts";
import {
  editText,
  knobsOf,
  replaceText,
  selectAt,
  turnKnob,
} from "../../../../src/document/source/commands.ts";
import { documentOfSource } from "../../../../src/document/source/lanes.ts";
import { entryOf } from "../../../../src/document/source/reading.ts";
import { inSource } from "../../../../src/document/source/write-back.ts";
import { createState, currentLane, select } from "../../../../src/document/state.ts";

const AMP = "  var amp = EnvGen.kr(Env([0, 1, 0], [0.1, rel]));\n";
const CUT = "  var cut = EnvGen.kr(Env([200, 900], [rel * 2]));\n";
const PAD = `SynthDef(\\pad, {\n  var rel = 1;\n${AMP}${CUT}  Out.ar(0, LPF.ar(Saw.ar, cut) * amp);\n});\n`;
const HIT =
  "SynthDef(\\hit, { var env = EnvGen.kr(Env([1, 0], [rrand(1, 3)])); Out.ar(0, Saw.ar * env) });\n";

const opened = (text = PAD + HIT) => createState(documentOfSource({ text, name: "a.scd" }));
const textOf = (state) => state.document.source.text;
const graphs = ({ document }) =>
  document.lanes.map(
    ({ name, envelope }) => `${name} ${envelope.points.map(({ x, y }) => `(${x},${y})`).join("")}`,
  );
const edit = (state, command, manner) =>
  inSource(command, { alone: false, stage: "typed", ...manner }).apply(state);
const onPoint = (point, state = opened()) => select(state, state.selection.lane, [point]);

function typed(state, old, text) {
  const from = textOf(state).indexOf(old);
  return edit(state, editText([{ from, to: from + old.length, text }]));
}

describe("a derived point", () => {
  const TONE = "new Tone.Envelope(0.1, 0.2, 0.5, 1);";
  const dragged = (point, move, text = TONE) =>
    textOf(
      edit(onPoint(point, opened(text)), moveSelection({ snap: { x: 0, y: 0 }, ...move }), {
        stage: "dropped",
      }),
    );

  it("is in no stated point's way", () => {
    expect(dragged(5, { x: 0.5 })).toBe("new Tone.Envelope(0.1, 0.2, 0.5, 0.2);");
    expect(dragged(3, { x: 0.15, y: 0.25 })).toBe("new Tone.Envelope(0.1, 0.05, 0.25, 1);");
    expect(dragged(1, { x: 0.29 })).toBe("new Tone.Envelope(0.29, 0.01, 0.5, 1);");
    expect(dragged(5, { x: 0 })).toBe("new Tone.Envelope(0.1, 0.2, 0.5, 0);");
  });

  it("nor are the pieces of a fitted curve", () => {
    const text = 'new Tone.Envelope({ attack: 1, attackCurve: "sine", decay: 0 });';
    const { sticky } = currentLane(opened(text)).envelope;
    expect(dragged(sticky, { x: 0.25 }, text)).toBe(text.replace("1", "0.25"));
  });
});

describe("a source", () => {
  it("opens on its first instrument, in its roles and on one axis", () => {
    const { lanes, tone } = opened().document;
    expect(lanes.map(({ name, role, limits }) => [name, role, limits.xmax])).toEqual([
      ["amp", "amplitude", 2],
      ["cut", "cutoff", 2],
    ]);
    expect(tone.wave).toBe("saw");
  });

  it("with no envelope gets its graph once one is typed", () => {
    const empty = opened("// later\n");
    expect(() => edit(empty, setPointY(1))).toThrow("no envelope yet");
    expect(graphs(edit(empty, replaceText("Typing", `// later\n${PAD}`)))).toEqual(graphs(opened()));
  });

  it("is stored as version 2, and can be edited when it is read back", () => {
    const state = addLane().apply(opened());
    const source = {
      ...state.document.source,
      values: { constructor: 2 },
      files: { 'a"b.udo': "x" },
      note: 2,
    };
    const file = serializeDocument({ ...state.document, source });
    expect(JSON.parse(file).version).toBe(2);
    expect(parseDocument(file)).toEqual({ ...state.document, source });
    expect(textOf(edit(onPoint(1, createState(parseDocument(file))), setPointY(0.5)))).toContain(
      "[0, 0.5, 0]",
    );
    for (const [cause, damage] of [
      ["it is not in the text", { places: [[0, 1e6], null, null] }],
      ["each envelope needs one", { places: [] }],
      ["it does not belong here", { version: 1 }],
    ]) {
      expect(() => parseDocument(JSON.stringify({ ...JSON.parse(file), ...damage }))).toThrow(cause);
    }
  });
});

describe("an edit of a graph", () => {
  it.each(["typed", "dragging", "dropped"])("changes a definition, and all that uses it: %s", (stage) => {
    const state = edit(onPoint(2), setPointX(1.6), { stage });
    expect(textOf(state)).toBe(PAD.replace("rel = 1", "rel = 1.5") + HIT);
    expect(graphs(state)).toEqual(["amp (0,0)(0.1,1)(1.6,0)", "cut (0,200)(3,900)"]);
    expect(currentLane(state).limits.xmax).toBe(stage === "dragging" ? 2 : 3);
  });

  it("can move its point alone", () => {
    const state = edit(onPoint(2), setPointX(1.6), { alone: true });
    expect([textOf(state), graphs(state)[1]]).toEqual([
      PAD.replace("rel]", "rel * 1.5]") + HIT,
      "cut (0,200)(2,900)",
    ]);
  });

  it("is written short after a drag, but exactly on a coarse grid", () => {
    const written = (x) =>
      /rel = (.*);/.exec(
        textOf(edit(onPoint(2), setPointX(1.3505), { stage: "dropped", snap: { x, y: 0 } })),
      )[1];
    expect([written(0.0005), written(0.0365)]).toEqual(["1.25", "1.2505"]);
  });

  it("is refused where the language cannot carry it", () => {
    expect(() => edit(onPoint(1, opened("(define amp '(0 0 1 1 2 0))")), setSmoothing(3))).toThrow(
      "cannot carry",
    );
  });

  it("leaves the text alone for a lane that is added or closed, and a closed one returns up to date", () => {
    const added = edit(edit(opened(), addLane()), setPointY(0.5));
    const closed = edit(added, deleteLane(1));
    expect(textOf(closed)).toBe(PAD + HIT);
    const restored = edit(typed(closed, "rel = 1", "rel = 20"), restoreDeletedLane());
    expect(graphs(restored)[0]).toBe("amp (0,0)(0.1,1)(20.1,0)");
  });

  it("always leaves each graph as the text reads afresh", () => {
    const steps = fc.array(
      fc.tuple(fc.integer({ min: 1, max: 2 }), fc.nat(1), fc.integer({ min: 1, max: 400 }), fc.boolean()),
      { maxLength: 5 },
    );
    const stretch = (point, by) =>
      editEnvelope("Move", (envelope) => ({
        ...envelope,
        points: envelope.points.map((each, index) => (index > point ? { ...each, x: each.x + by } : each)),
      }));
    const law = fc.property(steps, (moves) => {
      let state = opened();
      for (const [lane, point, amount, alone] of moves) {
        state = edit(select(state, lane, [point]), stretch(point, amount / 8), { alone });
      }
      expect(graphs(state)).toEqual(graphs(opened(textOf(state))));
    });
    fc.assert(law, { seed: 14, numRuns: 25 });
  });
});

describe("typing", () => {
  it.each([
    ["rel = 1", "rel = "],
    ["Env([0, 1, 0]", "En([0, 1, 0]"],
    ["[0.1, rel]", "[0.1, rel"],
    ["  var amp", "  /* var amp"],
  ])("keeps the last good graph while %s is %s, and finds it again", (whole, half) => {
    const broken = edit(opened(), replaceText("Typing", (PAD + HIT).replace(whole, half)));
    expect(graphs(broken)).toEqual(graphs(opened()));
    const mended = edit(broken, replaceText("Typing", PAD + HIT));
    expect(mended.document.lanes).toEqual(opened().document.lanes);
  });

  it("opens an envelope that is added to the instrument, and closes one that is deleted", () => {
    const added = typed(opened(), "  Out", "  var extra = EnvGen.kr(Env([0, 1], [4]));\n  Out");
    expect(graphs(added).at(-1)).toBe("extra (0,0)(4,1)");
    expect(typed(added, CUT, "").document.lanes.map(({ name }) => name)).toEqual(["amp", "extra"]);
  });

  it("over all of the text opens the new program, in its own language", () => {
    const state = typed(opened(), PAD + HIT, "(define swell '(0 0 1 1 2 0))");
    expect([graphs(state), state.document.source.format]).toEqual([["swell (0,0)(1,1)(2,0)"], "lisp"]);
  });

  it("fits the limits again, but for one that was typed", () => {
    const limitsAfter = (state) =>
      typed(state, "rel = 1", "rel = 4").document.lanes.map(({ limits }) => limits.xmax);
    expect([limitsAfter(opened()), limitsAfter(edit(opened(), typeLimit("xmax", 3)))]).toEqual([
      [8, 8],
      [3, 3],
    ]);
  });

  it("scales a level that would be too loud", () => {
    expect(currentLane(typed(opened(), "[0, 1, 0]", "[0, 10000, 0]")).range.atOne).toBe(1 / 10000);
  });
});

describe("the cursor and the knobs", () => {
  const cursorOn = (state, word) => selectAt(textOf(state).indexOf(word) + 1).apply(state);

  it("selects the point that a number gives, in another instrument too", () => {
    const places = ["900", "1;", "[1, 0]", "Saw"].map((word) => cursorOn(opened(), word));
    expect(places.map((state) => `${currentLane(state).name} ${state.selection.point}`)).toEqual([
      "cut 1",
      "amp 2",
      "env 0",
      "amp 0",
    ]);
  });

  it("moves the graphs and the number in a long text, as its release will", () => {
    const long = opened(PAD + HIT.repeat(200));
    const turn = turnKnob(knobsOf(long.document)[0], 0.25);
    const [moving, released] = ["dragging", "dropped"].map((stage) => edit(long, turn, { stage }));
    expect(graphs(moving)).toEqual(["amp (0,0)(0.1,1)(0.35,0)", "cut (0,200)(0.5,900)"]);
    expect([graphs(moving), textOf(moving)]).toEqual([graphs(released), textOf(released)]);
    expect(turn.sketch(long)).toEqual(moving);
  });

  it("edits a definition, and only tries out what has none", () => {
    const [rel, ...others] = knobsOf(opened().document);
    expect([textOf(edit(opened(), turnKnob(rel, 0.25))), others]).toEqual([
      PAD.replace("rel = 1", "rel = 0.25") + HIT,
      [],
    ]);
    const lisp = opened("(define top 1) (define amp (list 0 0 top 1 2 0))");
    expect(() => edit(lisp, turnKnob(knobsOf(lisp.document)[0], 3))).toThrow("amp is no envelope");

    const hit = cursorOn(opened(), "[1, 0]");
    const [random] = knobsOf(hit.document);
    const tried = edit(hit, turnKnob(random, 5));
    expect([random.origin, graphs(hit), graphs(tried), textOf(tried)]).toEqual([
      "assumed",
      ["env (0,1)(2,0)"],
      ["env (0,1)(5,0)"],
      PAD + HIT,
    ]);
    const back = cursorOn(tried, "900");
    expect([back.document.source.values, entryOf(back.document.source, currentLane(back)).name]).toEqual([
      {},
      "cut",
    ]);
  });
});
