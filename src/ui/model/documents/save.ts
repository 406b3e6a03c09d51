/** Saving and closing. Each says whether it went through: false where the user backed out. */
import type { FileLink } from "../../../storage/file-link.ts";
import * as Files from "../../../storage/files.ts";
import { ask, Dialog } from "../../kit/dialogs/Dialog.tsx";
import { showDialog } from "../../kit/dialogs/dialogs.ts";
import { announce, dismiss } from "../messages.ts";
import * as Workspace from "../workspace.ts";
import { rememberFile } from "./recent.ts";

/** Where a save goes: a file to write in place, or the name of a download. */
type Place = FileSystemFileHandle | string;

const askName = (title: string) =>
  showDialog<string>((close) => {
    let name!: HTMLInputElement;
    const run = () => close(Files.fileNameFor(name.value.trim() || title));
    return (
      <Dialog
        title="Save As"
        onCancel={close}
        confirm={{ label: "Save", hint: "Download the document", run }}
      >
        <label class="field">
          name
          <input
            ref={name}
            type="text"
            title="The file's name, without its extension"
            value={title}
            onFocus={() => name.select()}
          />
        </label>
        <p class="muted">This browser saves files as downloads.</p>
      </Dialog>
    );
  });

async function choosePlace(title: string): Promise<Place | null> {
  return Files.canSaveInPlace() ? Files.pickPlace(title) : ((await askName(title)) ?? null);
}

async function usualPlace(title: string, file: FileLink | null): Promise<Place | null> {
  if (!file?.handle) {
    return Files.canSaveInPlace() ? Files.pickPlace(title) : (file?.name ?? Files.fileNameFor(title));
  }
  const state = await Files.stateOnDisk(file.handle, file.lastModified);
  if (state === "unchanged") return file.handle;
  if (state === "gone") return choosePlace(title);
  const answer = await ask({
    title: "Save",
    text: `${file.name} has changed on disk since it was opened or saved here.`,
    confirm: { label: "Save As…", hint: "Keep both versions" },
    others: [{ label: "Replace", hint: "Write over the changes on disk" }],
  });
  return answer === "Replace" ? file.handle : answer ? choosePlace(title) : null;
}

/** The documents being saved. A second save would take the first one's write for a change on disk. */
const saving = new Map<string, Promise<unknown>>();

async function saveTo(id: string, findPlace: typeof usualPlace): Promise<boolean> {
  const before = Workspace.findDocument(id);
  const place = before && (await findPlace(before.title, before.file));
  // Read only now, since the document may have changed while a dialog was up.
  const saved = Workspace.findDocument(id)?.history.present.document;
  if (!place || !saved) return false;
  const file =
    typeof place === "string" ? Files.download(place, saved) : await Files.writeInPlace(place, saved);
  Workspace.updateDocument(id, { title: Files.titleOf(file.name), file, saved });
  rememberFile(file, saved);
  dismiss("failure");
  announce(`${file.handle ? "Saved" : "Downloaded"} ${file.name}`);
  return true;
}

function inTurn(id: string, findPlace: typeof usualPlace): Promise<boolean> {
  const begin = () => saveTo(id, findPlace);
  const result = (saving.get(id) ?? Promise.resolve()).then(begin, begin);
  saving.set(id, result);
  return result;
}

export const save = (id: string): Promise<boolean> => inTurn(id, usualPlace);
export const saveAs = (id: string): Promise<boolean> => inTurn(id, choosePlace);

const contentOf = (id: string) => Workspace.findDocument(id)?.history.present.document;

export async function close(id: string, command = "Close"): Promise<boolean> {
  const open = Workspace.findDocument(id);
  if (!open) return true;
  if (Workspace.isEdited(open)) {
    Workspace.activateDocument(id);
    const answer = await ask({
      title: command,
      text: `Save the changes to “${open.title}”?\nThey will be lost if you don't.`,
      confirm: { label: "Save", hint: "Save the document, then close it" },
      others: [{ label: "Don't Save", hint: "Close the document and lose the changes" }],
    });
    if (!answer || (answer === "Save" && !(await save(id)))) return false;
    // The answer covers no edit that came after it, in this tab or another.
    if (answer === "Save" || contentOf(id) !== open.history.present.document) return close(id, command);
  }
  Workspace.removeDocument(id);
  announce(`Closed “${open.title}”`);
  return true;
}

export async function closeAll(): Promise<void> {
  for (const { id } of Workspace.openDocuments()) if (!(await close(id, "Close All"))) return;
}
