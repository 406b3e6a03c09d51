import Play from "lucide-solid/icons/play";
import Square from "lucide-solid/icons/square";
import { createMemo } from "solid-js";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { Select } from "../../kit/controls/Select.tsx";
import { PLAY_MODES } from "../../model/sound/audition.ts";
import { METER_FLOOR } from "../../model/sound/monitor.ts";
import { useModel } from "../../shared/context.ts";
import { MODE_HINTS, playActions } from "./actions.ts";

const MODE_OPTIONS = PLAY_MODES.map((mode) => ({ value: mode, label: mode }));
/** From here up, in dB, the limiter is at work. */
const LIMITING = -0.5;

function PlayButton() {
  const model = useModel();
  const { playMode } = model.audition;
  const { clickPlay, isPlaying, pressPlay, releasePlay } = model.transport;
  return (
    <button
      type="button"
      class="primary play"
      classList={{ playing: isPlaying() }}
      title={`Play (Space)\n${MODE_HINTS[playMode()]}`}
      aria-pressed={playMode() === "latch" || playMode() === "repeat" ? isPlaying() : undefined}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        pressPlay();
      }}
      onLostPointerCapture={releasePlay}
      // The focus stays where the user is working.
      onMouseDown={(event) => event.preventDefault()}
      onContextMenu={(event) => event.preventDefault()}
      // Return and assistive technology click without a pointer.
      onClick={({ detail }) => detail === 0 && clickPlay()}
    >
      <Play />
      <span>Play</span>
    </button>
  );
}

function Meter() {
  const { level } = useModel().monitor;
  const decibels = createMemo(() => Math.round(level()));
  return (
    <div
      class="meter"
      classList={{ limiting: level() > LIMITING }}
      role="meter"
      title="The peak level, from −60 dB to full scale. It changes colour while the limiter works"
      aria-label="level"
      aria-valuemin={METER_FLOOR}
      aria-valuemax={0}
      aria-valuenow={decibels()}
      aria-valuetext={decibels() === METER_FLOOR ? "silent" : `${decibels()} dB`}
    >
      <div style={{ transform: `scaleX(${1 - decibels() / METER_FLOOR})` }} />
    </div>
  );
}

export function TransportBar() {
  const model = useModel();
  const { playMode, setPlayMode } = model.audition;
  const { stopAction } = playActions(model);
  return (
    <div class="transport">
      <div class="group">
        <PlayButton />
        <ActionButton action={stopAction} icon={Square} iconOnly />
      </div>
      <Select
        label="mode"
        hint={MODE_HINTS[playMode()]}
        value={playMode()}
        options={MODE_OPTIONS}
        onChange={setPlayMode}
      />
      <Meter />
    </div>
  );
}
