import type { Document } from "../../../document/document.ts";
import type { FileLink } from "../../../storage/file-link.ts";
import { titleOf } from "../../../storage/files.ts";
import type { Model } from "../model.ts";
import { createOpenDocument } from "../workspace.ts";

async function isSameVersion(a: FileLink, b: FileLink): Promise<boolean> {
  if (a.served || b.served) return a.served?.path === b.served?.path;
  // An open source follows its file, so it is never an older version.
  const follows = a.bytes && a.handle;
  if (a.name !== b.name || (a.lastModified !== b.lastModified && !follows)) return false;
  return a.handle && b.handle ? a.handle.isSameEntry(b.handle) : a.handle === b.handle;
}

/** A file that is open already, and has not changed since, only comes to the front. */
export async function showFile(model: Model, file: FileLink, document: Document): Promise<void> {
  const { announce } = model.messages;
  const { rememberFile } = model.recent;
  const { activateDocument, openDocuments, showDocument, unusedTitle } = model.workspace;
  rememberFile(file, document);
  for (const open of openDocuments()) {
    if (!open.file || !(await isSameVersion(open.file, file))) continue;
    activateDocument(open.id);
    announce(`${file.name} is already open`);
    return;
  }
  const title = unusedTitle(file.bytes ? file.name : titleOf(file.name));
  showDocument(createOpenDocument(document, title, file));
  announce(`Opened ${file.name}`);
}
