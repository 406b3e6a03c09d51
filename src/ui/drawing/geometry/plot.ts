import type { Lane, YScale } from "../../../document/document.ts";
import type { Extent } from "../../../envelope/curve.ts";
import type { Plot } from "./layer.ts";
import { type Span, WHOLE_VIEW } from "./zoom.ts";

/** A place on a plot, in CSS pixels from its top left corner. */
export interface Pixel {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface ScaledPlot extends Plot {
  /** The part of the limits that is in view. */
  readonly shown: Extent;
  readonly yScale: YScale;
}

/** Logarithms cannot reach zero. Where the limits do, the scale ends 60 dB under their top. */
const LOG_DEPTH = 1e-3;

export const allowsLogScale = (limits: Extent): boolean => limits.ymax * LOG_DEPTH > 0;

const between = (low: number, high: number, share: number) => low * (1 - share) + high * share;

/** The inverse of `between`. The halves keep the widest limits from overflowing. */
const shareOf = (value: number, low: number, high: number) =>
  (value / 2 - low / 2) / (high / 2 - low / 2) || 0;

export function createPlot(
  { limits, yScale: wanted }: Pick<Lane, "limits" | "yScale">,
  { width, height }: Size,
  view = WHOLE_VIEW,
): ScaledPlot {
  const yScale = allowsLogScale(limits) ? wanted : "linear";
  const isLog = yScale !== "linear";
  const hasFloor = isLog && limits.ymin <= 0;
  const bottom = hasFloor ? limits.ymax * LOG_DEPTH : limits.ymin;
  const xOf = (share: number) => between(limits.xmin, limits.xmax, share);
  const yOf = (share: number) =>
    isLog ? bottom ** (1 - share) * limits.ymax ** share : between(bottom, limits.ymax, share);
  const ends = ({ from, to }: Span, at: typeof xOf) => [at(from), at(to)] as const;
  const [xmin, xmax] = ends(view.x, xOf);
  const [ymin, ymax] = ends(view.y, yOf);
  const lowest = hasFloor ? bottom : Number.MIN_VALUE;
  const level = isLog ? (y: number) => Math.log(Math.max(lowest, y)) : (y: number) => y;
  const [top, foot] = [level(ymax), level(ymin)];
  const pixelY = (y: number) => height * shareOf(level(y), top, foot);
  return {
    width,
    height,
    yScale,
    shown: { xmin, xmax, ymin, ymax },
    pixelX: (x) => width * shareOf(x, xmin, xmax),
    pixelY,
    xAt: (pixel) => between(xmin, xmax, pixel / width),
    yAt(pixel) {
      // The floor stands for silence, so that a point can be dragged all the way there.
      if (hasFloor && pixel >= pixelY(0)) return 0;
      const found = between(top, foot, pixel / height);
      return isLog ? Math.exp(found) : found;
    },
  };
}

/** Whether a pixel is on the plot, its edges included. */
export const isOnPlot = ({ width, height }: Size, { x, y }: Pixel): boolean =>
  x >= -0.5 && x <= width + 0.5 && y >= -0.5 && y <= height + 0.5;
