import { watchOtherTabs } from "../../../storage/tabs.ts";
import { isBlocked } from "../../kit/focus.ts";
import type { Model } from "../../model/model.ts";
import { acceptDrops } from "./drop.ts";
import { workOffline } from "./updates.ts";

async function openLinkInAddress(model: Model): Promise<void> {
  const fragment = location.hash.slice(1);
  if (!fragment.startsWith("stickpoint=")) return;
  if (isBlocked()) {
    // A dialog's answer is meant for the document that was in front when it opened.
    const offers = [{ label: "Open the Link", run: () => openLinkInAddress(model) }];
    return model.messages.notify({
      topic: "link",
      kind: "info",
      text: "A link arrived while a dialog was open.",
      offers,
    });
  }
  await model.messages.attempt("Opening the link", async () => {
    await (await import("./links.ts")).openLink(model, fragment);
    // The document is autosaved from here on, and a reload must not open it a second time.
    history.replaceState(null, "", location.pathname + location.search);
  });
}

/** Brings back the last visit's documents and opens the link, if any. The editor shows only after this. */
export async function startDocuments(model: Model): Promise<void> {
  const { hasUnstoredEdits, startAutosave } = model.autosave;
  const { refreshRecent } = model.recent;
  await startAutosave();
  addEventListener("beforeunload", (event) => {
    if (hasUnstoredEdits()) event.preventDefault();
  });
  addEventListener("hashchange", () => void openLinkInAddress(model));
  await openLinkInAddress(model);
  refreshRecent();
  watchOtherTabs(refreshRecent);
  acceptDrops(model);
  if (import.meta.env.PROD && "serviceWorker" in navigator) {
    // Where it is not allowed, as in some private windows, the editor works all the same, online.
    workOffline(model).catch(() => {});
  }
}
