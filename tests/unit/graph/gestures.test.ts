import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createDocument } from "../../../src/document/document.ts";
import { xRulerOf, yRulerOf } from "../../../src/document/grid.ts";
import { keepingInView } from "../../../src/document/points.ts";
import { createState, currentLane, select } from "../../../src/document/state.ts";
import { valueAt } from "../../../src/envelope/curve.ts";
import { createPlot } from "../../../src/ui/drawing/geometry/plot.ts";
import { bendSelection, nudge } from "../../../src/ui/features/graph/gestures/keys.ts";
import { interpretDoubleClick, interpretPress } from "../../../src/ui/features/graph/gestures/press.ts";
import { anyEnvelope, seeded } from "../../support/arbitraries.ts";
import { env } from "../../support/notation.ts";

const UNIT = { xmin: 0, xmax: 1, ymin: 0, ymax: 1 };
const PEAKS = "(0,0)(0.2,0.8)(0.4,0.4)(0.6,0.6)(1,0)";

/** A graph of 1000 by 1000 pixels, with typed limits. Its gestures take places as `[x, y, keys]`, in the envelope's own units. */
function graph(source, { selected = [0], tool = "select", modes = {}, snap = {}, xGrid, ...settings } = {}) {
  const envelope = typeof source === "string" ? env(source) : source;
  const state = select(
    createState(createDocument([{ envelope, limits: UNIT, typedLimits: Object.keys(UNIT), ...settings }])),
    1,
    selected,
  );
  const lane = currentLane(state);
  const plot = createPlot(lane, { width: 1000, height: 1000 });
  const scene = {
    lane,
    plot,
    selection: state.selection,
    tool,
    modes,
    snap: { x: 0.001, y: 0.001, xGrid: xRulerOf({ xGrid }, lane), yGrid: yRulerOf(lane), ...snap },
    reach: 10,
  };
  const pointer = ([x, y, keys]) => ({ x: plot.pixelX(x), y: plot.pixelY(y), ...keys });
  const run = (command) => {
    const result = command.apply(state);
    const { envelope, limits } = currentLane(result);
    const points = envelope.points.map(({ x, y }) => [x, y]);
    return { name: command.name, envelope, limits, points, selected: result.selection.points };
  };
  return {
    run,
    nudge: (axis, steps) => run(nudge(axis, steps, scene)),
    drag: (from, ...path) => run(keepingInView(interpretPress(scene, pointer(from)).drag(path.map(pointer)))),
    doubleClick: (at) => run(interpretDoubleClick(scene, pointer(at))),
    click(at) {
      const { click, press } = interpretPress(scene, pointer(at));
      return run(click ?? press);
    },
  };
}

const shift = { shift: true };
const alt = { alt: true };
const mod = { mod: true };

