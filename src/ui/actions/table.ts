/** Every action, under the menu that shows it. The palette, the shortcuts and help read this table too. */
import { DRAWER_ACTIONS } from "../drawer/state.ts";
import { ABOUT, HELP, PALETTE } from "../help/actions.ts";
import { CLIPBOARD_GROUPS, EXPORT_TEXT, SHOW_TARGET, UPDATE_SOURCE } from "../text/actions.ts";
import type { Menu } from "./action.ts";
import { ENVELOPE_GROUPS } from "./envelopes.ts";
import { REDO, UNDO } from "./history.ts";
import { LOOP_POINT, STICKY_POINT } from "./marks.ts";

export const MENUS: readonly Menu[] = [
  {
    label: "File",
    groups: () => [[UPDATE_SOURCE, EXPORT_TEXT]],
  },
  {
    label: "Edit",
    groups: () => [[UNDO, REDO], ...CLIPBOARD_GROUPS],
  },
  {
    label: "Envelope",
    groups: () => [...ENVELOPE_GROUPS],
  },
  {
    label: "Point",
    groups: () => [[STICKY_POINT, LOOP_POINT]],
  },
  {
    label: "Transform",
    groups: () => [],
  },
  {
    label: "Play",
    groups: () => [],
  },
  {
    label: "View",
    groups: () => [[SHOW_TARGET], DRAWER_ACTIONS],
  },
  {
    label: "Help",
    groups: () => [[PALETTE, HELP], [ABOUT]],
  },
];
