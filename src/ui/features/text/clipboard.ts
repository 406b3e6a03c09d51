/** Cut, Copy and Paste act on the focused text field if there is one, and otherwise on the current envelope. */
import { deleteLane } from "../../../document/commands.ts";
import { Refusal } from "../../../envelope/envelope.ts";
import { focusedTextEntry, isBlocked, isTextEntry } from "../../kit/focus.ts";
import type { Model } from "../../model/model.ts";
import { formatLabel } from "../../model/text/output.ts";

/** Hands the current envelope's text to `put`, and says what the format has lost. */
async function copyEnvelope(model: Model, put: (text: string) => unknown): Promise<void> {
  const { lane } = model.editor;
  const { announce } = model.messages;
  const { outputFormat, writeLane } = model.output;
  const { text, losses, notices } = writeLane(lane());
  const report = [`Copied ${lane().name} as ${formatLabel(outputFormat())}`, ...losses, ...notices].join(
    ". ",
  );
  await put(text);
  announce(report);
}

async function cutEnvelope(model: Model, put: (text: string) => unknown): Promise<void> {
  const { id } = model.editor.lane();
  await copyEnvelope(model, put);
  model.editor.perform({ ...deleteLane(id), name: "Cut" });
}

/** The browser's own keys come as clipboard events, which need no permission. */
export function listenToClipboard(model: Model): void {
  const listen = (type: "cut" | "copy" | "paste", name: string, act: (data: DataTransfer) => unknown) =>
    document.addEventListener(type, (event) => {
      const { clipboardData } = event;
      const hasOwnText = isTextEntry(document.activeElement) || (type !== "paste" && isTextSelected());
      if (!clipboardData || hasOwnText || isBlocked()) return;
      event.preventDefault();
      void model.messages.attempt(name, () => act(clipboardData));
    });
  listen("cut", "Cut", (data) => cutEnvelope(model, (text) => data.setData("text/plain", text)));
  listen("copy", "Copy", (data) => copyEnvelope(model, (text) => data.setData("text/plain", text)));
  listen("paste", "Paste", (data) => model.pasting.pasteText(data.getData("text/plain")));
}

/** Words selected in a notice, say. A focused graph comes first, as clicking one leaves an old selection standing. */
const isTextSelected = (): boolean =>
  !!getSelection()?.toString() && !document.activeElement?.closest(".lanes");

const putOnClipboard = (text: string) => navigator.clipboard.writeText(text);

export async function readClipboard(): Promise<string> {
  try {
    return await navigator.clipboard.readText();
  } catch {
    throw new Refusal("the browser keeps the clipboard from this button. Use the paste keys instead.");
  }
}

// execCommand is the only way to edit a field that its own undo history follows.
export const cut = (model: Model) =>
  focusedTextEntry() ? document.execCommand("cut") : cutEnvelope(model, putOnClipboard);
export const copy = (model: Model) =>
  focusedTextEntry() ? document.execCommand("copy") : copyEnvelope(model, putOnClipboard);

export async function paste(model: Model): Promise<void> {
  const text = await readClipboard();
  if (focusedTextEntry()) document.execCommand("insertText", false, text);
  else await model.pasting.pasteText(text);
}
