import { Show } from "solid-js";
import { activeLoop, type Envelope, pointAt } from "../../envelope/envelope.ts";
import { clamp } from "../../envelope/numbers.ts";
import type { Plot } from "./layer.ts";

const LABEL_ROOM = 40;

/** The sticky point's line, and the loop from its own line to that one. */
export function Marks(props: { envelope: Envelope; plot: Plot }) {
  const xOf = (index: number | null) =>
    index === null ? NaN : Math.round(props.plot.pixelX(pointAt(props.envelope, index).x)) + 0.5;
  const sticky = () => xOf(props.envelope.sticky);
  const loop = () => xOf(props.envelope.loop);
  const onPlot = (x: number) => clamp(x, 0, props.plot.width);

  const Line = (line: { x: number; name: string; labelsLeft: boolean }) => (
    <Show when={line.x >= 0 && line.x <= props.plot.width + 1}>
      <g class={`mark ${line.name}`}>
        <path d={`M${line.x} -13V${props.plot.height}`} />
        <text x={line.x + (line.labelsLeft ? -6 : 6)} y={-5} text-anchor={line.labelsLeft ? "end" : "start"}>
          {line.name}
        </text>
      </g>
    </Show>
  );

  const stickyLabelsLeft = () => sticky() > props.plot.width - LABEL_ROOM;
  return (
    <>
      <Show when={activeLoop(props.envelope) !== null}>
        <rect
          class="loop-region"
          x={onPlot(loop())}
          width={onPlot(sticky()) - onPlot(loop())}
          height={props.plot.height}
        />
      </Show>
      <Line
        name="loop"
        x={loop()}
        labelsLeft={Math.abs(sticky() - loop()) < LABEL_ROOM * (stickyLabelsLeft() ? 2 : 1)}
      />
      <Line name="sticky" x={sticky()} labelsLeft={stickyLabelsLeft()} />
    </>
  );
}
