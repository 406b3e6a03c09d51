/** One envelope's own y, by the cursor and the loop that the voices use. */
import { Frames } from "./clock";
import { Cursor } from "./envelope/cursor";
import { lastLane } from "./loading";
import { follow } from "./loops/control";
import { CONTROL, OFFSET, SCALE, SPAN, WIDE } from "./loops/memory";
import { LEFT } from "./output/mix";
import { loadCursor, storeCursor } from "./voice/controls";

let cursor: Cursor | null = null;

/** Note-on, in the lane that was loaded last. */
export function startControl(): void {
  cursor = new Cursor(lastLane().track!);
  cursor!.start(false);
}

export function releaseControl(): void {
  cursor!.release();
}

/** Writes the next `count` frames to the left of the mix. */
export function controlSignal(count: Frames): void {
  const only = cursor!;
  OFFSET[0] = 0;
  SCALE[0] = 1;
  for (let at = 0; at < count;) {
    const frames = min(min(count - at, SPAN), only.stepper.run);
    loadCursor(0, only);
    follow(CONTROL, frames, only.stepper.stiffness !== 0);
    storeCursor(0, only, frames);
    for (let i = 0; i < frames; i++) LEFT[at++] = load<f64>(CONTROL + i * WIDE);
  }
}
