import { createMemo, Index } from "solid-js";
import type { ScaledPlot } from "../../drawing/geometry/plot.ts";
import { gridPath, xTicks, yTicks } from "../../drawing/geometry/ticks.ts";

/** A label with more characters is narrowed to fit the margin: one cut short would read as another number. */
const LONGEST_LABEL = 6;
const LABEL_WIDTH = 43;

/** The grid and its labels, as SVG in the plot's coordinates. */
export function Axes(props: { plot: ScaledPlot }) {
  const xs = createMemo(() => xTicks(props.plot));
  const ys = createMemo(() => yTicks(props.plot));
  const zero = () => Math.round(props.plot.pixelY(0)) + 0.5;
  const crossesZero = () => props.plot.shown.ymin < 0 && props.plot.shown.ymax > 0;
  return (
    <g class="axes">
      <path class="grid-lines" d={gridPath(props.plot, xs(), ys())} />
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
