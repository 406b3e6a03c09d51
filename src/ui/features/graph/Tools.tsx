import Carry from "lucide-solid/icons/arrow-right-from-line";
import Crosshair from "lucide-solid/icons/crosshair";
import Diff from "lucide-solid/icons/diff";
import Pointer from "lucide-solid/icons/mouse-pointer-2";
import Axes from "lucide-solid/icons/move";
import Pencil from "lucide-solid/icons/pencil";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { AXIS_LOCK, CARRY, DRAW_TOOL, FINE, POINT_TOOL, SELECT_TOOL } from "./actions/tools.ts";

/** A click leaves the focus on the graph, so that Space and the arrows go on working there. */
const keepFocus = (event: MouseEvent) => event.preventDefault();

export function Tools() {
  return (
    <>
      <div class="group" role="group" aria-label="Tools" onMouseDown={keepFocus}>
        <ActionButton action={SELECT_TOOL} icon={Pointer} iconOnly />
        <ActionButton action={POINT_TOOL} icon={Diff} iconOnly />
        <ActionButton action={DRAW_TOOL} icon={Pencil} iconOnly />
      </div>
      <div class="group drag-modes" role="group" aria-label="Ways of moving" onMouseDown={keepFocus}>
        <ActionButton action={CARRY} icon={Carry} iconOnly />
        <ActionButton action={AXIS_LOCK} icon={Axes} iconOnly />
        <ActionButton action={FINE} icon={Crosshair} iconOnly />
      </div>
    </>
  );
}
