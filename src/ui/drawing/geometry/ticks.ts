import { ticks } from "d3-array";
import type { Ruler } from "../../../document/grid.ts";
import { decibels, gainOf, type Measure, type Unit } from "../../../document/units.ts";
import type { ScaledPlot } from "./plot.ts";

export interface Tick {
  readonly pixel: number;
  /** Empty for a grid line that there is no room to label. */
  readonly label: string;
}

type Line = Pick<Tick, "pixel">;

const X_SPACING = 90;
const Y_SPACING = 48;
const LABEL_HEIGHT = 20;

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

/** A value of a role, short enough for the margin. */
function unitLabel(value: number, unit: Unit): string {
  if (unit === "Hz")
    return Math.abs(value) >= 1000 ? `${tickLabel(value / 1000)} kHz` : `${tickLabel(value)} Hz`;
  if (unit === "st") return `${value > 0 ? "+" : ""}${tickLabel(value)} st`;
  if (unit === "pan")
    return value === 0 ? "C" : `${value < 0 ? "L" : "R"} ${tickLabel(Math.abs(100 * value))}`;
  return `${unit}${tickLabel(value)}`;
}

/** Those of `ticks` that have room, the earlier ones having the first claim. */
function spaced(ticks: readonly Tick[], room: number): Tick[] {
  const kept: Tick[] = [];
  for (const tick of ticks)
    if (kept.every(({ pixel }) => Math.abs(pixel - tick.pixel) >= room)) kept.push(tick);
  return kept;
}

/** The levels that label a linear axis of gain, in the order in which they are wanted. */
const LEVELS = [0, -Infinity, -6, 6, -12, 12, -3, 3, -20, 20, -1, -30, -40];

/** Ticks at round values of a role; none if its values in view have no such labels. */
function measuredTicks(plot: ScaledPlot, { unit, playedAt, yFor }: Measure): Tick[] {
  const ends = [playedAt(plot.shown.ymin), playedAt(plot.shown.ymax)];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const count = plot.height / Y_SPACING;
  const tick = (value: number, label = unitLabel(value, unit)) => ({
    pixel: plot.pixelY(yFor(value)),
    label,
  });
  if (unit === "dB") {
    // A gain that swings well below 0 is a waveform, and has no level.
    if (low < -high / 4) return [];
    const levelTick = (level: number) =>
      tick(gainOf(level), `${level === -Infinity ? "−∞" : tickLabel(level)} dB`);
    const even = low > 0 ? roundValues(decibels(low), decibels(high), count) : [];
    const isEven = low > 0 && (plot.yScale !== "linear" || low > high / 2);
    const levels = isEven
      ? even
      : LEVELS.filter((level) => gainOf(level) >= low && gainOf(level) <= high * (1 + 1e-9));
    return spaced(levels.map(levelTick), LABEL_HEIGHT);
  }
  if (plot.yScale === "db") return [];
  if (plot.yScale === "log" && low > 0)
    return logValues(low, high, count).map(({ y, isLabelled }) => (isLabelled ? tick(y) : tick(y, "")));
  // Octaves and their halves, where there are more semitones than labels.
  const step = [1, 2, 3, 6, 12, 24].find((each) => (high - low) / each <= Math.max(2, count) * 1.4);
  if (unit !== "st" || high - low < 3 || !step)
    return roundValues(low, high, count).map((value) => tick(value));
  return multiples(step, low, high).map((value) => tick(value));
}

const multiples = (step: number, low: number, high: number): number[] => {
  const first = Math.ceil(low / step - 1e-9);
  return Array.from(
    { length: Math.floor(high / step + 1e-9) - first + 1 },
    (_, count) => (first + count) * step + 0,
  );
};

/** Lines closer than this would be a blur. */
const FINEST_GRID = 5;
/** Where there is no room for every line, every so many are drawn. */
const STRIDES = [1, 2, 4, 12, 24, 48, 96];

/** The pixels of a grid's lines between two values. */
export function rulerPixels(
  { placeOf, lineAt }: Ruler,
  low: number,
  high: number,
  pixelOf: (value: number) => number,
): number[] {
  // A frequency of 0 is endlessly many semitones down.
  const last = placeOf(high);
  const from = Number.isFinite(placeOf(low)) ? placeOf(low) : last - 48;
  const room = Math.abs(pixelOf(high) - pixelOf(low)) / FINEST_GRID;
  const stride = STRIDES.find((each) => (last - from) / each < room);
  return stride ? multiples(stride, from, last).map((place) => pixelOf(lineAt(place))) : [];
}

/** Ticks that count beats, given a ruler with a line on each. */
export function beatTicks(plot: ScaledPlot, { placeOf, lineAt }: Ruler): Tick[] {
  const [low, high] = [placeOf(plot.shown.xmin), placeOf(plot.shown.xmax)];
  const step = 2 ** Math.ceil(Math.log2(((high - low) * X_SPACING) / plot.width));
  if (!(step >= 1 / 16 && Number.isFinite(step))) return xTicks(plot);
  return multiples(step, low, high).map((beats) => ({
    pixel: plot.pixelX(lineAt(beats)),
    label: beats === 0 ? "0" : `${tickLabel(beats)} ${beats === 1 ? "beat" : "beats"}`,
  }));
}

/** With a `measure`, they are in its unit. */
export function yTicks(plot: ScaledPlot, measure?: Measure | null): Tick[] {
  const measured = measure ? measuredTicks(plot, measure) : [];
  if (measured.length > 1) return measured;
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
export function gridPath(plot: ScaledPlot, xs: readonly Line[], ys: readonly Line[]): string {
  const sharp = ({ pixel }: Line) => Math.round(pixel) + 0.5;
  return [
    ...xs.map((tick) => `M${sharp(tick)} 0V${plot.height}`),
    ...ys.map((tick) => `M0 ${sharp(tick)}H${plot.width}`),
  ].join("");
}
