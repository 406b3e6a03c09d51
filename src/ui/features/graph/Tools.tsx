import Carry from "lucide-solid/icons/arrow-right-from-line";
import Crosshair from "lucide-solid/icons/crosshair";
import Diff from "lucide-solid/icons/diff";
import Pointer from "lucide-solid/icons/mouse-pointer-2";
import Axes from "lucide-solid/icons/move";
import Pencil from "lucide-solid/icons/pencil";
import Plus from "lucide-solid/icons/plus";
import Trash from "lucide-solid/icons/trash";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { envelopeActions } from "../../shared/actions/envelopes.ts";
import { useModel } from "../../shared/context.ts";
import { toolActions } from "./actions/tools.ts";

/** A click leaves the focus on the graph, so that Space and the arrows go on working there. */
const keepFocus = (event: MouseEvent) => event.preventDefault();

export function Tools() {
  const model = useModel();
  const { addEnvelopeAction, deleteEnvelopeAction } = envelopeActions(model);
  const { axisLockAction, carryAction, drawToolAction, fineAction, pointToolAction, selectToolAction } =
    toolActions(model);
  return (
    <>
      <div class="group">
        <ActionButton action={addEnvelopeAction} label="Add" icon={Plus} />
        <ActionButton action={deleteEnvelopeAction} label="Delete" icon={Trash} />
      </div>
      <div class="group" role="group" aria-label="Tools" onMouseDown={keepFocus}>
        <ActionButton action={selectToolAction} icon={Pointer} iconOnly />
        <ActionButton action={pointToolAction} icon={Diff} iconOnly />
        <ActionButton action={drawToolAction} icon={Pencil} iconOnly />
      </div>
      <div class="group drag-modes" role="group" aria-label="Ways of moving" onMouseDown={keepFocus}>
        <ActionButton action={carryAction} icon={Carry} iconOnly />
        <ActionButton action={axisLockAction} icon={Axes} iconOnly />
        <ActionButton action={fineAction} icon={Crosshair} iconOnly />
      </div>
    </>
  );
}
