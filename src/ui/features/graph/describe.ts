/** Points and places in words, for screen readers, the status line and the read-out. */
import type { Selection } from "../../../document/state.ts";
import { decibels, type Measure } from "../../../document/units.ts";
import { reachedAt } from "../../../envelope/curve.ts";
import { type Envelope, playedShape, type Point, pointAt } from "../../../envelope/envelope.ts";
import { DEFAULT_SHAPE, sameShape, type Shape } from "../../../envelope/shape.ts";
import type { Seconds } from "../../../envelope/timing.ts";
import type { Pixel, ScaledPlot } from "../../drawing/geometry/plot.ts";
import { showNumber } from "../../kit/controls/numbers.ts";
import { noteName } from "../../model/sound/notes.ts";

function describeShape(shape: Shape): string {
  if (shape.kind === "smoothed") return `smooth ${showNumber(shape.smoothing)}`;
  return shape.kind === "curve" ? `bend ${showNumber(shape.curvature)}` : shape.kind;
}

/** "Point 3 of 14, x 0.17, y 0.968, yr 0.563, smooth 7.143, sticky". What is usual goes unsaid. */
export function describePoint(envelope: Envelope, index: number): string {
  const { x, y } = pointAt(envelope, index);
  const shape = playedShape(envelope, index);
  const isShaped = index > 0 && envelope.showSmooth && !sameShape(shape, DEFAULT_SHAPE);
  const reached = showNumber(reachedAt(envelope, index));
  return [
    `Point ${index} of ${envelope.points.length}`,
    `x ${showNumber(x)}`,
    `y ${showNumber(y)}`,
    isShaped && reached !== showNumber(y) && `yr ${reached}`,
    isShaped && describeShape(shape),
    envelope.sticky === index && "sticky",
    envelope.loop === index && "loop",
  ]
    .filter(Boolean)
    .join(", ");
}

export const describeSelection = (envelope: Envelope, { point, points }: Selection): string =>
  `${points.length > 1 ? `${points.length} points selected. ` : ""}${describePoint(envelope, point)}`;

/** A value to the digit that one pixel, of `perPixel`, can change. */
const toPixelPrecision = (value: number, perPixel: number): string =>
  perPixel > 1e-12 && Math.abs(value) < 1e12
    ? value.toFixed(Math.max(0, Math.ceil(-Math.log10(perPixel))))
    : showNumber(value);

export const describeTime = (time: Seconds): string =>
  time < 1 ? `${Number((time * 1000).toPrecision(3))} ms` : `${Number(time.toPrecision(4))} s`;

/** What a y plays: "−6.0 dB", "+7 st", "440 Hz A4". */
export function describePlayed(y: number, { unit, playedAt }: Measure): string {
  const value = playedAt(y);
  const short = (digits: number) => String(Number(value.toFixed(digits)) + 0).replace("-", "−");
  switch (unit) {
    case "dB":
      return `${value === 0 ? "−∞" : decibels(value).toFixed(1).replace("-", "−")} dB`;
    case "st":
      return `${value > 0 ? "+" : ""}${short(2)} st`;
    case "Hz":
      return `${short(value < 1000 ? 1 : 0)} Hz${value >= 16 ? ` ${noteName(69 + 12 * Math.log2(value / 440))}` : ""}`;
    case "pan":
      return Math.abs(value) < 0.005
        ? "centre"
        : `${Math.round(Math.abs(100 * value))}% ${value < 0 ? "left" : "right"}`;
    default:
      return `${unit || "index "}${short(3)}`;
  }
}

export const describeValues = ({ x, y }: Point, measure: Measure | null): string =>
  `x ${showNumber(x)}  y ${showNumber(y)}${measure ? `  ${describePlayed(y, measure)}` : ""}`;

export function describePlace(plot: ScaledPlot, at: Pixel, measure: Measure | null): string {
  const x = plot.xAt(at.x);
  const y = plot.yAt(at.y);
  const place = `x ${toPixelPrecision(x, plot.xAt(at.x + 1) - x)}  y ${toPixelPrecision(y, plot.yAt(at.y - 1) - y)}`;
  if (measure) return `${place}  ${describePlayed(y, measure)}`;
  return plot.yScale === "db" ? `${place}  ${y > 0 ? decibels(y).toFixed(1) : "−∞"} dB` : place;
}
