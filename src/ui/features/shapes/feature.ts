import { lazy } from "solid-js";
import type { Feature } from "../../shared/feature.ts";

export const shapesFeature = (): Feature => ({
  drawerTab: {
    name: "Shapes",
    hint: "Shapes to start from",
    action: { label: "Shape Library", hint: "Show the starting shapes in the drawer", keys: ["Shift+B"] },
    content: lazy(() => import("./ShapeLibrary.tsx")),
  },
});
