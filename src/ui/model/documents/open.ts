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
import { isSoundOrMidi, openSoundOrMidi } from "../sound/files.ts";
import { announce, describeError, type Notice, notify } from "../messages.ts";
import * as Workspace from "../workspace.ts";
import { openSourceFile } from "../../features/text/sources.ts";
import { rememberFile } from "./recent.ts";

async function isSameVersion(a: FileLink, b: FileLink): Promise<boolean> {
  if (a.name !== b.name || a.lastModified !== b.lastModified) return false;
  return a.handle && b.handle ? a.handle.isSameEntry(b.handle) : a.handle === b.handle;
}

/** A file that is open already, and has not changed since, only comes to the front. */
async function showFile(file: FileLink, document: Document): Promise<void> {
  rememberFile(file, document);
  for (const open of Workspace.openDocuments()) {
    if (!open.file || !(await isSameVersion(open.file, file))) continue;
    Workspace.activateDocument(open.id);
    announce(`${file.name} is already open`);
    return;
  }
  const title = Workspace.unusedTitle(titleOf(file.name));
  Workspace.showDocument(Workspace.createOpenDocument(document, title, file));
  announce(`Opened ${file.name}`);
}

async function openFile(file: FileWithHandle): Promise<void> {
  if (isSoundOrMidi(file)) return openSoundOrMidi(file);
  const document = await readDocument(file);
  await (document ? showFile(linkTo(file), document) : openSourceFile(file));
}

function reportFailure(name: string, error: unknown, offers?: Notice["offers"]): void {
  const text = `${name} could not be opened.\n${describeError(error)}`;
  notify({ topic: `open ${name}`, kind: "error", text, offers });
}

export async function openFiles(files: readonly FileWithHandle[]): Promise<void> {
  for (const file of files) await openFile(file).catch((error: unknown) => reportFailure(file.name, error));
}

export const chooseAndOpen = async (): Promise<void> => openFiles(await pickFiles());

export async function openRecent(name: string): Promise<void> {
  const { file, document } = await readRecent(name);
  if (!file.handle) return showFile(file, document);
  try {
    await openFile(await fileBehind(file.handle));
  } catch (error) {
    const run = () => Workspace.openUntitled(document, titleOf(name));
    reportFailure(name, error, [{ label: "Open the Browser's Copy", run }]);
  }
}
