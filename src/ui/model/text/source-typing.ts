/** Typing in a source. A run of it is one undo step, and the cursor selects what it is on. */
import { batch } from "solid-js";
import { type Change, changesBetween } from "../../../document/source/changes.ts";
import { editText, previewText, selectAt } from "../../../document/source/commands.ts";
import { merge } from "../../../document/source/merge.ts";
import { isQuickToRead } from "../../../document/source/reading.ts";
import { Refusal } from "../../../envelope/envelope.ts";
import { applied, composed } from "../../../formats/text/replacements.ts";
import type { Gesture } from "../editor.ts";
import type { Model } from "../model.ts";
import { isEdited } from "../workspace.ts";

/** A longer pause in the typing begins a new undo step. */
const RUN_PAUSE_MS = 2000;
/** A long source is read again after a pause of this length. Until then its typing is a gesture. */
const READING_PAUSE_MS = 350;

interface Unread {
  readonly gesture: Gesture;
  readonly documentId: string;
  /** The text before, and after `changes`. */
  readonly base: string;
  readonly text: string;
  readonly changes: readonly Change[];
  readonly cursor: number | null;
}

export function createTyping({ editor, messages, workspace }: Model) {
  const { activeDocument, activeDocumentId, activeHistory } = workspace;
  const source = () => activeHistory().present.document.source;
  let last: { at: number; past: unknown; end: number } | undefined;
  let unread: Unread | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function commit(changes: readonly Change[], cursor: number | null): boolean {
    const [{ from, to, text } = { from: 0, to: 0, text: "" }] = changes;
    const before = activeHistory().past;
    const continuesRun =
      last?.past === before &&
      performance.now() - last.at < RUN_PAUSE_MS &&
      from <= last.end &&
      last.end <= to &&
      isEdited(activeDocument());
    try {
      batch(() => {
        (continuesRun ? editor.adjust : editor.apply)(editText(changes));
        if (cursor !== null) editor.adjust(selectAt(cursor));
      });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      messages.refuse(error.message);
      return false;
    }
    const { past } = activeHistory();
    last =
      continuesRun || past !== before ? { at: performance.now(), past, end: from + text.length } : undefined;
    return true;
  }

  /** Has the document take all that has been typed. */
  function flush(): void {
    clearTimeout(timer);
    if (!unread) return;
    const { gesture, documentId, base, text, changes, cursor } = unread;
    unread = undefined;
    const now = source()?.text;
    batch(() => {
      gesture.cancel();
      if (now === undefined || documentId !== activeDocumentId()) return;
      // Another tab's edit may have come in between.
      if (now === base) commit(changes, cursor);
      else commit(changesBetween(now, merge(base, text, now).mine), null);
    });
  }

  /** `changes` are to the text on show. `cursor` is null while lines are selected. Says whether they were taken. */
  function type(changes: readonly Change[], cursor: number | null): boolean {
    if (unread && unread.text !== editor.liveDocument().source?.text) return (flush(), false);
    const now = source();
    if (!now || (!unread && isQuickToRead(now))) return commit(changes, cursor);
    const begun = unread ?? {
      gesture: editor.beginGesture(),
      documentId: activeDocumentId(),
      base: now.text,
      text: now.text,
      changes: [],
    };
    const text = applied(begun.text, changes);
    unread = { ...begun, text, changes: composed(begun.changes, changes, text), cursor };
    clearTimeout(timer);
    timer = setTimeout(flush, READING_PAUSE_MS);
    return unread.gesture.update(previewText(unread.changes));
  }

  function moveCursor(cursor: number | null): void {
    if (unread) unread = { ...unread, cursor };
    else if (cursor !== null && !editor.isGesturing()) editor.adjust(selectAt(cursor));
  }

  return { type, moveCursor, flush };
}
