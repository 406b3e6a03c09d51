import { createMemo, Index } from "solid-js";
import type { Lane } from "../../../document/document.ts";
import { segmentTime } from "../../../document/stages.ts";
import { lastIndex, pointAt } from "../../../envelope/envelope.ts";
import { clamp } from "../../../envelope/numbers.ts";
import type { Plot } from "../../drawing/geometry/layer.ts";
import { describeTime } from "./describe.ts";

/** About the width of a label, in pixels. */
const LABEL_ROOM = 52;
const ABOVE_AXIS = 7;

/** How long some segments take: for each a bracket over the x axis, and its time. */
export function Stages(props: { lane: Lane; plot: Plot; indices: readonly number[] }) {
  const stages = createMemo(() => {
    const [lane, plot] = [props.lane, props.plot];
    const xOf = (index: number) => clamp(plot.pixelX(pointAt(lane.envelope, index).x), 0, plot.width);
    const shown = props.indices.filter((index) => index > 0 && index <= lastIndex(lane.envelope));
    // Two labels that would meet move apart, and none leaves the plot.
    let leftmost = LABEL_ROOM / 2;
    return shown.map((index, place) => {
      const [from, to] = [xOf(index - 1), xOf(index)];
      const middle = clamp((from + to) / 2, leftmost, plot.width - (shown.length - place - 0.5) * LABEL_ROOM);
      leftmost = middle + LABEL_ROOM;
      return { from, to, middle, label: describeTime(segmentTime(lane, index)) };
    });
  });
  /** Along the foot of the plot, unless the curve is down there. */
  const base = () => {
    const [lane, plot, indices] = [props.lane, props.plot, props.indices];
    const end = lane.envelope.points[Math.min(indices[0] ?? 0, lastIndex(lane.envelope))];
    const isLow = end && plot.pixelY(end.y) > plot.height - 4 * ABOVE_AXIS;
    return plot.height - ABOVE_AXIS * (isLow ? 5.5 : 1);
  };
  return (
    <Index each={stages()}>
      {(stage) => (
        <g class="stage-time">
          <path d={`M${stage().from} ${base() - 3}v6m0 -3H${stage().to}m0 -3v6`} />
          <text x={stage().middle} y={base() - 5} text-anchor="middle">
            {stage().label}
          </text>
        </g>
      )}
    </Index>
  );
}
