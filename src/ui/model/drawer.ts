/** The panel under the graphs. Its tabs are the features' own. */
import { boolean, number, string } from "valibot";
import type { Preferences } from "./preferences.ts";

export function createDrawer({ preferences }: { preferences: Preferences }) {
  const { createPreference } = preferences;

  const [drawerTab, setDrawerTab] = createPreference("drawerTab", string(), "Text");
  const [drawerOpen, setDrawerOpen] = createPreference("drawerOpen", boolean(), true);
  const [wantedHeight, setWantedHeight] = createPreference("drawerHeight", number(), 150);

  function showInDrawer(tab: string): void {
    setDrawerTab(tab);
    setDrawerOpen(true);
  }

  return { drawerTab, setDrawerTab, drawerOpen, setDrawerOpen, wantedHeight, setWantedHeight, showInDrawer };
}

export type Drawer = ReturnType<typeof createDrawer>;
