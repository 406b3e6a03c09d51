import { snapY } from "../../../../document/points.ts";
import type { Command } from "../../../../document/state.ts";
import { drawOver, paintSteps } from "../../../../document/strokes.ts";
import { asSeen } from "../../../../envelope/edit.ts";
import { type Point, point, Refusal } from "../../../../envelope/envelope.ts";
import { fitSamples } from "../../../../envelope/fit.ts";
import { clamp, roundTo } from "../../../../envelope/numbers.ts";
import { EXPONENTIAL } from "../../../../envelope/shape.ts";
import type { Pixel, Size } from "../../../drawing/geometry/plot.ts";
import type { Scene } from "./pointer.ts";

/** In pixels: about as steady as a hand is. */
const TOLERANCE = 4;

/** One height for each column that the stroke has crossed. Going back over a column draws it anew. */
function heights(stroke: readonly Pixel[], { width, height }: Size): Pixel[] {
  const columns = new Map<number, number>();
  let previous: Pixel | undefined;
  for (const each of stroke) {
    const to = { x: Math.round(clamp(each.x, 0, width)), y: clamp(each.y, 0, height) };
    const from = previous ?? to;
    const distance = Math.abs(to.x - from.x);
    for (let step = 1; step < distance; step++) {
      columns.set(from.x + step * Math.sign(to.x - from.x), from.y + ((to.y - from.y) * step) / distance);
    }
    columns.set(to.x, to.y);
    previous = to;
  }
  return [...columns].map(([x, y]) => ({ x, y })).sort((a, b) => a.x - b.x);
}

function strokePoints({ lane: { limits, envelope }, plot, snap }: Scene, stroke: readonly Pixel[]): Point[] {
  const isLinear = plot.yScale === "linear";
  return fitSamples(heights(stroke, plot), TOLERANCE, { curved: isLinear && envelope.showSmooth }).map(
    ({ x, y, shape }) =>
      point(
        clamp(roundTo(plot.xAt(x), snap.x), limits.xmin, limits.xmax),
        clamp(roundTo(plot.yAt(y), snap.y), limits.ymin, limits.ymax),
        // What looks straight on a log scale is an exponential.
        isLinear ? shape : EXPONENTIAL,
      ),
  );
}

/** Puts a few points that follow the stroke in place of those under it. */
export const drawFreehand = (scene: Scene, stroke: readonly Pixel[]): Command => ({
  name: "Draw",
  apply: (state) => replaceUnder(scene, stroke).apply(state),
});

function replaceUnder(scene: Scene, stroke: readonly Pixel[]): Command {
  const old = scene.plot.yScale === "linear" ? scene.lane.envelope : asSeen(scene.lane.envelope);
  return drawOver("", old, strokePoints(scene, stroke));
}

const MOST_STEPS = 1000;

/** Flattens each cell of the x grid that the stroke crosses, at the height where it last crossed it. */
export const paintStroke = ({ lane: { limits }, plot, snap }: Scene, stroke: readonly Pixel[]): Command => ({
  name: "Paint Steps",
  apply(state) {
    const grid = snap.xGrid;
    if (!grid) throw new Refusal("Steps are painted on the x grid, which is off");
    const cellAt = ({ x }: Pixel) => Math.floor(grid.placeOf(plot.xAt(clamp(x, 0.01, plot.width - 0.01))));
    const levels = new Map<number, number>();
    stroke.forEach((to, place) => {
      const from = stroke[place - 1] ?? to;
      const [start, end] = [cellAt(from), cellAt(to)];
      const count = Math.abs(end - start);
      if (levels.size + count > MOST_STEPS) throw new Refusal("The grid is too fine to paint on. Zoom in");
      // A quick hand passes over cells between two moves.
      for (let step = Math.min(1, count); step <= count; step++) {
        const y = plot.yAt(clamp(from.y + (to.y - from.y) * (count ? step / count : 1), 0, plot.height));
        levels.set(start + step * Math.sign(end - start), clamp(snapY(y, snap), limits.ymin, limits.ymax));
      }
    });
    const cells = [...levels].sort(([a], [b]) => a - b);
    return paintSteps(
      grid,
      cells[0]?.[0] ?? 0,
      cells.map(([, level]) => level),
    ).apply(state);
  },
});
