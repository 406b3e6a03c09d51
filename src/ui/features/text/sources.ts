/** Source files: opening one, and writing edited envelopes back into it. */
import { Refusal } from "../../../envelope/envelope.ts";
import { decodeText, MAX_TEXT_SIZE } from "../../../formats/index.ts";
import { updateSource, updateSourceBytes } from "../../../formats/sources.ts";
import { saveBlob } from "../../../storage/download.ts";
import { ask } from "../../kit/dialogs/Dialog.tsx";
import { lane, liveDocument } from "../../model/editor.ts";
import { announce } from "../../model/messages.ts";
import { importText } from "../../model/text/pasting.ts";

export async function openSourceFile(file: File): Promise<void> {
  if (file.size > MAX_TEXT_SIZE) throw new Refusal(`${file.name} is over the limit of 32 MB`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  await importText({ text: decodeText(bytes), file: { name: file.name, bytes } });
}

/** The text that the current envelope came from, or else the one that any envelope came from. */
export const currentSource = () =>
  [lane(), ...liveDocument().lanes].find(({ origin }) => origin)?.origin?.source;

/** Gives the source again with its envelopes as they are now: a file as a download, pasted text on the clipboard. */
export async function writeBack(): Promise<void> {
  const source = currentSource();
  if (!source) return;
  const edits = liveDocument().lanes.flatMap(({ origin, envelope }) =>
    origin?.source.text === source.text ? [{ entry: origin.entry, envelope }] : [],
  );
  const { text, notices } = updateSource(source.text, edits);
  if (notices.length > 0) {
    const confirm = { label: "Update", hint: "Make the updated copy; the original stays as it is" };
    if (!(await ask({ title: "Update Source", text: notices.join("\n"), confirm }))) return;
  }
  if (source.file) {
    saveBlob(new Blob([updateSourceBytes(source.file.bytes, edits).slice()]), source.file.name);
    announce(`Downloaded ${source.file.name}, with only the edited envelopes replaced`);
  } else {
    await navigator.clipboard.writeText(text);
    announce("Copied the pasted text, with only the edited envelopes replaced");
  }
}
