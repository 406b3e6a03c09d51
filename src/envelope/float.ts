/**
 * The first value of a field that will hold fractions in the render loop. V8 lays out a field that starts
 * as 0 for whole numbers, and at its first fraction throws away the compiled code, in the middle of a note.
 */
export const FLOAT_ZERO = -0 as number;
