import { createMemo, Show } from "solid-js";
import type { Selection } from "../../../document/state.ts";
import { type Envelope, pointAt } from "../../../envelope/envelope.ts";
import { clamp } from "../../../envelope/numbers.ts";
import type { Plot } from "../../drawing/geometry/layer.ts";
import {
  bendHandles,
  circlesPath,
  diamondsPath,
  pointMarker,
  pointMarkers,
  shortfalls,
} from "../../drawing/geometry/markers.ts";
import { isOnPlot, type Pixel } from "../../drawing/geometry/plot.ts";

interface PointsProps {
  envelope: Envelope;
  plot: Plot;
  /** null on a lane that is not the current one. */
  selection: Selection | null;
}

/** What can be grabbed: the points, their yr where it differs, and the bend handles. */
export function Points(props: PointsProps) {
  const markers = createMemo(() => pointMarkers(props.envelope, props.plot));
  const short = createMemo(() => shortfalls(markers()));
  const selected = createMemo(() => new Set(props.selection?.points));
  const dots = (centres: readonly Pixel[], radius: number) =>
    circlesPath(
      centres.filter((each) => isOnPlot(props.plot, each)),
      radius,
    );
  const xOf = (index = 0) => clamp(props.plot.pixelX(pointAt(props.envelope, index).x), 0, props.plot.width);
  return (
    <>
      <path class="stems clipped" d={short().stems} />
      <path class="reached" d={dots(short().reached, 2.5)} />
      <path class="points" d={dots(markers(), 3.5)} />
      <Show when={props.selection}>
        {(selection) => (
          <>
            {/* The bar shows a selection whose points are too crowded to be drawn. */}
            <Show when={selected().size > 1}>
              <path
                class="selected-span"
                d={`M${xOf(selection().points[0])} ${props.plot.height + 5}H${xOf(selection().points.at(-1))}`}
              />
            </Show>
            <path class="handles" d={diamondsPath(bendHandles(props.envelope, props.plot), 4)} />
            <path
              class="selected-points"
              d={dots(
                markers().filter(({ index }) => selected().has(index)),
                4,
              )}
            />
            <path
              class="current-point"
              d={dots([pointMarker(props.envelope, props.plot, selection().point)], 6)}
            />
          </>
        )}
      </Show>
    </>
  );
}
