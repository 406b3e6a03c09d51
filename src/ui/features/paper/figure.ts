/** Graphs as standalone SVG, black on white. Styles are attributes, which every drawing program reads. */
import type { Lane } from "../../../document/document.ts";
import { type Measure, measureOf } from "../../../document/units.ts";
import { circlesPath, markLines, pointMarkers, shortfalls } from "../../drawing/geometry/markers.ts";
import { createPlot, isOnPlot, type Pixel, type ScaledPlot } from "../../drawing/geometry/plot.ts";
import { gridPath, xTicks, yTicks } from "../../drawing/geometry/ticks.ts";
import { coordinate, traceEnvelope } from "../../drawing/geometry/trace.ts";
import type { View } from "../../drawing/geometry/zoom.ts";

export interface Panel {
  readonly lane: Lane;
  readonly view?: View;
  readonly showsUnits?: boolean;
}

const PLOT = { width: 640, height: 200 };
const MARGIN = { left: 60, top: 42, right: 30, bottom: 28 };
const WIDTH = MARGIN.left + PLOT.width + MARGIN.right;
const PANEL_HEIGHT = MARGIN.top + PLOT.height + MARGIN.bottom;
/** In characters: about what fits above the plot, and in the margin beside it. */
const LONGEST_NAME = 72;
const LONGEST_LABEL = 7;

function shortened(name: string): string {
  const characters = [...name];
  return characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME - 1).join("")}…` : name;
}

/** A long label is narrowed: one cut short would read as another number. */
const fitted = (label: string) =>
  label.length > LONGEST_LABEL ? ` textLength="${MARGIN.left - 12}" lengthAdjust="spacingAndGlyphs"` : "";

/** XML has no way at all to write most control characters, or half of a surrogate pair. */
const escaped = (text: string) =>
  text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ").replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

const text = (x: number, y: number, content: string, style: string) =>
  content && `<text x="${coordinate(x)}" y="${coordinate(y)}" ${style}>${escaped(content)}</text>`;

const path = (d: string, style: string, fill = "none") => d && `<path d="${d}" fill="${fill}" ${style}/>`;

function axes(plot: ScaledPlot, measure: Measure | null): string[] {
  const [xs, ys] = [xTicks(plot), yTicks(plot, measure)];
  return [
    path(gridPath(plot, xs, ys), 'stroke="#ddd" stroke-width="0.5"'),
    path(`M0 0V${plot.height}H${plot.width}`, 'stroke="#000" stroke-width="0.75"'),
    ...xs.map(({ pixel, label }) => text(pixel, plot.height + 17, label, 'text-anchor="middle"')),
    ...ys.map(({ pixel, label }) => text(-8, pixel + 4, label, `text-anchor="end"${fitted(label)}`)),
  ];
}

const marks = ({ envelope }: Lane, plot: ScaledPlot): string[] =>
  markLines(envelope, plot).flatMap(({ mark, x, side }) => [
    path(
      `M${coordinate(x)} -14V${plot.height}`,
      `stroke="#000" stroke-width="0.75"${mark === "loop" ? ' stroke-dasharray="4 3"' : ""}`,
    ),
    text(x + 5 * side, -6, mark, `font-style="italic" text-anchor="${side < 0 ? "end" : "start"}"`),
  ]);

function panel({ lane, view, showsUnits }: Panel, place: number): string[] {
  const plot = createPlot(lane, PLOT, view);
  const { line, bars } = traceEnvelope(lane.envelope, plot);
  const markers = pointMarkers(lane.envelope, plot);
  const { stems, reached } = shortfalls(markers);
  const dots = (centres: readonly Pixel[], radius: number) =>
    circlesPath(
      centres.filter((each) => isOnPlot(plot, each)),
      radius,
    );
  return [
    `<g transform="translate(${MARGIN.left} ${MARGIN.top + place * PANEL_HEIGHT})">`,
    text(0, -24, shortened(lane.name), 'font-size="13" font-weight="bold"'),
    ...axes(plot, showsUnits ? measureOf(lane) : null),
    ...marks(lane, plot),
    '<g clip-path="url(#plot)" stroke="#000">',
    path(line, 'class="curve" stroke-width="1.5" stroke-linejoin="round"'),
    path(bars, 'stroke-linecap="square"'),
    path(stems, 'stroke-width="0.75" stroke-dasharray="1.5 2"'),
    "</g>",
    path(dots(reached, 1.75), "", "#000"),
    path(dots(markers, 2.5), 'stroke="#000"', "#fff"),
    "</g>",
  ];
}

/** One figure, with the panels one below another. */
export function figureSvg(panels: readonly Panel[]): string {
  const height = panels.length * PANEL_HEIGHT;
  const lines = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="11">`,
    `<title>${escaped(panels.map(({ lane }) => lane.name).join(", "))}</title>`,
    `<clipPath id="plot"><rect x="-1" y="-1" width="${PLOT.width + 2}" height="${PLOT.height + 2}"/></clipPath>`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    ...panels.flatMap(panel),
    "</svg>\n",
  ];
  return lines.filter(Boolean).join("\n");
}
