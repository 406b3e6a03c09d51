/** Opening files of every kind, whether chosen, dropped or recent. */
import { MAX_TEXT_SIZE } from "../../../formats/index.ts";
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
import { loadSourceWork } from "../source.ts";
import { showFile } from "./show.ts";

async function openFile(model: Model, file: FileWithHandle, companions?: readonly File[]): Promise<void> {
  if (isSoundOrMidi(file)) return openSoundOrMidi(model, file);
  const document = await readDocument(file);
  if (document) return showFile(model, linkTo(file), document);
  await loadSourceWork();
  await (await import("./open-source.ts")).openText(model, file, companions);
}

function reportFailure(model: Model, name: string, error: unknown, offers?: Notice["offers"]): void {
  const text = `${name} could not be opened.\n${describeError(error)}`;
  model.messages.notify({ topic: `open ${name}`, kind: "error", text, offers });
}

/** Those of `files` that `source` includes, and its score. A page can read only what it is handed. */
async function companionsOf(source: File, files: readonly File[]): Promise<File[]> {
  if (files.length < 2 || !/\.(csd|orc)$/i.test(source.name) || source.size > MAX_TEXT_SIZE) return [];
  const includes = (await source.text().catch(() => "")).matchAll(/^[ \t]*#include\s*"(.+?)"/gm);
  const names = [source.name.replace(/\.orc$/i, ".sco"), ...Array.from(includes, ([, name = ""]) => name)];
  return files.filter(
    (file) => file !== source && names.some((name) => name.toLowerCase() === file.name.toLowerCase()),
  );
}

export async function openFiles(model: Model, files: readonly FileWithHandle[]): Promise<void> {
  const companions = await Promise.all(files.map((file) => companionsOf(file, files)));
  for (const [index, file] of files.entries()) {
    if (!companions[index]?.length && companions.flat().includes(file)) continue;
    await openFile(model, file, companions[index]).catch((error: unknown) =>
      reportFailure(model, file.name, error),
    );
  }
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
