/** Actions on the selected points and the segments into them. */
import { setShapeKind } from "../../../../document/fields.ts";
import { addPointAfterCurrent, erasePoints } from "../../../../document/points.ts";
import { playedShape } from "../../../../envelope/envelope.ts";
import { SHAPE_KINDS, type ShapeKind } from "../../../../envelope/shape.ts";
import type { Action, Groups, Menu } from "../../../kit/actions/action.ts";
import type { Model } from "../../../model/model.ts";
import { performOnPoints } from "../announce.ts";
import { bendSelection } from "../gestures/keys.ts";

const SHAPES: Readonly<Record<ShapeKind, readonly [label: string, hint: string]>> = {
  smoothed: ["Smoothed", "MusicKit's segment: it aims at the point, and falls short by its smoothing"],
  linear: ["Linear", "A straight line into the point"],
  curve: ["Curve", "A segment with any bend, which arrives at the point"],
  exponential: ["Exponential", "Equal ratios in equal times; straight where it would touch zero"],
  sine: ["Sine", "Eases out of one point and into the next"],
  hold: ["Hold", "Keeps its value, then jumps at the point"],
};

export function pointActions(model: Model) {
  const { lane, selection } = model.editor;
  const { snap } = model.grid;

  const hasSegment = () => selection().points.at(-1) !== 0;

  const shapeActions = SHAPE_KINDS.map((kind, place): Action => ({
    label: SHAPES[kind][0],
    hint: SHAPES[kind][1],
    keys: [`Shift+Digit${place + 1}`],
    enabled: hasSegment,
    checked: () => playedShape(lane().envelope, selection().point).kind === kind,
    run: () => performOnPoints(model, setShapeKind(kind)),
  }));

  const bendAction = (way: string, key: string, direction: 1 | -1): Action => ({
    label: `Bend ${way}`,
    hint: `Move the middle of the segment into each selected point ${way.toLowerCase()}`,
    keys: [key],
    enabled: hasSegment,
    run: () => performOnPoints(model, bendSelection(direction)),
  });

  const bendActions = [bendAction("Up", "BracketRight", 1), bendAction("Down", "BracketLeft", -1)];

  const shapeMenu: Menu = { label: "Segment Shape", groups: () => [shapeActions, bendActions] };

  const addPointAction: Action = {
    label: "Add Point",
    hint: "Add a point on the curve, midway between the current point and the next",
    keys: ["Shift+I", "Insert"],
    run: () => performOnPoints(model, addPointAfterCurrent(snap())),
  };

  const erasePointsAction: Action = {
    label: () => (selection().points.length > 1 ? "Erase Points" : "Erase Point"),
    hint: "Erase the selected points. Two always stay",
    keys: ["Delete", "Backspace"],
    run: () => performOnPoints(model, erasePoints(selection().points)),
  };

  const pointGroups: Groups = [[addPointAction, erasePointsAction], [shapeMenu]];

  return { shapeMenu, addPointAction, erasePointsAction, pointGroups };
}
