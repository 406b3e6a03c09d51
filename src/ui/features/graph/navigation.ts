/** Zooming and panning a graph by wheel, by dragging an axis and by two fingers. */
import { batch } from "solid-js";
import { clamp } from "../../../envelope/numbers.ts";
import type { Pixel, Size } from "../../drawing/geometry/plot.ts";
import { type Axis, panned, zoomed } from "../../drawing/geometry/zoom.ts";
import type { Model } from "../../model/model.ts";

const WHEEL_LINE = 32;
const WHEEL_PIXELS_TO_DOUBLE = 280;
/** A trackpad's pinch comes as small turns of the wheel with Ctrl down. */
const PINCH_GAIN = 4;
/** Fingers closer than this along an axis say nothing reliable about zooming it. */
const LEAST_SPREAD = 48;

/** How far along an axis a pixel is, from 0 to 1. */
const shareOf = (size: Size, axis: Axis, at: Pixel) =>
  axis === "x" ? at.x / size.width : 1 - at.y / size.height;

/** Makes the graph follow one or two pointers that have moved from `before` to `after`. */
export function followPointers(
  model: Model,
  laneId: number,
  size: Size,
  before: readonly Pixel[],
  after: readonly Pixel[],
): void {
  const follow = (axis: Axis) => {
    const middle = (pixels: readonly Pixel[]) =>
      pixels.reduce((sum, each) => sum + shareOf(size, axis, each), 0) / pixels.length;
    const spread = ([a, b]: readonly Pixel[]) => (a && b ? Math.abs(a[axis] - b[axis]) : 0);
    const factor =
      Math.min(spread(before), spread(after)) < LEAST_SPREAD ? 1 : spread(after) / spread(before);
    model.views.changeView(laneId, axis, (span) =>
      panned(zoomed(span, factor, middle(before)), middle(before) - middle(after)),
    );
  };
  batch(() => (["x", "y"] as const).forEach(follow));
}

/** The wheel zooms, and pans with Shift or sideways. It acts on y with Alt, or over the y axis. */
export function turnWheel(
  model: Model,
  laneId: number,
  size: Size,
  at: Pixel,
  event: WheelEvent,
  stackScrolls: boolean,
): void {
  const isSideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
  const isPinch = event.ctrlKey || event.metaKey;
  if (stackScrolls && !(isSideways || isPinch || event.shiftKey || event.altKey)) return;
  event.preventDefault();
  const turn = (isSideways ? event.deltaX : event.deltaY) * (event.deltaMode === 0 ? 1 : WHEEL_LINE);
  const axis = event.altKey || at.x < 0 ? "y" : "x";
  if (isSideways || event.shiftKey) {
    model.views.changeView(laneId, axis, (span) =>
      panned(span, axis === "x" ? turn / size.width : -turn / size.height),
    );
  } else {
    const amount = isPinch ? clamp(turn * PINCH_GAIN, -120, 120) : turn;
    const anchor = clamp(shareOf(size, axis, at), 0, 1);
    model.views.changeView(laneId, axis, (span) =>
      zoomed(span, 2 ** (-amount / WHEEL_PIXELS_TO_DOUBLE), anchor),
    );
  }
}
