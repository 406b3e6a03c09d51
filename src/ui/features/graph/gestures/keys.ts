/** What the keys that move and bend mean. Pure, like the meaning of a press. */
import { lineBeyond } from "../../../../document/grid.ts";
import { typedLimitAhead } from "../../../../document/limits.ts";
import { moveSelection, reshapeSegments, type Snap } from "../../../../document/points.ts";
import { type Command, currentLane, type EditorState } from "../../../../document/state.ts";
import { bentShape, progressFor } from "../../../../envelope/bend.ts";
import { reachedAt } from "../../../../envelope/curve.ts";
import { pointAt, Refusal } from "../../../../envelope/envelope.ts";
import { roundTo, tidySum } from "../../../../envelope/numbers.ts";
import type { ScaledPlot } from "../../../drawing/geometry/plot.ts";
import type { Axis } from "../../../drawing/geometry/zoom.ts";
import type { DragModes } from "../../../model/tools.ts";

interface Nudging {
  readonly plot: ScaledPlot;
  readonly snap: Snap;
  readonly modes: DragModes;
}

/** A round step of about a hundredth of the view, or a tenth of that; always a whole number of snap steps. */
function stepAt(value: number, axis: Axis, { plot, snap, modes }: Nudging): number {
  const { xmin, xmax, ymin, ymax } = plot.shown;
  const ySpan = plot.yScale === "linear" ? ymax - ymin : Math.max(value, ymin) * Math.log(ymax / ymin);
  const round = 10 ** (Math.round(Math.log10(axis === "x" ? xmax - xmin : ySpan)) - (modes.fine ? 3 : 2));
  return Math.max(snap[axis], roundTo(round, snap[axis]));
}

const currentPoint = (state: EditorState) => pointAt(currentLane(state).envelope, state.selection.point);

/** Moves the selection by some steps, and refuses where it cannot move at all. */
export const nudge = (axis: Axis, steps: number, nudging: Nudging, count = 1): Command => ({
  name: count > 1 ? "Nudge Points" : "Nudge Point",
  apply(state) {
    const from = currentPoint(state)[axis];
    const { modes } = nudging;
    const snap = modes.fine ? { x: nudging.snap.x, y: nudging.snap.y } : nudging.snap;
    const grid = snap[`${axis}Grid`];
    const to = grid ? lineBeyond(grid, from, steps) : tidySum(from, steps * stepAt(from, axis, nudging));
    const moved = moveSelection({ [axis]: to, snap, carry: modes.carry }).apply(state);
    if (currentPoint(moved)[axis] === from)
      throw new Refusal(typedLimitAhead(state, axis, steps) ?? "At limit");
    return moved;
  },
});

const BEND_STEP = 0.04;

/** Raises (1) or lowers (-1) the middle of the segment into each selected point. */
export const bendSelection = (direction: 1 | -1): Command => ({
  name: "Bend Segment",
  apply(state) {
    const { envelope } = currentLane(state);
    const riseInto = (index: number) =>
      Math.sign(pointAt(envelope, index).y - reachedAt(envelope, index - 1));
    const sloping = state.selection.points.filter((index) => index > 0 && riseInto(index) !== 0);
    if (sloping.length === 0) throw new Refusal("No sloping segment leads into this point");
    const bent = (_: unknown, index: number) =>
      bentShape(envelope, index, progressFor(envelope, index) + direction * riseInto(index) * BEND_STEP);
    return reshapeSegments("", sloping, bent).apply(state);
  },
});
