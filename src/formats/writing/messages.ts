/** What the ramp messages of Pd and Max have in common. */
import type { Point } from "../../envelope/envelope.ts";
import type { Shape } from "../../envelope/shape.ts";
import type { Adapted } from "../format.ts";
import type { Pen } from "./pen.ts";

export const MILLISECONDS = 1000;

/** One message, or two where there is a sticky point. `ramps` writes from the first of its points on. */
export function writeMessages(
  { points, sticky, fade }: Adapted,
  pen: Pen,
  ramps: (points: readonly Point[], fade?: readonly number[]) => string,
): string {
  const attack = points.slice(0, (sticky ?? points.length) + 1);
  const first = [pen.exact(points[0]?.y ?? 0), ramps(attack)].filter(Boolean).join(", ");
  if (sticky === null) return first;
  pen.notices.add("Send the first line at note-on and the second at note-off");
  return `${first}\n${ramps(points.slice(sticky), fade?.slice(sticky).with(0, 1))}`;
}

// Max's manual gives no formula for the bend. This is the one of cyclone, Pd's port of curve~.
export function curvatureOf(bend: number): number {
  const strength = 0.91 * (1.2 * Math.abs(bend)) ** 0.41;
  return (Math.sign(bend) * strength) / (1 - strength);
}

export function bendOf(curvature: number): number {
  const strength = Math.abs(curvature) / (1 + Math.abs(curvature));
  return (Math.sign(curvature) * (strength / 0.91) ** (1 / 0.41)) / 1.2;
}

/** Whether `curve~` plays `shape` as it stands. */
export const suitsCurve = (shape: Shape): boolean =>
  shape.kind === "linear" || (shape.kind === "curve" && Math.abs(shape.curvature) <= curvatureOf(1));
