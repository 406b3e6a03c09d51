import Plus from "lucide-solid/icons/plus";
import Save from "lucide-solid/icons/save";
import X from "lucide-solid/icons/x";
import { For, Show } from "solid-js";
import { addShape, STARTING_SHAPES, type StartingShape, useShape } from "../../../document/shapes.ts";
import { Thumbnail } from "../../drawing/Thumbnail.tsx";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { rescueFocus } from "../../kit/focus.ts";
import type { OwnShape } from "../../model/shapes.ts";
import { useModel } from "../../shared/context.ts";
import { saveShapeAction } from "./actions.ts";
import "./shapes.css";

function Tile(props: { shape: StartingShape; onDelete?: () => void }) {
  const { perform } = useModel().editor;
  const effect = () =>
    props.shape.drives
      ? "Added as a new envelope if the current one drives something else"
      : "Replaces the current envelope";
  return (
    <li>
      <button
        type="button"
        class="shape"
        title={`${props.shape.hint}\n${effect()}`}
        onClick={() => perform(useShape(props.shape))}
      >
        <Thumbnail envelope={props.shape.envelope} />
        <span>{props.shape.name}</span>
      </button>
      <button
        type="button"
        class="icon-only quiet add-shape"
        aria-label={`Add ${props.shape.name}`}
        title={`Add ${props.shape.name} as a new envelope`}
        onClick={() => perform(addShape(props.shape))}
      >
        <Plus />
      </button>
      <Show when={props.onDelete}>
        <button
          type="button"
          class="icon-only quiet delete-shape"
          aria-label={`Delete ${props.shape.name}`}
          title="Delete this shape"
          onClick={() => props.onDelete?.()}
        >
          <X />
        </button>
      </Show>
    </li>
  );
}

export default function ShapeLibrary() {
  const model = useModel();
  const { deleteShape, ownShapes } = model.shapes;
  function remove(shape: OwnShape) {
    deleteShape(shape);
    rescueFocus();
  }
  return (
    // A click leaves the focus where it was, so that Space plays the shape instead of pressing its button again.
    <ul class="shapes" aria-label="Starting shapes" onMouseDown={(event) => event.preventDefault()}>
      <li>
        <ActionButton class="save-shape" action={saveShapeAction(model)} icon={Save} />
      </li>
      <For each={ownShapes()}>{(shape) => <Tile shape={shape} onDelete={() => remove(shape)} />}</For>
      <For each={STARTING_SHAPES}>{(shape) => <Tile shape={shape} />}</For>
    </ul>
  );
}
