/** Turns an envelope into one that holds only what a target carries. */
import { reachedAt, reachedValues } from "../../envelope/curve.ts";
import {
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
  smoothedRemainder,
  SMOOTHING_DECAY,
} from "../../envelope/shape.ts";
import type { Adapted, Target } from "../format.ts";
import { createMatcher } from "./match.ts";
import type { Pen } from "./pen.ts";
import { levelsAtRelease, soundingLoop } from "./restarts.ts";

/** A curve this steep is flat, to the last digit, beyond its bend. Every target with curves plays it. */
const STEEP = 40;

/** A fade below this is not worth writing. */
const FADED = 1e-4;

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

/** How far from the drawn level at point `index` a note can be when the segment after it starts. */
function strayAt(envelope: Envelope, index: number): number {
  const { sticky } = envelope;
  if (sticky === null || (index !== sticky && index !== soundingLoop(envelope))) return 0;
  const levels = index === sticky ? levelsAtRelease(envelope) : [reachedAt(envelope, sticky)];
  return Math.max(...levels.map((level) => Math.abs(level - reachedAt(envelope, index))));
}

/**
 * A segment whose shape the target lacks keeps its breakpoint and takes the target's usual shape. Given a
 * `tolerance` in y, it becomes as many pieces as follow it that closely.
 */
export function adapt(envelope: Envelope, target: Target, tolerance?: number): Adapted {
  const plays = (shape: Shape) => target.plays(shape, envelope);
  const usual = plays(LINEAR) ? LINEAR : DEFAULT_SHAPE;
  const bends = plays(curve(STEEP)) && plays(curve(-STEEP));
  const match = createMatcher(usual !== LINEAR ? "smoothed" : bends ? "curved" : "straight");
  const reached = reachedValues(envelope);
  const loop = target.timed ? soundingLoop(envelope) : envelope.loop;
  const points: Point[] = [];
  const fade: number[] = [];
  let [stray, share] = [0, 0];

  const newIndices = envelope.points.map(({ x, y }, index) => {
    if (
      target.timed &&
      target.sticky &&
      (index - 1 === envelope.sticky || (target.loop && index - 1 === loop))
    )
      [stray, share] = [strayAt(envelope, index - 1), 1];
    const shape = playedShape(envelope, index);
    const start = envelope.points[index - 1]?.x ?? x;
    const [from, to] = [reached[index - 1] ?? y, reached[index] ?? y];
    // A flat segment's shape shows when it starts from another level.
    const showsShape = from === to && share === 1 && stray > 0 && shape.kind !== "exponential";
    const same = showsShape ? asCurve(shape, 0, 1) : asCurve(shape, from, to);
    const isDefined = shape.kind !== "exponential" || exponentialIsDefined(from, y);
    const shareAtEnd =
      shape.kind === "smoothed" && x > start ? share * smoothedRemainder(shape.smoothing, 1) : 0;
    const height = Math.abs(to - from) + (target.followsLevel ? stray * (share - shareAtEnd) : 0);

    const addBreakpoint = (own: Shape) => {
      points.push(point(x, y, own));
      fade.push(0);
    };
    /** Adds a point that lies `progress` of the way from `from` to `to`. */
    const addPiece = (at: number, progress: number, own: Shape) => {
      const left = share + (shareAtEnd - share) * progress;
      points.push(point(at, progress === 1 ? to : from + (to - from) * progress, own));
      fade.push(target.followsLevel && stray > 0 && left > FADED ? left : 0);
    };

    if (start === x) addBreakpoint(!target.timed && plays(shape) ? shape : usual);
    else if (isDefined && plays(shape)) addBreakpoint(shape);
    else if (!target.timed && tolerance === undefined && !bends) addBreakpoint(usual);
    else if (plays(same)) addPiece(x, 1, same);
    else if (height === 0) addPiece(x, 1, usual);
    else if (isJump(shape) || shape.kind === "hold") {
      addPiece(isJump(shape) ? start : x, isJump(shape) ? 1 : 0, usual);
      addBreakpoint(usual);
    } else if (bends && same.kind === "curve") {
      const bend = ((x - start) * STEEP) / Math.abs(same.curvature);
      if (same.curvature < 0) addPiece(start + bend, 1, curve(-STEEP));
      else addPiece(x - bend, 0, usual);
      addPiece(x, 1, same.curvature < 0 ? usual : curve(STEEP));
    } else if (tolerance === undefined) addBreakpoint(usual);
    else {
      for (const piece of match(same, tolerance / height)) {
        const at = piece.x === 1 ? x : Math.min(x, start + (x - start) * piece.x);
        addPiece(at, piece.y, piece.shape);
      }
      if (points.length > MAX_POINTS) {
        throw new Refusal("Matching the curve that closely would take more than 200,000 points");
      }
    }
    share = fade.at(-1) || points.at(-1)?.shape.kind === "smoothed" ? shareAtEnd : 0;
    return points.length - 1;
  });

  const carry = (mark: number | null) => (mark === null ? null : (newIndices[mark] ?? null));
  return {
    points,
    sticky: target.sticky ? carry(envelope.sticky) : null,
    loop: target.loop ? carry(loop) : null,
    showSmooth: true,
    ...(fade.some(Boolean) && { fade }),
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
export function rounded(envelope: Adapted, target: Target, pen: Pen): Adapted {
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
