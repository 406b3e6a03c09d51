/** The File menu's actions on documents. Their work loads when it is first asked for. */
import { run } from "../../../document/history.ts";
import { replaceDocument } from "../../../document/replace.ts";
import { newDocument } from "../../../document/starts.ts";
import type { Action, Groups, Menu } from "../../kit/actions/action.ts";
import { focusedTextEntry } from "../../kit/focus.ts";
import type { Model } from "../../model/model.ts";
import { createOpenDocument, isEdited } from "../../model/workspace.ts";

/** Loads the code that saves and closes. Typing that has not been entered yet is entered first. */
function saving() {
  const field = focusedTextEntry();
  if (field?.dataset.editing === "true") {
    field.blur();
    field.focus();
  }
  return import("../../model/documents/save.ts");
}

export function documentActions(model: Model) {
  const { announce } = model.messages;
  const { forgetFiles, recentNames } = model.recent;
  const {
    activateDocument,
    activeDocument,
    activeDocumentId,
    addDocument,
    openDocuments,
    unusedTitle,
    updateDocument,
  } = model.workspace;

  const closeDocument = async (id: string): Promise<boolean> => (await saving()).close(model, id);

  const newAction: Action = {
    label: "New",
    hint: "Start a new document beside the open ones",
    keys: ["Alt+KeyN"],
    run() {
      const title = unusedTitle("Untitled");
      const created = createOpenDocument(newDocument(), title);
      addDocument(created);
      activateDocument(created.id);
      announce(`Started “${title}”`);
    },
  };

  const openRecentMenu: Menu = {
    label: "Open Recent",
    groups() {
      const files = recentNames().map((name) => ({
        label: name,
        hint: "Open this recent document",
        run: async () => (await import("../../model/documents/open.ts")).openRecent(model, name),
      }));
      const clear = { label: "Clear Recent", hint: "Forget the recent documents", run: forgetFiles };
      return files.length > 0 ? [files, [clear]] : [];
    },
  };

  function revert(): void {
    const open = activeDocument();
    const history = run(open.history, replaceDocument("Revert", open.saved));
    // Edits that cancel out make no undo step, and leave a document that only equals the saved one.
    updateDocument(open.id, { history, saved: history.present.document });
    announce(`Reverted “${open.title}”`);
  }

  const turn = (label: string, key: string, places: number): Action => ({
    label: `${label} Document`,
    hint: `Bring the ${label.toLowerCase()} open document to the front`,
    keys: [key],
    enabled: () => openDocuments().length > 1,
    run() {
      const all = openDocuments();
      const next = all.at((all.indexOf(activeDocument()) + places) % all.length) ?? activeDocument();
      activateDocument(next.id);
      announce(`Showing “${next.title}”`);
    },
  });

  const documentGroups: Groups = [
    [
      newAction,
      {
        label: "Open…",
        hint: "Open a document, a file of envelope text, a sound or a MIDI file",
        keys: ["$mod+O"],
        run: async () => (await import("../../model/documents/open.ts")).chooseAndOpen(model),
      },
      openRecentMenu,
    ],
    [
      {
        label: "Save",
        hint: "Save the document to its file",
        keys: ["$mod+S"],
        run: async () => (await saving()).save(model, activeDocumentId()),
      },
      {
        label: "Save As…",
        hint: "Save the document to a new file",
        keys: ["Alt+Shift+KeyS"],
        run: async () => (await saving()).saveAs(model, activeDocumentId()),
      },
      {
        label: "Revert",
        hint: "Go back to the document as it was last saved or opened; this can be undone",
        enabled: () => isEdited(activeDocument()),
        run: revert,
      },
      {
        label: "Copy Link",
        hint: "Copy a web address that holds the whole document",
        run: async () => (await import("./links.ts")).copyLink(model),
      },
    ],
    [
      turn("Next", "Alt+BracketRight", 1),
      turn("Previous", "Alt+BracketLeft", -1),
      {
        label: "Close",
        hint: "Close the document in front",
        keys: ["Alt+KeyW"],
        run: () => closeDocument(activeDocumentId()),
      },
      {
        label: "Close All",
        hint: "Close every open document",
        keys: ["Alt+Shift+KeyW"],
        run: async () => (await saving()).closeAll(model),
      },
    ],
  ];

  return { closeDocument, newAction, documentGroups };
}
