/** Keeps each open source abreast of its file. */
import { run } from "../../../document/history.ts";
import type { Source } from "../../../document/document.ts";
import { merge, replaceText, sameBytes, setFiles, textOf, withText } from "../../../document/source/index.ts";
import type { FileLink } from "../../../storage/file-link.ts";
import {
  handledFile,
  type OnDisk,
  OutOfReach,
  servedFile,
  type SourceFile,
} from "../../../storage/source-files.ts";
import { inTurn } from "./turns.ts";
import { describeError } from "../messages.ts";
import type { Model } from "../model.ts";
import type { OpenDocument } from "../workspace.ts";

const WATCH_MS = 300;
/** Many programs empty a file and then fill it. A change counts once it has stood for this long. */
const SETTLE_MS = 60;

const rest = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export const reach = (file: FileLink | null): SourceFile | null =>
  !file?.bytes ? null : file.served ? servedFile(file.served) : file.handle && handledFile(file.handle);

/** What was last found behind a link. */
const seen = new WeakMap<FileLink, OnDisk>();

const sameFiles = (a: Source["files"], b: Source["files"]): boolean =>
  Object.keys(a).length === Object.keys(b).length &&
  Object.entries(a).every(([name, text]) => b[name] === text);

export type Side = "mine" | "theirs";

/** `open` with the file's new contents, as an undo step. With no `side` to prefer, a clash leaves it as it is. */
function takeText(model: Model, open: OpenDocument, file: FileLink, disk: OnDisk, side?: Side): OpenDocument {
  const [base, mine] = [open.saved, open.history.present.document].map(({ source }) => source?.text ?? "");
  const theirs = textOf(disk.bytes);
  const merged = merge(base ?? "", mine ?? "", theirs);
  if (merged.mine !== merged.theirs && !side) {
    model.source.setTrouble(open.id, { kind: "clash", ...merged });
    return open;
  }
  const text = merged[side ?? "mine"];
  const history = run(open.history, replaceText("Change on Disk", text));
  const { document } = history.present;
  const link = { ...file, bytes: disk.bytes };
  seen.set(link, disk);
  if (text !== mine) {
    const isMerged = text !== theirs;
    model.messages.announce(
      `${file.name} has changed on disk${isMerged ? ". Your unsaved edits are merged in" : ""}`,
    );
  }
  return { ...open, history, file: link, saved: withText(mine === base ? document : open.saved, theirs) };
}

function take(model: Model, id: string, disk: OnDisk, side?: Side): void {
  const before = model.workspace.findDocument(id);
  if (!before?.file?.bytes) return;
  const { file } = before;
  const isChanged = disk.bytes !== file.bytes && !sameBytes(disk.bytes, before.file.bytes);
  let open = isChanged ? takeText(model, before, file, disk, side) : before;
  if (!isChanged || open !== before) model.source.setTrouble(id, undefined);
  // No undo step, since the next look at the disk would only take it again.
  const { history } = open;
  if (disk.files && !sameFiles(disk.files, history.present.document.source?.files ?? {})) {
    open = { ...open, history: { ...history, present: setFiles(disk.files).apply(history.present) } };
  }
  if (open === before) return;
  const update = () => model.workspace.updateDocument(id, open);
  // Every tab finds the same change for itself. If each stored it, they would be taken to disagree.
  if (side) update();
  else model.autosave.withoutStoring(id, update);
}

/** Looks at a document's file, and takes what has changed there. Throws if the file cannot be read. */
export async function catchUp(model: Model, id: string): Promise<void> {
  const linkOf = () => model.workspace.findDocument(id)?.file ?? null;
  const link = linkOf();
  const file = reach(link);
  if (!link?.bytes || !file) return;
  const known = seen.get(link);
  const disk = await file.read(known);
  if (disk !== known && !sameBytes(disk.bytes, link.bytes)) {
    await rest(SETTLE_MS);
    if ((await file.read(disk)) !== disk) return;
  }
  seen.set(link, disk);
  // Any change to the history would end a drag, so this waits for the next look.
  const isDragged = model.editor.isGesturing() && model.workspace.activeDocumentId() === id;
  if (linkOf() === link && !isDragged) take(model, id, disk);
}

/** Settles a clash that the user has seen. If the file has changed again since, they are shown that one. */
export const settleClash = (model: Model, id: string, side: Side): Promise<void> =>
  inTurn(id, () => settle(model, id, side));

export async function settle(model: Model, id: string, side: Side): Promise<void> {
  const link = model.workspace.findDocument(id)?.file;
  const disk = link && seen.get(link);
  if (disk) take(model, id, disk, side);
  await catchUp(model, id);
}

export const check = (model: Model, id: string): Promise<void> =>
  inTurn(id, () => catchUp(model, id)).catch((error: unknown) => {
    const kind = error instanceof OutOfReach ? error.reason : "unreadable";
    model.source.setTrouble(id, { kind, cause: describeError(error) });
  });

/** Looks at the open sources' files for as long as the page lives. */
export function watchDisk(model: Model): void {
  const waiting = new Set<string>();
  function look(): void {
    if (model.editor.isGesturing() || !model.source.followsDisk()) return;
    for (const { id, file } of model.workspace.openDocuments()) {
      if (!file?.bytes || waiting.has(id)) continue;
      waiting.add(id);
      void check(model, id).then(() => waiting.delete(id));
    }
  }
  look();
  setInterval(look, WATCH_MS);
  // A hidden page's timers are slowed.
  model.tabs.watchOtherTabs(look);
}
