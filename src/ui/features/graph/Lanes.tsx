import { createComputed, createEffect, createMemo, For, on, Show } from "solid-js";
import { useModel } from "../../shared/context.ts";
import { focusGraph, laneElement } from "./focus.ts";
import { Graph } from "./Graph.tsx";
import { Hint } from "./Hint.tsx";
import { LaneHeader } from "./LaneHeader.tsx";
import "./graph.css";

function LaneView(props: { id: number }) {
  const { liveDocument, selectLane, selection } = useModel().editor;
  const lane = createMemo(() => liveDocument().lanes.find((each) => each.id === props.id));
  return (
    <Show when={lane()}>
      {(shown) => (
        <div
          class="lane"
          role="group"
          aria-label={`${shown().name} lane`}
          aria-current={selection().lane === props.id}
          data-lane={props.id}
          onFocusIn={() => selectLane(props.id)}
          onClick={({ target }) => target.matches(".lane-header") && focusGraph(props.id)}
        >
          <LaneHeader lane={shown()} />
          <Graph lane={shown()} />
          <Show when={selection().lane === props.id}>
            <Hint />
          </Show>
        </div>
      )}
    </Show>
  );
}

/** The stack of graphs. A lane keeps its elements through every edit, and the focus stays with the current lane. */
export function Lanes() {
  const model = useModel();
  const { liveDocument, selection } = model.editor;
  const { resetAllViews } = model.views;
  const { activeDocumentId } = model.workspace;
  let stack: HTMLDivElement | undefined;
  const ids = createMemo(() => liveDocument().lanes.map((lane) => lane.id), [], {
    equals: (a, b) => a.length === b.length && a.every((id, index) => id === b[index]),
  });
  const current = createMemo(() => selection().lane);
  const documentId = createMemo(activeDocumentId);
  const linkX = createMemo(() => liveDocument().linkX);
  createEffect(on([documentId, linkX], resetAllViews, { defer: true }));

  // Noted before the page changes: moving or removing a lane's element drops the focus.
  let focused: Element | null = null;
  createComputed(on([ids, current], () => (focused = stack?.querySelector(":focus") ?? null)));
  createEffect(
    on([ids, current], () => {
      const element = laneElement(current());
      if (focused instanceof HTMLElement && element?.contains(focused))
        focused.focus({ preventScroll: true });
      else if (focused) focusGraph(current());
      // Not from under a pointer that is pressing on it.
      if (!element?.matches(":hover")) element?.scrollIntoView({ block: "nearest" });
    }),
  );

  return (
    <div class="lanes" ref={stack}>
      <For each={ids()}>{(id) => <LaneView id={id} />}</For>
    </div>
  );
}
