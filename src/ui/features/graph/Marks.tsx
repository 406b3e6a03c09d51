import { Index, Show } from "solid-js";
import { activeLoop, type Envelope, pointAt } from "../../../envelope/envelope.ts";
import { clamp } from "../../../envelope/numbers.ts";
import type { Plot } from "../../drawing/geometry/layer.ts";
import { markLines } from "../../drawing/geometry/markers.ts";

/** The lines of the sticky point and the loop point, and the loop between them. */
export function Marks(props: { envelope: Envelope; plot: Plot }) {
  const xOf = (index: number | null) =>
    clamp(props.plot.pixelX(pointAt(props.envelope, index ?? 0).x), 0, props.plot.width);
  return (
    <>
      <Show when={activeLoop(props.envelope) !== null}>
        <path
          class="loop-region"
          d={`M${xOf(props.envelope.loop)} 0V${props.plot.height}H${xOf(props.envelope.sticky)}V0`}
        />
      </Show>
      <Index each={markLines(props.envelope, props.plot)}>
        {(line) => (
          <g class={`mark ${line().mark}`}>
            <path d={`M${Math.round(line().x) + 0.5} -13V${props.plot.height}`} />
            <text x={line().x + 8 * line().side} y={-5} text-anchor={line().side < 0 ? "end" : "start"}>
              {line().mark}
            </text>
          </g>
        )}
      </Index>
    </>
  );
}
