import { createSignal } from "solid-js";
import type { Groups } from "../actions/action.ts";

export interface ContextMenuRequest {
  readonly x: number;
  readonly y: number;
  readonly groups: Groups;
}

/** Set it to open a context menu at a place in the window. */
export const [contextMenu, setContextMenu] = createSignal<ContextMenuRequest | null>(null);

/** The menu of the menu bar that is open or has the focus. */
export const [openMenu, setOpenMenu] = createSignal<string | null | undefined>(null);
