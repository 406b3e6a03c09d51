import { createEffect, Show } from "solid-js";
import { array, picklist } from "valibot";
import { voices } from "../../model/sound/monitor.ts";
import { isPlaying } from "../../model/sound/transport.ts";
import { createPreference } from "../../model/preferences.ts";

const LESSONS = ["play", "drag"] as const;
type Lesson = (typeof LESSONS)[number];

const [learnt, setLearnt] = createPreference<Lesson[]>("learnt", array(picklist(LESSONS)), []);

export function learn(lesson: Lesson): void {
  if (!learnt().includes(lesson)) setLearnt([...learnt(), lesson]);
}

/** The two things that a newcomer needs to know. Each goes for good once it has been done. */
export function Hint() {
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
