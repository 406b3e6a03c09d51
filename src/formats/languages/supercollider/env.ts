/** The arguments with which an `Env` plays an envelope. */
import type { Envelope } from "../../../envelope/envelope.ts";
import { EXPONENTIAL, HOLD, LINEAR, type Shape, SINE, smoothed } from "../../../envelope/shape.ts";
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

export function argumentsOf({ points, sticky, loop }: Envelope, pen: Pen) {
  const bends = points
    .slice(1)
    .map(({ shape }): Value =>
      shape.kind === "curve"
        ? shape.curvature
        : (Object.keys(SHAPES).find((name) => SHAPES[name]?.kind === shape.kind) ?? "lin"),
    );
  return {
    levels: points.map(({ y }) => y),
    times: points.slice(1).map(({ x }, index) => Number(pen.duration(points[index]?.x ?? 0, x))),
    curve: bends.every((bend) => bend === bends[0]) ? (bends[0] ?? "lin") : bends,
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
