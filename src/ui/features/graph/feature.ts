import type { Model } from "../../model/model.ts";
import { envelopeActions } from "../../shared/actions/envelopes.ts";
import { gridActions } from "../../shared/actions/grid.ts";
import { markActions } from "../../shared/actions/marks.ts";
import type { Feature } from "../../shared/feature.ts";
import { pointActions } from "./actions/points.ts";
import { selectionActions } from "./actions/selection.ts";
import { toolActions } from "./actions/tools.ts";
import { transformActions } from "./actions/transforms.ts";
import { viewActions } from "./actions/view.ts";
import { GESTURES } from "./help.ts";
import { Lanes } from "./Lanes.tsx";
import { Tools } from "./Tools.tsx";

export function graphFeature(model: Model): Feature {
  const { stickyPointAction, loopPointAction } = markActions(model);
  const { renameAction, viewGroups } = viewActions(model);
  const { addStepAction, gridMenus, paintToolAction } = gridActions(model);
  return {
    menus: {
      Envelope: [...envelopeActions(model).envelopeGroups, [renameAction]],
      Point: [
        [stickyPointAction, loopPointAction],
        ...pointActions(model).pointGroups,
        [selectionActions(model).selectMenu],
        [paintToolAction, addStepAction],
        ...toolActions(model).toolGroups,
      ],
      Transform: transformActions(model).transformGroups,
      View: [...viewGroups, gridMenus],
    },
    slots: { toolbar: Tools, main: Lanes },
    help: { title: "On a graph", rows: GESTURES },
  };
}
