import { showKeys } from "../../kit/actions/keys.ts";

const MOD = showKeys("$mod");
const ALT = showKeys("Alt");

/** What can be done on a graph that the table of actions does not list. */
export const GESTURES: readonly { readonly how: string; readonly does: string }[] = [
  { how: "Drag a point", does: "Move it, and any others selected with it" },
  { how: "Drag the sticky point", does: "Move it with its release, which keeps its length" },
  { how: "Drag past an edge", does: "Widen that limit, unless it was typed" },
  { how: "Shift-click or double-click", does: "Add a point, or erase the one under the pointer" },
  { how: `${ALT}-click a point`, does: "Set or clear the sticky point" },
  { how: `${ALT}-Shift-click a point`, does: "Set or clear the loop point" },
  { how: "Drag the word “sticky” or “loop”", does: "Move that mark to another point" },
  {
    how: "Drag from an empty place",
    does: `Select the points in a box; with ${MOD}, add them to the selection`,
  },
  { how: `${MOD}-click a point`, does: "Add it to the selection, or take it out" },
  { how: "Shift while dragging", does: "Keep to one axis" },
  { how: `${MOD} while dragging`, does: "Move a tenth as far, and free of the grid" },
  { how: `${ALT} while dragging`, does: "Carry the later points along" },
  {
    how: "Drag a diamond",
    does: `Bend its segment. A smoothed one changes its smoothing; with ${ALT} it becomes a curve`,
  },
  { how: "Double-click a diamond", does: "Straighten its segment" },
  { how: "Esc while dragging", does: "Cancel the drag" },
  { how: "Arrow keys", does: "Nudge the selected points; with Shift, ten times as far" },
  {
    how: "Wheel or pinch",
    does: `Zoom x; with ${ALT} or over the y axis, y. Where the graphs scroll, hold ${MOD} to zoom`,
  },
  { how: "Shift-wheel, two fingers, middle button, or drag an axis", does: "Pan a zoomed graph" },
  { how: "Right-click, long press or the menu key", does: "Open the menu for a point or the graph" },
];
