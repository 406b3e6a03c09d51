import type { Lane } from "../../../../document/document.ts";
import type { Snap } from "../../../../document/points.ts";
import type { Selection } from "../../../../document/state.ts";
import type { Pixel, ScaledPlot } from "../../../drawing/geometry/plot.ts";
import type { DragModes, Tool } from "../../../model/tools.ts";

/** Where a mouse, finger or pen is, and the keys that are down. */
export interface Pointer extends Pixel {
  readonly shift?: boolean;
  readonly alt?: boolean;
  /** Ctrl, or Command on a Mac. */
  readonly mod?: boolean;
}

/** All that the meaning of a press depends on. */
export interface Scene {
  readonly lane: Lane;
  readonly selection: Selection;
  readonly plot: ScaledPlot;
  readonly tool: Tool;
  readonly modes: DragModes;
  readonly snap: Snap;
  /** How near, in pixels, a press must be to what it grabs. */
  readonly reach: number;
  /** What a pixel beyond the right edge counts as. A finger soon meets the side of the screen. */
  readonly edgeGain?: number;
}

const FINE_RATIO = 0.1;

/** How far a drag has gone. Each leg counts by itself, so that going fine in mid-drag makes no jump. */
export function travel(press: Pointer, path: readonly Pointer[], modes: DragModes): Pixel {
  let x = 0;
  let y = 0;
  let previous = press;
  for (const pointer of path) {
    const ratio = modes.fine || pointer.mod ? FINE_RATIO : 1;
    x += (pointer.x - previous.x) * ratio;
    y += (pointer.y - previous.y) * ratio;
    previous = pointer;
  }
  return { x, y };
}
