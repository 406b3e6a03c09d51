import { indexAfter } from "../../../../envelope/curve.ts";
import { clamp } from "../../../../envelope/numbers.ts";
import { pointMarker } from "../../../drawing/geometry/markers.ts";
import type { Groups } from "../../../kit/actions/action.ts";
import { setContextMenu } from "../../../kit/menus/context.ts";
import type { Model } from "../../../model/model.ts";
import { markActions } from "../../../shared/actions/marks.ts";
import { performOnPoints } from "../announce.ts";
import type { Pointer, Scene } from "../gestures/pointer.ts";
import { addAt, hitIn } from "../gestures/press.ts";
import { pointActions } from "./points.ts";
import { transformActions } from "./transforms.ts";
import { viewActions } from "./view.ts";

/** Opens the menu for the point or segment at `at`, which it selects; without a place, for the current point. */
export function openGraphMenu(
  model: Model,
  scene: Scene,
  at: Pointer | null,
  origin: { left: number; top: number },
  others: Groups,
): void {
  const { loopPointAction, stickyPointAction } = markActions(model);
  const { addPointAction, erasePointsAction, shapeMenu } = pointActions(model);
  const { transformGroups } = transformActions(model);
  const { showAllAction, zoomToSelectionAction } = viewActions(model);
  const { lane, plot, selection } = scene;
  const hit = at && hitIn(scene, at);
  if (at) {
    const index = hit?.index ?? indexAfter(lane.envelope, plot.xAt(at.x));
    const keepsOthers = selection.points.includes(index);
    model.editor.selectPoints(lane.id, keepsOthers ? selection.points : [index], index);
  }
  const own: Groups =
    at && hit?.kind !== "point"
      ? [
          [
            {
              label: "Add Point Here",
              hint: "Add a point where you clicked",
              run: () => performOnPoints(model, addAt(scene, at)),
            },
          ],
        ]
      : [
          [stickyPointAction, loopPointAction],
          [addPointAction, erasePointsAction],
        ];
  const { x, y } = at ?? pointMarker(lane.envelope, plot, selection.point);
  setContextMenu({
    x: origin.left + clamp(x, 0, plot.width),
    y: origin.top + clamp(y, 0, plot.height),
    groups: [
      ...own,
      [shapeMenu, { label: "Transform", groups: () => transformGroups }],
      ...others,
      [zoomToSelectionAction, showAllAction],
    ],
  });
}
