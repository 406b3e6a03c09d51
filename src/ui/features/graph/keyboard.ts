/** The keys that act only while a graph has the focus. Space and the letters pass by: they play notes. */
import { onCleanup } from "solid-js";
import { keepingInView } from "../../../document/points.ts";
import { runAction } from "../../kit/actions/action.ts";
import { beginGesture, editorState, type Gesture, lane, selection } from "../../model/editor.ts";
import { FOCUSED_GRAPH_ACTIONS } from "./actions/selection.ts";
import { announceSelection } from "./announce.ts";
import { nudge } from "./gestures/keys.ts";
import { learn } from "./Hint.tsx";
import { dragModes, snap } from "../../model/tools.ts";
import { revealCurrentPoint, unitPlot } from "../../model/view.ts";

const ARROWS: Readonly<Record<string, readonly ["x" | "y", number]>> = {
  ArrowLeft: ["x", -1],
  ArrowRight: ["x", 1],
  ArrowDown: ["y", -1],
  ArrowUp: ["y", 1],
};

export function createKeyHandlers(isDragging: () => boolean) {
  /** An arrow key that is held, and repeats, is one gesture. */
  let held: Gesture | null = null;
  function letGo() {
    held?.approve();
    held = null;
  }
  onCleanup(() => held?.cancel());

  function onKeyDown(event: KeyboardEvent) {
    if (!event.repeat) letGo();
    if (event.altKey || event.ctrlKey || event.metaKey || isDragging()) return;
    const arrow = ARROWS[event.key];
    const action = !event.shiftKey && FOCUSED_GRAPH_ACTIONS.find(({ keys }) => keys?.includes(event.key));
    if (arrow || action) event.preventDefault();
    if (action) runAction(action);
    if (!arrow) return;
    const nudging = { plot: unitPlot(lane()), snap: snap(), modes: dragModes() };
    const step = keepingInView(
      nudge(arrow[0], arrow[1] * (event.shiftKey ? 10 : 1), nudging, selection().points.length),
    );
    const soFar = editorState();
    held ??= beginGesture();
    if (!held.update({ name: step.name, apply: () => step.apply(soFar) })) return;
    announceSelection();
    revealCurrentPoint();
    learn("drag");
  }

  return { onKeyDown, onKeyUp: letGo, onBlur: letGo };
}
