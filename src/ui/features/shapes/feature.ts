import { lazy } from "solid-js";
import type { Model } from "../../model/model.ts";
import type { Feature } from "../../shared/feature.ts";
import { saveShapeAction } from "./actions.ts";

export const shapesFeature = (model: Model): Feature => ({
  menus: { Envelope: [[saveShapeAction(model)]] },
  drawerTab: {
    name: "Shapes",
    hint: "Shapes to start from",
    action: { label: "Shape Library", hint: "Show the starting shapes in the drawer", keys: ["Shift+B"] },
    content: lazy(() => import("./ShapeLibrary.tsx")),
  },
});
