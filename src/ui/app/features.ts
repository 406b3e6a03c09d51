import { documentsFeature } from "../features/documents/feature.ts";
import { exportFeature } from "../features/export/feature.tsx";
import { graphFeature } from "../features/graph/feature.ts";
import { helpFeature } from "../features/help/feature.ts";
import { historyFeature } from "../features/history/feature.tsx";
import { inspectorFeature } from "../features/inspector/feature.ts";
import { keyboardFeature } from "../features/keyboard/feature.ts";
import { paperFeature } from "../features/paper/feature.ts";
import { playingFeature } from "../features/playing/feature.tsx";
import { recordingsFeature } from "../features/recordings/feature.ts";
import { scriptingFeature } from "../features/scripting/feature.ts";
import { shapesFeature } from "../features/shapes/feature.ts";
import { sourceFeature } from "../features/source/feature.tsx";
import { textFeature } from "../features/text/feature.ts";
import type { Model } from "../model/model.ts";
import type { Feature } from "../shared/feature.ts";

/** Every feature, in the order of its items in the menus and its parts on the page. */
export const FEATURES: readonly ((model: Model) => Feature)[] = [
  documentsFeature,
  historyFeature,
  sourceFeature,
  graphFeature,
  textFeature,
  inspectorFeature,
  shapesFeature,
  playingFeature,
  keyboardFeature,
  recordingsFeature,
  exportFeature,
  paperFeature,
  scriptingFeature,
  helpFeature,
];
