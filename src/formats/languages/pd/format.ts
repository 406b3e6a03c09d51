/** Messages for Pd's `vline~`: each ramp is a target, a time and a delay, in milliseconds. */
import { type Format, STRAIGHT_LINES } from "../../format.ts";
import { MILLISECONDS, writeMessages } from "../../writing/messages.ts";

export const pd: Format<"pd"> = {
  id: "pd",
  label: "Pd vline~",
  example: "0, 1 100 0, 0.5 200 100",
  extension: "txt",
  target: { ...STRAIGHT_LINES, sticky: true, timed: true },
  write: (envelope, pen) =>
    writeMessages(envelope, pen, (points) =>
      points
        .slice(1)
        .map(({ x, y }, index) => {
          const [origin = 0, start = 0] = [points[0]?.x, points[index]?.x];
          return `${pen.exact(y)} ${pen.duration(start, x, MILLISECONDS)} ${pen.duration(origin, start, MILLISECONDS)}`;
        })
        .join(", "),
    ),
};
