/** The tools and switches, which give each gesture a way without a modifier key. */
import type { Action, Groups } from "../../../kit/actions/action.ts";
import { announce } from "../../../model/messages.ts";
import type { DragModes, Tool } from "../gestures/pointer.ts";
import { dragModes, setDragModes, setTool, tool } from "../../../model/tools.ts";

const toolAction = (chosen: Tool, digit: number, label: string, hint: string): Action => ({
  label,
  hint,
  keys: [`Digit${digit}`],
  checked: () => tool() === chosen,
  run() {
    setTool(chosen);
    announce(`${label}: ${hint}`);
  },
});

const modeAction = (mode: keyof DragModes, digit: number, label: string, hint: string): Action => ({
  label,
  hint,
  keys: [`Digit${digit}`],
  checked: () => dragModes()[mode],
  run() {
    setDragModes((modes) => ({ ...modes, [mode]: !modes[mode] }));
    announce(`${label} ${dragModes()[mode] ? "on" : "off"}`);
  },
});

export const SELECT_TOOL = toolAction(
  "select",
  1,
  "Move Tool",
  "Drag points and bend handles, or a box to select",
);
export const POINT_TOOL = toolAction("point", 2, "Point Tool", "Click to add a point, or on one to erase it");
export const DRAW_TOOL = toolAction("draw", 3, "Draw Tool", "Draw freehand; the stroke becomes a few points");
export const CARRY = modeAction(
  "carry",
  4,
  "Carry Later Points",
  "Moving a point in x moves all that follow it",
);
export const AXIS_LOCK = modeAction("lock", 5, "Axis Lock", "A drag changes x or y, never both");
export const FINE = modeAction("fine", 6, "Fine Moves", "Drags and arrow keys go a tenth as far");

export const TOOL_GROUPS: Groups = [
  [SELECT_TOOL, POINT_TOOL, DRAW_TOOL],
  [CARRY, AXIS_LOCK, FINE],
];
