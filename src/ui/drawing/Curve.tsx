import { createMemo, Index, Show } from "solid-js";
import type { Envelope } from "../../envelope/envelope.ts";
import type { Plot } from "./geometry/layer.ts";
import { isCrowded, sameInStrip, type Trace, traceEnvelope } from "./geometry/trace.ts";

/** A crowded curve is drawn in strips this many pixels wide, so that an edit repaints only those that it changes. */
const STRIP = 64;

function Paths(props: { trace: Trace; filled?: boolean }) {
  return (
    <>
      <Show when={props.filled}>
        <path d={props.trace.area} fill="currentColor" fill-opacity="0.07" stroke="none" />
      </Show>
      <path class="line" d={props.trace.line} />
      <path d={props.trace.bars} stroke-linecap="square" shape-rendering="crispEdges" />
    </>
  );
}

function Strip(props: { envelope: Envelope; plot: Plot; left: number }) {
  const drawn = createMemo<{ envelope: Envelope; plot: Plot; trace: Trace }>((before) => {
    const [envelope, plot, left] = [props.envelope, props.plot, props.left];
    const right = Math.min(left + STRIP, plot.width);
    const isSame = before?.plot === plot && sameInStrip(before.envelope, envelope, plot, left, right);
    return { envelope, plot, trace: isSame ? before.trace : traceEnvelope(envelope, plot, left, right) };
  });
  // Setting a path to the text that it already has would still repaint it.
  const trace = createMemo(() => drawn().trace);
  return <Paths trace={trace()} />;
}

/** An envelope's line, in the colour of its class. */
export function Curve(props: { envelope: Envelope; plot: Plot; class: string; filled?: boolean }) {
  const envelope = createMemo(() => props.envelope);
  const crowded = createMemo(() => isCrowded(envelope(), props.plot));
  const whole = createMemo(() => (crowded() ? null : traceEnvelope(envelope(), props.plot)));
  const lefts = () =>
    Array.from({ length: Math.ceil(props.plot.width / STRIP) }, (_, strip) => strip * STRIP);
  const Strips = () => (
    // A hairline shows more detail, and is far quicker to draw.
    <g stroke-width="1">
      <Index each={lefts()}>
        {(left) => <Strip envelope={envelope()} plot={props.plot} left={left()} />}
      </Index>
    </g>
  );
  return (
    <g class={props.class} fill="none" stroke="currentColor" stroke-linejoin="round" stroke-linecap="round">
      <Show when={whole()} fallback={<Strips />}>
        {(trace) => <Paths trace={trace()} filled={props.filled} />}
      </Show>
    </g>
  );
}
