import { createMemo } from "solid-js";
import type { Lane } from "../../../document/document.ts";
import { Curve } from "../../drawing/Curve.tsx";
import { createPlot, type ScaledPlot } from "../../drawing/geometry/plot.ts";

/** Another lane, on the x axis of its host. Unless their y limits agree it keeps its own, so that a gain and a frequency both show. */
export function Ghost(props: { lane: Lane; host: Lane; plot: ScaledPlot }) {
  const lane = createMemo(() => props.lane);
  const sharesY = createMemo(() =>
    (["ymin", "ymax"] as const).every((side) => lane().limits[side] === props.host.limits[side]),
  );
  const plot = createMemo(() => {
    const { xmin, xmax } = props.plot.shown;
    return sharesY()
      ? props.plot
      : createPlot({ ...lane(), limits: { ...lane().limits, xmin, xmax } }, props.plot);
  });
  return <Curve envelope={lane().envelope} plot={plot()} class="ghost" />;
}
