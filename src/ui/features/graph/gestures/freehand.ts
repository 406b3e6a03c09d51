import { editEnvelope, together } from "../../../../document/commands.ts";
import { selectInLane } from "../../../../document/points.ts";
import type { Command } from "../../../../document/state.ts";
import { indexAfter } from "../../../../envelope/curve.ts";
import { asSeen, splicePoints } from "../../../../envelope/edit.ts";
import { type Point, point, pointAt } from "../../../../envelope/envelope.ts";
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
  const drawn = strokePoints(scene, stroke);
  const left = drawn[0]?.x ?? 0;
  let start = indexAfter(old, left);
  while (old.points[start - 1]?.x === left) start--;
  const edit = splicePoints(old, start, indexAfter(old, drawn.at(-1)?.x ?? left), drawn);
  /** A mark that is drawn over passes to the nearest new point. */
  const carry = (mark: number | null) => {
    if (mark === null) return null;
    const distances = drawn.map(({ x }) => Math.abs(x - pointAt(old, mark).x));
    return edit.mapIndex(mark) ?? start + distances.indexOf(Math.min(...distances));
  };
  const envelope = { ...edit.envelope, sticky: carry(old.sticky), loop: carry(old.loop) };
  return together(
    "",
    editEnvelope("", () => envelope),
    selectInLane([start + drawn.length - 1]),
  );
}
