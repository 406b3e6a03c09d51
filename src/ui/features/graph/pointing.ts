/** A graph's pointer events: each goes to a drag, to navigation, or to what is merely hovered. */
import { createMemo, createSignal, type JSX, onCleanup } from "solid-js";
import type { Lane } from "../../../document/document.ts";
import type { Pixel, ScaledPlot } from "../../drawing/geometry/plot.ts";
import { useModel, usePage } from "../../shared/context.ts";
import { openGraphMenu } from "./actions/context.ts";
import { performOnPoints } from "./announce.ts";
import { createDragging } from "./dragging.ts";
import { markAt } from "./gestures/marks.ts";
import type { Pointer, Scene } from "./gestures/pointer.ts";
import { hitIn, interpretDoubleClick, interpretPress } from "./gestures/press.ts";
import { followPointers, turnWheel } from "./navigation.ts";

/** In pixels: how near a press must be to grab, and how far it may wander and stay a click. */
const MOUSE = { reach: 11, slack: 3, edgeGain: 1 };
const FINGER = { reach: 22, slack: 7, edgeGain: 6 };

/** Moves between frames are followed only within these, which keeps a heavy drag at the frame rate. */
const EARLY_BUDGET_MS = 2;
const MOST_POINTS_EARLY = 2000;

const MIDDLE_BUTTON = 1;
const RIGHT_BUTTON = 2;

export function createPointing(lane: () => Lane, plot: () => ScaledPlot, plotElement: () => HTMLElement) {
  const model = useModel();
  const { selectLane, selection } = model.editor;
  const { snap } = model.grid;
  const { dragModes, tool } = model.tools;
  const { isZoomed } = model.views;
  const { features } = usePage();
  const dragging = createDragging();
  const [cursor, setCursor] = createSignal<Pointer | null>(null);
  /** The pointers that are down, and where each was last. */
  const down = new Map<number, Pixel>();
  let isNavigating = false;
  let device = MOUSE;
  let origin = { left: 0, top: 0 };

  function pointerOf(event: MouseEvent): Pointer {
    // Measured only between drags: asking in mid-drag would force a layout on every move.
    if (down.size === 0) origin = plotElement().getBoundingClientRect();
    return {
      x: event.clientX - origin.left,
      y: event.clientY - origin.top,
      shift: event.shiftKey,
      alt: event.altKey,
      mod: event.ctrlKey || event.metaKey,
    };
  }

  const scene = (): Scene => ({
    lane: lane(),
    selection: selection(),
    plot: plot(),
    tool: tool(),
    modes: dragModes(),
    snap: snap(),
    reach: device.reach,
    edgeGain: device.edgeGain,
  });

  const hovered = createMemo(() => {
    const at = cursor();
    return at && !dragging.isActive() && tool() !== "draw" && tool() !== "paint" ? hitIn(scene(), at) : null;
  });

  const isOverMark = createMemo(() => {
    const at = cursor();
    return !!at && !hovered() && !!markAt(scene(), at);
  });

  function release(event: PointerEvent, end: () => void) {
    if (!down.delete(event.pointerId)) return;
    end();
    if (event.pointerType === "touch") setCursor(null);
  }

  // Chromium holds pointermove back until the next frame, and the sound would wait with it.
  // Its raw updates come at once.
  let earlyWorkMs = 0;
  function dragEarly(event: Event) {
    if (!(event instanceof PointerEvent) || !down.has(event.pointerId) || isNavigating) return;
    if (earlyWorkMs > EARLY_BUDGET_MS || lane().envelope.points.length > MOST_POINTS_EARLY) return;
    const start = performance.now();
    dragging.play(pointerOf(event));
    earlyWorkMs += performance.now() - start;
  }
  addEventListener("pointerrawupdate", dragEarly);
  onCleanup(() => removeEventListener("pointerrawupdate", dragEarly));

  const handlers = {
    onPointerDown(event) {
      const isPalm = event.pointerType === "touch" && down.size > 0 && device !== FINGER;
      if (event.button >= RIGHT_BUTTON || isPalm) return;
      const at = pointerOf(event);
      // First, so that a field that is being left commits before the press is read.
      event.currentTarget.focus({ preventScroll: true, focusVisible: false });
      selectLane(lane().id);
      event.currentTarget.setPointerCapture(event.pointerId);
      device = event.pointerType === "touch" ? FINGER : MOUSE;
      down.set(event.pointerId, at);
      const isOnAxis = at.x < -device.reach || at.y > plot().height + MOUSE.reach;
      isNavigating =
        down.size > 1 ||
        event.button === MIDDLE_BUTTON ||
        (isOnAxis && isZoomed(lane().id) && !hitIn(scene(), at));
      dragging.cancel();
      if (isNavigating) event.preventDefault();
      else dragging.start(interpretPress(scene(), at), at, device.slack);
    },
    onPointerMove(event) {
      earlyWorkMs = 0;
      const at = pointerOf(event);
      setCursor(at);
      if (!down.has(event.pointerId)) return;
      const before = [...down.values()];
      down.set(event.pointerId, at);
      if (isNavigating) followPointers(model, lane().id, plot(), before, [...down.values()]);
      else dragging.move(at);
    },
    onPointerUp: (event) => release(event, dragging.finish),
    onPointerCancel: (event) => release(event, dragging.cancel),
    onLostPointerCapture: (event) => release(event, dragging.cancel),
    onPointerLeave: () => setCursor(null),
    onDblClick(event) {
      const command = interpretDoubleClick(scene(), pointerOf(event));
      if (command) performOnPoints(model, command);
    },
    onContextMenu(event) {
      event.preventDefault();
      // A long press, and Ctrl-click on a Mac, have begun as a press. The menu key has no place of its own.
      const isPointed = event.button === RIGHT_BUTTON || down.size > 0;
      const at = pointerOf(event);
      dragging.cancel();
      down.clear();
      selectLane(lane().id);
      openGraphMenu(
        model,
        scene(),
        isPointed ? at : null,
        origin,
        features.flatMap(({ graphMenu = [] }) => graphMenu),
      );
    },
    onWheel(event) {
      const stack = event.currentTarget.closest(".lanes");
      const stackScrolls = !!stack && stack.scrollHeight > stack.clientHeight;
      if (dragging.isActive()) event.preventDefault();
      else turnWheel(model, lane().id, plot(), pointerOf(event), event, stackScrolls);
    },
  } satisfies JSX.HTMLAttributes<HTMLDivElement>;

  return {
    handlers,
    cursor,
    hovered,
    isOverMark,
    marquee: dragging.marquee,
    isDragging: dragging.isActive,
    movesPoints: dragging.movesPoints,
  };
}
