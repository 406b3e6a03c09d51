/** What a note does beyond its drawn points, spelled out as points for languages that play only those. */
import { reachedAt, reachedValues } from "../../envelope/curve.ts";
import { type Envelope, lastIndex, playedShape, point, pointAt } from "../../envelope/envelope.ts";
import { curve, LINEAR, smoothed, SMOOTHING_DECAY } from "../../envelope/shape.ts";
import type { Range } from "../../envelope/range.ts";
import { SETTLE_EXPONENT, SETTLE_TIME } from "../../envelope/settling.ts";
import { asCurve } from "./adapt.ts";
import { soundingLoop } from "./restarts.ts";

/** The same curve with y mapped through `range`. */
export function throughRange(envelope: Envelope, { atZero, atOne }: Range): Envelope {
  if (atZero === 0 && atOne === 1) return envelope;
  const reached = reachedValues(envelope);
  const points = envelope.points.map(({ x, y, shape }, index) => {
    // An exponential that is shifted is no longer an exponential.
    const shifted = shape.kind === "exponential" && atZero !== 0;
    return point(
      x,
      atZero + y * (atOne - atZero),
      shifted ? asCurve(shape, reached[index - 1] ?? y, y) : shape,
    );
  });
  return { ...envelope, points };
}

const gapAt = (envelope: Envelope, index: number) =>
  Math.abs(pointAt(envelope, index).y - reachedAt(envelope, index));

/** Adds the settling at the end as a segment. */
export function withEnding(envelope: Envelope): Envelope {
  const last = lastIndex(envelope);
  const { x, y } = pointAt(envelope, last);
  const isThere = gapAt(envelope, last) === 0 && envelope.sticky !== last;
  const ending = point(x + SETTLE_TIME, y, isThere ? LINEAR : curve(SETTLE_EXPONENT));
  return { ...envelope, points: [...envelope.points, ending] };
}

/** Adds a segment for where a smoothed one goes on to its y, while held, from beyond `gap`. */
export function withApproach(envelope: Envelope, gap: number): Envelope {
  const { sticky } = envelope;
  const shape = sticky ? playedShape(envelope, sticky) : LINEAR;
  if (
    sticky &&
    shape.kind === "smoothed" &&
    soundingLoop(envelope) === null &&
    gapAt(envelope, sticky) > gap
  ) {
    const { x, y } = pointAt(envelope, sticky);
    const constants = Math.log((8 * gapAt(envelope, sticky)) / gap);
    const time = (constants * shape.smoothing * (x - pointAt(envelope, sticky - 1).x)) / SMOOTHING_DECAY;
    const points = envelope.points.map((each, index) =>
      index > sticky ? { ...each, x: each.x + time } : each,
    );
    points.splice(sticky + 1, 0, point(x + time, y, smoothed(SMOOTHING_DECAY / constants)));
    return { ...envelope, points, sticky: sticky + 1 };
  }
  return envelope;
}
