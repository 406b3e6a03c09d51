import { createSignal } from "solid-js";
import type { Document } from "../../../document/document.ts";
import type { FileLink } from "../../../storage/file-link.ts";
import { addRecent, clearRecent, listRecent } from "../../../storage/recent.ts";
import type { Tabs } from "../platform.ts";

// The list is a convenience, and autosave already reports storage that fails.
const ignore = () => {};

export function createRecent({ tabs }: { tabs: Tabs }) {
  const { tellOtherTabs } = tabs;

  const [recentNames, setRecentNames] = createSignal<readonly string[]>([], {
    equals: (a, b) => a.join("/") === b.join("/"),
  });

  const refreshRecent = (): void => void listRecent().then(setRecentNames, ignore);

  function showChange(): void {
    refreshRecent();
    tellOtherTabs();
  }

  const rememberFile = (file: FileLink, document: Document): void =>
    void addRecent(file, document).then(showChange, ignore);

  const forgetFiles = (): Promise<void> => clearRecent().then(showChange);

  return { recentNames, refreshRecent, rememberFile, forgetFiles };
}

export type Recent = ReturnType<typeof createRecent>;