describe("dragging a point", () => {
  it("moves it by as much as the pointer, wherever it was grabbed", () => {
    expect(graph(PEAKS).drag([0.405, 0.395], [0.505, 0.195])).toMatchObject({
      name: "Move Point",
      envelope: env("(0,0)(0.2,0.8)(0.5,0.2)(0.6,0.6)(1,0)"),
      selected: [2],
    });
  });

  it("stops at its neighbours and at the limits", () => {
    expect(graph(PEAKS).drag([0.4, 0.4], [0.9, 3]).points[2]).toEqual([0.6, 1]);
    expect(graph(PEAKS).drag([0.4, 0.4], [-1, -1]).points[2]).toEqual([0.2, 0]);
    expect(graph(PEAKS).drag([1.005, -0.005], [1.5, 0.495]).points[4]).toEqual([1, 0.5]);
  });

  it("snaps to the nearest step, up or down", () => {
    const snapped = graph(PEAKS, { snap: { x: 0.1, y: 0.25 } });
    expect(snapped.drag([0.4, 0.4], [0.26, 0.6]).points[2]).toEqual([0.3, 0.5]);
    expect(snapped.drag([0.4, 0.4], [0.54, 0.65]).points[2]).toEqual([0.5, 0.75]);
  });

  it("snaps x between neighbours two steps apart, and not between closer ones", () => {
    const xAfterDrag = (next) =>
      graph(`(0.1,0)(0.15,0.5)(${next},0)`, { snap: { x: 0.1 } }).drag([0.15, 0.5], [0.23, 0.5]).points[1][0];
    expect(xAfterDrag(0.3)).toBe(0.2);
    expect(xAfterDrag(0.299)).toBe(0.23);
  });

  it("leaves the locked coordinate exactly as it was, even off the grid", () => {
    const offGrid = "(0,0)(0.40004,0.40004)(1,0)";
    expect(graph(offGrid).drag([0.4, 0.4], [0.45, 0.9, shift]).points[1]).toEqual([0.40004, 0.9]);
    expect(graph(offGrid, { modes: { lock: true } }).drag([0.4, 0.4], [0.8, 0.5]).points[1]).toEqual([
      0.8, 0.40004,
    ]);
  });

  it("goes a tenth as far from the moment that it turns fine", () => {
    expect(graph(PEAKS).drag([0.4, 0.4], [0.4, 0.5], [0.4, 0.8, mod]).points[2]).toEqual([0.4, 0.53]);
  });

  it("carries the later points in x alone, and widens the limits for them", () => {
    const { envelope, limits } = graph(PEAKS).drag([0.4, 0.4], [0.7, 0.1, alt]);
    expect(envelope).toEqual(env("(0,0)(0.2,0.8)(0.7,0.1)(0.9,0.6)(1.3,0)"));
    expect(limits).toEqual({ ...UNIT, xmax: 1.3 });
  });

  it("can be done by the corner of the curve, where yr is far from y", () => {
    const slow = env("(0,0)(0.5,0.8,8)(1,0)");
    expect(graph(slow).drag([0.5, valueAt(slow, 0.5)], [0.6, valueAt(slow, 0.5)]).points[1]).toEqual([
      0.6, 0.8,
    ]);
  });

  it("takes the current one of points that coincide", () => {
    expect(graph("(0,0)(0.5,1)(0.5,1,0)(1,0)", { selected: [1] }).drag([0.5, 1], [0.3, 1]).points[1]).toEqual(
      [0.3, 1],
    );
  });

  it("reaches silence at the foot of a dB scale", () => {
    expect(graph(PEAKS, { yScale: "db" }).drag([0.4, 0.4], [0.4, 0]).points[2]).toEqual([0.4, 0]);
  });
});

describe("a limit that was fitted", () => {
  const fitted = (settings) => graph(PEAKS, { typedLimits: undefined, ...settings });

  it("grows with a drag and with an arrow key", () => {
    expect(fitted().drag([1, 0], [1.5, 0])).toMatchObject({ points: { 4: [1.5, 0] }, limits: { xmax: 1.5 } });
    expect(fitted({ selected: [4] }).nudge("x", 1).points[4]).toEqual([1.01, 0]);
  });

  it("holds a drag in y for 20 pixels first", () => {
    expect([1.015, 1.12].map((y) => fitted().drag([0.4, 0.4], [0.4, y]).limits.ymax)).toEqual([1, 1.1]);
  });

  it("lets no time and no gain below 0, but a pitch", () => {
    expect(fitted().drag([0, 0], [-0.5, -0.52]).points[0]).toEqual([0, 0]);
    expect(fitted({ role: "pitch-semitones" }).drag([0, 0], [-0.5, -0.52]).points[0]).toEqual([0, -0.5]);
  });
});

