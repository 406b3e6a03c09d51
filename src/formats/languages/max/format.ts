/** Lists for Max's `line~` (target, time) and `curve~` (target, time, bend), in milliseconds. */
import { shapeAmount } from "../../../envelope/shape.ts";
import type { Format } from "../../format.ts";
import { bendOf, MILLISECONDS, suitsCurve, writeMessages } from "../../writing/messages.ts";

const MOST_RAMPS = { "line~": 128, "curve~": 42 };

export const max: Format<"max"> = {
  id: "max",
  label: "Max line~ or curve~",
  example: "0, 1 100 0.5 200",
  extension: "txt",
  target: {
    plays: suitsCurve,
    sticky: true,
    timed: true,
  },
  write: (envelope, pen) => {
    const object = envelope.points.some(({ shape }, index) => index && shape.kind === "curve")
      ? "curve~"
      : "line~";
    if (object === "curve~") pen.notices.add("These are triples for curve~");
    return writeMessages(envelope, pen, (points) => {
      if (points.length - 1 > MOST_RAMPS[object])
        pen.notices.add(`${object} takes ${MOST_RAMPS[object]} ramps in a list; this has more`);
      const ramps = points.slice(1).map(({ x, y, shape }, index) => {
        const ramp = `${pen.exact(y)} ${pen.duration(points[index]?.x ?? 0, x, MILLISECONDS)}`;
        return object === "line~" ? ramp : `${ramp} ${pen.short(bendOf(shapeAmount(shape)))}`;
      });
      return ramps.join(" ");
    });
  },
};
