import { createEffect, createRoot } from "solid-js";
import { isTextEntry } from "../../kit/focus.ts";
import { preload } from "../../kit/preload.ts";
import { describeError } from "../../model/messages.ts";
import type { Model } from "../../model/model.ts";
import { loadSourceWork } from "../../model/source.ts";

/** The secret stays in the address, so that a reload finds the files even where the browser stores nothing. */
async function openFilesInAddress(model: Model): Promise<void> {
  const secret = /^#secret=([\w-]+)$/.exec(location.hash)?.[1];
  if (!secret) return;
  try {
    await loadSourceWork();
    await (await import("../../model/documents/open-source.ts")).openServed(model, secret);
  } catch (error) {
    // A document that is open from that server says so itself.
    if (model.workspace.openDocuments().some(({ file }) => file?.served?.secret === secret)) return;
    const text = `The file could not be opened.\n${describeError(error)}. Run it again, and open the address that it prints.`;
    model.messages.notify({ topic: "edit", kind: "error", text });
  }
}

/** Shift, Ctrl and Alt each do something to a drag already, and letters play notes. */
function listenForModifier({ source }: Model): void {
  let isHeld = false;
  const hold = (now: boolean) => now !== isHeld && source.setMovesAlone((isHeld = now));
  const isModifier = ({ key, code }: KeyboardEvent) => key === "\\" || code === "Backslash";
  addEventListener("keydown", (event) => {
    // It is a character like any other in code or a name, but has no place in a number.
    if (!isModifier(event) || (isTextEntry(event.target) && !event.target.matches(".numeric"))) return;
    if (event.key === "\\") event.preventDefault();
    hold(true);
  });
  addEventListener("keyup", (event) => isModifier(event) && hold(false));
  addEventListener("blur", () => hold(false));
}

export async function startSources(model: Model): Promise<void> {
  const { attempt } = model.messages;
  const hasSource = () =>
    model.workspace.openDocuments().some(({ history }) => history.present.document.source);
  let ready: Promise<void> | undefined;
  const getReady = () =>
    (ready ??= attempt("Loading the source pane", async () => {
      const [{ watchDisk }] = await Promise.all([import("../../model/documents/disk.ts"), loadSourceWork()]);
      watchDisk(model);
    }));

  await openFilesInAddress(model);
  addEventListener("hashchange", () => void openFilesInAddress(model));
  // The page must not show a source that cannot be edited yet.
  if (hasSource()) await getReady();
  else preload(loadSourceWork);
  createRoot(() => createEffect(() => hasSource() && void getReady()));
  listenForModifier(model);
}
