import FolderOpen from "lucide-solid/icons/folder-open";
import Pause from "lucide-solid/icons/pause";
import Play from "lucide-solid/icons/play";
import Square from "lucide-solid/icons/square";
import { createMemo, createSignal, Show } from "solid-js";
import type { Seconds } from "../../../envelope/timing.ts";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { Checkbox } from "../../kit/controls/Checkbox.tsx";
import { useModel } from "../../shared/context.ts";
import { keyboardActions } from "./actions.ts";

/** Up to this length, the slider steps in tenths of a second. */
const SHORT_FILE: Seconds = 30;

const clock = (time: Seconds) => `${Math.floor(time / 60)}:${String(Math.floor(time % 60)).padStart(2, "0")}`;

function Position(props: { length: Seconds }) {
  const { seekSong, songPosition } = useModel().player;
  // The file plays on under a drag, and jumps when that ends.
  const [dragged, setDragged] = createSignal<Seconds | null>(null);
  const stepsPerSecond = () => (props.length > SHORT_FILE ? 1 : 10);
  const shown = createMemo(
    () => dragged() ?? Math.floor(songPosition() * stepsPerSecond()) / stepsPerSecond(),
  );
  const length = () => clock(Math.ceil(props.length));
  function finish(): void {
    const time = dragged();
    if (time !== null) seekSong(time);
    setDragged(null);
  }
  return (
    <>
      <input
        type="range"
        aria-label="position"
        aria-valuetext={`${clock(shown())} of ${length()}`}
        title="Go to another place in the MIDI file"
        min={0}
        max={props.length}
        step={1 / stepsPerSecond()}
        value={shown()}
        onInput={({ currentTarget }) => setDragged(currentTarget.valueAsNumber)}
        onChange={finish}
        // No change event comes where a drag ends on the value that it began with.
        onPointerUp={finish}
      />
      <span class="muted song-time">
        {clock(shown())} / {length()}
      </span>
    </>
  );
}

export function SongPlayer() {
  const model = useModel();
  const { openSongAction, pauseSongAction, playSongAction } = keyboardActions(model);
  const { isSongPlaying, setSongLoops, song, songLoops } = model.player;
  return (
    <div class="song">
      <Show when={song()}>
        {(loaded) => (
          <>
            <div class="group">
              <ActionButton action={playSongAction} icon={isSongPlaying() ? Square : Play} iconOnly />
              <ActionButton action={pauseSongAction} icon={Pause} iconOnly />
            </div>
            <span class="file-name">{loaded().name}</span>
            <Position length={loaded().length} />
            <Checkbox
              label="loop file"
              hint="Start the file again when it ends"
              checked={songLoops()}
              onChange={setSongLoops}
            />
          </>
        )}
      </Show>
      <ActionButton action={openSongAction} icon={FolderOpen} iconOnly={song() !== null} />
    </div>
  );
}
