/** Every action, under the menu that shows it. The palette, the shortcuts and help read this table too. */
import type { Menu } from "./action.ts";
import { ENVELOPE_GROUPS } from "./envelopes.ts";
import { REDO, UNDO } from "./history.ts";
import { LOOP_POINT, STICKY_POINT } from "./marks.ts";

export const MENUS: readonly Menu[] = [
  {
    label: "File",
    groups: () => [],
  },
  {
    label: "Edit",
    groups: () => [[UNDO, REDO]],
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
    groups: () => [],
  },
  {
    label: "Help",
    groups: () => [],
  },
];
