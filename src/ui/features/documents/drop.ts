/** Files and text dropped anywhere on the page. */
import { isBlocked, isTextEntry, rescueFocus } from "../../kit/focus.ts";
import type { Model } from "../../model/model.ts";

declare global {
  interface DataTransferItem {
    getAsFileSystemHandle?(): Promise<FileSystemHandle | null>;
  }
}

let beganInPage = false;

/** A text field keeps text that is dropped on it. A file is always ours, or the browser would leave the page. */
function isOurs({ dataTransfer, target }: DragEvent): boolean {
  const types = dataTransfer?.types ?? [];
  return types.includes("Files") || (types.includes("text/plain") && !beganInPage && !isTextEntry(target));
}

const showTarget = (shown: boolean) => document.body.classList.toggle("dropping", shown);

/** Asks for the handle at once: the items are emptied when the event ends. */
async function fileIn(item: DataTransferItem): Promise<File[]> {
  const file = item.getAsFile();
  // Outside a secure context, Chromium offers the call but ends the page for making it.
  const handle = isSecureContext ? await item.getAsFileSystemHandle?.().catch(() => null) : null;
  if (!file) return [];
  return [handle?.kind === "file" ? Object.assign(file, { handle }) : file];
}

async function takeDrop(model: Model, dropped: DataTransfer): Promise<void> {
  const text = dropped.getData("text/plain");
  const items = [...dropped.items].filter(({ kind }) => kind === "file");
  const files = (await Promise.all(items.map(fileIn))).flat();
  if (files.length > 0) await (await import("../../model/documents/open.ts")).openFiles(model, files);
  else await model.pasting.pasteText(text);
  rescueFocus();
}

export function acceptDrops(model: Model): void {
  addEventListener("dragstart", () => (beganInPage = true));
  addEventListener("dragend", () => (beganInPage = false));
  addEventListener("dragover", (event) => {
    const ours = !event.defaultPrevented && isOurs(event);
    showTarget(ours && !isBlocked());
    if (ours) event.preventDefault();
  });
  addEventListener("dragleave", ({ relatedTarget }) => relatedTarget ?? showTarget(false));
  // Before the source pane, which would paste a file's text.
  addEventListener(
    "drop",
    (event) => {
      showTarget(false);
      const dropped = event.dataTransfer;
      if (!dropped || !isOurs(event)) return;
      event.preventDefault();
      if (isBlocked()) model.messages.refuse("Close the dialog or menu first");
      else void model.messages.attempt("The drop", () => takeDrop(model, dropped));
    },
    { capture: true },
  );
}
