import { scaleLinear, scaleLog } from "d3-scale";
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

const roundValues = (low: number, high: number, count: number) =>
  scaleLinear([low, high], [0, 1]).ticks(Math.max(2, count));

export const xTicks = (plot: ScaledPlot): Tick[] =>
  roundValues(plot.shown.xmin, plot.shown.xmax, plot.width / X_SPACING).map((x) => ({
    pixel: plot.pixelX(x),
    label: tickLabel(x),
  }));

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
    case "log": {
      const scale = scaleLog([ymin, ymax], [0, 1]);
      const label = scale.tickFormat(Math.max(2, count), "e");
      return scale.ticks(Math.max(4, count)).map((y) => tick(y, label(y) && tickLabel(y)));
    }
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