describe("the sticky point", () => {
  const HELD = "(0,0)(0.2,1)(0.4,0.5)|(0.6,0.2)(0.9,0)";

  it("takes the release along, by drag and by key", () => {
    const held = graph(HELD, { typedLimits: undefined, selected: [2] });
    expect(held.drag([0.4, 0.5], [0.7, 0.6]).envelope).toEqual(env("(0,0)(0.2,1)(0.7,0.6)|(0.9,0.2)(1.2,0)"));
    expect(held.nudge("x", -1).points.at(-1)).toEqual([0.89, 0]);
  });

  it("stops where the release meets a typed limit, and says so", () => {
    expect(graph(HELD).drag([0.4, 0.5], [0.9, 0.5]).envelope).toEqual(
      env("(0,0)(0.2,1)(0.5,0.5)|(0.7,0.2)(1,0)"),
    );
    expect(() => graph("(0,0)(0.5,1)|(1,0)", { selected: [1] }).nudge("x", 1)).toThrow(
      "you typed 1 for xmax",
    );
  });
});

describe("on a grid", () => {
  const GRID = { xGrid: "16n", yGrid: { steps: 4, from: 0, to: 1 } };

  it("a drag goes to the nearest lines, unless it is fine, and a key to the next", () => {
    const ruled = graph(PEAKS, { ...GRID, selected: [2] });
    expect(ruled.drag([0.4, 0.4], [0.48, 0.7]).points[2]).toEqual([0.5, 0.75]);
    expect(ruled.drag([0.4, 0.4], [0.5, 0.5, mod]).points[2]).toEqual([0.41, 0.41]);
    expect([ruled.nudge("x", -1).points[2], ruled.nudge("y", 1).points[2]]).toEqual([
      [0.375, 0.4],
      [0.4, 0.5],
    ]);
  });

  it("painting makes a step of each cell, the ones that the hand skipped too", () => {
    const { name, envelope } = graph("(0,0)(1,0,hold)", { ...GRID, tool: "paint" }).drag(
      [0.3, 0.26],
      [0.55, 0.74],
    );
    expect([name, envelope]).toEqual([
      "Paint Steps",
      env("(0,0)(0.25,0.25,hold)(0.375,0.5,hold)(0.5,0.75,hold)(0.625,0,hold)(1,0,hold)"),
    ]);
  });

  it.for(["linear", "c-4", "3", "exponential"])(
    "painting leaves a %s segment as it was up to the step",
    (shape) => {
      const before = env(`(0,0.1)(1,1,${shape})`);
      const { envelope } = graph(before, { ...GRID, tool: "paint" }).click([0.55, 0.25]);
      expect([0.2, 0.49, 0.5, 0.62].map((x) => valueAt(envelope, x))).toEqual([
        ...[0.2, 0.49].map((x) => expect.closeTo(valueAt(before, x), 9)),
        0.25,
        0.25,
      ]);
    },
  );
});

describe("dragging several points", () => {
  it("keeps their shape, and stops all when one meets a neighbour or a limit", () => {
    expect(graph(PEAKS, { selected: [1, 2] }).drag([0.4, 0.4], [0.9, 0.9])).toMatchObject({
      name: "Move Points",
      envelope: env("(0,0)(0.4,1)(0.6,0.6)(0.6,0.6)(1,0)"),
    });
  });

  it("keeps their ratios on a dB scale", () => {
    const { points } = graph(PEAKS, { selected: [1, 2], yScale: "db" }).drag([0.4, 0.4], [0.4, 0.1]);
    expect(points.slice(1, 3)).toEqual([
      [0.2, 0.2],
      [0.4, 0.1],
    ]);
  });

  it("never breaks the order of x or leaves the y limits", () => {
    const limits = { xmin: -1, xmax: 4, ymin: -2, ymax: 2 };
    const place = fc.double({ min: -5, max: 5, noNaN: true });
    const step = fc.constantFrom(0, 0.001, 0.07, 3);
    const picks = fc.array(fc.nat(), { minLength: 1 });
    fc.assert(
      fc.property(
        anyEnvelope,
        picks,
        place,
        place,
        step,
        fc.boolean(),
        (envelope, picked, x, y, size, carry) => {
          const selected = picked.map((pick) => pick % envelope.points.length);
          const from = envelope.points[selected[0]];
          const dragged = graph(envelope, { limits, selected, modes: { carry }, snap: { x: size, y: size } });
          const { points } = dragged.drag([from.x, from.y], [x, y]);
          expect(
            points.every(([x, y], index) => x >= (points[index - 1]?.[0] ?? -1) && Math.abs(y) <= 2),
          ).toBe(true);
        },
      ),
      seeded(),
    );
  });
});

