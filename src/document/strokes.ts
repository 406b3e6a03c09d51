/** Drawn points, put in place of those that they were drawn over. */
import { indexAfter, reachedAt, valueAt } from "../envelope/curve.ts";
import { asSeen, splicePoints } from "../envelope/edit.ts";
import { type Envelope, lastIndex, point, type Point, pointAt } from "../envelope/envelope.ts";
import { tidy } from "../envelope/numbers.ts";
import { curve, HOLD, smoothed } from "../envelope/shape.ts";
import { editEnvelope, together } from "./commands.ts";
import { lineBeyond, type Ruler } from "./grid.ts";
import { selectInLane } from "./points.ts";
import { type Command, currentLane } from "./state.ts";

/** Replaces the points of `old` over the x that `drawn` spans, and selects `drawn[selected]`. */
export function drawOver(
  name: string,
  old: Envelope,
  drawn: readonly Point[],
  selected = drawn.length - 1,
): Command {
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
    name,
    editEnvelope("", () => envelope),
    selectInLane([start + selected]),
  );
}

/** The point that ends the curve at `x`, and leaves it as it was up to there; none if a step can do that. */
function arrivalAt(envelope: Envelope, x: number): Point[] {
  let index = indexAfter(envelope, x);
  while (envelope.points[index - 1]?.x === x) index--;
  const [from, to] = [envelope.points[index - 1], envelope.points[index]];
  if (!from || !to || to.shape.kind === "hold") return [];
  if (to.x === x) return [to];
  const share = (x - from.x) / (to.x - from.x);
  const { shape } = to;
  if (shape.kind === "smoothed") return [point(x, to.y, smoothed(tidy(shape.smoothing / share)))];
  return [
    point(
      x,
      tidy(valueAt(envelope, x)),
      shape.kind === "curve" ? curve(tidy(shape.curvature * share)) : shape,
    ),
  ];
}

/** Makes the cells of a grid flat, from the one that begins on line `first`, each at its own level. */
export const paintSteps = (grid: Ruler, first: number, levels: readonly number[]): Command => ({
  name: "Paint Steps",
  apply(state) {
    const old = asSeen(currentLane(state).envelope);
    const [start, end] = [grid.lineAt(first), grid.lineAt(first + levels.length)];
    const steps = levels.flatMap((y, cell) =>
      y === levels[cell - 1] ? [] : point(grid.lineAt(first + cell), y, HOLD),
    );
    const goesOn = end < pointAt(old, lastIndex(old)).x;
    const exit = point(end, goesOn ? tidy(valueAt(old, end)) : (levels.at(-1) ?? 0), HOLD);
    const arrival = arrivalAt(old, start);
    return drawOver("", old, [...arrival, ...steps, exit], arrival.length + steps.length - 1).apply(state);
  },
});

/** For the keyboard: holds the current point's level up to the next line, where a new step begins. */
export const addStep = (grid: Ruler): Command => ({
  name: "Add Step",
  apply(state) {
    const old = asSeen(currentLane(state).envelope);
    const index = state.selection.point;
    const from = pointAt(old, index);
    const kept = old.points.slice(0, index + 1).filter(({ x }) => x === from.x);
    const step = point(lineBeyond(grid, from.x, 1), tidy(reachedAt(old, index)), HOLD);
    return drawOver("", old, [...kept, step]).apply(state);
  },
});
