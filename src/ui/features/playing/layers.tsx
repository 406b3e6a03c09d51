/** What the sound adds to a graph: the waveform behind the curve, and the playheads over it. */
import { createMemo, ErrorBoundary, lazy, Show } from "solid-js";
import { Curve } from "../../drawing/Curve.tsx";
import type { LayerProps } from "../../drawing/geometry/layer.ts";
import { circlesPath } from "../../drawing/geometry/markers.ts";
import { useModel } from "../../shared/context.ts";

const Waveform = lazy(() => import("./Waveform.tsx"));
const DOT_RADIUS = 3.5;

export function SoundBehind(props: LayerProps) {
  const model = useModel();
  const { showsWaveform } = model.audition;
  const { hearsKept, keptDocument } = model.comparison;
  const kept = () => hearsKept() && keptDocument()?.lanes.find(({ id }) => id === props.lane.id);
  return (
    <>
      <Show when={showsWaveform() && props.lane.role === "amplitude" && !hearsKept()}>
        {/* The graph is whole without it. */}
        <ErrorBoundary fallback={null}>
          <Waveform lane={props.lane} plot={props.plot} />
        </ErrorBoundary>
      </Show>
      <Show when={kept()}>
        {(lane) => (
          <svg aria-hidden="true" class="sound-layer">
            <Curve envelope={lane().envelope} plot={props.plot} class="kept-curve" filled />
          </svg>
        )}
      </Show>
    </>
  );
}

export function Playheads(props: LayerProps) {
  const { voices } = useModel().monitor;
  const id = createMemo(() => props.lane.id);
  const heads = createMemo(() => {
    const { x = [], value = [] } = voices().lanes.find((lane) => lane.id === id()) ?? {};
    const plot = props.plot;
    return x
      .map((at, voice) => ({ x: Math.round(plot.pixelX(at)), y: plot.pixelY(value[voice] ?? 0) }))
      .filter((head) => head.x >= 0 && head.x <= plot.width);
  });
  const dots = () => heads().filter(({ y }) => y >= -1 && y <= props.plot.height + 1);
  return (
    <Show when={heads().length > 0}>
      <svg aria-hidden="true" class="playheads">
        <path class="lines" d={heads().reduce((path, { x }) => `${path}M${x} 0V${props.plot.height}`, "")} />
        <path d={circlesPath(dots(), DOT_RADIUS)} />
      </svg>
    </Show>
  );
}
