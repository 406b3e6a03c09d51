import type { Model } from "../../model/model.ts";
import type { Feature } from "../../shared/feature.ts";
import { documentActions } from "./actions.ts";
import { DocumentTabs } from "./DocumentTabs.tsx";
import { startDocuments } from "./start.ts";

export const documentsFeature = (model: Model): Feature => ({
  menus: { File: documentActions(model).documentGroups },
  slots: { header: DocumentTabs },
  start: () => startDocuments(model),
});
