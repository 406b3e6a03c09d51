/** A run of points, taken out of one envelope and put into another, as Copy and Paste do with a selection. */
import { asSeen, indicesFrom, remapped } from "../envelope/edit.ts";
import { type Envelope, point, type Point, pointAt } from "../envelope/envelope.ts";
import { tidySum } from "../envelope/numbers.ts";
import { endsOf } from "../envelope/transform.ts";
import { editEnvelope, together } from "./commands.ts";
import { keepingInView, type Mark, selectInLane } from "./points.ts";
import { type Command, currentLane, type EditorState, type Selection } from "./state.ts";

export interface Excerpt {
  /** Its first point is at x = 0. */
  readonly envelope: Envelope;
  /** The length of the segment that led into it. */
  readonly lead: number;
}

/** Whether the selection is several points of the current envelope, but not all of them. */
export const selectsRun = (state: EditorState): boolean =>
  state.selection.points.length > 1 &&
  state.selection.points.length < currentLane(state).envelope.points.length;

const startingAt = ({ points }: Envelope, x: number): Point[] => {
  const shift = tidySum(x, -(points[0]?.x ?? 0));
  return points.map((each) => point(Math.max(x, tidySum(each.x, shift)), each.y, each.shape));
};

export function excerptOf(whole: Envelope, { points: chosen }: Selection): Excerpt {
  const [first] = endsOf(chosen);
  const points = chosen.map((index) => pointAt(whole, index));
  const { envelope } = remapped(whole, points, (index) =>
    chosen.includes(index) ? chosen.indexOf(index) : null,
  );
  return {
    envelope: { ...envelope, points: startingAt(envelope, 0) },
    lead: tidySum(pointAt(whole, first).x, -pointAt(whole, Math.max(0, first - 1)).x),
  };
}

/**
 * Puts `pasted` at `x`, in place of the points from `start` up to `end`, and selects it. Its marks come along
 * where the envelope has none. `shiftFor` says how far the later points move, given where the pasted ones end.
 */
function spliceIn(
  host: Envelope,
  pasted: Envelope,
  [start, end]: readonly [number, number],
  x: number,
  shiftFor: (lastX: number) => number,
): Command {
  const [into, from] =
    host.showSmooth === pasted.showSmooth ? [host, pasted] : [asSeen(host), asSeen(pasted)];
  const added = startingAt(from, x);
  const lastX = added.at(-1)?.x ?? x;
  const shift = shiftFor(lastX);
  const later = into.points
    .slice(end)
    .map((each) => ({ ...each, x: Math.max(lastX, tidySum(each.x, shift)) }));
  const { envelope } = remapped(into, [...into.points.slice(0, start), ...added, ...later], (index) =>
    index < start ? index : index < end ? null : index + added.length - (end - start),
  );
  const markOf = (mark: Mark) => envelope[mark] ?? (from[mark] === null ? null : start + from[mark]);
  return keepingInView(
    together(
      "Paste Points",
      editEnvelope("", () => ({ ...envelope, sticky: markOf("sticky"), loop: markOf("loop") })),
      selectInLane(indicesFrom(start, start + added.length)),
    ),
  );
}

/** Puts an envelope in place of the selected run. The segments into it and out of it keep their lengths. */
export const replaceRun = (pasted: Envelope): Command => ({
  name: "Paste Points",
  apply(state) {
    const { envelope } = currentLane(state);
    const [first, last] = endsOf(state.selection.points);
    const shiftFor = (lastX: number) => tidySum(lastX, -pointAt(envelope, last).x);
    return spliceIn(envelope, pasted, [first, last + 1], pointAt(envelope, first).x, shiftFor).apply(state);
  },
});

/** Adds an excerpt after the current point. The later points give way only if it does not fit before them. */
export const insertExcerpt = ({ envelope: pasted, lead }: Excerpt): Command => ({
  name: "Paste Points",
  apply(state) {
    const { envelope } = currentLane(state);
    const after = state.selection.point + 1;
    const { x } = pointAt(envelope, after - 1);
    const shiftFor = (lastX: number) =>
      lastX <= (envelope.points[after]?.x ?? Infinity) ? 0 : tidySum(lastX, -x);
    return spliceIn(envelope, pasted, [after, after], tidySum(x, lead), shiftFor).apply(state);
  },
});
