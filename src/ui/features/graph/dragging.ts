/** Runs the meaning of a press as a gesture: previewed while it lasts, then one undo step or none. */
import { createSignal, onCleanup } from "solid-js";
import { typedLimitAhead } from "../../../document/limits.ts";
import { keepingInView } from "../../../document/points.ts";
import type { Gesture } from "../../model/editor.ts";
import { useModel } from "../../shared/context.ts";
import { announceSelection } from "./announce.ts";
import type { Pointer } from "./gestures/pointer.ts";
import type { Intent } from "./gestures/press.ts";

interface Drag {
  readonly intent: Intent;
  readonly gesture: Gesture;
  readonly press: Pointer;
  /** How far the pointer may wander and still make a click. */
  readonly slack: number;
  /** Empty until the press has become a drag. */
  readonly path: Pointer[];
  /** What the status line says of a limit that is in the way. */
  said: string;
}

/** A hand that has gone this far along an axis means to move along it. */
const INTENDED_PIXELS = 8;

const isSame = (a: Pointer, b: Pointer) =>
  a.x === b.x && a.y === b.y && a.shift === b.shift && a.alt === b.alt && a.mod === b.mod;

export function createDragging() {
  const model = useModel();
  const { beginGesture, editorState } = model.editor;
  const { announce, refuse } = model.messages;
  const { learn } = model.tools;
  const [drag, setDrag] = createSignal<Drag | null>(null, { equals: false });

  /** A move for the ear alone. */
  function play(pointer: Pointer) {
    const current = drag();
    if (!current) return;
    const { intent, gesture, press, slack, path } = current;
    const last = path.at(-1);
    if (last ? isSame(last, pointer) : Math.hypot(pointer.x - press.x, pointer.y - press.y) < slack) return;
    path.push(pointer);
    gesture.play(intent.drag(path));
  }

  function move(pointer: Pointer) {
    play(pointer);
    const current = drag();
    if (!current?.path.length) return;
    current.gesture.show();
    const limit = limitAhead(current);
    if ((limit ?? "") !== current.said) (limit ? refuse : announce)((current.said = limit ?? ""));
    setDrag(current);
  }

  function limitAhead({ intent, press, path }: Drag): string | null {
    const to = path.at(-1);
    if (!intent.movesPoints || !to) return null;
    const way = (distance: number) => (Math.abs(distance) > INTENDED_PIXELS ? Math.sign(distance) : 0);
    return (
      typedLimitAhead(editorState(), "x", way(to.x - press.x)) ??
      typedLimitAhead(editorState(), "y", way(press.y - to.y))
    );
  }

  function finish() {
    const current = drag();
    if (!current) return;
    const { intent, gesture, path } = current;
    // Only now do the limits take in the carried points: in mid-drag, the graph would slide from under the pointer.
    const command = path.length > 0 ? keepingInView(intent.drag(path)) : (intent.click ?? intent.press);
    const isTaken = command && gesture.update(command);
    const isDone = gesture.approve() && isTaken;
    setDrag(null);
    if (isDone && !current.said) announceSelection(model, command.name);
    if (isDone && path.length > 0 && !intent.isMarquee) learn("drag");
  }

  function cancel() {
    drag()?.gesture.cancel();
    setDrag(null);
  }

  /** Escape cancels. A modifier takes effect as it changes, without waiting for the pointer to move. */
  function onKey(event: KeyboardEvent) {
    const last = drag()?.path.at(-1);
    if (drag() && event.key === "Escape" && event.type === "keydown") {
      event.preventDefault();
      cancel();
      announce("Cancelled");
    } else if (last && ["Shift", "Alt"].includes(event.key)) {
      // Alt by itself would take the focus to the browser's menu.
      event.preventDefault();
      move({ ...last, shift: event.shiftKey, alt: event.altKey });
    }
  }

  const listeners = new AbortController();
  for (const type of ["keydown", "keyup"] as const) {
    window.addEventListener(type, onKey, { capture: true, signal: listeners.signal });
  }
  onCleanup(() => {
    listeners.abort();
    cancel();
  });

  return {
    start(intent: Intent, press: Pointer, slack: number) {
      const gesture = beginGesture(model.grid.snap());
      if (intent.press) gesture.update(intent.press);
      setDrag({ intent, gesture, press, slack, path: [], said: "" });
    },
    play,
    move,
    finish,
    cancel,
    movesPoints: () => !!drag()?.intent.movesPoints,
    isActive: () => drag() !== null,
    /** The corners of the marquee, while there is one. */
    marquee: () => {
      const current = drag();
      const to = current?.path.at(-1);
      return current?.intent.isMarquee && to ? { from: current.press, to } : null;
    },
  };
}
