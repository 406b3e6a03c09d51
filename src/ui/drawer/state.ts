import { boolean, number, picklist } from "valibot";
import type { Action } from "../actions/action.ts";
import { createPreference } from "../state/preference.ts";

export const DRAWER_TABS = ["Text", "Shapes", "Keyboard"] as const;
export type DrawerTab = (typeof DRAWER_TABS)[number];

export const [drawerTab, setDrawerTab] = createPreference<DrawerTab>(
  "drawerTab",
  picklist(DRAWER_TABS),
  "Text",
);
export const [drawerOpen, setDrawerOpen] = createPreference("drawerOpen", boolean(), true);
export const [drawerHeight, setDrawerHeight] = createPreference("drawerHeight", number(), 150);

export function showInDrawer(tab: DrawerTab): void {
  setDrawerTab(tab);
  setDrawerOpen(true);
}

function tabAction(tab: DrawerTab, label: string, hint: string, keys: string): Action {
  const checked = () => drawerOpen() && drawerTab() === tab;
  return {
    label,
    hint,
    keys: [keys],
    checked,
    run: () => (checked() ? setDrawerOpen(false) : showInDrawer(tab)),
  };
}

export const DRAWER_ACTIONS = [
  tabAction("Text", "Text Pane", "Show the envelope as editable text in the drawer", "Shift+T"),
  tabAction("Shapes", "Shape Library", "Show the starting shapes in the drawer", "Shift+B"),
  tabAction("Keyboard", "Keyboard", "Show the keyboard and the MIDI controls in the drawer", "Shift+K"),
];
