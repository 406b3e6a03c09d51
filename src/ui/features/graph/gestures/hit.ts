import type { Envelope } from "../../../../envelope/envelope.ts";
import type { Plot } from "../../../drawing/geometry/layer.ts";
import { bendHandles, type Marker, pointMarker } from "../../../drawing/geometry/markers.ts";
import { isOnPlot, type Pixel } from "../../../drawing/geometry/plot.ts";
import { indicesBetween } from "../../../drawing/geometry/trace.ts";

export interface Hit extends Marker {
  readonly kind: "point" | "handle";
}

/** The nearest point or bend handle within `reach` pixels. Among points that coincide, `preferred` wins. */
export function hitTest(
  envelope: Envelope,
  plot: Plot,
  at: Pixel,
  reach: number,
  preferred = -1,
): Hit | null {
  let hit: Hit | null = null;
  let nearest = reach;
  const consider = (kind: Hit["kind"], { index, x, y }: Marker, handicap: number) => {
    const distance = Math.hypot(x - at.x, y - at.y) + handicap;
    if (distance > nearest || !isOnPlot(plot, { x, y })) return;
    nearest = distance;
    hit = { kind, index, x, y };
  };
  for (const handle of bendHandles(envelope, plot)) consider("handle", handle, 1);
  const [start, end] = indicesBetween(envelope, plot, at.x - reach, at.x + reach);
  for (let index = start; index < end; index++) {
    const marker = pointMarker(envelope, plot, index);
    consider("point", marker, index === preferred ? -0.01 : 0);
    // The corner of the curve is at yr, and is the natural thing to reach for.
    if (marker.reachedY !== marker.y) consider("point", { ...marker, y: marker.reachedY }, 1);
  }
  return hit;
}
