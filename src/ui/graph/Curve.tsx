import { createMemo, Show } from "solid-js";
import type { Envelope } from "../../envelope/envelope.ts";
import { traceEnvelope } from "./geometry/trace.ts";
import type { Plot } from "./layer.ts";

/** An envelope's line, in the colour of its class. */
export function Curve(props: { envelope: Envelope; plot: Plot; class: string; filled?: boolean }) {
  const envelope = createMemo(() => props.envelope);
  const trace = createMemo(() => traceEnvelope(envelope(), props.plot));
  return (
    <g class={props.class} fill="none" stroke="currentColor" stroke-linejoin="round" stroke-linecap="round">
      <Show when={props.filled}>
        <path d={trace().area} fill="currentColor" fill-opacity="0.07" stroke="none" />
      </Show>
      <path class="line" d={trace().line} />
      <path class="bars" d={trace().bars} stroke-linecap="square" shape-rendering="crispEdges" />
    </g>
  );
}
