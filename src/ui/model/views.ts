/** How far each graph is zoomed and panned. It is no part of the document: no undo step, nothing to save. */
import { createSignal } from "solid-js";
import type { Lane } from "../../document/document.ts";
import { isTyped } from "../../document/limits.ts";
import type { Extent } from "../../envelope/curve.ts";
import { pointAt } from "../../envelope/envelope.ts";
import { createPlot, type Pixel, type ScaledPlot } from "../drawing/geometry/plot.ts";
import { type Axis, panned, type Span, spanOf, type View, WHOLE } from "../drawing/geometry/zoom.ts";
import type { Editor } from "./editor.ts";

export function createViews({ editor }: { editor: Editor }) {
  const { lane, liveDocument, selection } = editor;

  const [spans, setSpans] = createSignal<Readonly<Record<string, Span>>>({});

  const keyOf = (laneId: number, axis: Axis) => (axis === "x" && liveDocument().linkX ? axis : axis + laneId);

  const viewOf = (laneId: number): View => ({
    x: spans()[keyOf(laneId, "x")] ?? WHOLE,
    y: spans()[keyOf(laneId, "y")] ?? WHOLE,
  });

  const isZoomed = (laneId: number): boolean => Object.values(viewOf(laneId)).some((span) => span !== WHOLE);

  function changeView(laneId: number, axis: Axis, change: (span: Span) => Span): void {
    setSpans((all) => ({ ...all, [keyOf(laneId, axis)]: change(viewOf(laneId)[axis]) }));
  }

  function resetView(laneId: number, axes: readonly Axis[] = ["x", "y"]): void {
    for (const axis of axes) changeView(laneId, axis, () => WHOLE);
  }

  /** New x limits end a zoom, unless they have only grown to take in a point: then the same x stays in view. */
  function followXLimits(shown: Lane, before: Extent, now: Extent): void {
    if (now.xmin === before.xmin && now.xmax === before.xmax) return;
    // Linked lanes share one view, which must be converted once.
    if (liveDocument().linkX && shown.id !== lane().id) return;
    const hasGrown =
      now.xmin <= before.xmin &&
      now.xmax >= before.xmax &&
      !isTyped(shown, "xmin") &&
      !isTyped(shown, "xmax");
    const [old, width] = [before.xmax - before.xmin, now.xmax - now.xmin];
    changeView(shown.id, "x", (span) =>
      hasGrown && span !== WHOLE && span.to < 1
        ? spanOf((before.xmin + span.from * old - now.xmin) / width, ((span.to - span.from) * old) / width)
        : WHOLE,
    );
  }

  const resetAllViews = (): void => void setSpans({});

  /** A lane's plot at a size of 1 by 1, for what acts on its view without a pointer. */
  const unitPlot = (shown: Lane, view = viewOf(shown.id)): ScaledPlot =>
    createPlot(shown, { width: 1, height: 1 }, view);

  /** How far along each axis of the current lane's view a point is: within 0 to 1 if it is in sight. */
  function placeInView(index: number, view?: View): Pixel {
    const plot = unitPlot(lane(), view);
    const { x, y } = pointAt(lane().envelope, index);
    return { x: plot.pixelX(x), y: 1 - plot.pixelY(y) };
  }

  function revealCurrentPoint(): void {
    const place = placeInView(selection().point);
    for (const axis of ["x", "y"] as const) {
      if (place[axis] < 0 || place[axis] > 1)
        changeView(lane().id, axis, (span) => panned(span, place[axis] - 0.5));
    }
  }

  return {
    viewOf,
    isZoomed,
    changeView,
    resetView,
    followXLimits,
    resetAllViews,
    unitPlot,
    placeInView,
    revealCurrentPoint,
  };
}

export type Views = ReturnType<typeof createViews>;
