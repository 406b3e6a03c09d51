/** Opening files of every kind, whether chosen, dropped or recent. */
import type { Document } from "../../../document/document.ts";
import type { FileLink } from "../../../storage/file-link.ts";
import {
  fileBehind,
  type FileWithHandle,
  linkTo,
  pickFiles,
  readDocument,
  titleOf,
} from "../../../storage/files.ts";
import { readRecent } from "../../../storage/recent.ts";
import { describeError, type Notice } from "../messages.ts";
import type { Model } from "../model.ts";
import { isSoundOrMidi, openSoundOrMidi } from "../sound/files.ts";
import { createOpenDocument } from "../workspace.ts";

async function isSameVersion(a: FileLink, b: FileLink): Promise<boolean> {
  if (a.name !== b.name || a.lastModified !== b.lastModified) return false;
  return a.handle && b.handle ? a.handle.isSameEntry(b.handle) : a.handle === b.handle;
}

/** A file that is open already, and has not changed since, only comes to the front. */
async function showFile(model: Model, file: FileLink, document: Document): Promise<void> {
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
  const title = unusedTitle(titleOf(file.name));
  showDocument(createOpenDocument(document, title, file));
  announce(`Opened ${file.name}`);
}

async function openFile(model: Model, file: FileWithHandle): Promise<void> {
  if (isSoundOrMidi(file)) return openSoundOrMidi(model, file);
  const document = await readDocument(file);
  await (document ? showFile(model, linkTo(file), document) : model.pasting.openSourceFile(file));
}

function reportFailure(model: Model, name: string, error: unknown, offers?: Notice["offers"]): void {
  const text = `${name} could not be opened.\n${describeError(error)}`;
  model.messages.notify({ topic: `open ${name}`, kind: "error", text, offers });
}

export async function openFiles(model: Model, files: readonly FileWithHandle[]): Promise<void> {
  for (const file of files)
    await openFile(model, file).catch((error: unknown) => reportFailure(model, file.name, error));
}

export const chooseAndOpen = async (model: Model): Promise<void> => openFiles(model, await pickFiles());

export async function openRecent(model: Model, name: string): Promise<void> {
  const { file, document } = await readRecent(name);
  if (!file.handle) return showFile(model, file, document);
  try {
    await openFile(model, await fileBehind(file.handle));
  } catch (error) {
    const run = () => model.workspace.openUntitled(document, titleOf(name));
    reportFailure(model, name, error, [{ label: "Open the Browser's Copy", run }]);
  }
}
