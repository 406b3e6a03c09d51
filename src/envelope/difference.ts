/** Where an edit has changed an envelope. Points that it leaves alone are the same objects. */
import type { Envelope, Point } from "./envelope.ts";

/** The points from `first` up to, but not including, `beyond`. */
export type Span = readonly [first: number, beyond: number];

/** Lists of one `family` differ from its first list only within their `span`. It keeps no list alive. */
const lineage = new WeakMap<readonly Point[], { readonly family: symbol; readonly span: Span }>();

const union = (a: Span, b: Span): Span => [Math.min(a[0], b[0]), Math.max(a[1], b[1])];

/** Notes that `edited` is a copy of `points` outside `span`, which spares a drag from comparing them all. */
export function noteEdit(points: readonly Point[], edited: readonly Point[], span: Span): void {
  const parent = lineage.get(points) ?? { family: Symbol(), span: [points.length, 0] };
  lineage.set(edited, { family: parent.family, span: union(parent.span, span) });
  lineage.set(points, parent);
}

/** The part of `span` in which two envelopes with equally many points differ. */
export function differingSpan(a: Envelope, b: Envelope, span: Span = [0, a.points.length]): Span {
  if (a.showSmooth !== b.showSmooth) return span;
  const [ofA, ofB] = [lineage.get(a.points), lineage.get(b.points)];
  const edited = ofA && ofA.family === ofB?.family ? union(ofA.span, ofB.span) : span;
  let [first, beyond] = [Math.max(span[0], edited[0]), Math.min(span[1], edited[1])];
  while (first < beyond && a.points[first] === b.points[first]) first++;
  while (first < beyond && a.points[beyond - 1] === b.points[beyond - 1]) beyond--;
  return first < beyond ? [first, beyond] : [span[1], span[1]];
}
