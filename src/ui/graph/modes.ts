/** How the graphs respond and what they show. The same for all of them. */
import { createSignal } from "solid-js";
import { boolean } from "valibot";
import type { Snap } from "../../document/points.ts";
import { createPreference } from "../state/preference.ts";
import { xSnap, ySnap } from "../state/settings.ts";
import type { DragModes, Tool } from "./gestures/pointer.ts";

export const [tool, setTool] = createSignal<Tool>("select");
export const [dragModes, setDragModes] = createSignal<DragModes>({ carry: false, lock: false, fine: false });
export const [showsGhosts, setShowsGhosts] = createPreference("ghosts", boolean(), false);

/** The id of the lane whose name is being typed. */
export const [renaming, setRenaming] = createSignal<number | null>(null);

export const snap = (): Snap => ({ x: xSnap(), y: ySnap() });
