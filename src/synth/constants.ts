/** What the kernel and the rest of the synth agree on. Both compilers read this file, so it has only numbers. */

/** The most frames that are mixed at a time. */
export const BLOCK = 2048;
/** The level of one note at full velocity and an amplitude of 1. */
export const NOTE_GAIN = 0.25;
/** The seconds in which a stopped note fades out. */
export const FADE_TIME = 0.005;
/** The seconds in which the DC guard lets go after the last voice. */
export const LET_GO_TIME = 0.005;

/** Stands for every source or every channel. */
export const EVERY = -1;
/** Stands for a sticky point or loop point that is not set. */
export const NONE = -1;

// The columns of a point's row in a track.
export const TIME = 0;
export const Y = 1;
export const FORM = 2;
export const EXPONENT = 3;
/** yr, on the drawn curve. */
export const REACHED = 4;
/** The running sum of the powers of e by which the curve forgets the value that it started from. */
export const FORGOTTEN = 5;
export const ROW = 6;
