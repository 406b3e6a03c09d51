import {
  createEffect,
  createMemo,
  createSignal,
  createUniqueId,
  Index,
  on,
  onCleanup,
  onMount,
  Show,
} from "solid-js";
import type { Lane } from "../../../document/document.ts";
import { measureOf } from "../../../document/units.ts";
import { indexAfter } from "../../../envelope/curve.ts";
import { pointAt } from "../../../envelope/envelope.ts";
import { Curve } from "../../drawing/Curve.tsx";
import { circlesPath } from "../../drawing/geometry/markers.ts";
import { createPlot, isOnPlot, type Size } from "../../drawing/geometry/plot.ts";
import { useModel } from "../../shared/context.ts";
import { Slot } from "../../shared/Slot.tsx";
import { Axes } from "./Axes.tsx";
import { describePlace, describeValues } from "./describe.ts";
import { Ghost } from "./Ghost.tsx";
import { createKeyHandlers } from "./keyboard.ts";
import { Marks } from "./Marks.tsx";
import { createPointing } from "./pointing.ts";
import { PointList } from "./PointList.tsx";
import { Points } from "./Points.tsx";
import { sameParts } from "./same-parts.ts";
import { Stages } from "./Stages.tsx";

/** A lane's plot. It changes with the limits, the zoom and the size, and stays the same through other edits. */
function createLanePlot(lane: () => Lane, size: () => Size) {
  const { followXLimits, resetView, viewOf } = useModel().views;
  const limits = createMemo(() => lane().limits, lane().limits, { equals: sameParts });
  const yScale = createMemo(() => lane().yScale);
  const view = createMemo(() => viewOf(lane().id), viewOf(lane().id), { equals: sameParts });
  const yLimits = createMemo(() => `${limits().ymin} ${limits().ymax} ${yScale()}`);
  createEffect(on(limits, (now, before) => before && followXLimits(lane(), before, now)));
  createEffect(on(yLimits, () => resetView(lane().id, ["y"]), { defer: true }));
  const plot = createMemo(() => createPlot({ limits: limits(), yScale: yScale() }, size(), view()));
  return plot;
}

export function Graph(props: { lane: Lane }) {
  const model = useModel();
  const { liveDocument, selection } = model.editor;
  const { showsGhosts, showsUnits, tool } = model.tools;
  const { targetCurve } = model.liveText;
  const id = createUniqueId();
  let plotElement!: HTMLDivElement;
  const [size, setSize] = createSignal<Size>({ width: 1, height: 1 }, { equals: sameParts });
  onMount(() => {
    const measure = () =>
      setSize({ width: Math.max(1, plotElement.clientWidth), height: Math.max(1, plotElement.clientHeight) });
    const observer = new ResizeObserver(measure);
    observer.observe(plotElement);
    onCleanup(() => observer.disconnect());
    measure();
  });

  const lane = () => props.lane;
  const plot = createLanePlot(lane, size);
  const envelope = createMemo(() => props.lane.envelope);
  const ownSelection = createMemo(() => (selection().lane === props.lane.id ? selection() : null));
  const role = createMemo(() => props.lane.role);
  const range = createMemo(() => props.lane.range);
  const measure = createMemo(() => (showsUnits() ? measureOf({ role: role(), range: range() }) : null));
  const pointing = createPointing(lane, plot, () => plotElement);
  const { isKeyed, keyHandlers } = createKeyHandlers(pointing.isDragging);
  const ghosts = () =>
    showsGhosts() ? liveDocument().lanes.filter((each) => each.id !== props.lane.id) : [];
  const canvas = () => ({ ...size(), viewBox: `0 0 ${size().width} ${size().height}`, "aria-hidden": true });
  const readOut = () => {
    const at = pointing.cursor();
    const moved = pointing.movesPoints() ? ownSelection()?.point : undefined;
    if (moved !== undefined) return describeValues(pointAt(envelope(), moved), measure());
    return at && isOnPlot(plot(), at) ? describePlace(plot(), at, measure()) : "";
  };

  /** The segments whose times are shown: those at the point that is moved or hovered, or the one under the pointer. */
  const stages = (): number[] => {
    const [at, hit, current] = [pointing.cursor(), pointing.hovered(), ownSelection()?.point];
    if (current !== undefined && (pointing.movesPoints() || (!at && isKeyed())))
      return [current, current + 1];
    if (hit?.kind === "point") return [hit.index, hit.index + 1];
    return at && !pointing.isDragging() && isOnPlot(plot(), at)
      ? [indexAfter(envelope(), plot().xAt(at.x))]
      : [];
  };

  return (
    <div
      class="graph"
      classList={{ "over-mark": pointing.isOverMark() }}
      role="application"
      tabindex="0"
      aria-roledescription="envelope graph"
      aria-label={props.lane.name}
      aria-activedescendant={`${id}-${ownSelection()?.point ?? 0}`}
      data-home={ownSelection() ? "" : undefined}
      data-tool={tool()}
      data-over={pointing.hovered()?.kind}
      {...pointing.handlers}
      {...keyHandlers}
    >
      {/* From back to front. */}
      <div class="plot" ref={plotElement} data-shown={Object.values(plot().shown).join(" ")}>
        <svg {...canvas()}>
          <Axes plot={plot()} lane={props.lane} measure={measure()} />
        </svg>
        <Slot name="behindCurve" lane={props.lane} plot={plot()} />
        <svg {...canvas()} class="curves">
          <Marks envelope={envelope()} plot={plot()} />
          <g class="clipped">
            <Index each={ghosts()}>
              {(other) => <Ghost lane={other()} host={props.lane} plot={plot()} />}
            </Index>
            <Curve envelope={envelope()} plot={plot()} class="curve" filled />
            <Show when={ownSelection() && targetCurve()}>
              {(target) => <Curve envelope={target()} plot={plot()} class="target-curve" />}
            </Show>
          </g>
          <Points envelope={envelope()} plot={plot()} selection={ownSelection()} />
          <Stages lane={props.lane} plot={plot()} indices={stages()} />
          <Show when={pointing.hovered()}>
            {(hit) => <path class="hovered" d={circlesPath([hit()], 9)} />}
          </Show>
          <Show when={pointing.marquee()}>
            {(box) => (
              <path
                class="marquee"
                d={`M${box().from.x} ${box().from.y}H${box().to.x}V${box().to.y}H${box().from.x}Z`}
              />
            )}
          </Show>
        </svg>
        <Slot name="overCurve" lane={props.lane} plot={plot()} />
        <PointList idPrefix={`${id}-`} envelope={envelope()} plot={plot()} selection={ownSelection()} />
      </div>
      <span class="read-out" aria-hidden="true">
        {readOut()}
      </span>
    </div>
  );
}
