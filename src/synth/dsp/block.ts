import type { Frames } from "../patch.ts";

/** The most frames that are computed at a time. */
export const BLOCK: Frames = 1024;

export const createBlock = (): Float64Array => new Float64Array(BLOCK);

/** What the voices add themselves to. A voice that is not panned goes to `centre` alone. */
export class Mix {
  readonly centre = createBlock();
  readonly left = createBlock();
  readonly right = createBlock();
}
