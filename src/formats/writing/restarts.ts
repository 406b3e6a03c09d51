/** The parts of a note that start from another level than the drawn one: an early release, and a loop's later laps. */
import { reachedAt, reachedValues } from "../../envelope/curve.ts";
import { activeLoop, type Envelope, playedShape, point, pointAt } from "../../envelope/envelope.ts";
import type { Adapted } from "../format.ts";

/** The loop point, unless the loop has no length and so only sustains. */
export function soundingLoop(envelope: Envelope): number | null {
  const loop = activeLoop(envelope);
  return loop !== null && pointAt(envelope, loop).x < pointAt(envelope, envelope.sticky ?? 0).x ? loop : null;
}

/** The lowest and the highest level at which the key can come up. A step at the very start is over before that. */
export function levelsAtRelease(envelope: Envelope): [number, number] {
  const sticky = envelope.sticky ?? 0;
  const first = envelope.points.findLastIndex(
    ({ x }, index) => index <= sticky && x === envelope.points[0]?.x,
  );
  const { y } = pointAt(envelope, sticky);
  return reachedValues(envelope)
    .subarray(first, sticky + 1)
    .reduce(([low, high], level) => [Math.min(low, level), Math.max(high, level)], [y, y]);
}

/** Points `first` to `last` as they play when the note is at `level` as it leaves the first. */
export function restarted(envelope: Adapted, first: number, last: number, level: number): Envelope {
  const stray = level - reachedAt(envelope, first);
  const points = envelope.points.slice(first, last + 1).map(({ x, y }, offset) => {
    const moved = offset ? y + stray * (envelope.fade?.[first + offset] ?? 0) : level;
    return point(x, moved, playedShape(envelope, first + offset));
  });
  return { points, sticky: null, loop: null, showSmooth: true };
}
