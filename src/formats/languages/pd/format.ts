/** Messages for Pd's `vline~`: each ramp is a target, a time and a delay, in milliseconds. */
import type { Point } from "../../../envelope/envelope.ts";
import { type Format, STRAIGHT_LINES } from "../../format.ts";
import { MILLISECONDS, writeMessages } from "../../writing/messages.ts";
import type { Pen } from "../../writing/pen.ts";

/** A ramp this long, in milliseconds, stays where it starts. */
const STANDSTILL = 1e9;

/**
 * A ramp's target and time. One that must keep the share `kept` of the level that it starts from aims beyond its end,
 * and is cut short there by the next. So the pieces of a release scale with the level at which the key comes up.
 */
function ramp(from: Point, to: Point, kept: number, pen: Pen): string {
  if (kept === 0 || from.x === to.x) return `${pen.exact(to.y)} ${pen.duration(from.x, to.x, MILLISECONDS)}`;
  if (kept >= 1) return `${pen.exact(to.y)} ${STANDSTILL}`;
  const aim = from.y + (to.y - from.y) / (1 - kept);
  // Aiming so far magnifies the rounding of y, which would show as 0.000004 for 0.
  const round = Number(aim.toFixed(3)) + 0;
  const target = Math.abs(round - aim) * (1 - kept) < 2e-6 ? round : aim;
  return `${pen.short(target)} ${pen.short(Number((((to.x - from.x) * MILLISECONDS) / (1 - kept)).toPrecision(6)))}`;
}

export const pd: Format<"pd"> = {
  id: "pd",
  label: "Pd vline~",
  example: "0, 1 100 0, 0.5 200 100",
  extension: "txt",
  target: { ...STRAIGHT_LINES, sticky: true, followsLevel: true, timed: true },
  write: (envelope, pen) =>
    writeMessages(envelope, pen, (points, fade = []) =>
      points
        .flatMap((to, index) => {
          const from = points[index - 1];
          if (!from) return [];
          const kept = index < points.length - 1 ? (fade[index] ?? 0) / (fade[index - 1] || Infinity) : 0;
          return `${ramp(from, to, kept, pen)} ${pen.duration(points[0]?.x ?? 0, from.x, MILLISECONDS)}`;
        })
        .join(", "),
    ),
};
