/** How the graphs respond and what they show. The same for all of them. */
import { createSignal } from "solid-js";
import { boolean } from "valibot";
import type { Snap } from "../../document/points.ts";
import { lane } from "./editor.ts";
import { createPreference } from "./preferences.ts";
import { xSnap, ySnap } from "./grid.ts";
import type { DragModes, Tool } from "../features/graph/gestures/pointer.ts";

export const [tool, setTool] = createSignal<Tool>("select");
export const [dragModes, setDragModes] = createSignal<DragModes>({ carry: false, lock: false, fine: false });
export const [showsGhosts, setShowsGhosts] = createPreference("ghosts", boolean(), false);

/** The id of the lane whose name is being typed. */
export const [renaming, setRenaming] = createSignal<number | null>(null);

/** An axis that is less than two steps long does not snap, or there would be nowhere to move to. */
export function snap(): Snap {
  const { xmin, xmax, ymin, ymax } = lane().limits;
  const within = (span: number, step: number) => (span < 2 * step ? 0 : step);
  return { x: within(xmax - xmin, xSnap()), y: within(ymax - ymin, ySnap()) };
}
