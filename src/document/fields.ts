/** The commands behind the point fields. A typed value is taken exactly: it is never snapped. */
import { targetForReached } from "../envelope/curve.ts";
import { roomAround, setShape, updatePoints } from "../envelope/edit.ts";
import { Refusal } from "../envelope/envelope.ts";
import { curve, DEFAULT_SHAPE, type Shape, type ShapeKind, smoothed } from "../envelope/shape.ts";
import { editEnvelope, editLane } from "./commands.ts";
import type { Lane } from "./document.ts";
import type { Command } from "./state.ts";

type Place = { readonly x?: number; readonly y?: number };

/** Moves the current point, and widens the limits if it would leave them. */
const placePoint = (name: string, place: (lane: Lane, index: number) => Place): Command =>
  editLane(name, (lane, { selection }) => {
    const { x, y } = place(lane, selection.point);
    const { xmin, xmax, ymin, ymax } = lane.limits;
    return {
      envelope: updatePoints(lane.envelope, [selection.point], () => ({ x, y })),
      limits: {
        xmin: Math.min(xmin, x ?? xmin),
        xmax: Math.max(xmax, x ?? xmax),
        ymin: Math.min(ymin, y ?? ymin),
        ymax: Math.max(ymax, y ?? ymax),
      },
    };
  });

export const setPointX = (x: number): Command =>
  placePoint("Set X", ({ envelope }, index) => {
    const [low, high] = roomAround(envelope, index);
    if (x < low) throw new Refusal(`It cannot be before point ${index - 1}, at ${low}`);
    if (x > high) throw new Refusal(`It cannot be after point ${index + 1}, at ${high}`);
    return { x };
  });

export const setPointY = (y: number): Command => placePoint("Set Y", () => ({ y }));

/** Sets yr by solving for y at constant smoothing. As in the original, y stops at the limits. */
export const setPointReached = (reached: number): Command =>
  placePoint("Set Yr", ({ envelope, limits }, index) => ({
    y: Math.min(limits.ymax, Math.max(limits.ymin, targetForReached(envelope, index, reached))),
  }));

/** Shapes the segment into each selected point. Show smooth comes on, or nothing would be seen or heard. */
export const shapeSelection = (name: string, shape: Shape): Command =>
  editEnvelope(name, (envelope, { selection }) => ({
    ...setShape(envelope, selection.points, shape),
    showSmooth: true,
  }));

export const setSmoothing = (smoothing: number): Command =>
  shapeSelection("Set Smoothing", smoothed(smoothing));

export const setCurvature = (curvature: number): Command => shapeSelection("Set Bend", curve(curvature));

// Bent enough to show that it is no straight line.
const FIRST_CURVATURE = -4;

export const setShapeKind = (kind: ShapeKind): Command =>
  shapeSelection(
    "Set Shape",
    kind === "smoothed" ? DEFAULT_SHAPE : kind === "curve" ? curve(FIRST_CURVATURE) : { kind },
  );
