import { createSignal } from "solid-js";
import type { Document } from "../../../document/document.ts";
import type { FileLink } from "../../../storage/file-link.ts";
import { addRecent, clearRecent, listRecent } from "../../../storage/recent.ts";
import { tellOtherTabs } from "../../../storage/tabs.ts";

const [recentNames, setRecentNames] = createSignal<readonly string[]>([], {
  equals: (a, b) => a.join("/") === b.join("/"),
});
export { recentNames };

// The list is a convenience, and autosave already reports storage that fails.
const ignore = () => {};

export const refreshRecent = (): void => void listRecent().then(setRecentNames, ignore);

function showChange(): void {
  refreshRecent();
  tellOtherTabs();
}

export const rememberFile = (file: FileLink, document: Document): void =>
  void addRecent(file, document).then(showChange, ignore);

export const forgetFiles = (): Promise<void> => clearRecent().then(showChange);
