import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createLane } from "../../../src/document/document.ts";
import { beatRuler } from "../../../src/document/grid.ts";
import { measureOf } from "../../../src/document/units.ts";
import { valueAt } from "../../../src/envelope/curve.ts";
import { updatePoints } from "../../../src/envelope/edit.ts";
import { createEnvelope, point } from "../../../src/envelope/envelope.ts";
import { LINEAR } from "../../../src/envelope/shape.ts";
import { pointMarkers } from "../../../src/ui/drawing/geometry/markers.ts";
import { createPlot } from "../../../src/ui/drawing/geometry/plot.ts";
import { beatTicks, xTicks, yTicks } from "../../../src/ui/drawing/geometry/ticks.ts";
import { sameInStrip, traceEnvelope } from "../../../src/ui/drawing/geometry/trace.ts";
import { panned, WHOLE, zoomed } from "../../../src/ui/drawing/geometry/zoom.ts";
import { figureSvg } from "../../../src/ui/features/paper/figure.ts";
import { anyEnvelope, seeded } from "../../support/arbitraries.ts";
import { env } from "../../support/notation.ts";

const SIZE = { width: 800, height: 400 };
const plotOf = (envelope, settings, view) => createPlot(createLane(1, { envelope, ...settings }), SIZE, view);
const vertices = (path) => [...path.matchAll(/[ML](\S+) ([^ML]+)/g)].map(([, x, y]) => [+x, +y]);

function distanceToLine([x, y], line) {
  const toChord = ([x0, y0], [x1, y1]) => {
    const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2);
    const u = Math.max(0, Math.min(1, along));
    return Math.hypot(x0 + u * (x1 - x0) - x, y0 + u * (y1 - y0) - y);
  };
  return Math.min(...line.slice(1).map((end, index) => toChord(line[index], end)));
}

describe("the traced line", () => {
  it("passes within half a pixel of the curve that is played, at any zoom and on any scale", () => {
    const spans = fc.constantFrom(WHOLE, { from: 0.3, to: 0.6 }, { from: 0.5, to: 0.5001 });
    const long = anyEnvelope.filter(({ points }) => points.at(-1).x > points[0].x);
    fc.assert(
      fc.property(long, spans, fc.constantFrom("linear", "db"), (envelope, x, yScale) => {
        const plot = plotOf(envelope, { yScale }, { x, y: WHOLE });
        const line = vertices(traceEnvelope(envelope, plot).line);
        const columns = Array.from({ length: 200 }, (_, n) => 4 * n + 0.37);
        const misses = columns.map((at) =>
          distanceToLine([at, plot.pixelY(valueAt(envelope, plot.xAt(at)))], line),
        );
        expect(Math.max(...misses)).toBeLessThan(0.5);
      }),
      seeded(),
    );
  });

  it("draws a hold and a step upright", () => {
    const envelope = env("(0,0)(0,1)(1,0,hold)");
    const line = vertices(traceEnvelope(envelope, plotOf(envelope)).line);
    expect([...line.slice(0, 2), ...line.slice(-2)]).toEqual([
      [0, 400],
      [0, 0],
      [800, 0],
      [800, 400],
    ]);
  });

  it("is empty for an envelope that is out of view", () => {
    const envelope = env("(0,0)(1,1)");
    const plot = plotOf(envelope, { limits: { xmin: 2, xmax: 3, ymin: 0, ymax: 1 } });
    expect(traceEnvelope(envelope, plot)).toEqual({ line: "", bars: "", area: "" });
  });

  it("follows the pixels in size, and shows a peak of one point in 200,000", () => {
    const heights = (index) => (index === 123_456 ? 1 : (index % 7) / 100);
    const envelope = createEnvelope(Array.from({ length: 200_000 }, (_, x) => point(x, heights(x), LINEAR)));
    const plot = plotOf(envelope);
    const { line, bars } = traceEnvelope(envelope, plot);
    expect((line + bars).match(/[ML]/g).length).toBeLessThan(2 * SIZE.width);
    expect(bars).toContain("M493.5 0V400");
    expect(pointMarkers(envelope, plot).length).toBeLessThan(SIZE.width);
  });
});

describe("a strip of the plot", () => {
  it("is taken to be unchanged only where its trace is", () => {
    let kept = 0;
    fc.assert(
      fc.property(anyEnvelope, fc.nat(), fc.nat(7), (before, pick, strip) => {
        const index = pick % before.points.length;
        const earlier = (x) => (x + (before.points[index - 1]?.x ?? x)) / 2;
        const after = updatePoints(before, [index], ({ x, y }) => ({ x: earlier(x), y: y / 2 }));
        const where = [plotOf(before), 100 * strip, 100 * strip + 100];
        if (!sameInStrip(before, after, ...where)) return;
        kept++;
        expect(traceEnvelope(after, ...where)).toEqual(traceEnvelope(before, ...where));
      }),
      seeded(),
    );
    expect(kept).toBeGreaterThan(20);
  });
});

