/** Turns an envelope into one that holds only what a target carries. */
import { reachedValues } from "../../envelope/curve.ts";
import {
  activeLoop,
  type Envelope,
  MAX_POINTS,
  playedShape,
  type Point,
  point,
  Refusal,
} from "../../envelope/envelope.ts";
import {
  curve,
  DEFAULT_SHAPE,
  exponentialIsDefined,
  LINEAR,
  type Shape,
  smoothed,
  SMOOTHING_DECAY,
} from "../../envelope/shape.ts";
import type { Target } from "../format.ts";
import { createMatcher } from "./match.ts";
import type { Pen } from "./pen.ts";

/** A curve this steep is flat, to the last digit, beyond its bend. Every target with curves plays it. */
const STEEP = 40;

const isJump = (shape: Shape) => shape.kind === "smoothed" && shape.smoothing === 0;

/** The same path from `from` to `reached` as a line or a curve, where it is one. */
export function asCurve(shape: Shape, from: number, reached: number): Shape {
  if (from === reached) return LINEAR;
  if (shape.kind === "smoothed" && shape.smoothing > 0) return curve(-SMOOTHING_DECAY / shape.smoothing);
  if (shape.kind === "curve" && Math.abs(shape.curvature) < 1e-6) return LINEAR;
  if (shape.kind !== "exponential") return shape;
  if (!exponentialIsDefined(from, reached)) return LINEAR;
  return curve(Math.log(Math.abs(reached)) - Math.log(Math.abs(from)));
}

/**
 * A segment whose shape the target lacks keeps its breakpoint and takes the target's usual shape. Given a
 * `tolerance` in y, it becomes as many pieces as follow it that closely.
 */
export function adapt(envelope: Envelope, target: Target, tolerance?: number): Envelope {
  const plays = (shape: Shape) => target.plays(shape, envelope);
  const usual = plays(LINEAR) ? LINEAR : DEFAULT_SHAPE;
  const bends = plays(curve(STEEP)) && plays(curve(-STEEP));
  const match = createMatcher(usual !== LINEAR ? "smoothed" : bends ? "curved" : "straight");
  const reached = reachedValues(envelope);
  const points: Point[] = [];

  const newIndices = envelope.points.map(({ x, y }, index) => {
    const shape = playedShape(envelope, index);
    const start = envelope.points[index - 1]?.x ?? x;
    const [from, to] = [reached[index - 1] ?? y, reached[index] ?? y];
    const same = asCurve(shape, from, to);
    const isDefined = shape.kind !== "exponential" || exponentialIsDefined(from, y);

    if (start === x) points.push(point(x, y, !target.timed && plays(shape) ? shape : usual));
    else if (isDefined && plays(shape)) points.push(point(x, y, shape));
    else if (!target.timed && tolerance === undefined && !bends) points.push(point(x, y, usual));
    else if (plays(same)) points.push(point(x, to, same));
    else if (from === to) points.push(point(x, to, usual));
    else if (isJump(shape)) points.push(point(start, y, usual), point(x, y, usual));
    else if (shape.kind === "hold") points.push(point(x, from, usual), point(x, y, usual));
    else if (bends && same.kind === "curve") {
      const bend = ((x - start) * STEEP) / Math.abs(same.curvature);
      if (same.curvature < 0) points.push(point(start + bend, to, curve(-STEEP)), point(x, to, usual));
      else points.push(point(x - bend, from, usual), point(x, to, curve(STEEP)));
    } else if (tolerance === undefined) points.push(point(x, y, usual));
    else {
      for (const piece of match(same, tolerance / Math.abs(to - from))) {
        const pieceX = piece.x === 1 ? x : Math.min(x, start + (x - start) * piece.x);
        points.push(point(pieceX, piece.y === 1 ? to : from + (to - from) * piece.y, piece.shape));
      }
      if (points.length > MAX_POINTS) {
        throw new Refusal("Matching the curve that closely would take more than 200,000 points");
      }
    }
    return points.length - 1;
  });

  const carry = (mark: number | null) => (mark === null ? null : (newIndices[mark] ?? null));
  return {
    points,
    sticky: target.sticky ? carry(envelope.sticky) : null,
    loop: target.loop ? carry(target.timed ? activeLoop(envelope) : envelope.loop) : null,
    showSmooth: true,
  };
}

/** Moves points that share an x a hair apart. Returns `envelope` itself if it has no step. */
function withoutSteps(envelope: Envelope, hair: number): Envelope {
  let previous = -Infinity;
  const points = envelope.points.map((each, index) => {
    const x = each.x > previous ? each.x : previous + Math.max(hair, Math.abs(previous) * 1e-12);
    previous = x;
    // However short, a smoothed segment would stop short of its y, where the step did not.
    const jumps = each.shape.kind === "smoothed" && each.x === envelope.points[index - 1]?.x;
    return x === each.x ? each : point(Number(x.toPrecision(15)), each.y, jumps ? smoothed(0) : each.shape);
  });
  return points.some((each, index) => each !== envelope.points[index]) ? { ...envelope, points } : envelope;
}

/** `envelope` with the numbers that will be written. */
export function rounded(envelope: Envelope, target: Target, pen: Pen): Envelope {
  const xs = pen.roundXs(envelope);
  const points = envelope.points.map(({ x, y, shape }, index) =>
    point(
      xs[index] ?? x,
      pen.round(y),
      shape.kind === "smoothed" && shape.smoothing !== 1
        ? smoothed(pen.round(shape.smoothing))
        : shape.kind === "curve"
          ? curve(pen.round(shape.curvature))
          : shape,
    ),
  );
  const result = { ...envelope, points };
  if (!target.noSteps) return result;
  const span = (xs.at(-1) ?? 0) - (xs[0] ?? 0) || 1;
  const apart = withoutSteps(
    result,
    Number(`1e-${pen.decimals ?? Math.max(6, 4 - Math.floor(Math.log10(span)))}`),
  );
  if (apart !== result) pen.notices.add(`${target.noSteps}, so they are moved a hair apart`);
  return apart;
}
