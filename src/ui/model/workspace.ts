/** The open documents, each with its own history. There is always at least one. */
import { createMemo, createSignal } from "solid-js";
import type { Document } from "../../document/document.ts";
import { exampleDocument } from "../../document/example.ts";
import { createHistory, type History } from "../../document/history.ts";
import { newDocument } from "../../document/starts.ts";
import { createState } from "../../document/state.ts";
import type { FileLink } from "../../storage/file-link.ts";

export interface OpenDocument {
  /** Means nothing outside this page. */
  readonly id: string;
  readonly title: string;
  readonly history: History;
  /** The document as it was last saved, or else as it was opened. */
  readonly saved: Document;
  readonly file: FileLink | null;
  /** Set on a document that nobody asked for, which is there only so that the editor is not empty. */
  readonly standIn?: "example" | "blank";
}

let lastId = 0;

export const createOpenDocument = (
  document: Document,
  title: string,
  file: FileLink | null = null,
): OpenDocument => ({
  id: `document-${++lastId}`,
  title,
  history: createHistory(createState(document)),
  saved: document,
  file,
});

/** Whether Save writes the document's source, and no document file. */
export const savesSource = ({ history, file }: OpenDocument): boolean =>
  history.present.document.source !== undefined && (file === null || file.bytes !== undefined);

const looseEnvelopes = ({ lanes }: Document) =>
  lanes.flatMap(({ place, envelope }) => (place ? [] : envelope));

/** Undo brings back the very object that was saved, so the mark follows the history. */
export function isEdited(open: OpenDocument): boolean {
  const { saved, history } = open;
  const { document } = history.present;
  if (document === saved || !savesSource(open)) return document !== saved;
  // Which envelopes are open, and how they are heard, is no change to a source.
  const kept = looseEnvelopes(saved);
  return (
    document.source?.text !== saved.source?.text ||
    looseEnvelopes(document).some((each) => !kept.includes(each))
  );
}

export const isUntouchedStandIn = ({ standIn, history, file }: OpenDocument): boolean =>
  standIn !== undefined && file === null && history.past.length + history.future.length === 0;

export function createWorkspace() {
  const example: OpenDocument = { ...createOpenDocument(exampleDocument(), "Example"), standIn: "example" };

  const [workspace, setWorkspace] = createSignal({
    all: [example] as readonly OpenDocument[],
    front: example,
  });

  const openDocuments = (): readonly OpenDocument[] => workspace().all;

  /** The history of the document in front. */
  const activeHistory = createMemo(() => workspace().front.history);

  /** Differs between open documents, and stays the same through edits. */
  const activeDocumentId = createMemo(() => workspace().front.id);

  const activeDocument = (): OpenDocument => workspace().front;

  const findDocument = (id: string): OpenDocument | undefined =>
    workspace().all.find((each) => each.id === id);

  function arrange(all: readonly OpenDocument[], frontId = workspace().front.id): void {
    const front = all.find(({ id }) => id === frontId) ?? all[0];
    if (front) setWorkspace({ all, front });
    else arrange([{ ...createOpenDocument(newDocument(), "Untitled"), standIn: "blank" }]);
  }

  const activateDocument = (id: string): void => arrange(workspace().all, id);

  const updateDocument = (id: string, changes: Partial<Omit<OpenDocument, "id">>): void =>
    arrange(workspace().all.map((each) => (each.id === id ? { ...each, ...changes } : each)));

  const setActiveHistory = (history: History): void => updateDocument(workspace().front.id, { history });

  /** Adds a document at the end, behind the one in front. */
  const addDocument = (added: OpenDocument): void => arrange([...workspace().all, added]);

  /** Closes a document without asking. Its right-hand neighbour comes to the front, or else its left. */
  function removeDocument(id: string): void {
    const { all, front } = workspace();
    const others = all.filter((each) => each.id !== id);
    const heir = others[all.indexOf(front)] ?? others.at(-1);
    arrange(others, id === front.id ? heir?.id : front.id);
  }

  /** `title`, numbered if an open document has it already. */
  function unusedTitle(title: string): string {
    const taken = new Set(workspace().all.map((each) => each.title));
    let unused = title;
    for (let number = 2; taken.has(unused); number++) unused = `${title} ${number}`;
    return unused;
  }

  /** Opens a document in front. It takes the place of a blank one that only filled the editor. */
  function showDocument(shown: OpenDocument): void {
    const kept = workspace().all.filter((each) => !(each.standIn === "blank" && isUntouchedStandIn(each)));
    arrange([...kept, shown], shown.id);
  }

  /** Opens a document that has no file, so that Save asks where to put it. */
  const openUntitled = (document: Document, title: string): void =>
    showDocument(createOpenDocument(document, unusedTitle(title)));

  return {
    openDocuments,
    activeHistory,
    activeDocumentId,
    activeDocument,
    findDocument,
    activateDocument,
    updateDocument,
    setActiveHistory,
    addDocument,
    removeDocument,
    unusedTitle,
    showDocument,
    openUntitled,
  };
}

export type Workspace = ReturnType<typeof createWorkspace>;