describe("clicking", () => {
  it("adds a point with Shift, with the point tool or by a double click", () => {
    const added = { name: "Add Point", envelope: env("(0,0)(0.3,0.7)(1,0)|"), selected: [1] };
    expect(graph("(0,0)(1,0)|").click([0.3, 0.7, shift])).toMatchObject(added);
    expect(graph("(0,0)(1,0)|", { tool: "point" }).click([0.3, 0.7])).toMatchObject(added);
    expect(graph("(0,0)(1,0)|").doubleClick([0.3, 0.7])).toMatchObject(added);
  });

  it("erases a point in the same three ways, but never the last two", () => {
    const peak = "(0,0)(0.5,1)(1,0)";
    const erased = { name: "Erase Point", envelope: env("(0,0)(1,0)") };
    expect(graph(peak).click([0.5, 1, shift])).toMatchObject(erased);
    expect(graph(peak, { tool: "point" }).click([0.5, 1])).toMatchObject(erased);
    expect(graph(peak).doubleClick([0.5, 1])).toMatchObject(erased);
    expect(() => graph("(0,0)(1,0)").click([1, 0, shift])).toThrow("at least two points");
  });

  it("adds a point and drags it on as one step", () => {
    expect(graph("(0,0)(1,0,linear)").drag([0.3, 0.7, shift], [0.6, 0.9, shift])).toMatchObject({
      name: "Add Point",
      envelope: env("(0,0)(0.6,0.9,linear)(1,0,linear)"),
    });
  });

  it("toggles the sticky point with Alt, and the loop point with Shift as well", () => {
    const marked = graph("(0,0)(0.5,1)|(1,0)");
    expect(marked.click([1, 0, alt])).toMatchObject({ name: "Set Sticky Point", envelope: { sticky: 2 } });
    expect(marked.click([0.5, 1, alt])).toMatchObject({
      name: "Clear Sticky Point",
      envelope: { sticky: null },
    });
    expect(marked.click([0, 0, { ...alt, ...shift }]).envelope.loop).toBe(0);
  });

  it("adds to the selection and takes from it with Ctrl", () => {
    expect(graph(PEAKS, { selected: [1] }).click([0.6, 0.6, mod]).selected).toEqual([1, 3]);
    expect(graph(PEAKS, { selected: [1, 3] }).click([0.2, 0.8, mod]).selected).toEqual([3]);
  });
});

describe("dragging a mark by its label", () => {
  const marked = graph("(0,0)(0.2,0.8)@(0.4,0.4)(0.6,0.6)|(1,0)");

  it("takes it to the nearest point", () => {
    expect(marked.drag([0.62, 1.01], [0.85, 0.5])).toMatchObject({
      name: "Move Sticky Point",
      envelope: { sticky: 4 },
    });
    expect(marked.drag([0.22, 1.01], [0.05, 0.5]).envelope.loop).toBe(0);
  });

  it("keeps the loop point before the sticky point", () => {
    expect(marked.drag([0.62, 1.01], [0, 1]).envelope.sticky).toBe(2);
    expect(marked.drag([0.22, 1.01], [1, 1]).envelope.loop).toBe(2);
  });
});

describe("the marquee", () => {
  it("selects what is inside it, drawn in any direction", () => {
    expect(graph(PEAKS).drag([0.9, 0.5], [0.1, 0.95]).selected).toEqual([1, 3]);
  });

  it("adds to the selection with Ctrl", () => {
    expect(graph(PEAKS).drag([0.9, 0.5, mod], [0.5, 0.95]).selected).toEqual([0, 3]);
  });
});

