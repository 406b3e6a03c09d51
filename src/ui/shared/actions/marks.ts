/** The sticky point and the loop point, set on the current point. */
import { type Mark, toggleMark } from "../../../document/points.ts";
import { lane, perform, selection } from "../../model/editor.ts";
import type { Action } from "../../kit/actions/action.ts";

function markAction(mark: Mark) {
  const checked = () => lane().envelope[mark] === selection().point;
  return { checked, run: () => perform(toggleMark(mark, selection().point, checked())) };
}

export const STICKY_POINT: Action = {
  ...markAction("sticky"),
  label: "Sticky Point",
  hint: "A held note waits at this point, and goes on when the key comes up",
  keys: ["Shift+S"],
};

export const LOOP_POINT: Action = {
  ...markAction("loop"),
  label: "Loop Point",
  hint: "A held note comes back to this point each time it reaches the sticky point",
  keys: ["Shift+L"],
};
