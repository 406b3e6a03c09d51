/** Curve fitting: few segments that stay within a tolerance of many samples. */
import { type Point, point } from "./envelope.ts";
import { curve, LINEAR, segmentValue, type Shape } from "./shape.ts";

export interface Sample {
  readonly x: number;
  readonly y: number;
}

/** The curvature of the segment that has made `progress` of its way at `u`, both strictly within 0 to 1. */
export function curvatureThrough(u: number, progress: number): number {
  if (u === 0.5) return 2 * Math.log(1 / progress - 1);
  let [low, high] = [-500, 500];
  for (let round = 0; round < 32; round++) {
    const middle = (low + high) / 2;
    if (segmentValue(curve(middle), 0, 1, u) > progress) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** The shape that joins the ends of `samples[first..last]` and passes near all between, if there is one. */
function joiningShape(
  samples: readonly Sample[],
  first: number,
  last: number,
  tolerance: number,
  curved: boolean,
): Shape | null {
  const [start, end] = [samples[first], samples[last]];
  if (!start || !end) return null;
  const along = (x: number) => (end.x > start.x ? (x - start.x) / (end.x - start.x) : 1);
  const worstMiss = (shape: Shape) => {
    let worst = { sample: start, miss: 0 };
    for (let index = first + 1; index < last; index++) {
      const sample = samples[index] ?? start;
      const miss = Math.abs(segmentValue(shape, start.y, end.y, along(sample.x)) - sample.y);
      if (miss > worst.miss) worst = { sample, miss };
    }
    return worst;
  };
  // Where a straight line is furthest off, the bend is best defined.
  const { sample, miss } = worstMiss(LINEAR);
  if (miss <= tolerance) return LINEAR;
  const progress = (sample.y - start.y) / (end.y - start.y);
  if (!curved || !(progress > 0 && progress < 1)) return null;
  const bent = curve(Number(curvatureThrough(along(sample.x), progress).toPrecision(4)));
  return worstMiss(bent).miss <= tolerance ? bent : null;
}

/**
 * Points, chosen among `samples` (in x order), whose segments pass within `tolerance` of every sample
 * in y. Each segment reaches as far as it can; with `curved` it may bend. The ends are always kept.
 */
export function fitSamples(samples: readonly Sample[], tolerance: number, { curved = false } = {}): Point[] {
  const points = samples.slice(0, 1).map(({ x, y }) => point(x, y, LINEAR));
  for (let first = 0; first < samples.length - 1;) {
    let reach = first + 1;
    let shape = LINEAR;
    let tooFar = samples.length;
    // Double the reach until it fails, then halve the gap: the cost follows the segment's own length.
    while (reach + 1 < tooFar) {
      const last =
        tooFar === samples.length ? Math.min(2 * reach - first, tooFar - 1) : (reach + tooFar) >>> 1;
      const joining = joiningShape(samples, first, last, tolerance, curved);
      if (joining) [reach, shape] = [last, joining];
      else tooFar = last;
    }
    const end = samples[reach];
    if (end) points.push(point(end.x, end.y, shape));
    first = reach;
  }
  return points;
}
