/** The keys that act only while a graph has the focus. Space and the letters pass by: they play notes. */
import { createSignal, onCleanup } from "solid-js";
import { keepingInView } from "../../../document/points.ts";
import { runAction } from "../../kit/actions/action.ts";
import type { Gesture } from "../../model/editor.ts";
import { useModel } from "../../shared/context.ts";
import { selectionActions } from "./actions/selection.ts";
import { announceSelection } from "./announce.ts";
import { nudge } from "./gestures/keys.ts";

const ARROWS: Readonly<Record<string, readonly ["x" | "y", number]>> = {
  ArrowLeft: ["x", -1],
  ArrowRight: ["x", 1],
  ArrowDown: ["y", -1],
  ArrowUp: ["y", 1],
};

export function createKeyHandlers(isDragging: () => boolean) {
  const model = useModel();
  const { beginGesture, editorState, lane, selection } = model.editor;
  const { snap } = model.grid;
  const { attempt } = model.messages;
  const { dragModes, learn } = model.tools;
  const { revealCurrentPoint, unitPlot } = model.views;
  const { focusedGraphActions } = selectionActions(model);
  /** An arrow key that is held, and repeats, is one gesture. */
  let held: Gesture | null = null;
  function letGo() {
    held?.approve();
    held = null;
  }
  onCleanup(() => held?.cancel());
  /** Whether the graph is being worked by keyboard: from a key that moves or selects, until the focus leaves. */
  const [isKeyed, setKeyed] = createSignal(false);

  function onKeyDown(event: KeyboardEvent) {
    if (!event.repeat) letGo();
    if (/^(Arrow|Comma|Period|Home|End)/.test(event.code)) setKeyed(true);
    if (event.altKey || event.ctrlKey || event.metaKey || isDragging()) return;
    const arrow = ARROWS[event.key];
    const action = !event.shiftKey && focusedGraphActions.find(({ keys }) => keys?.includes(event.key));
    if (arrow || action) event.preventDefault();
    if (action) runAction(action, attempt);
    if (!arrow) return;
    const nudging = { plot: unitPlot(lane()), snap: snap(), modes: dragModes() };
    const step = keepingInView(
      nudge(arrow[0], arrow[1] * (event.shiftKey ? 10 : 1), nudging, selection().points.length),
    );
    const soFar = editorState();
    held ??= beginGesture();
    if (!held.update({ name: step.name, apply: () => step.apply(soFar) })) return;
    announceSelection(model);
    revealCurrentPoint();
    learn("drag");
  }

  function onBlur() {
    letGo();
    setKeyed(false);
  }

  return { isKeyed, keyHandlers: { onKeyDown, onKeyUp: letGo, onBlur } };
}
