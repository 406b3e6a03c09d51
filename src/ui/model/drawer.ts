/** The panel under the graphs. Its tabs are the features' own. */
import { createMemo } from "solid-js";
import { boolean, nullable, number, string } from "valibot";
import type { Editor } from "./editor.ts";
import type { Preferences } from "./preferences.ts";

export function createDrawer({ editor, preferences }: { editor: Editor; preferences: Preferences }) {
  const { createPreference } = preferences;

  const [drawerTab, setDrawerTab] = createPreference("drawerTab", string(), "Text");
  // A source has its text beside the graphs already, and needs the room.
  const hasSource = createMemo(() => editor.liveDocument().source !== undefined);
  const [isOpenAlone, setOpenAlone] = createPreference("drawerOpen", boolean(), true);
  const [isOpenWithSource, setOpenWithSource] = createPreference("drawerOpenWithSource", boolean(), false);
  const drawerOpen = () => (hasSource() ? isOpenWithSource() : isOpenAlone());
  const setDrawerOpen = (isOpen: boolean) => (hasSource() ? setOpenWithSource : setOpenAlone)(isOpen);
  /** Null until the user has set it. */
  const [wantedHeight, setWantedHeight] = createPreference("drawerHeight", nullable(number()), null);

  function showInDrawer(tab: string): void {
    setDrawerTab(tab);
    setDrawerOpen(true);
  }

  return { drawerTab, setDrawerTab, drawerOpen, setDrawerOpen, wantedHeight, setWantedHeight, showInDrawer };
}

export type Drawer = ReturnType<typeof createDrawer>;
