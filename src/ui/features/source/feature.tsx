import { type Component, For, lazy, Show } from "solid-js";
import { Deferred } from "../../kit/controls/Deferred.tsx";
import type { Model } from "../../model/model.ts";
import type { Feature } from "../../shared/feature.ts";
import { sourceActions } from "./actions.ts";
import { startSources } from "./start.ts";

const Pane = lazy(() => import("./Pane.tsx"));
const LaneState = lazy(async () => ({ default: (await import("./LaneMarks.tsx")).LaneState }));
const DerivedPoints = lazy(async () => ({ default: (await import("./LaneMarks.tsx")).DerivedPoints }));

export function sourceFeature(model: Model): Feature {
  const actions = sourceActions(model);

  const withSource =
    <Props extends object>(Part: Component<Props>): Component<Props> =>
    (props) => (
      <Show when={actions.source()}>
        <Deferred name="The source">
          <Part {...props} />
        </Deferred>
      </Show>
    );

  /** Made anew for each document. */
  function PaneInFront() {
    return (
      <For each={actions.isShown() ? [model.workspace.activeDocumentId()] : []}>
        {() => (
          <Show when={actions.source()}>
            {(source) => <Pane source={source()} actions={actions} ref={actions.setCode} />}
          </Show>
        )}
      </For>
    );
  }

  return {
    menus: {
      File: [[actions.showChanges, actions.copySource, actions.exportDocument]],
      Point: [[actions.goToSource, actions.moveAlone]],
      View: [[actions.showPane]],
    },
    slots: {
      main: withSource(PaneInFront),
      laneHeader: withSource(LaneState),
      overCurve: withSource(DerivedPoints),
    },
    help: {
      title: "In a source",
      rows: [
        { how: "Hold \\ and drag", does: "Moves the point alone, where others share its definition" },
        { how: "Shift-click in the outline", does: "Opens an envelope beside the others, or closes it" },
        { how: "Esc in the code", does: "Goes back to the graph" },
        { how: "Ctrl+F in the code", does: "Finds and replaces" },
      ],
    },
    start: () => startSources(model),
  };
}
