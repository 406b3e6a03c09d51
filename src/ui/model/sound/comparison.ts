/** A/B: a kept version of the document, which can be heard in place of the one being edited. */
import { createComputed, createMemo, createSignal, on } from "solid-js";
import type { Document } from "../../../document/document.ts";
import type { Editor } from "../editor.ts";
import type { Messages } from "../messages.ts";
import type { Workspace } from "../workspace.ts";

interface Needs {
  readonly editor: Editor;
  readonly messages: Messages;
  readonly workspace: Workspace;
}

export function createComparison({ editor, messages, workspace }: Needs) {
  const { liveDocument, playedDocument } = editor;
  const { announce } = messages;
  const { activeDocumentId, findDocument } = workspace;

  const [keptById, setKeptById] = createSignal<ReadonlyMap<string, Document>>(new Map());
  const [hearsKept, setHearsKept] = createSignal(false);

  const keptDocument = (): Document | undefined => keptById().get(activeDocumentId());

  // An edit is always heard.
  createComputed(on(liveDocument, () => setHearsKept(false)));
  const heardDocument = createMemo(() => (hearsKept() && keptDocument()) || playedDocument());

  function keepVersion(): void {
    const stillOpen = [...keptById()].filter(([id]) => findDocument(id));
    setKeptById(new Map(stillOpen).set(activeDocumentId(), liveDocument()));
    setHearsKept(false);
    announce("Kept this version. Edit, then use A/B to compare");
  }

  function flipVersion(): void {
    announce(setHearsKept(!hearsKept()) ? "Hearing the kept version" : "Hearing the present version");
  }

  return { hearsKept, keptDocument, heardDocument, keepVersion, flipVersion };
}

export type Comparison = ReturnType<typeof createComparison>;
