import { indexAfter } from "../../../../envelope/curve.ts";
import { clamp } from "../../../../envelope/numbers.ts";
import type { Groups } from "../../../kit/actions/action.ts";
import { LOOP_POINT, STICKY_POINT } from "../../../shared/actions/marks.ts";
import { setContextMenu } from "../../../kit/menus/context.ts";
import { selectPoints } from "../../../model/editor.ts";
import { COPY, PASTE } from "../../text/actions.ts";
import { performOnPoints } from "../announce.ts";
import { pointMarker } from "../../../drawing/geometry/markers.ts";
import type { Pointer, Scene } from "../gestures/pointer.ts";
import { addAt, hitIn } from "../gestures/press.ts";
import { ADD_POINT, ERASE_POINTS, SHAPE_MENU } from "./points.ts";
import { TRANSFORM_GROUPS } from "./transforms.ts";
import { SHOW_ALL, ZOOM_TO_SELECTION } from "./view.ts";

const COMMON: Groups = [
  [SHAPE_MENU, { label: "Transform", groups: () => TRANSFORM_GROUPS }],
  [COPY, PASTE],
  [ZOOM_TO_SELECTION, SHOW_ALL],
];

/** Opens the menu for the point or segment at `at`, which it selects; without a place, for the current point. */
export function openGraphMenu(scene: Scene, at: Pointer | null, origin: { left: number; top: number }): void {
  const { lane, plot, selection } = scene;
  const hit = at && hitIn(scene, at);
  if (at) {
    const index = hit?.index ?? indexAfter(lane.envelope, plot.xAt(at.x));
    const keepsOthers = selection.points.includes(index);
    selectPoints(lane.id, keepsOthers ? selection.points : [index], index);
  }
  const own: Groups =
    at && hit?.kind !== "point"
      ? [
          [
            {
              label: "Add Point Here",
              hint: "Add a point where you clicked",
              run: () => performOnPoints(addAt(scene, at)),
            },
          ],
        ]
      : [
          [STICKY_POINT, LOOP_POINT],
          [ADD_POINT, ERASE_POINTS],
        ];
  const { x, y } = at ?? pointMarker(lane.envelope, plot, selection.point);
  setContextMenu({
    x: origin.left + clamp(x, 0, plot.width),
    y: origin.top + clamp(y, 0, plot.height),
    groups: [...own, ...COMMON],
  });
}
