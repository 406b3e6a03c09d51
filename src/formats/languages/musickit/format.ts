/** MusicKit's `[(x,y,smoothing)|...]`, bare as the original editor has it, or declared in a scorefile. */
import type { Envelope } from "../../../envelope/envelope.ts";
import { shapeAmount } from "../../../envelope/shape.ts";
import type { Format, Target } from "../../format.ts";
import { commented, type Pen } from "../../writing/pen.ts";
import { pitch } from "./pitch.ts";

/** Smoothing is left out only where both readings of that agree. */
export function writeList({ points, sticky }: Envelope, pen: Pen): string {
  let previous = 1;
  const written = points.map(({ x, y, shape }, index) => {
    const smoothing = shapeAmount(shape);
    const third = smoothing === 1 && previous === 1 ? "" : `,${pen.padded(smoothing)}`;
    previous = smoothing;
    return `(${pen.padded(x)},${pen.padded(y)}${third})${index === sticky ? "|" : ""}`;
  });
  return `[${written.join("")}]`;
}

export const SMOOTHED_SEGMENTS: Target = { plays: ({ kind }) => kind === "smoothed" };

export const musickit: Format<"musickit"> = {
  id: "musickit",
  label: "MusicKit",
  example: "[(0,0)(0.1,1,0.5)|(1,0)]",
  extension: "txt",
  target: { ...SMOOTHED_SEGMENTS, sticky: true },
  caption: commented("//"),
  write: writeList,
};

export const scorefile: Format<"scorefile"> = {
  id: "scorefile",
  label: "MusicKit scorefile",
  example: "envelope amp = [(0,0)(0.1,1)|(1,0)];",
  extension: "score",
  target: { ...musickit.target, noSteps: "MusicKit refuses two points at one x" },
  write: (envelope, pen) => {
    const name = pen.identifier("env");
    const isTaken = pitch(name) !== undefined || /^(?:envelope|amp|freq|part|info|double|int|t)$/.test(name);
    return `envelope ${pen.declare(isTaken ? `${name}Env` : name)} = ${writeList(envelope, pen)};`;
  },
};
