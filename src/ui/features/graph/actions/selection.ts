/** Choosing points and envelopes without a pointer. */
import { indicesFrom } from "../../../../envelope/edit.ts";
import { lastIndex } from "../../../../envelope/envelope.ts";
import { endsOf } from "../../../../envelope/transform.ts";
import type { Action, Menu } from "../../../kit/actions/action.ts";
import type { Model } from "../../../model/model.ts";
import { announceSelection } from "../announce.ts";

const inGraph = (label: string, hint: string, key: string, run: () => void): Action => ({
  label,
  hint,
  keys: [key],
  keysHandledElsewhere: true,
  run,
});

export function selectionActions(model: Model) {
  const { lane, liveDocument, selectLane, selectPoints, selection } = model.editor;
  const { announce, refuse } = model.messages;
  const { revealCurrentPoint } = model.views;

  function goTo(index: number, points: readonly number[] = [index]): void {
    if (!lane().envelope.points[index]) return refuse(`At the ${index < 0 ? "first" : "last"} point`);
    selectPoints(lane().id, points, index);
    revealCurrentPoint();
    announceSelection(model);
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

  /** Elsewhere their keys scroll, or move a slider. */
  const focusedGraphActions = [
    inGraph("First Point", "Make the first point the current one", "Home", () => goTo(0)),
    inGraph("Last Point", "Make the last point the current one", "End", () =>
      goTo(lastIndex(lane().envelope)),
    ),
    inGraph("Previous Envelope", "Make the envelope above the current one", "PageUp", () => stepLane(-1)),
    inGraph("Next Envelope", "Make the envelope below the current one", "PageDown", () => stepLane(1)),
  ];

  const selectAllAction: Action = {
    label: "All Points",
    hint: "Select every point of the current envelope",
    keys: ["$mod+A"],
    run: () => goTo(selection().point, [...lane().envelope.points.keys()]),
  };

  const steps: readonly Action[] = [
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

  const selectCurrentAction: Action = {
    label: "Current Point Only",
    hint: "Drop the other points from the selection",
    keys: ["Slash"],
    enabled: () => selection().points.length > 1,
    run: () => goTo(selection().point),
  };

  const selectMenu: Menu = {
    label: "Select",
    groups: () => [[selectAllAction, selectCurrentAction], steps, focusedGraphActions],
  };

  return { focusedGraphActions, selectMenu };
}
