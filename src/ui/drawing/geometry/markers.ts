/** Where the points and the bend handles of an envelope fall on its plot. */
import type { Mark } from "../../../document/points.ts";
import { indexAfter, reachedAt, valueInSegment } from "../../../envelope/curve.ts";
import { type Envelope, lastIndex, pointAt } from "../../../envelope/envelope.ts";
import type { Plot } from "./layer.ts";
import { isOnPlot, type Pixel } from "./plot.ts";
import { coordinate, isCrowded } from "./trace.ts";

export interface Marker extends Pixel {
  readonly index: number;
}

export interface PointMarker extends Marker {
  /** Where yr is; the same as `y` unless the two are far enough apart to be told apart. */
  readonly reachedY: number;
}

/** A strip this many pixels wide shows its points only if they are few: more would hide the curve. */
const STRIP = 12;
const MOST_IN_STRIP = 4;
const VISIBLE_SHORTFALL = 4;
/** A bend handle needs room between its points, and a rise or fall to bend. */
const HANDLE_ROOM = { x: 28, y: 8 };

export function pointMarker(envelope: Envelope, plot: Plot, index: number): PointMarker {
  const point = pointAt(envelope, index);
  const y = plot.pixelY(point.y);
  const reachedY = plot.pixelY(reachedAt(envelope, index));
  return {
    index,
    x: plot.pixelX(point.x),
    y,
    reachedY: Math.abs(reachedY - y) < VISIBLE_SHORTFALL ? y : reachedY,
  };
}

/** The points in view that have room to be drawn. */
export function pointMarkers(envelope: Envelope, plot: Plot): PointMarker[] {
  const markers = [];
  const showsAll = !isCrowded(envelope, plot);
  let end = indexAfter(envelope, plot.xAt(-0.5));
  for (let left = 0; left < plot.width; left += STRIP) {
    const start = end;
    end = indexAfter(envelope, plot.xAt(Math.min(left + STRIP, plot.width) + 0.5));
    if (!showsAll && end - start > MOST_IN_STRIP) continue;
    for (let index = start; index < end; index++) markers.push(pointMarker(envelope, plot, index));
  }
  return markers;
}

/** The handle in the middle of the segment into `index`, where there is room for one. */
function bendHandle(envelope: Envelope, plot: Plot, index: number): Marker | null {
  if (index < 1 || index > lastIndex(envelope)) return null;
  const from = pointMarker(envelope, plot, index - 1);
  const to = pointMarker(envelope, plot, index);
  if (to.x - from.x < HANDLE_ROOM.x || Math.abs(to.y - from.reachedY) < HANDLE_ROOM.y) return null;
  const handle = { index, x: (from.x + to.x) / 2, y: plot.pixelY(valueInSegment(envelope, index, 0.5)) };
  return isOnPlot(plot, handle) ? handle : null;
}

export function bendHandles(envelope: Envelope, plot: Plot): Marker[] {
  const segments = new Set<number>();
  // Any segment with room for a handle lies across one of these columns.
  for (let x = 0; x < plot.width + HANDLE_ROOM.x; x += HANDLE_ROOM.x) {
    segments.add(indexAfter(envelope, plot.xAt(x)));
  }
  return [...segments].flatMap((index) => bendHandle(envelope, plot, index) ?? []);
}

export const LABEL_WIDTH = 40;

export interface MarkLine {
  readonly mark: Mark;
  readonly x: number;
  /** Which side of the line has room for its label: 1 for the right, -1 for the left. */
  readonly side: 1 | -1;
}

/** The lines of the sticky point and the loop point, where they are in view. */
export function markLines(envelope: Envelope, plot: Plot): MarkLine[] {
  const xOf = (index: number | null) => (index === null ? NaN : plot.pixelX(pointAt(envelope, index).x));
  const [sticky, loop] = [xOf(envelope.sticky), xOf(envelope.loop)];
  const lastRoomy = plot.width - LABEL_WIDTH;
  const loopIsCramped =
    loop > lastRoomy || Math.abs(sticky - loop) < LABEL_WIDTH * (sticky > lastRoomy ? 2 : 1);
  const lines: MarkLine[] = [
    { mark: "sticky", x: sticky, side: sticky > lastRoomy ? -1 : 1 },
    { mark: "loop", x: loop, side: loopIsCramped ? -1 : 1 },
  ];
  return lines.filter(({ x }) => isOnPlot(plot, { x, y: 0 }));
}

export const circlesPath = (centres: readonly Pixel[], r: number): string =>
  centres
    .map(
      ({ x, y }) =>
        `M${coordinate(x - r)} ${coordinate(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
    )
    .join("");

export const diamondsPath = (centres: readonly Pixel[], r: number): string =>
  centres
    .map(({ x, y }) => `M${coordinate(x - r)} ${coordinate(y)}l${r} ${-r} ${r} ${r} ${-r} ${r}z`)
    .join("");

/** For the points that fall short: a stem from each y to its yr, and where each yr is. */
export function shortfalls(markers: readonly PointMarker[]): { stems: string; reached: Pixel[] } {
  const short = markers.filter(({ y, reachedY }) => y !== reachedY);
  return {
    stems: short
      .map(({ x, y, reachedY }) => `M${coordinate(x)} ${coordinate(y)}V${coordinate(reachedY)}`)
      .join(""),
    reached: short.map(({ x, reachedY }) => ({ x, y: reachedY })),
  };
}
