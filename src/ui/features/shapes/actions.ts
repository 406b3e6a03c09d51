import type { Action } from "../../kit/actions/action.ts";
import { askName } from "../../kit/dialogs/askName.tsx";
import type { Model } from "../../model/model.ts";

export const saveShapeAction = ({ drawer, editor, shapes }: Model): Action => ({
  label: "Save as Shape…",
  hint: "Keep the current envelope in the Shapes tab, for any document and any visit",
  async run() {
    const lane = editor.lane();
    const name = await askName({
      title: "Save as Shape",
      name: lane.name,
      hint: "The shape's name",
      note: "It is kept in this browser.",
    });
    if (name === undefined) return;
    shapes.saveShape(lane, name);
    drawer.showInDrawer("Shapes");
  },
});
