import type { Feature } from "../../shared/feature.ts";
import { Inspector } from "./Inspector.tsx";

export const inspectorFeature = (): Feature => ({ slots: { side: Inspector } });
