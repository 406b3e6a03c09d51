import type { Change } from "../../../document/source/changes.ts";
import { editText } from "../../../document/source/commands.ts";
import { Refusal } from "../../../envelope/envelope.ts";
import type { Model } from "../model.ts";
import { isEdited } from "../workspace.ts";

/** A longer pause in the typing begins a new undo step. */
const PAUSE_MS = 2000;

/** Gives a function that takes typing into the source, and says whether it could. A run of it is one undo step. */
export function createTyping({ editor, messages, workspace }: Model) {
  let last: { at: number; past: unknown; end: number } | undefined;
  return (changes: readonly Change[]): boolean => {
    const [{ from, to, text } = { from: 0, to: 0, text: "" }] = changes;
    const continuesRun =
      last?.past === workspace.activeHistory().past &&
      performance.now() - last.at < PAUSE_MS &&
      from <= last.end &&
      last.end <= to &&
      isEdited(workspace.activeDocument());
    const before = workspace.activeHistory().past;
    try {
      (continuesRun ? editor.adjust : editor.apply)(editText(changes));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      messages.refuse(error.message);
      return false;
    }
    const { past } = workspace.activeHistory();
    last =
      continuesRun || past !== before ? { at: performance.now(), past, end: from + text.length } : undefined;
    return true;
  };
}
