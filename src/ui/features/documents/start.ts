import { watchOtherTabs } from "../../../storage/tabs.ts";
import { isBlocked } from "../../kit/focus.ts";
import { attempt, notify } from "../../model/messages.ts";
import { startAutosave } from "../../model/documents/autosave.ts";
import { acceptDrops } from "./drop.ts";
import { refreshRecent } from "../../model/documents/recent.ts";
import { workOffline } from "./updates.ts";

async function openLinkInAddress(): Promise<void> {
  const fragment = location.hash.slice(1);
  if (!fragment.startsWith("stickpoint=")) return;
  if (isBlocked()) {
    // A dialog's answer is meant for the document that was in front when it opened.
    const offers = [{ label: "Open the Link", run: openLinkInAddress }];
    return notify({ topic: "link", kind: "info", text: "A link arrived while a dialog was open.", offers });
  }
  await attempt("Opening the link", async () => {
    await (await import("./links.ts")).openLink(fragment);
    // The document is autosaved from here on, and a reload must not open it a second time.
    history.replaceState(null, "", location.pathname + location.search);
  });
}

/** Brings back the last visit's documents and opens the link, if any. The editor shows only after this. */
export async function startDocuments(): Promise<void> {
  await startAutosave();
  addEventListener("hashchange", () => void openLinkInAddress());
  await openLinkInAddress();
  refreshRecent();
  watchOtherTabs(refreshRecent);
  acceptDrops();
  if (import.meta.env.PROD && "serviceWorker" in navigator) {
    // Where it is not allowed, as in some private windows, the editor works all the same, online.
    workOffline().catch(() => {});
  }
}
