import { Index } from "solid-js";
import { liveDocument, selectLane } from "../state/editor.ts";

export function Lanes() {
  return (
    <div class="lanes">
      <Index each={liveDocument().lanes}>
        {(lane) => (
          <div
            role="group"
            tabindex="0"
            aria-roledescription="envelope graph"
            aria-label={lane().name}
            onFocus={() => selectLane(lane().id)}
          >
            {lane().name}
          </div>
        )}
      </Index>
    </div>
  );
}
