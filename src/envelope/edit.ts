/** Edits return a new envelope, with the sticky point and loop point carried along. */
import { indexAfter } from "./curve.ts";
import { noteEdit } from "./difference.ts";
import { checked, type Envelope, type Point, pointAt, Refusal } from "./envelope.ts";
import { LINEAR, type Shape } from "./shape.ts";

/** The result of an edit that adds or removes points. */
export interface Edit {
  readonly envelope: Envelope;
  /** Where a point of the old envelope is now; null if it was removed. */
  readonly mapIndex: (index: number) => number | null;
}

/** An edit that puts `points` in place of the old ones, which `mapIndex` traces. */
export function remapped(envelope: Envelope, points: readonly Point[], mapIndex: Edit["mapIndex"]): Edit {
  const carry = (mark: number | null) => (mark === null ? null : mapIndex(mark));
  return {
    envelope: checked({ ...envelope, points, sticky: carry(envelope.sticky), loop: carry(envelope.loop) }),
    mapIndex,
  };
}

export function updatePoints(
  envelope: Envelope,
  indices: Iterable<number>,
  update: (point: Point, index: number) => Partial<Point>,
): Envelope {
  const points = envelope.points.slice();
  let [first, last] = [points.length, 0];
  for (const index of indices) {
    const old = pointAt(envelope, index);
    const { x = old.x, y = old.y, shape = old.shape } = update(old, index);
    points[index] = { x, y, shape };
    first = Math.min(first, index);
    last = Math.max(last, index);
  }
  noteEdit(envelope.points, points, [first, last + 1]);
  return checked({ ...envelope, points }, first, last);
}

export const setShape = (envelope: Envelope, indices: Iterable<number>, shape: Shape): Envelope =>
  updatePoints(envelope, indices, () => ({ shape }));

/** The indices from `start` up to, but not including, `end`. */
export const indicesFrom = (start: number, end: number): number[] =>
  Array.from({ length: end - start }, (_, offset) => start + offset);

/** The same curve with show smooth on, so that one segment can be shaped without the others changing. */
export const asSeen = (envelope: Envelope): Envelope =>
  envelope.showSmooth
    ? envelope
    : { ...setShape(envelope, envelope.points.keys(), LINEAR), showSmooth: true };

/** The x values that a point can take without passing a neighbour. */
export const roomAround = ({ points }: Envelope, index: number): readonly [low: number, high: number] => [
  points[index - 1]?.x ?? -Infinity,
  points[index + 1]?.x ?? Infinity,
];

/** Replaces the points from `start` up to, but not including, `end`. */
export function splicePoints(envelope: Envelope, start: number, end: number, added: readonly Point[]): Edit {
  const points = envelope.points.slice(0, start).concat(added, envelope.points.slice(end));
  const shift = added.length - (end - start);
  return remapped(envelope, points, (index) => (index < start ? index : index < end ? null : index + shift));
}

/** Adds a point in x order, after any that share its x. */
export function insertPoint(envelope: Envelope, added: Point): Edit & { readonly index: number } {
  const index = indexAfter(envelope, added.x);
  return { ...splicePoints(envelope, index, index, [added]), index };
}

export function removePoints(envelope: Envelope, indices: Iterable<number>): Edit {
  const removed = new Set(indices);
  const kept: Point[] = [];
  const newIndices = envelope.points.map((each, index) => (removed.has(index) ? null : kept.push(each) - 1));
  if (kept.length < 2) throw new Refusal("An envelope keeps at least two points");
  return remapped(envelope, kept, (index) => newIndices[index] ?? null);
}

/** Makes `index` the sticky point, or clears it if it already is. */
export const toggleSticky = (envelope: Envelope, index: number): Envelope =>
  checked({ ...envelope, sticky: envelope.sticky === index ? null : index });

/** Makes `index` the loop point, or clears it if it already is. */
export function toggleLoop(envelope: Envelope, index: number): Envelope {
  if (envelope.loop === index) return { ...envelope, loop: null };
  if (envelope.sticky === null) throw new Refusal("A loop needs a sticky point to return from");
  if (index >= envelope.sticky) throw new Refusal("The loop point must come before the sticky point");
  return checked({ ...envelope, loop: index });
}