describe("the axes", () => {
  const labels = (ticks) => ticks.map(({ label }) => label).filter(Boolean);

  it("label decibels down to a floor, and a log scale by its own limits", () => {
    expect(labels(yTicks(plotOf(env("(0,0)(1,1)"), { yScale: "db" })))).toEqual(
      ["−60", "−50", "−40", "−30", "−20", "−10", "0"].map((level) => `${level} dB`),
    );
    const hertz = plotOf(env("(0,20)(1,20000)"), { yScale: "log" });
    expect(hertz.pixelY(200) - hertz.pixelY(2000)).toBeCloseTo(400 / 3);
    expect(labels(yTicks(hertz))).toEqual("20 50 100 200 500 1000 2000 5000 10000 20000".split(" "));
  });

  it("fall back on a linear scale where nothing is above zero", () => {
    expect(plotOf(env("(0,-2)(1,-1)"), { yScale: "log" }).pixelY(-1.5)).toBe(200);
  });

  it("tell ticks apart at the deepest zoom", () => {
    const found = labels(xTicks(plotOf(env("(0,0)(100,1)"), {}, { x: zoomed(WHOLE, 1e9, 0.7), y: WHOLE })));
    expect(found.length).toBeGreaterThan(3);
    expect(new Set(found).size).toBe(found.length);
  });
});

describe("zooming", () => {
  it("keeps the anchor still, and the view within the limits", () => {
    const span = zoomed(WHOLE, 4, 0.5);
    expect(span).toEqual({ from: 0.375, to: 0.625 });
    expect(panned(span, 100)).toEqual({ from: 0.75, to: 1 });
    expect(zoomed(span, 0.01, 0.9)).toBe(WHOLE);
  });
});

describe("a figure", () => {
  it.for([
    "(0,0)(5e-324,5e-324)",
    "(0,0)(1e-310,1e-310)",
    "(-1.7e308,-1.7e308)(0,1)|(1.7e308,1.7e308)",
    "(0,1e-300)(1,1e300,exponential)",
    "(1,1)(1.0000000000000002,1.0000000000000002)",
    "(1e21,3)(1e21,3)",
  ])("has only finite coordinates for %s, on every scale and at the deepest zoom", (text) => {
    const deepest = zoomed(WHOLE, 1e9, 0.5);
    for (const yScale of ["linear", "db", "log"]) {
      const lane = createLane(1, { envelope: env(text), yScale });
      expect(figureSvg([{ lane }, { lane, view: { x: deepest, y: deepest } }])).not.toMatch(/NaN|Infinity/);
    }
  });

  it("holds a name as text, whatever is in it", () => {
    const svg = figureSvg([{ lane: createLane(1, { name: "<img src=x> & \u0001\ud800]]>" }) }]);
    expect(svg).toContain(">&#60;img src=x&#62; &#38;   ]]&#62;</text>");
    expect(svg).not.toContain("<img");
  });
});

describe("an axis in a role's units", () => {
  function labels(role, [atZero, atOne], [ymin, ymax], yScale = "linear") {
    const plot = createPlot(
      { limits: { xmin: 0, xmax: 1, ymin, ymax }, yScale },
      { width: 600, height: 200 },
    );
    const ticks = yTicks(plot, measureOf({ role, range: { atZero, atOne } })).filter(({ label }) => label);
    return ticks
      .toSorted((a, b) => b.pixel - a.pixel)
      .map(({ label }) => label)
      .join(", ");
  }

  it("is labelled at round values of what is played", () => {
    expect(labels("amplitude", [0, 1], [0, 1])).toBe("−∞ dB, −20 dB, −12 dB, −6 dB, −3 dB, −1 dB, 0 dB");
    expect(labels("pitch-semitones", [0, 12], [-1, 1])).toBe("−12 st, −6 st, 0 st, +6 st, +12 st");
    expect(labels("cutoff", [200, 4200], [0, 1])).toBe("1 kHz, 2 kHz, 3 kHz, 4 kHz");
    expect(labels("cutoff", [0, 1], [100, 2000], "log")).toBe("100 Hz, 200 Hz, 500 Hz, 1 kHz, 2 kHz");
    expect(labels("pan", [-1, 1], [0, 1])).toBe("L 100, L 50, C, R 50, R 100");
  });

  it("falls back on y where there is no role, or a gain has no level", () => {
    expect([labels("none", [0, 1], [-1, 1]), labels("amplitude", [0, 1], [-1, 1])]).toEqual(
      Array(2).fill("−1, −0.5, 0, 0.5, 1"),
    );
  });

  it("counts beats on x", () => {
    const lane = createLane(1, { envelope: env("(0,0)(2,1)") });
    const ticks = beatTicks(createPlot(lane, { width: 400, height: 100 }), beatRuler({ tempo: 60 }, lane, 1));
    expect(ticks.map(({ label, pixel }) => `${label} at ${pixel}`)).toEqual([
      "0 at 0",
      "0.5 beats at 100",
      "1 beat at 200",
      "1.5 beats at 300",
      "2 beats at 400",
    ]);
  });
});
