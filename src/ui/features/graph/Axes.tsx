import { createMemo, Index, on } from "solid-js";
import type { Lane } from "../../../document/document.ts";
import { beatRuler, xRulerOf, yRulerOf } from "../../../document/grid.ts";
import { type Measure, ratesOf } from "../../../document/units.ts";
import type { ScaledPlot } from "../../drawing/geometry/plot.ts";
import { beatTicks, gridPath, rulerPixels, xTicks, yTicks } from "../../drawing/geometry/ticks.ts";
import { useModel } from "../../shared/context.ts";
import { sameParts } from "./same-parts.ts";

/** A label with more characters is narrowed to fit the margin: one cut short would read as another number. */
const LONGEST_LABEL = 7;
const LABEL_WIDTH = 43;

/** The grid and its labels, as SVG in the plot's coordinates. */
export function Axes(props: { plot: ScaledPlot; lane: Lane; measure: Measure | null }) {
  const { liveDocument } = useModel().editor;
  // Most edits leave the grid as it is, and must not have it drawn again.
  const ruling = createMemo(
    () => {
      const [{ tempo, xGrid }, { yGrid, role, range }] = [liveDocument(), props.lane];
      const { attack, release, split } = ratesOf(props.lane);
      return { tempo, xGrid, yGrid, role, range, attack, release, split: attack === release ? 0 : split };
    },
    undefined,
    { equals: sameParts },
  );
  const rulers = createMemo(
    on(ruling, ({ xGrid }) => ({
      beats: xGrid && beatRuler(liveDocument(), props.lane, 1),
      x: xRulerOf(liveDocument(), props.lane),
      y: yRulerOf(props.lane),
    })),
  );
  const xs = createMemo(() => {
    const { beats } = rulers();
    return beats ? beatTicks(props.plot, beats) : xTicks(props.plot);
  });
  const ys = createMemo(() => yTicks(props.plot, props.measure));
  /** The lines of a musical grid, where an axis has one; its ticks then have none. */
  const ruled = createMemo(() => {
    const [{ x, y }, plot] = [rulers(), props.plot];
    const { xmin, xmax, ymin, ymax } = plot.shown;
    const lines = (pixels: number[] = []) => pixels.map((pixel) => ({ pixel }));
    return {
      xs: lines(x && rulerPixels(x, xmin, xmax, (value) => plot.pixelX(value))),
      ys: lines(y && rulerPixels(y, ymin, ymax, (value) => plot.pixelY(value))),
    };
  });
  const zero = () => Math.round(props.plot.pixelY(0)) + 0.5;
  const crossesZero = () => props.plot.shown.ymin < 0 && props.plot.shown.ymax > 0;
  return (
    <g class="axes">
      <path
        class="grid-lines"
        d={gridPath(props.plot, ruled().xs.length ? [] : xs(), ruled().ys.length ? [] : ys())}
      />
      <path class="ruled-lines" d={gridPath(props.plot, ruled().xs, ruled().ys)} />
      <path
        class="frame"
        d={`M0.5 0V${props.plot.height + 0.5}H${props.plot.width}${crossesZero() ? `M0 ${zero()}H${props.plot.width}` : ""}`}
      />
      <Index each={xs()}>
        {(tick) => (
          <text x={tick().pixel} y={props.plot.height + 18} text-anchor="middle">
            {tick().label}
          </text>
        )}
      </Index>
      <Index each={ys()}>
        {(tick) => (
          <text
            x={-9}
            y={tick().pixel + 4}
            text-anchor="end"
            textLength={tick().label.length > LONGEST_LABEL ? LABEL_WIDTH : undefined}
            lengthAdjust="spacingAndGlyphs"
          >
            {tick().label}
          </text>
        )}
      </Index>
    </g>
  );
}
