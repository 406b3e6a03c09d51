/** The arguments with which an `Env` plays an envelope. */
import type { Envelope } from "../../../envelope/envelope.ts";
import {
  EXPONENTIAL,
  exponentialIsDefined,
  HOLD,
  LINEAR,
  type Shape,
  SINE,
  smoothed,
} from "../../../envelope/shape.ts";
import { isList, tidy, type Value } from "../../values.ts";
import type { Pen } from "../../writing/pen.ts";

export const NIL = "nil";

export const SHAPES: Record<string, Shape> = {
  lin: LINEAR,
  exp: EXPONENTIAL,
  sin: SINE,
  hold: HOLD,
  step: smoothed(0),
};

const bendOf = (shape: Shape): Value =>
  shape.kind === "curve"
    ? shape.curvature || "lin"
    : (Object.keys(SHAPES).find((name) => SHAPES[name]?.kind === shape.kind) ?? "lin");

/** One curve for all the segments if that plays the same, as it does on those that are flat or take no time. */
function curveOf({ points, sticky, loop }: Envelope): Value {
  const segments = points.slice(1).map(({ x, y, shape }, index) => {
    const from = points[index] ?? { x, y };
    // A release or a lap may start from any level, so it need not be flat.
    const shows = x > from.x && (y !== from.y || index === sticky || index === loop);
    return { bend: bendOf(shape), shows, hasExponential: exponentialIsDefined(from.y, y) };
  });
  const { bend = "lin" } = segments.find(({ shows }) => shows) ?? segments[0] ?? {};
  const isCommon = segments.every(
    (each) => each.bend === bend || (!each.shows && (bend !== "exp" || each.hasExponential)),
  );
  return isCommon ? bend : segments.map((each) => each.bend);
}

export function argumentsOf(envelope: Envelope, pen: Pen) {
  const { points, sticky, loop } = envelope;
  return {
    levels: points.map(({ y }) => y),
    times: points.slice(1).map(({ x }, index) => Number(pen.duration(points[index]?.x ?? 0, x))),
    curve: curveOf(envelope),
    releaseNode: sticky ?? NIL,
    loopNode: loop ?? NIL,
  };
}

export function literal(value: Value, pen: Pen): string {
  if (isList(value)) return `[${value.map((each) => literal(each, pen)).join(", ")}]`;
  return typeof value === "number" ? pen.exact(tidy(value)) : value === NIL ? NIL : `\\${value}`;
}

export function writeEnv(envelope: Envelope, pen: Pen): string {
  const { levels, times, curve, releaseNode, loopNode } = argumentsOf(envelope, pen);
  const written = [
    ...[levels, times, ...(curve === "lin" ? [] : [curve])].map((each) => literal(each, pen)),
    ...(releaseNode === NIL ? [] : [`releaseNode: ${releaseNode}`]),
    ...(loopNode === NIL ? [] : [`loopNode: ${loopNode}`]),
  ];
  return `Env(${written.join(", ")})`;
}
