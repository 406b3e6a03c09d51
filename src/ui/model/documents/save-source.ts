/** Saving a source: in place where that can be done, or else by download or the clipboard. */
import type { Document } from "../../../document/document.ts";
import { bytesOf, sameBytes } from "../../../document/source/index.ts";
import { Refusal } from "../../../envelope/envelope.ts";
import { FORMATS } from "../../../formats/index.ts";
import { saveBlob } from "../../../storage/download.ts";
import type { FileLink } from "../../../storage/file-link.ts";
import { askLeave, canSaveInPlace, pickSourcePlace } from "../../../storage/files.ts";
import { OutOfReach, type SourceFile, writeThrough } from "../../../storage/source-files.ts";
import type { Model } from "../model.ts";
import { catchUp, reach, settle } from "./disk.ts";

/** Each failed try means that another program has written the file within a moment of it. */
const MAX_TRIES = 5;

/** The document as it is now, with the bytes that its file should hold. */
function contentsOf(model: Model, id: string) {
  const open = model.workspace.findDocument(id);
  const document = open?.history.present.document;
  if (!open || !document?.source) throw new Refusal("The document has been closed");
  const { file, title } = open;
  const { text, name, format } = document.source;
  const extension = FORMATS.find((each) => each.id === format)?.extension ?? "txt";
  const bytes = () => bytesOf(text, file?.bytes ?? new Uint8Array());
  return { document, file, text, bytes, name: file?.name ?? name ?? `${title}.${extension}` };
}

function finish(model: Model, id: string, saved: Document, file: FileLink | null, report: string): true {
  const { announce, dismiss, notify } = model.messages;
  model.workspace.updateDocument(id, { saved, file, ...(file && { title: file.name }) });
  if (file) model.recent.rememberFile(file, saved);
  model.source.setTrouble(id, undefined);
  dismiss("failure");
  announce(report);
  const loose = saved.lanes.filter(({ place }) => !place).map(({ name }) => name);
  const text = `Not in the source, and so not saved with it: ${loose.join(", ")}.\nCopy each into the code, or keep all with Export Document.`;
  if (loose.length > 0) notify({ topic: "loose", kind: "info", text });
  return true;
}

function download(model: Model, id: string): boolean {
  const { document, file, name, ...contents } = contentsOf(model, id);
  const bytes = contents.bytes();
  saveBlob(new Blob([bytes]), name);
  if (!file?.served)
    return finish(
      model,
      id,
      document,
      { name, handle: null, lastModified: Date.now(), bytes },
      `Downloaded ${name}`,
    );
  // The served file stays the document's, and has not been saved.
  model.messages.announce(`Downloaded a copy of ${name}`);
  return false;
}

export async function saveSourceAs(model: Model, id: string): Promise<boolean> {
  if (!canSaveInPlace()) return download(model, id);
  const handle = await pickSourcePlace(contentsOf(model, id).name);
  if (!handle) return false;
  const { document, ...contents } = contentsOf(model, id);
  const bytes = contents.bytes();
  await writeThrough(handle, bytes);
  const file = { name: handle.name, handle, lastModified: Date.now(), bytes };
  return finish(model, id, document, file, `Saved ${file.name}`);
}

/** Takes what has changed on disk, and asks about a clash. Says whether the save may go on. */
async function agreeWithDisk(model: Model, id: string, name: string): Promise<boolean> {
  await catchUp(model, id);
  while (model.source.troubleOf(id)?.kind === "clash") {
    const answer = await model.prompts.ask({
      title: "Save",
      text: `${name} has changed on disk in lines that you have changed too.\nThe other changes of both are kept.`,
      others: [
        { label: "Keep Mine", hint: "Save, with your version of those lines" },
        { label: "Take Theirs", hint: "Save, with the version on disk of those lines" },
      ],
    });
    if (!answer) return false;
    await settle(model, id, answer === "Keep Mine" ? "mine" : "theirs");
  }
  return true;
}

async function saveInPlace(
  model: Model,
  id: string,
  { name, handle }: FileLink,
  disk: SourceFile,
): Promise<boolean> {
  if (handle) await askLeave(handle, "readwrite");
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    let isMissing = false;
    try {
      if (!(await agreeWithDisk(model, id, name))) return false;
    } catch (error) {
      if (!(error instanceof OutOfReach && error.reason === "missing")) throw error;
      if (handle) return saveSourceAs(model, id);
      isMissing = true;
    }
    const { document, file, ...contents } = contentsOf(model, id);
    if (!file?.bytes) return false;
    const bytes = contents.bytes();
    const isThere = !isMissing && sameBytes(bytes, file.bytes);
    if (isThere || (await disk.write(bytes, file.bytes))) {
      return finish(model, id, document, { ...file, bytes, lastModified: Date.now() }, `Saved ${name}`);
    }
  }
  throw new Refusal(`Another program keeps changing ${name}`);
}

/** Says whether it went through. */
export async function saveSource(model: Model, id: string): Promise<boolean> {
  const { document, file, text } = contentsOf(model, id);
  const disk = reach(file);
  if (file && disk) return saveInPlace(model, id, file, disk);
  if (file) return download(model, id);
  if (document.source?.name !== null) return saveSourceAs(model, id);
  await navigator.clipboard.writeText(text);
  return finish(
    model,
    id,
    document,
    null,
    "Copied the code, to paste back where it came from. Save As makes a file of it",
  );
}
