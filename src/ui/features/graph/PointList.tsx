import { createMemo, For, Show } from "solid-js";
import type { Selection } from "../../../document/state.ts";
import { indicesFrom } from "../../../envelope/edit.ts";
import type { Envelope } from "../../../envelope/envelope.ts";
import { clamp } from "../../../envelope/numbers.ts";
import type { Plot } from "../../drawing/geometry/layer.ts";
import { pointMarker } from "../../drawing/geometry/markers.ts";
import { describePoint } from "./describe.ts";

interface PointListProps {
  /** Each point's element has this id, followed by its index. */
  idPrefix: string;
  envelope: Envelope;
  plot: Plot;
  selection: Selection | null;
}

/** Of a long envelope, only this many points around the current one are in the page. */
const WINDOW = 32;

/** The points one by one, for assistive technology. Each lies unseen over its marker, for magnifiers and touch. */
export function PointList(props: PointListProps) {
  const count = createMemo(() => props.envelope.points.length);
  const first = createMemo(() =>
    clamp((props.selection?.point ?? 0) - WINDOW / 2, 0, Math.max(0, count() - WINDOW)),
  );
  const indices = createMemo(() => indicesFrom(first(), Math.min(count(), first() + WINDOW)));
  const place = (index: number) => {
    const { x, y } = pointMarker(props.envelope, props.plot, index);
    return { left: `${clamp(x, 0, props.plot.width)}px`, top: `${clamp(y, 0, props.plot.height)}px` };
  };
  return (
    <div role="listbox" aria-label="Points" aria-multiselectable="true" class="point-list">
      <For each={indices()}>
        {(index) => (
          <Show when={index < props.envelope.points.length}>
            <div
              role="option"
              id={props.idPrefix + index}
              aria-label={describePoint(props.envelope, index)}
              aria-selected={props.selection?.points.includes(index) ?? false}
              aria-posinset={index + 1}
              aria-setsize={count()}
              style={place(index)}
            />
          </Show>
        )}
      </For>
    </div>
  );
}
