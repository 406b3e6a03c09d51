/** Choosing points and envelopes without a pointer. */
import { indicesFrom } from "../../../../envelope/edit.ts";
import { lastIndex } from "../../../../envelope/envelope.ts";
import { endsOf } from "../../../../envelope/transform.ts";
import type { Action, Menu } from "../../../kit/actions/action.ts";
import { lane, liveDocument, selection, selectLane, selectPoints } from "../../../model/editor.ts";
import { announce, refuse } from "../../../model/messages.ts";
import { announceSelection } from "../announce.ts";
import { revealCurrentPoint } from "../../../model/view.ts";

function goTo(index: number, points: readonly number[] = [index]): void {
  if (!lane().envelope.points[index]) return refuse(`At the ${index < 0 ? "first" : "last"} point`);
  selectPoints(lane().id, points, index);
  revealCurrentPoint();
  announceSelection();
}

/** As in a text: the current point moves, and the other end of the selection stays. */
function extend(direction: number): void {
  const { point, points } = selection();
  const [first, last] = endsOf(points);
  const anchor = point === first ? last : first;
  const next = point + direction;
  goTo(next, indicesFrom(Math.min(anchor, next), Math.max(anchor, next) + 1));
}

function stepLane(direction: number): void {
  const { lanes } = liveDocument();
  const next = lanes[lanes.indexOf(lane()) + direction];
  if (!next) return refuse(`At the ${direction < 0 ? "top" : "bottom"} envelope`);
  selectLane(next.id);
  announce(next.name);
}

const inGraph = (label: string, hint: string, key: string, run: () => void): Action => ({
  label,
  hint,
  keys: [key],
  keysHandledElsewhere: true,
  run,
});

/** Elsewhere their keys scroll, or move a slider. */
export const FOCUSED_GRAPH_ACTIONS = [
  inGraph("First Point", "Make the first point the current one", "Home", () => goTo(0)),
  inGraph("Last Point", "Make the last point the current one", "End", () => goTo(lastIndex(lane().envelope))),
  inGraph("Previous Envelope", "Make the envelope above the current one", "PageUp", () => stepLane(-1)),
  inGraph("Next Envelope", "Make the envelope below the current one", "PageDown", () => stepLane(1)),
];

const SELECT_ALL: Action = {
  label: "All Points",
  hint: "Select every point of the current envelope",
  keys: ["$mod+A"],
  run: () => goTo(selection().point, [...lane().envelope.points.keys()]),
};

const STEPS: readonly Action[] = [
  {
    label: "Previous Point",
    hint: "Go one point to the left",
    keys: ["Comma"],
    run: () => goTo(selection().point - 1),
  },
  {
    label: "Next Point",
    hint: "Go one point to the right",
    keys: ["Period"],
    run: () => goTo(selection().point + 1),
  },
  {
    label: "Extend Left",
    hint: "Extend the selection one point to the left",
    keys: ["Shift+Comma"],
    run: () => extend(-1),
  },
  {
    label: "Extend Right",
    hint: "Extend the selection one point to the right",
    keys: ["Shift+Period"],
    run: () => extend(1),
  },
];

const SELECT_CURRENT: Action = {
  label: "Current Point Only",
  hint: "Drop the other points from the selection",
  keys: ["Slash"],
  enabled: () => selection().points.length > 1,
  run: () => goTo(selection().point),
};

export const SELECT_MENU: Menu = {
  label: "Select",
  groups: () => [[SELECT_ALL, SELECT_CURRENT], STEPS, FOCUSED_GRAPH_ACTIONS],
};
