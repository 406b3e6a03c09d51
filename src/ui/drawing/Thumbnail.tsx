import { createMemo, Show } from "solid-js";
import { fittingLimits } from "../../document/document.ts";
import { type Envelope, pointAt } from "../../envelope/envelope.ts";
import { Curve } from "./Curve.tsx";
import { createPlot } from "./geometry/plot.ts";

const SIZE = { width: 92, height: 36 };

/** A small picture of an envelope, 96 by 40 unless CSS sizes `.thumbnail`. It is decoration: name it in text. */
export function Thumbnail(props: { envelope: Envelope }) {
  const plot = createMemo(() =>
    createPlot({ limits: fittingLimits(props.envelope), yScale: "linear" }, SIZE),
  );
  const sticky = () =>
    props.envelope.sticky === null ? null : pointAt(props.envelope, props.envelope.sticky);
  return (
    <svg
      class="thumbnail"
      width="96"
      height="40"
      viewBox="-2 -2 96 40"
      stroke-width="1.25"
      aria-hidden="true"
    >
      <Show when={sticky()}>
        {(point) => <path d={`M${plot().pixelX(point().x)} 0V${SIZE.height}`} stroke="var(--sticky)" />}
      </Show>
      <Curve envelope={props.envelope} plot={plot()} class="thumbnail-curve" filled />
    </svg>
  );
}
