import type { Action } from "../../kit/actions/action.ts";
import type { Model } from "../../model/model.ts";

export const saveShapeAction = (model: Model): Action => ({
  label: "Save as Shape…",
  hint: "Keep the current envelope in the Shapes tab, for any document and any visit",
  run: async () => (await import("./SaveShape.tsx")).saveCurrentShape(model),
});
