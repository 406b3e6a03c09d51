import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { addLane, setLinkX, together } from "../../../src/document/commands.ts";
import { createDocument, createLane } from "../../../src/document/document.ts";
import { setPointY } from "../../../src/document/fields.ts";
import { parseDocument, serializeDocument } from "../../../src/document/file.ts";
import {
  beatRuler,
  nearestLine,
  setTempo,
  setXGrid,
  setYGrid,
  xRulerOf,
  yRulerOf,
} from "../../../src/document/grid.ts";
import { createHistory, run } from "../../../src/document/history.ts";
import { recalcLimits, typeLimit } from "../../../src/document/limits.ts";
import { selectInLane } from "../../../src/document/points.ts";
import { setRole } from "../../../src/document/roles.ts";
import { validated } from "../../../src/document/schema.ts";
import { STARTING_SHAPES, useShape } from "../../../src/document/shapes.ts";
import { segmentTime, setSegmentTime } from "../../../src/document/stages.ts";
import { addStart, newDocument, STARTS } from "../../../src/document/starts.ts";
import { createState, currentLane } from "../../../src/document/state.ts";
import { addStep } from "../../../src/document/strokes.ts";
import { sharingTime } from "../../../src/document/time-axis.ts";
import { pointTimes } from "../../../src/envelope/timing.ts";
import { pack, PACKED, unpack } from "../../../src/storage/packed.ts";
import { renderNote } from "../../../src/synth/offline.ts";
import { seeded } from "../../support/arbitraries.ts";
import { env } from "../../support/notation.ts";

const after = (lanes, ...commands) => together("", ...commands).apply(createState(createDocument(lanes)));
const laneAfter = (settings, ...commands) => currentLane(after([settings], ...commands));
const times = (lane) => lane.envelope.points.slice(1).map((_, index) => segmentTime(lane, index + 1));

describe("segment time", () => {
  const envelope = env("(0,0)(0.1,1)(0.3,0.5)|(1,0)");

  it("carries the later points, and the limit with them", () => {
    const lane = laneAfter({ envelope }, selectInLane([1]), setSegmentTime(0.25));
    expect([lane.envelope, lane.limits.xmax]).toEqual([env("(0,0)(0.25,1)(0.45,0.5)|(1.15,0)"), 1.15]);
  });

  it("is in seconds however x is stretched, and leaves every other segment its time", () => {
    const time = fc.option(fc.integer({ min: 1, max: 40 }).map((tenths) => tenths / 10));
    const timing = fc.record({ length: time, attack: time, release: time });
    fc.assert(
      fc.property(timing, fc.integer({ min: 1, max: 3 }), (each, index) => {
        const before = laneAfter({ envelope, timing: each });
        const lane = laneAfter(before, selectInLane([index]), setSegmentTime(0.75));
        const wanted = times(before).with(index - 1, 0.75);
        const played = [...pointTimes(lane.envelope, lane.timing)];
        expect(wanted.map((_, n) => played[n + 1] - played[n])).toEqual(
          wanted.map((seconds) => expect.closeTo(seconds, 9)),
        );
      }),
      seeded(),
    );
  });

  it("is refused at the first point", () => {
    expect(() => laneAfter({ envelope }, setSegmentTime(1))).toThrow("No segment leads");
  });
});

describe("a typed limit", () => {
  const typed = [typeLimit("xmax", 1), typeLimit("ymax", 2)];

  it("is freed by recalc, by clearing it, and by another envelope", () => {
    const typedAfter = (...commands) => laneAfter({}, ...typed, ...commands).typedLimits;
    expect(typedAfter(setPointY(0.5))).toEqual(["xmax", "ymax"]);
    expect(typedAfter(typeLimit("ymax", null))).toEqual(["xmax"]);
    expect([typedAfter(recalcLimits()), typedAfter(useShape(STARTING_SHAPES[0]))]).toEqual([
      undefined,
      undefined,
    ]);
  });

  it("holds in every envelope while x is linked", () => {
    const { document } = after([{}, {}], setLinkX(true), ...typed);
    expect(document.lanes.map(({ typedLimits }) => typedLimits)).toEqual([["xmax", "ymax"], ["xmax"]]);
  });
});

