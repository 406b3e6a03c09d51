import Redo from "lucide-solid/icons/redo-2";
import Undo from "lucide-solid/icons/undo-2";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import type { Model } from "../../model/model.ts";
import type { Feature } from "../../shared/feature.ts";
import { historyActions } from "./actions.ts";

export function historyFeature(model: Model): Feature {
  const { undoAction, redoAction } = historyActions(model);
  const Buttons = () => (
    <div class="group">
      <ActionButton action={undoAction} label="Undo" icon={Undo} iconOnly />
      <ActionButton action={redoAction} label="Redo" icon={Redo} iconOnly />
    </div>
  );
  return { menus: { Edit: [[undoAction, redoAction]] }, slots: { toolbar: Buttons } };
}
