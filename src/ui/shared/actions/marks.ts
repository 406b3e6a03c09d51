/** The sticky point and the loop point, set on the current point. */
import { type Mark, toggleMark } from "../../../document/points.ts";
import type { Action } from "../../kit/actions/action.ts";
import type { Model } from "../../model/model.ts";

export function markActions(model: Model) {
  const { lane, perform, selection } = model.editor;

  function markAction(mark: Mark) {
    const checked = () => lane().envelope[mark] === selection().point;
    return { checked, run: () => perform(toggleMark(mark, selection().point, checked())) };
  }

  const stickyPointAction: Action = {
    ...markAction("sticky"),
    label: "Sticky Point",
    hint: "A held note waits at this point, and goes on when the key comes up",
    keys: ["Shift+S"],
  };

  const loopPointAction: Action = {
    ...markAction("loop"),
    label: "Loop Point",
    hint: "A held note comes back to this point each time it reaches the sticky point",
    keys: ["Shift+L"],
  };

  return { stickyPointAction, loopPointAction };
}
