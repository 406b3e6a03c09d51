/** A/B: a kept version of the document, which can be heard in place of the one being edited. */
import { createComputed, createMemo, createRoot, createSignal, on } from "solid-js";
import type { Document } from "../../../document/document.ts";
import { liveDocument } from "../editor.ts";
import { announce } from "../messages.ts";
import { activeDocumentId, findDocument } from "../workspace.ts";

const [keptById, setKeptById] = createSignal<ReadonlyMap<string, Document>>(new Map());
const [hearsKept, setHearsKept] = createSignal(false);
export { hearsKept };

export const keptDocument = (): Document | undefined => keptById().get(activeDocumentId());

export const heardDocument = createRoot(() => {
  // An edit is always heard.
  createComputed(on(liveDocument, () => setHearsKept(false)));
  const heard = createMemo(() => (hearsKept() && keptDocument()) || liveDocument());
  return heard;
});

export function keepVersion(): void {
  const stillOpen = [...keptById()].filter(([id]) => findDocument(id));
  setKeptById(new Map(stillOpen).set(activeDocumentId(), liveDocument()));
  setHearsKept(false);
  announce("Kept this version. Edit, then use A/B to compare");
}

export function flipVersion(): void {
  announce(setHearsKept(!hearsKept()) ? "Hearing the kept version" : "Hearing the present version");
}
