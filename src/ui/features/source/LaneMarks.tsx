/** What a source adds to a graph: a word where its code does not match it, and rings on the points that are derived. */
import { createMemo, Show } from "solid-js";
import type { Lane } from "../../../document/document.ts";
import { entryOf } from "../../../document/source/reading.ts";
import type { LayerProps } from "../../drawing/geometry/layer.ts";
import { circlesPath } from "../../drawing/geometry/markers.ts";
import { useModel } from "../../shared/context.ts";

const RING_RADIUS = 8;

/** As of the last step, since a drag does not read the text again. */
function createEntry(props: { lane: Lane }) {
  const id = createMemo(() => props.lane.id);
  const { activeHistory } = useModel().workspace;
  const entry = createMemo(() => {
    const { source, lanes } = activeHistory().present.document;
    const lane = lanes.find((each) => each.id === id());
    return source && lane && entryOf(source, lane);
  });
  return entry;
}

export function LaneState(props: { lane: Lane }) {
  const entry = createEntry(props);
  const state = () => {
    const shown = entry();
    if (!props.lane.place)
      return ["not in the source", "Saving the source leaves it out. Copy it into the code"];
    if (props.lane.place.to === 0) return null;
    if (!shown || shown.broken)
      return ["code unfinished", "Its code has a fault, so this is the last graph that it gave"];
    const names = Object.keys(shown.assumed).join(", ");
    return names ? ["assumed", `The file gives no value for ${names}: see the knobs`] : null;
  };
  return (
    <Show when={state()}>
      {(words) => (
        <span class="caution" title={words()[1]}>
          {words()[0]}
        </span>
      )}
    </Show>
  );
}

export function DerivedPoints(props: LayerProps) {
  const entry = createEntry(props);
  const places = () =>
    (entry()?.derived ?? [])
      .flatMap((index) => props.lane.envelope.points[index] ?? [])
      .map(({ x, y }) => ({ x: props.plot.pixelX(x), y: props.plot.pixelY(y) }))
      .filter(({ x, y }) => x >= -1 && x <= props.plot.width + 1 && y >= -1 && y <= props.plot.height + 1);
  return (
    <Show when={places().length > 0}>
      <svg aria-hidden="true" class="derived-points">
        <path
          d={circlesPath(places(), RING_RADIUS)}
          fill="none"
          stroke="var(--muted)"
          stroke-dasharray="2 3"
        />
      </svg>
    </Show>
  );
}
