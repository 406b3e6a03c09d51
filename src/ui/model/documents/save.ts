/** Saving and closing. Each says whether it went through: false where the user backed out. */
import type { FileLink } from "../../../storage/file-link.ts";
import * as Files from "../../../storage/files.ts";
import type { Model } from "../model.ts";
import { isEdited, savesSource } from "../workspace.ts";
import { inTurn } from "./turns.ts";

/** Where a save goes: a file to write in place, or the name of a download. */
type Place = FileSystemFileHandle | string;

async function choosePlace(model: Model, title: string): Promise<Place | null> {
  if (Files.canSaveInPlace()) return Files.pickPlace(title);
  const name = await model.prompts.askName(title);
  return name === undefined ? null : Files.fileNameFor(name);
}

async function usualPlace(model: Model, title: string, file: FileLink | null): Promise<Place | null> {
  if (!file?.handle) {
    return Files.canSaveInPlace() ? Files.pickPlace(title) : (file?.name ?? Files.fileNameFor(title));
  }
  const state = await Files.stateOnDisk(file.handle, file.lastModified);
  if (state === "unchanged") return file.handle;
  if (state === "gone") return choosePlace(model, title);
  const answer = await model.prompts.ask({
    title: "Save",
    text: `${file.name} has changed on disk since it was opened or saved here.`,
    confirm: { label: "Save As…", hint: "Keep both versions" },
    others: [{ label: "Replace", hint: "Write over the changes on disk" }],
  });
  return answer === "Replace" ? file.handle : answer ? choosePlace(model, title) : null;
}

async function saveTo(model: Model, id: string, findPlace: typeof usualPlace): Promise<boolean> {
  const { announce, dismiss } = model.messages;
  const { rememberFile } = model.recent;
  const { findDocument, updateDocument } = model.workspace;
  const before = findDocument(id);
  const place = before && (await findPlace(model, before.title, before.file));
  // Read only now, since the document may have changed while a dialog was up.
  const saved = findDocument(id)?.history.present.document;
  if (!place || !saved) return false;
  const file =
    typeof place === "string" ? Files.download(place, saved) : await Files.writeInPlace(place, saved);
  updateDocument(id, { title: Files.titleOf(file.name), file, saved });
  rememberFile(file, saved);
  dismiss("failure");
  announce(`${file.handle ? "Saved" : "Downloaded"} ${file.name}`);
  return true;
}

function saving(findPlace: typeof usualPlace, ofSource: "saveSource" | "saveSourceAs") {
  return (model: Model, id: string): Promise<boolean> =>
    inTurn(id, async () => {
      const open = model.workspace.findDocument(id);
      if (!open || !savesSource(open)) return saveTo(model, id, findPlace);
      return (await import("./save-source.ts"))[ofSource](model, id);
    });
}

export const save = saving(usualPlace, "saveSource");
export const saveAs = saving(choosePlace, "saveSourceAs");

const contentOf = (model: Model, id: string) => model.workspace.findDocument(id)?.history.present.document;

export async function close(model: Model, id: string, command = "Close"): Promise<boolean> {
  const { announce } = model.messages;
  const { ask } = model.prompts;
  const { activateDocument, findDocument, removeDocument } = model.workspace;
  const open = findDocument(id);
  if (!open) return true;
  if (isEdited(open)) {
    activateDocument(id);
    const answer = await ask({
      title: command,
      text: `Save the changes to “${open.title}”?\nThey will be lost if you don't.`,
      confirm: { label: "Save", hint: "Save the document, then close it" },
      others: [{ label: "Don't Save", hint: "Close the document and lose the changes" }],
    });
    if (!answer || (answer === "Save" && !(await save(model, id)))) return false;
    // The answer covers no edit that came after it, in this tab or another.
    if (answer === "Save" || contentOf(model, id) !== open.history.present.document)
      return close(model, id, command);
  }
  removeDocument(id);
  announce(`Closed “${open.title}”`);
  return true;
}

export async function closeAll(model: Model): Promise<void> {
  for (const { id } of model.workspace.openDocuments()) if (!(await close(model, id, "Close All"))) return;
}
