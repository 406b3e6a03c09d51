/** SuperCollider's `Env`. */
import type { Format } from "../../format.ts";
import { commented } from "../../writing/pen.ts";
import { writeEnv } from "./env.ts";
import { usualForm } from "./usual-forms.ts";

export const supercollider: Format<"supercollider"> = {
  id: "supercollider",
  label: "SuperCollider",
  example: "Env([0, 1, 0], [0.1, 0.5], -4, releaseNode: 1)",
  extension: "scd",
  target: {
    plays: (shape) =>
      shape.kind === "smoothed" ? shape.smoothing === 0 : shape.kind !== "curve" || shape.curvature < 80,
    sticky: true,
    loop: true,
    timed: true,
  },
  caption: commented("//"),
  write: (envelope, pen) => usualForm(envelope, pen) ?? writeEnv(envelope, pen),
};
