/** Opening a source's file, as the browser hands it over or as `stickpoint edit` serves it. */
import { documentOfSource, textOf } from "../../../document/source/index.ts";
import { readingOf } from "../../../document/source/reading.ts";
import { Refusal } from "../../../envelope/envelope.ts";
import { MAX_TEXT_SIZE } from "../../../formats/index.ts";
import type { FileLink } from "../../../storage/file-link.ts";
import { type FileWithHandle, linkTo } from "../../../storage/files.ts";
import { listServed, servedFile } from "../../../storage/source-files.ts";
import { showFile } from "./show.ts";
import type { Model } from "../model.ts";
import { isTable } from "../text/programs.ts";
import { isUntouchedStandIn } from "../workspace.ts";
import { check } from "./disk.ts";

async function bytesIn(file: File) {
  if (file.size > MAX_TEXT_SIZE) throw new Refusal(`${file.name} is over the limit of 32 MB`);
  return new Uint8Array(await file.arrayBuffer());
}

/** A program opens as a source. A table of numbers is taken as its envelopes, unless the user then asks for the file. */
export async function openText(
  model: Model,
  file: FileWithHandle,
  companions: readonly File[] = [],
): Promise<void> {
  const { name } = file;
  const bytes = await bytesIn(file);
  const text = textOf(bytes);
  const named = await Promise.all(
    companions.map(async (each) => [each.name, textOf(await bytesIn(each))] as const),
  );
  const document = documentOfSource({ text, name, files: Object.fromEntries(named) });
  const openAsSource = () => showFile(model, { ...linkTo(file), bytes }, document);
  const entries = document.source ? readingOf(document.source).entries : [];
  const isProgram = entries.some(
    (entry) => !isTable(entry) && (entry.status === "read" || entries.length > 1),
  );
  await (isProgram ? openAsSource() : model.pasting.importText({ text, file: { name, openAsSource } }));
}

/** Opens the files of `stickpoint edit`. One that is open already, as after a reload, keeps its edits. */
export async function openServed(model: Model, secret: string): Promise<void> {
  const { activateDocument, activeDocumentId, openDocuments, updateDocument } = model.workspace;
  const front = activeDocumentId();
  const ids: string[] = [];
  for (const { path, name } of await listServed(secret)) {
    const served = { path, secret };
    const open = openDocuments().find(({ file }) => file?.served?.path === path);
    if (open?.file) {
      if (open.file.served?.secret !== secret) {
        const file = { ...open.file, served };
        updateDocument(open.id, { file });
        model.recent.rememberFile(file, open.saved);
      }
      await check(model, open.id);
    } else {
      const { bytes, files } = await servedFile(served).read();
      const file: FileLink = { name, handle: null, lastModified: Date.now(), bytes, served };
      await showFile(model, file, documentOfSource({ text: textOf(bytes), name, files }));
    }
    ids.push(open?.id ?? activeDocumentId());
  }
  // Whoever names a file has no use for the example.
  for (const { id } of openDocuments().filter(isUntouchedStandIn)) model.workspace.removeDocument(id);
  activateDocument(ids.includes(front) ? front : (ids[0] ?? front));
}
