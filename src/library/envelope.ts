/** `stickpoint/envelope`. What this folder exports is public, and must keep working in later releases. */
export { reachedAt, valueAt } from "../envelope/curve.ts";
export { type Edit, insertPoint, removePoints, updatePoints } from "../envelope/edit.ts";
export { createEnvelope, type Envelope, point, type Point, Refusal } from "../envelope/envelope.ts";
export { curve, EXPONENTIAL, HOLD, LINEAR, type Shape, SINE, smoothed } from "../envelope/shape.ts";
export type { Timing } from "../envelope/timing.ts";
