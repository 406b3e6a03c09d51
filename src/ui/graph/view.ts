/** How far each graph is zoomed and panned. It is no part of the document: no undo step, nothing to save. */
import { createSignal } from "solid-js";
import { liveDocument } from "../state/editor.ts";
import { type Axis, type Span, type View, WHOLE } from "./geometry/zoom.ts";

const [spans, setSpans] = createSignal<Readonly<Record<string, Span>>>({});

const keyOf = (laneId: number, axis: Axis) => (axis === "x" && liveDocument().linkX ? axis : axis + laneId);

export const viewOf = (laneId: number): View => ({
  x: spans()[keyOf(laneId, "x")] ?? WHOLE,
  y: spans()[keyOf(laneId, "y")] ?? WHOLE,
});

export const isZoomed = (laneId: number): boolean =>
  Object.values(viewOf(laneId)).some((span) => span !== WHOLE);

export function changeView(laneId: number, axis: Axis, change: (span: Span) => Span): void {
  setSpans((all) => ({ ...all, [keyOf(laneId, axis)]: change(viewOf(laneId)[axis]) }));
}

export function resetView(laneId: number, axes: readonly Axis[] = ["x", "y"]): void {
  for (const axis of axes) changeView(laneId, axis, () => WHOLE);
}

export const resetAllViews = (): void => void setSpans({});