describe("envelopes that play together", () => {
  const [long, short] = [{ envelope: env("(0,0)(3,1)") }, { envelope: env("(0,0)(0.5,1)") }];
  const xmaxes = ({ document }) => document.lanes.map(({ limits }) => limits.xmax);

  it("come onto one time axis that shows them all, and recalc keeps it so", () => {
    const joined = [addLane(short), setRole("cutoff")];
    expect(xmaxes(after([long], addLane(short)))).toEqual([3, 0.5]);
    expect(xmaxes(after([long], ...joined))).toEqual([3, 3]);
    expect(xmaxes(after([long], ...joined, recalcLimits()))).toEqual([3, 3]);
    expect(xmaxes(after([short], ...joined, sharingTime(addLane(long))))).toEqual([3, 3, 3]);
  });

  it("stay apart once unlinked, and where x is not in seconds", () => {
    const unlinked = after(
      [long],
      addLane(short),
      setRole("cutoff"),
      setLinkX(false),
      addLane(short),
      setRole("pan"),
    );
    const stretched = after(
      [{ ...long, timing: { length: 1, attack: null, release: null } }],
      addLane(short),
      setRole("pan"),
    );
    expect([unlinked.document.linkX, stretched.document.linkX]).toEqual([false, false]);
  });
});

describe("what is new", () => {
  const samplesOf = (document) => {
    const rendering = renderNote(document, { note: 57, hold: 0.6, sampleRate: 16_000 });
    return Array.from(rendering.blocks(), ([left]) => [...left]).flat();
  };
  const rms = (samples) => Math.sqrt(samples.reduce((sum, sample) => sum + sample ** 2, 0) / samples.length);

  it("a document can be heard", () => expect(rms(samplesOf(newDocument()))).toBeGreaterThan(0.05));

  it.for(STARTS)("$name changes the sound by more than a tenth", (start) => {
    const { document } = addStart(start).apply(createState(newDocument()));
    const [heard, without] = [document, { ...document, lanes: document.lanes.slice(0, 1) }].map(samplesOf);
    expect(rms(heard)).toBeGreaterThan(0.02);
    expect(rms(heard.map((sample, index) => sample - (without[index] ?? 0)))).toBeGreaterThan(
      rms(heard) / 10,
    );
  });
});

describe("the grid", () => {
  it("counts plain, triplet and dotted notes at the tempo", () => {
    const stepOf = (note) => {
      const state = after([{}], setTempo(90), setXGrid(note));
      return xRulerOf(state.document, currentLane(state)).lineAt(3);
    };
    expect(["4n", "8t", "8n."].map(stepOf)).toEqual([2, expect.closeTo(2 / 3, 12), 1.5]);
  });

  it("has semitones in every unit of pitch", () => {
    const lineNear = (role, atZero, atOne, y) =>
      nearestLine(yRulerOf({ role, range: { atZero, atOne }, yGrid: "semitones" }), y);
    expect(lineNear("pitch-semitones", 0, 8, 0.4)).toBe(0.375);
    expect(lineNear("pitch-hz", 0, 1, 225)).toBe(220);
    expect(lineNear("pitch-ratio", 0, 1, 1.52)).toBe(1.49831);
    expect(lineNear("cutoff", 0, 1, 0)).toBe(0);
    expect(() => laneAfter({}, setYGrid("semitones"))).toThrow("Only a pitch or a cutoff");
  });

  it("takes steps from the keyboard", () => {
    const eighths = beatRuler({}, createLane(1), 0.5);
    const { envelope } = laneAfter({}, addStep(eighths), setPointY(1), addStep(eighths), setPointY(0.5));
    expect(envelope).toEqual(env("(0,0)(0.25,1,hold)(0.5,0.5,hold)(1,0)"));
  });

  it("is saved in version 1, with typed limits, and leaves no trace where it is not in use", () => {
    const { document } = after([{}], setTempo(90), setXGrid("8t"), setYGrid(4), typeLimit("xmax", 2));
    const text = serializeDocument(document);
    expect([JSON.parse(text).version, parseDocument(text)]).toEqual([1, document]);
    const parts = new Map();
    const packed = { ...pack(document, parts), id: "another" };
    expect(unpack(validated(PACKED, packed), {})).toEqual(document);

    const unused = together("", setTempo(120), setXGrid(undefined), setYGrid(undefined), recalcLimits());
    expect(serializeDocument(unused.apply(createState(document)).document)).toBe(
      serializeDocument(createDocument()),
    );
    expect(run(createHistory(createState(createDocument())), unused).past).toEqual([]);
  });
});