describe("bending", () => {
  const middleOf = ({ envelope }) => valueAt(envelope, 0.5);

  it("makes a straight segment a curve through the handle, and straight again near the line", () => {
    expect(middleOf(graph("(0,0)(1,1,linear)").drag([0.5, 0.5], [0.5, 0.2]))).toBeCloseTo(0.2, 3);
    expect(graph("(0,0)(1,1,sine)").drag([0.5, 0.5], [0.5, 0.505]).envelope).toEqual(
      env("(0,0)(1,1,linear)"),
    );
  });

  it("changes the smoothing of a smoothed segment, unless Alt makes it a curve", () => {
    const handle = [0.5, valueAt(env("(0,1)(1,0)"), 0.5)];
    const bent = [{}, alt].map((keys) => graph("(0,1)(1,0)").drag(handle, [0.5, 0.4, keys]));
    expect(bent.map(({ envelope }) => envelope.points[1].shape.kind)).toEqual(["smoothed", "curve"]);
    for (const each of bent) expect(middleOf(each)).toBeCloseTo(0.4, 3);
  });

  it("leaves the other segments straight where show smooth was off", () => {
    const { envelope } = graph(env("(0,0)(0.5,1)(1,0)", { showSmooth: false })).drag(
      [0.25, 0.5],
      [0.25, 0.9],
    );
    expect([valueAt(envelope, 0.25), valueAt(envelope, 0.75)]).toEqual([expect.closeTo(0.9, 3), 0.5]);
  });

  it("goes up by key on a falling segment as on a rising one", () => {
    for (const text of ["(0,0)(1,1,linear)", "(0,1)(1,0,linear)"]) {
      expect(middleOf(graph(text, { selected: [1] }).run(bendSelection(1)))).toBeCloseTo(0.54, 3);
    }
    expect(() => graph("(0,0)(1,0)", { selected: [1] }).run(bendSelection(1))).toThrow("No sloping segment");
  });
});

describe("drawing", () => {
  const stroke = (f) => Array.from({ length: 301 }, (_, n) => [0.2 + n / 500, f(n / 300)]);

  it("turns a shaky stroke into a few points that follow it, and leaves the rest", () => {
    const arch = stroke((u) => 0.1 + 0.7 * Math.sin(Math.PI * u) + 0.001 * Math.sin(977 * u));
    const { name, envelope, points } = graph("(0,0)(0.5,0)|(1,0)", { tool: "draw" }).drag(...arch);
    expect(name).toBe("Draw");
    expect(points.length).toBeLessThan(14);
    expect([points[0], points.at(-1)]).toEqual([
      [0, 0],
      [1, 0],
    ]);
    expect(Math.max(...arch.map(([x, y]) => Math.abs(valueAt(envelope, x) - y)))).toBeLessThan(0.01);
    expect(points[envelope.sticky][0]).toBeCloseTo(0.5, 0.5);
  });

  it("draws anew where the stroke goes back", () => {
    const { points } = graph("(0,0)(1,0)", { tool: "draw" }).drag([0.2, 0.9], [0.8, 0.5], [0.2, 0.5]);
    expect(points).toEqual([
      [0, 0],
      [0.2, 0.5],
      [0.8, 0.5],
      [1, 0],
    ]);
  });

  it("makes an exponential of a line that looks straight in dB", () => {
    const { envelope } = graph("(0,0)(1,0)", { tool: "draw", yScale: "db" }).drag([0, 1], [1, 0.01]);
    expect(envelope).toEqual(env("(0,1,exponential)(1,0.01,exponential)"));
  });
});

describe("nudging", () => {
  it("steps by a hundredth of the view, a tenth of that when fine, and at least one snap step", () => {
    const yAfter = (settings) => graph(PEAKS, { selected: [2], ...settings }).nudge("y", 1).points[2][1];
    expect([{}, { modes: { fine: true } }, { snap: { y: 0.2 } }].map(yAfter)).toEqual([0.41, 0.401, 0.6]);
  });

  it("leaves silence on a dB scale", () => {
    expect(graph(PEAKS, { yScale: "db" }).nudge("y", 1).points[0]).toEqual([0, 0.001]);
  });

  it("refuses at a limit", () => {
    expect(() => graph(PEAKS).nudge("x", -1)).toThrow("At limit");
  });
});
