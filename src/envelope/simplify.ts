import { reachedAt, valueInSegment } from "./curve.ts";
import { asSeen, type Edit, remapped } from "./edit.ts";
import { type Envelope, type Point, pointAt, Refusal } from "./envelope.ts";
import { fitSamples, type Sample } from "./fit.ts";
import { ALMOST_THERE } from "./shape.ts";
import { type Chosen, endsOf } from "./transform.ts";

/** The share of the tolerance that goes to sampling the curve. The fit gets what is left after twice that. */
const SAMPLING_SHARE = 0.1;
/** Even a straight stretch needs samples, or a fitted curve could bulge between its ends. */
const SAMPLES_ACROSS = 512;
const DEEPEST_HALVING = 12;

/** Samples from point `first` to point `last`, whose chords stay within `error` of the curve. */
function sampleCurve(envelope: Envelope, first: number, last: number, error: number): Sample[] {
  const samples = [{ x: pointAt(envelope, first).x, y: reachedAt(envelope, first) }];
  const width = pointAt(envelope, last).x - pointAt(envelope, first).x;
  const widestGap = width / Math.min(SAMPLES_ACROSS, 32 * (last - first));
  for (let index = first + 1; index <= last; index++) {
    const start = pointAt(envelope, index - 1).x;
    const end = pointAt(envelope, index).x;
    const yAt = (u: number) => valueInSegment(envelope, index, Math.min(u, ALMOST_THERE));
    const sampleWithin = (from: number, to: number, depth: number) => {
      const middle = (from + to) / 2;
      const strays = (share: number) =>
        Math.abs(yAt(from + share * (to - from)) - yAt(from) - share * (yAt(to) - yAt(from))) > error;
      const needsMore = (to - from) * (end - start) > widestGap || strays(0.5) || strays(0.25);
      if (!needsMore || depth === DEEPEST_HALVING) return;
      sampleWithin(from, middle, depth + 1);
      samples.push({ x: start + middle * (end - start), y: yAt(middle) });
      sampleWithin(middle, to, depth + 1);
    };
    if (end > start) {
      if (Math.abs(yAt(0) - reachedAt(envelope, index - 1)) > error) samples.push({ x: start, y: yAt(0) });
      sampleWithin(0, 1, 0);
      if (Math.abs(yAt(1) - reachedAt(envelope, index)) > error) samples.push({ x: end, y: yAt(1) });
    }
    samples.push({ x: end, y: reachedAt(envelope, index) });
  }
  return samples;
}

/** The points that must stay: the ends, the marks, and the segment that a held note goes on following. */
function fixedPoints(envelope: Envelope, first: number, last: number, tolerance: number): number[] {
  const { sticky, loop } = envelope;
  const goesOn =
    sticky !== null && Math.abs(pointAt(envelope, sticky).y - reachedAt(envelope, sticky)) > tolerance;
  const marks = [sticky, loop, goesOn ? sticky - 1 : null].filter((index) => index !== null);
  const within = marks.filter((index) => index > first && index < last);
  return [...new Set([first, ...within, last])].sort((a, b) => a - b);
}

/** Fewer points, whose curve stays within `tolerance` in y. With `curved`, their segments may bend. */
export function simplify(
  original: Envelope,
  chosen: Chosen,
  tolerance: number,
  { curved = true } = {},
): Edit {
  if (!(tolerance > 0)) throw new Refusal("The tolerance must be more than 0");
  const envelope = curved ? asSeen(original) : original;
  const [first, last] = endsOf(chosen);
  const pieces: Point[][] = [envelope.points.slice(0, first + 1)];
  const newIndices = new Map([[first, first]]);
  let from = first;
  let newLast = first;
  for (const to of fixedPoints(envelope, first, last, tolerance).slice(1)) {
    const samples = sampleCurve(envelope, from, to, tolerance * SAMPLING_SHARE);
    const fitted = fitSamples(samples, tolerance * (1 - 2 * SAMPLING_SHARE), { curved }).slice(1);
    const piece = fitted.length < to - from ? fitted : envelope.points.slice(from + 1, to + 1);
    pieces.push(piece);
    newIndices.set(to, (newLast += piece.length));
    from = to;
  }
  if (newLast === last) return { envelope: original, mapIndex: (index) => index };
  return remapped(envelope, [...pieces, envelope.points.slice(last + 1)].flat(), (index) =>
    index < first ? index : index > last ? index + newLast - last : (newIndices.get(index) ?? null),
  );
}
