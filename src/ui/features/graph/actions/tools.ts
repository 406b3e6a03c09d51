/** The tools and switches, which give each gesture a way without a modifier key. */
import type { Action, Groups } from "../../../kit/actions/action.ts";
import type { Model } from "../../../model/model.ts";
import type { DragModes, Tool } from "../../../model/tools.ts";

export function toolActions(model: Model) {
  const { announce } = model.messages;
  const { dragModes, setDragModes, setTool, tool } = model.tools;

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

  const selectToolAction = toolAction(
    "select",
    1,
    "Move Tool",
    "Drag points and bend handles, or a box to select",
  );
  const pointToolAction = toolAction("point", 2, "Point Tool", "Click to add a point, or on one to erase it");
  const drawToolAction = toolAction("draw", 3, "Draw Tool", "Draw freehand; the stroke becomes a few points");
  const carryAction = modeAction(
    "carry",
    4,
    "Carry Later Points",
    "Moving a point in x moves all that follow it",
  );
  const axisLockAction = modeAction("lock", 5, "Axis Lock", "A drag changes x or y, never both");
  const fineAction = modeAction("fine", 6, "Fine Moves", "Drags and arrow keys go a tenth as far");

  const toolGroups: Groups = [
    [selectToolAction, pointToolAction, drawToolAction],
    [carryAction, axisLockAction, fineAction],
  ];

  return {
    selectToolAction,
    pointToolAction,
    drawToolAction,
    carryAction,
    axisLockAction,
    fineAction,
    toolGroups,
  };
}
