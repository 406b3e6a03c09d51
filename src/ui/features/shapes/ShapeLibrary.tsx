import Plus from "lucide-solid/icons/plus";
import { For } from "solid-js";
import { addShape, STARTING_SHAPES, useShape } from "../../../document/shapes.ts";
import { Thumbnail } from "../../drawing/Thumbnail.tsx";
import { useModel } from "../../shared/context.ts";
import "./shapes.css";

export default function ShapeLibrary() {
  const { perform } = useModel().editor;
  return (
    // A click leaves the focus where it was, so that Space plays the shape instead of pressing its button again.
    <ul class="shapes" aria-label="Starting shapes" onMouseDown={(event) => event.preventDefault()}>
      <For each={STARTING_SHAPES}>
        {(shape) => (
          <li>
            <button
              type="button"
              class="shape"
              title={`${shape.hint}\n${shape.drives ? "Added as a new envelope if the current one drives something else" : "Replaces the current envelope"}`}
              onClick={() => perform(useShape(shape))}
            >
              <Thumbnail envelope={shape.envelope} />
              {shape.name}
            </button>
            <button
              type="button"
              class="icon-only quiet"
              aria-label={`Add ${shape.name}`}
              title={`Add ${shape.name} as a new envelope`}
              onClick={() => perform(addShape(shape))}
            >
              <Plus />
            </button>
          </li>
        )}
      </For>
    </ul>
  );
}
