/** Cut, Copy and Paste act on the focused text field if there is one, and otherwise on the graph. */
import { Refusal } from "../../../envelope/envelope.ts";
import { focusedTextEntry, focusHome, isBlocked, isTextEntry } from "../../kit/focus.ts";
import type { Model } from "../../model/model.ts";
import type { Clip } from "../../model/text/clipboard.ts";

/** Hands the text to `put`, and says what the format has lost. */
async function copyEnvelope(model: Model, put: (text: string) => unknown): Promise<Clip> {
  const clip = model.clipboard.clip();
  await put(clip.text);
  model.messages.announce(clip.report);
  return clip;
}

async function cutEnvelope(model: Model, put: (text: string) => unknown): Promise<void> {
  model.editor.perform((await copyEnvelope(model, put)).removal);
}

/** The graph takes the focus, so that the arrow keys act on what was pasted. */
async function pasteEnvelope(model: Model, text: string): Promise<void> {
  await model.pasting.pasteText(text);
  focusHome();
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
  listen("paste", "Paste", (data) => pasteEnvelope(model, data.getData("text/plain")));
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
  else await pasteEnvelope(model, text);
}
