/** The commands behind the point fields. A typed value is taken exactly: it is never snapped. */
import { targetForReached } from "../envelope/curve.ts";
import { asSeen, roomAround, setShape, updatePoints } from "../envelope/edit.ts";
import { Refusal } from "../envelope/envelope.ts";
import { clamp } from "../envelope/numbers.ts";
import { curve, DEFAULT_SHAPE, type Shape, type ShapeKind, smoothed } from "../envelope/shape.ts";
import { editEnvelope } from "./commands.ts";
import type { Lane } from "./document.ts";
import { keepingInView } from "./points.ts";
import { type Command, currentLane } from "./state.ts";

const placePoint = (
  name: string,
  place: (lane: Lane, index: number) => { x?: number; y?: number },
): Command =>
  keepingInView(
    editEnvelope(name, (envelope, state) =>
      updatePoints(envelope, [state.selection.point], (_, index) => place(currentLane(state), index)),
    ),
  );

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
    y: clamp(targetForReached(envelope, index, reached), limits.ymin, limits.ymax),
  }));

/** Show smooth comes on, for the whole envelope, or nothing would be seen or heard. */
export const setSmoothing = (smoothing: number): Command =>
  editEnvelope("Set Smoothing", (envelope, { selection }) => ({
    ...setShape(envelope, selection.points, smoothed(smoothing)),
    showSmooth: true,
  }));

/** Shapes the segment into each selected point, and leaves the others looking as they do. */
const shapeSelection = (name: string, shape: Shape): Command =>
  editEnvelope(name, (envelope, { selection }) => setShape(asSeen(envelope), selection.points, shape));

export const setCurvature = (curvature: number): Command => shapeSelection("Set Bend", curve(curvature));

// Bent enough to show that it is no straight line.
const FIRST_CURVATURE = -4;

export const setShapeKind = (kind: ShapeKind): Command =>
  shapeSelection(
    "Set Shape",
    kind === "smoothed" ? DEFAULT_SHAPE : kind === "curve" ? curve(FIRST_CURVATURE) : { kind },
  );
