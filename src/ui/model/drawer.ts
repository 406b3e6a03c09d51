import { createSignal } from "solid-js";
import { boolean, number, picklist } from "valibot";
import { clamp } from "../../envelope/numbers.ts";
import type { Action } from "../kit/actions/action.ts";
import { createPreference } from "./preferences.ts";

export const DRAWER_TABS = ["Text", "Shapes", "Keyboard"] as const;
export type DrawerTab = (typeof DRAWER_TABS)[number];

export const [drawerTab, setDrawerTab] = createPreference<DrawerTab>(
  "drawerTab",
  picklist(DRAWER_TABS),
  "Text",
);
export const [drawerOpen, setDrawerOpen] = createPreference("drawerOpen", boolean(), true);
const [wantedHeight, setWantedHeight] = createPreference("drawerHeight", number(), 150);

const [windowHeight, setWindowHeight] = createSignal(innerHeight);
addEventListener("resize", () => setWindowHeight(innerHeight));

export const MIN_DRAWER_HEIGHT = 96;
/** Leaves room for the bars and a graph. */
export const maxDrawerHeight = () => Math.max(MIN_DRAWER_HEIGHT, Math.round(windowHeight() * 0.7) - 160);

const fitted = (height: number) => Math.round(clamp(height, MIN_DRAWER_HEIGHT, maxDrawerHeight()));

/** A small window squeezes the drawer without changing the height that is remembered. */
export const drawerHeight = () => fitted(wantedHeight());
export const setDrawerHeight = (height: number) => setWantedHeight(fitted(height));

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
