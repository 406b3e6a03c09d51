import { ticks } from "d3-array";
import type { ScaledPlot } from "./plot.ts";

export interface Tick {
  readonly pixel: number;
  /** Empty for a grid line that there is no room to label. */
  readonly label: string;
}

const X_SPACING = 90;
const Y_SPACING = 48;

export const decibels = (amplitude: number): number => 20 * Math.log10(amplitude);

/** Every digit that tells a tick from the next, however far the view is zoomed in. */
function tickLabel(value: number): string {
  const size = Math.abs(value);
  const short = Number(value.toPrecision(12));
  return (size >= 1e6 || (size > 0 && size < 1e-4) ? short.toExponential() : String(short)).replace("-", "−");
}

/** Over a span narrower than this, d3's reciprocal of the step overflows and it throws. */
const NARROWEST_SPAN = 1e-300;

const roundValues = (low: number, high: number, count: number) =>
  high - low > NARROWEST_SPAN && Number.isFinite(high - low) ? ticks(low, high, Math.max(2, count)) : [];

export const xTicks = (plot: ScaledPlot): Tick[] =>
  roundValues(plot.shown.xmin, plot.shown.xmax, plot.width / X_SPACING).map((x) => ({
    pixel: plot.pixelX(x),
    label: tickLabel(x),
  }));

/** Powers of ten; with more room, the lines between them, and then labels on 2 and 5. Within a decade, even steps. */
function logValues(low: number, high: number, count: number): { y: number; isLabelled: boolean }[] {
  const [first, last] = [Math.log10(low), Math.log10(high)];
  if (last - first < 1) return roundValues(low, high, count).map((y) => ({ y, isLabelled: true }));
  const room = count / (last - first);
  const digits = room < 1 ? [1] : [1, 2, 3, 4, 5, 6, 7, 8, 9];
  const labelled = room < 2 ? [1] : [1, 2, 5];
  const [from, to] = [Math.floor(first), Math.ceil(last)];
  return roundValues(from, to, room < 0.5 ? count : to - from)
    .filter(Number.isInteger)
    .flatMap((power) =>
      digits.map((digit) => ({ y: Number(`${digit}e${power}`), isLabelled: labelled.includes(digit) })),
    )
    .filter(({ y }) => y >= low && y <= high);
}

export function yTicks(plot: ScaledPlot): Tick[] {
  const { ymin, ymax } = plot.shown;
  const count = plot.height / Y_SPACING;
  const tick = (y: number, label = tickLabel(y)) => ({ pixel: plot.pixelY(y), label });
  switch (plot.yScale) {
    case "linear":
      return roundValues(ymin, ymax, count).map((y) => tick(y));
    case "db":
      return roundValues(decibels(ymin), decibels(ymax), count).map((level) =>
        tick(10 ** (level / 20), `${tickLabel(level)} dB`),
      );
    case "log":
      return logValues(ymin, ymax, count).map(({ y, isLabelled }) => (isLabelled ? tick(y) : tick(y, "")));
  }
}

/** Grid lines as an SVG path. Each is set on the middle of a pixel, where it is sharp. */
export function gridPath(plot: ScaledPlot, xs: readonly Tick[], ys: readonly Tick[]): string {
  const sharp = ({ pixel }: Tick) => Math.round(pixel) + 0.5;
  return [
    ...xs.map((tick) => `M${sharp(tick)} 0V${plot.height}`),
    ...ys.map((tick) => `M0 ${sharp(tick)}H${plot.width}`),
  ].join("");
}
