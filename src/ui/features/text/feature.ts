import { lazy } from "solid-js";
import { preload } from "../../kit/preload.ts";
import type { Model } from "../../model/model.ts";
import { loadReaders } from "../../model/text/readers.ts";
import type { Feature } from "../../shared/feature.ts";
import { textActions } from "./actions.ts";
import { listenToClipboard } from "./clipboard.ts";
import { LossReport } from "./LossReport.tsx";
import { OutputControls } from "./OutputControls.tsx";

export function textFeature(model: Model): Feature {
  const actions = textActions(model);
  return {
    menus: {
      File: [[actions.exportTextAction]],
      Edit: actions.clipboardGroups,
      View: [[actions.showTargetAction]],
    },
    graphMenu: [[actions.copyAction, actions.pasteAction]],
    slots: { toolbarEnd: OutputControls, statusBar: LossReport },
    drawerTab: {
      name: "Text",
      hint: "The current envelope as editable text",
      action: {
        label: "Text Pane",
        hint: "Show the envelope as editable text in the drawer",
        keys: ["Shift+T"],
      },
      content: lazy(() => import("./TextPane.tsx")),
    },
    start() {
      listenToClipboard(model);
      preload(loadReaders);
    },
  };
}
