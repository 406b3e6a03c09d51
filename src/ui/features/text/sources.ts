/** Writing edited envelopes back into the text that they came from. */
import { replaceInBytes } from "../../../formats/text/bytes.ts";
import { saveBlob } from "../../../storage/download.ts";
import { ask } from "../../kit/dialogs/ask.tsx";
import type { Model } from "../../model/model.ts";
import { loadReaders } from "../../model/text/readers.ts";

/** The text that the current envelope came from, or else the one that any envelope came from. */
export const currentSource = (model: Model) =>
  [model.editor.lane(), ...model.editor.liveDocument().lanes].find(({ origin }) => origin)?.origin?.source;

/** Gives the source again with its envelopes as they are now: a file as a download, pasted text on the clipboard. */
export async function writeBack(model: Model): Promise<void> {
  const { liveDocument } = model.editor;
  const { announce } = model.messages;
  const source = currentSource(model);
  if (!source) return;
  const edits = liveDocument().lanes.flatMap(({ origin, envelope }) =>
    origin?.source.text === source.text ? [{ entry: origin.entry, envelope }] : [],
  );
  const { updateSource } = await loadReaders();
  const { text, notices } = updateSource(source.text, edits);
  if (notices.length > 0) {
    const confirm = { label: "Update", hint: "Make the updated copy; the original stays as it is" };
    if (!(await ask({ title: "Update Source", text: notices.join("\n"), confirm }))) return;
  }
  if (source.file) {
    saveBlob(
      new Blob([replaceInBytes(source.file.bytes, updateSource(source.text, edits).replacements)]),
      source.file.name,
    );
    announce(`Downloaded ${source.file.name}, with only the edited envelopes replaced`);
  } else {
    await navigator.clipboard.writeText(text);
    announce("Copied the pasted text, with only the edited envelopes replaced");
  }
}
