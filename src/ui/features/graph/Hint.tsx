import { createEffect, Show } from "solid-js";
import { useModel } from "../../shared/context.ts";

/** The two things that a newcomer needs to know. Each goes for good once it has been done. */
export function Hint() {
  const model = useModel();
  const { voices } = model.monitor;
  const { learn, learnt } = model.tools;
  const { isPlaying } = model.transport;
  const hasKeyboard = !matchMedia("(pointer: coarse)").matches;
  const needsDrag = () => !learnt().includes("drag");
  const needsPlay = () => !learnt().includes("play");
  createEffect(() => needsPlay() && (isPlaying() || voices().notes.length > 0) && learn("play"));
  return (
    <Show when={needsPlay() || needsDrag()}>
      <p class="hint">
        <Show when={needsPlay()}>
          <span>
            <b>Hold {hasKeyboard ? "Space" : "Play"}</b> to hear it
          </span>
        </Show>
        <Show when={needsDrag()}>
          <span>
            <b>Drag a point</b> to shape it
          </span>
        </Show>
      </p>
    </Show>
  );
}
