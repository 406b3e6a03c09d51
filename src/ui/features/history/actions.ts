import type { Action } from "../../kit/actions/action.ts";
import { focusedTextEntry } from "../../kit/focus.ts";
import type { Model } from "../../model/model.ts";

/** Typing that has not been committed yet is undone in its field, before any of the document's history. */
const isTyping = (): boolean => focusedTextEntry()?.dataset.editing === "true";

// execCommand is the only way to a text field's own undo history.
const inField = (command: "undo" | "redo"): boolean => isTyping() && document.execCommand(command);

export function historyActions(model: Model) {
  const { redo, redoName, undo, undoName } = model.editor;

  const undoAction: Action = {
    label: () => `Undo ${isTyping() ? "Typing" : (undoName() ?? "")}`.trim(),
    hint: "Take back the last change",
    keys: ["$mod+Z"],
    enabled: () => undoName() !== undefined || isTyping(),
    run: () => inField("undo") || undo(),
  };

  const redoAction: Action = {
    label: () => `Redo ${isTyping() ? "Typing" : (redoName() ?? "")}`.trim(),
    hint: "Make the undone change again",
    keys: ["$mod+Shift+Z", "$mod+Y"],
    enabled: () => redoName() !== undefined || isTyping(),
    run: () => inField("redo") || redo(),
  };

  return { undoAction, redoAction };
}
