/** An envelope that has ended settles on its last point's y. The kernel reads this file too. */

/** In seconds. */
export const SETTLE_TIME = 0.006;
/** The power of e by which the distance to y shrinks in that time. */
export const SETTLE_EXPONENT = -7;
