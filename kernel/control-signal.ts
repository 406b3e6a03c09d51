/** One envelope's own y, by the cursor that the voices use, and in f64. */
import { Frames } from "./clock";
import { Cursor } from "./envelope/cursor";
import { lastLane } from "./loading";
import { OFFSET, SCALE, SLOTS, TOTAL, WIDE } from "./loops/memory";
import { LEFT } from "./output/mix";
import { runLane, Use } from "./voice/lane";

/** The same one in every slot. */
const cursors = new StaticArray<Cursor>(SLOTS);

/** Note-on, in the lane that was loaded last. */
export function startControl(): void {
  const cursor = new Cursor(lastLane().track!);
  cursor.start(false);
  for (let slot = 0; slot < SLOTS; slot++) cursors[slot] = cursor;
}

export function releaseControl(): void {
  cursors[0].release();
}

/** Writes the next `count` frames to the left of the mix. */
export function controlSignal(count: Frames): void {
  OFFSET[0] = 0;
  SCALE[0] = 1;
  runLane(cursors, 1, Use.wide, TOTAL, count);
  for (let i = 0; i < count; i++) LEFT[i] = load<f64>(TOTAL + i * WIDE);
}
