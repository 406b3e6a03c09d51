/** An envelope's curve as SVG paths, whose size follows the pixels of the plot and not the number of points. */
import { indexAfter, passingReachedValues, reachedAt, valueAt } from "../../../envelope/curve.ts";
import { differingSpan } from "../../../envelope/difference.ts";
import { type Envelope, lastIndex, playedShape, pointAt } from "../../../envelope/envelope.ts";
import { clamp } from "../../../envelope/numbers.ts";
import { ALMOST_THERE, segmentValue } from "../../../envelope/shape.ts";
import type { Plot } from "./layer.ts";

export interface Trace {
  readonly line: string;
  /** Where points crowd into one column of pixels: an upright stroke from their lowest to their highest. */
  readonly bars: string;
  /** The region between the line and y = 0. Empty where the points are crowded. */
  readonly area: string;
}

/** How far, in pixels, a chord may stray from the curve. */
const FLATNESS = 0.15;
const SHORTEST_CHORD = 0.25;
const SHORTEST_CROWDED_CHORD = 1;
/** Coordinates far beyond the plot are drawn wrongly, or not at all. */
const FAR = 1e6;

export const coordinate = (pixel: number): number => Math.round(clamp(pixel, -FAR, FAR) * 100) / 100;

class Pen {
  path = "";
  x = NaN;
  y = NaN;
  private isDown = false;
  private readonly shortestChord: number;

  constructor(shortestChord: number) {
    this.shortestChord = shortestChord;
  }

  /** Moves without drawing. */
  lift(x: number, y: number): void {
    this.x = coordinate(x);
    this.y = coordinate(y);
    this.isDown = false;
  }

  lineTo(toX: number, toY: number): void {
    const x = coordinate(toX);
    const y = coordinate(toY);
    if (x === this.x && y === this.y) return;
    this.path += this.isDown ? `L${x} ${y}` : `M${this.x} ${this.y}L${x} ${y}`;
    this.x = x;
    this.y = y;
    this.isDown = true;
  }

  /** Follows `yAt` by halving until each chord is flat. An S crosses its chord midway, so more than that is checked. */
  follow(yAt: (x: number) => number, from: number, to: number): void {
    const strays = (share: number) =>
      Math.abs(yAt(from + share * (to - from)) - (1 - share) * yAt(from) - share * yAt(to)) > FLATNESS;
    if (to - from > this.shortestChord && [0.5, 0.15, 0.85].some(strays)) {
      this.follow(yAt, from, (from + to) / 2);
      this.follow(yAt, (from + to) / 2, to);
    } else {
      this.lineTo(to, yAt(to));
    }
  }
}

function extremes(values: Float64Array): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (let index = 0; index < values.length; index++) {
    const value = values[index] ?? low;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/** A hair outside the columns asked for, so that a step on their very edge is drawn. */
const HAIR = 0.01;

/** The points between two columns of pixels: the first of them, and the one after the last. */
export const indicesBetween = (envelope: Envelope, plot: Plot, left: number, right: number) =>
  [indexAfter(envelope, plot.xAt(left - HAIR)), indexAfter(envelope, plot.xAt(right + HAIR))] as const;

/** Whether there are too many points in view to show each of them. */
export function isCrowded(envelope: Envelope, plot: Plot): boolean {
  const [first, beyond] = indicesBetween(envelope, plot, 0, plot.width);
  return beyond - first > plot.width / 4;
}

/** Traces the whole plot, or the strip between two of its columns. */
export function traceEnvelope(envelope: Envelope, plot: Plot, stripLeft = 0, stripRight = plot.width): Trace {
  const reached = passingReachedValues(envelope);
  const xOf = (index: number) => plot.pixelX(pointAt(envelope, index).x);
  const yOf = (index: number) => plot.pixelY(reached[index] ?? 0);
  const [left, right] = [stripLeft - HAIR, stripRight + HAIR];
  const [first, beyond] = indicesBetween(envelope, plot, stripLeft, stripRight);
  const crowded = isCrowded(envelope, plot);
  if (first > lastIndex(envelope) || beyond === 0) return { line: "", bars: "", area: "" };

  const pen = new Pen(crowded ? SHORTEST_CROWDED_CHORD : SHORTEST_CHORD);
  const start = Math.max(left, xOf(0));
  pen.lift(start, first === 0 ? yOf(0) : plot.pixelY(valueAt(envelope, plot.xAt(left))));

  function drawSegment(index: number) {
    const from = xOf(index - 1);
    const to = xOf(index);
    if (to > from) {
      const shape = playedShape(envelope, index);
      const { y } = pointAt(envelope, index);
      const yAt = (x: number) =>
        plot.pixelY(
          segmentValue(shape, reached[index - 1] ?? y, y, Math.min(ALMOST_THERE, (x - from) / (to - from))),
        );
      const visibleFrom = Math.max(left, from);
      pen.lineTo(visibleFrom, yAt(visibleFrom));
      pen.follow(yAt, visibleFrom, Math.min(right, to));
    }
    if (to <= right) pen.lineTo(to, yOf(index));
  }

  let bars = "";
  let index = Math.max(1, first);
  while (index <= Math.min(beyond, lastIndex(envelope))) {
    const column = Math.floor(xOf(index));
    const next = crowded ? Math.min(beyond, indexAfter(envelope, plot.xAt(column + 1))) : index;
    if (next - index < 2) {
      drawSegment(index++);
      continue;
    }
    if (column - pen.x > 1) drawSegment(index);
    // No shape overshoots, so the values reached at the points hold every peak.
    const [low, high] = extremes(reached.subarray(index, next));
    const top = Math.min(pen.y, plot.pixelY(high));
    const bottom = Math.max(pen.y, plot.pixelY(low));
    if (bottom - top < 2) {
      pen.lineTo(xOf(next - 1), yOf(next - 1));
    } else {
      bars += `M${column + 0.5} ${Math.round(coordinate(top))}V${Math.round(coordinate(bottom))}`;
      pen.lift(xOf(next - 1), yOf(next - 1));
    }
    index = next;
  }

  const base = coordinate(plot.pixelY(0));
  const area = crowded || !pen.path ? "" : `${pen.path}V${base}H${coordinate(start)}Z`;
  return { line: pen.path, bars, area };
}

/** Whether two envelopes are sure to look alike in a strip. */
export function sameInStrip(a: Envelope, b: Envelope, plot: Plot, left: number, right: number): boolean {
  if (a.points.length !== b.points.length) return false;
  const [first, beyond] = indicesBetween(a, plot, left, right);
  const before = Math.max(0, first - 1);
  const changed = differingSpan(a, b, [before, beyond + 1]);
  return changed[0] === changed[1] && reachedAt(a, before) === reachedAt(b, before);
}
