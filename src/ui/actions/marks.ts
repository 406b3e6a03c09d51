/** The sticky point and the loop point, set on the current point. */
import { editEnvelope } from "../../document/commands.ts";
import { toggleLoop, toggleSticky } from "../../envelope/edit.ts";
import { lane, perform, selection } from "../state/editor.ts";
import type { Action } from "./action.ts";

function markAction(mark: "sticky" | "loop", label: string, toggle: typeof toggleSticky) {
  const checked = () => lane().envelope[mark] === selection().point;
  const run = () =>
    perform(
      editEnvelope(`${checked() ? "Clear" : "Set"} ${label}`, (envelope) =>
        toggle(envelope, selection().point),
      ),
    );
  return { label, checked, run };
}

export const STICKY_POINT: Action = {
  ...markAction("sticky", "Sticky Point", toggleSticky),
  hint: "A held note waits at this point, and goes on when the key comes up",
  keys: ["Shift+S"],
};

export const LOOP_POINT: Action = {
  ...markAction("loop", "Loop Point", toggleLoop),
  hint: "A held note comes back to this point each time it reaches the sticky point",
  keys: ["Shift+L"],
};
