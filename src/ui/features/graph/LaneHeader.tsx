import ChevronDown from "lucide-solid/icons/chevron-down";
import ChevronUp from "lucide-solid/icons/chevron-up";
import Copy from "lucide-solid/icons/copy";
import ZoomOut from "lucide-solid/icons/zoom-out";
import { type Component, createMemo, For, onMount, Show } from "solid-js";
import { duplicateLane, moveLane, renameLane } from "../../../document/commands.ts";
import type { Lane } from "../../../document/document.ts";
import { isBlank, type Start, startAs, STARTS } from "../../../document/starts.ts";
import type { Command } from "../../../document/state.ts";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { TextField } from "../../kit/controls/Field.tsx";
import { Select } from "../../kit/controls/Select.tsx";
import { useModel } from "../../shared/context.ts";
import { Slot } from "../../shared/Slot.tsx";
import { setYScale, Y_SCALES } from "./actions/view.ts";
import { focusGraph } from "./focus.ts";

function NameField(props: { lane: Lane }) {
  const model = useModel();
  const { apply } = model.editor;
  const { setRenaming } = model.tools;
  let box!: HTMLDivElement;
  onMount(() => box.querySelector("input")?.focus());
  // After the field's own turn: it keeps a refused name on show, and Escape has put the old one back.
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== "Escape" && event.key !== "Enter") return;
    setTimeout(() => box.querySelector("[aria-invalid=true]") ?? focusGraph(props.lane.id));
  };
  return (
    <div
      ref={box}
      class="lane-name-field"
      on:keydown={{ handleEvent: onKeyDown, capture: true }}
      onFocusOut={() => setRenaming(null)}
    >
      <TextField
        label="name"
        hint="Return keeps the new name, and Escape the old one"
        value={props.lane.name}
        onCommit={(name) => apply(renameLane(name, props.lane.id))}
      />
    </div>
  );
}

/** What a blank envelope can become. They stay through a drag, so that the graph does not move under it. */
function Starts(props: { lane: Lane }) {
  const { editor, workspace } = useModel();
  const isOffered = createMemo(() =>
    workspace
      .activeHistory()
      .present.document.lanes.some((lane) => lane.id === props.lane.id && isBlank(lane)),
  );
  function begin(start: Start) {
    focusGraph(props.lane.id);
    editor.perform(startAs(start));
  }
  return (
    <Show when={isOffered()}>
      <div class="lane-starts" role="group" aria-label="Start as">
        <span class="muted">start as</span>
        <For each={STARTS}>
          {(start) => (
            <ActionButton action={{ label: start.name, hint: start.hint, run: () => begin(start) }} />
          )}
        </For>
      </div>
    </Show>
  );
}

export function LaneHeader(props: { lane: Lane }) {
  const model = useModel();
  const { liveDocument, perform, selectLane } = model.editor;
  const { renaming, setRenaming } = model.tools;
  const { isZoomed, resetView } = model.views;
  const position = () => liveDocument().lanes.findIndex((each) => each.id === props.lane.id);

  const Button = (button: {
    label: string;
    hint: string;
    icon: Component;
    command: Command;
    enabled?: boolean;
    class?: string;
  }) => (
    <ActionButton
      class={`quiet ${button.class ?? ""}`}
      iconOnly
      icon={button.icon}
      action={{
        label: button.label,
        hint: button.hint,
        enabled: () => button.enabled ?? true,
        run() {
          selectLane(props.lane.id);
          perform(button.command);
        },
      }}
    />
  );

  return (
    <div class="lane-header">
      <Show when={renaming() !== props.lane.id} fallback={<NameField lane={props.lane} />}>
        <button
          type="button"
          class="quiet lane-name"
          title="Rename this envelope (F2)"
          aria-label={`Rename ${props.lane.name}`}
          onClick={() => setRenaming(props.lane.id)}
        >
          <span>{props.lane.name}</span>
        </button>
      </Show>
      <Slot name="laneHeader" lane={props.lane} />
      <Starts lane={props.lane} />
      <div class="lane-tools">
        <Show when={isZoomed(props.lane.id)}>
          <ActionButton
            iconOnly
            icon={ZoomOut}
            action={{
              label: "Show All",
              hint: "This graph is zoomed in. Go back to the whole of its limits",
              run() {
                focusGraph(props.lane.id);
                resetView(props.lane.id);
              },
            }}
          />
        </Show>
        <Select
          label="y scale"
          hint="How y is spaced on this graph. It changes neither the points nor the sound"
          value={props.lane.yScale}
          options={Y_SCALES}
          onChange={(yScale) => perform(setYScale(yScale, props.lane.id))}
        />
        <Show when={liveDocument().lanes.length > 1}>
          <Button
            label="Move Up"
            hint="Swap this envelope with the one above"
            icon={ChevronUp}
            class="lane-order"
            command={moveLane(-1)}
            enabled={position() > 0}
          />
          <Button
            label="Move Down"
            hint="Swap this envelope with the one below"
            icon={ChevronDown}
            class="lane-order"
            command={moveLane(1)}
            enabled={position() < liveDocument().lanes.length - 1}
          />
        </Show>
        <Button label="Duplicate" hint="Add a copy of this envelope" icon={Copy} command={duplicateLane()} />
      </div>
    </div>
  );
}
