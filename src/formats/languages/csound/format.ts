/** Csound's segment opcodes, and its function tables. */
import type { Envelope } from "../../../envelope/envelope.ts";
import type { Format } from "../../format.ts";
import { once } from "../../text/source.ts";
import { commented } from "../../writing/pen.ts";
import { soundingLoop } from "../../writing/restarts.ts";
import { generatorFor, sizeFor } from "./generators.ts";
import { statements } from "./opcodes.ts";
import { playsCurve } from "./segments.ts";
import { variableFor } from "./variables.ts";

/** `cosseg` has one shape for all its segments, stalls on a step, and has no looping form. */
const isAllSine = once(
  (envelope: Envelope) =>
    soundingLoop(envelope) === null &&
    envelope.points.every(
      ({ x, shape }, index, all) => !index || (shape.kind === "sine" && x !== all[index - 1]?.x),
    ),
);

export const csound: Format<"csound"> = {
  id: "csound",
  label: "Csound",
  example: "aEnv linsegr 0, 0.1, 1, 0.5, 0",
  extension: "orc",
  target: {
    plays: (shape, all) => playsCurve(shape) || (shape.kind === "sine" && isAllSine(all)),
    sticky: true,
    loop: true,
    followsLevel: true,
    timed: true,
  },
  caption: commented(";"),
  write: (envelope, pen) => statements(envelope, variableFor(pen, "a"), pen),
};

export const csoundTable: Format<"csound-table"> = {
  id: "csound-table",
  label: "Csound table",
  example: "giEnv ftgen 0, 0, 1024, -7, 0, 128, 1, 896, 0",
  extension: "orc",
  target: { plays: playsCurve, stepsToEnd: true },
  caption: commented(";"),
  write: (envelope, pen) => {
    const size = sizeFor(envelope, pen);
    return `${variableFor(pen, "gi")} ftgen 0, 0, ${size}, ${generatorFor(envelope, size, pen).join(", ")}`;
  },
};
