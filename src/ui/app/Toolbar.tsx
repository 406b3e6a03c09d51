import Plus from "lucide-solid/icons/plus";
import Redo from "lucide-solid/icons/redo-2";
import Trash from "lucide-solid/icons/trash";
import Undo from "lucide-solid/icons/undo-2";
import { ADD_ENVELOPE, DELETE_ENVELOPE } from "../shared/actions/envelopes.ts";
import { REDO, UNDO } from "../features/history/actions.ts";
import { ActionButton } from "../kit/controls/ActionButton.tsx";
import { Tools } from "../features/graph/Tools.tsx";
import { ExportButton, TransportBar } from "../features/playing/TransportBar.tsx";
import { OutputControls } from "../features/text/OutputControls.tsx";
import "./toolbar.css";

export function Toolbar() {
  return (
    <section class="toolbar" aria-label="Toolbar">
      <TransportBar />
      <div class="group">
        <ActionButton action={UNDO} label="Undo" icon={Undo} iconOnly />
        <ActionButton action={REDO} label="Redo" icon={Redo} iconOnly />
      </div>
      <div class="group">
        <ActionButton action={ADD_ENVELOPE} label="Add" icon={Plus} />
        <ActionButton action={DELETE_ENVELOPE} label="Delete" icon={Trash} />
      </div>
      <Tools />
      <div class="toolbar-end">
        <OutputControls />
        <ExportButton />
      </div>
    </section>
  );
}
