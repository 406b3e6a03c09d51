/** An envelope that has ended settles on its last point's y. */
import type { Seconds } from "./timing.ts";

export const SETTLE_TIME: Seconds = 0.006;
/** The power of e by which the distance to y shrinks in that time. */
export const SETTLE_EXPONENT = -7;
