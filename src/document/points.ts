/** The commands behind direct editing: selecting, adding, erasing, moving and bending. */
import { extentOf, indexAfter, valueInSegment } from "../envelope/curve.ts";
import {
  asSeen,
  indicesFrom,
  removePoints,
  roomAround,
  splicePoints,
  toggleLoop,
  toggleSticky,
  updatePoints,
} from "../envelope/edit.ts";
import { type Envelope, lastIndex, point, pointAt } from "../envelope/envelope.ts";
import { clamp, roundTo, tidy, tidySum } from "../envelope/numbers.ts";
import { DEFAULT_SHAPE, type Shape } from "../envelope/shape.ts";
import { endsOf, yRange } from "../envelope/transform.ts";
import { editEnvelope, editLane, setLimits, together } from "./commands.ts";
import type { Lane } from "./document.ts";
import { nearestLine, type Ruler } from "./grid.ts";
import { carriesRelease, reachOf } from "./limits.ts";
import { type Command, currentLane, select } from "./state.ts";

/** The steps that x and y round to; 0 for none. */
export interface Snap {
  readonly x: number;
  readonly y: number;
  /** The lines of a grid, which take the place of that axis's step. */
  readonly xGrid?: Ruler;
  readonly yGrid?: Ruler;
}

export type Mark = "sticky" | "loop";

/** As in the original, x does not snap between neighbours that are less than two steps apart. */
function snapX(x: number, [low, high]: readonly [number, number], snap: Snap): number {
  if (snap.xGrid) return nearestLine(snap.xGrid, x);
  return tidySum(high, -low) < 2 * snap.x ? x : roundTo(x, snap.x);
}

export const snapY = (y: number, snap: Snap): number =>
  snap.yGrid ? nearestLine(snap.yGrid, y) : roundTo(y, snap.y);

/** Selects points of the current lane. It changes no document, so it makes no undo step. */
export const selectInLane = (points: Iterable<number>, current?: number): Command => ({
  name: "Select",
  apply: (state) => select(state, state.selection.lane, points, current),
});

const plural = (name: string, count: number) => (count > 1 ? `${name}s` : name);

export const erasePoints = (indices: readonly number[]): Command =>
  editEnvelope(plural("Erase Point", indices.length), (envelope) => removePoints(envelope, indices));

/** Adds a point within the limits and selects it. It takes the kind of the segment that it splits. */
export const addPoint = (x: number, y: number, snap: Snap): Command => ({
  name: "Add Point",
  apply(state) {
    const { envelope, limits } = currentLane(state);
    const after = indexAfter(envelope, x);
    const room = [envelope.points[after - 1]?.x ?? -Infinity, envelope.points[after]?.x ?? Infinity] as const;
    const { shape } = pointAt(envelope, clamp(after, 1, lastIndex(envelope)));
    const added = point(
      clamp(clamp(snapX(x, room, snap), limits.xmin, limits.xmax), ...room),
      clamp(snapY(y, snap), limits.ymin, limits.ymax),
      // A large smoothing would keep the curve from coming to where the point was put.
      shape.kind === "smoothed" ? DEFAULT_SHAPE : shape,
    );
    const edit = splicePoints(envelope, after, after, [added]);
    return together(
      "",
      editEnvelope("", () => edit),
      selectInLane([after]),
    ).apply(state);
  },
});

/** Adds a point on the curve, midway to the next point, or to the one before the last. */
export const addPointAfterCurrent = (snap: Snap): Command => ({
  name: "Add Point",
  apply(state) {
    const { envelope } = currentLane(state);
    const index = Math.min(state.selection.point + 1, lastIndex(envelope));
    const x = pointAt(envelope, index - 1).x / 2 + pointAt(envelope, index).x / 2;
    return addPoint(x, valueInSegment(envelope, index, 0.5), snap).apply(state);
  },
});

export interface Move {
  /** Where the current point is asked to go. A coordinate that is left out stays exactly as it is. */
  readonly x?: number;
  readonly y?: number;
  readonly snap: Snap;
  /** Whether all the later points keep their distance in x. */
  readonly carry?: boolean;
}

/** The x that each point takes when `moving` goes as one, between its neighbours and within the limits. */
function slideX(lane: Lane, moving: readonly number[], leader: number, move: Move) {
  const [{ envelope }, limits] = [lane, reachOf(lane)];
  const from = pointAt(envelope, leader).x;
  let least = -Infinity;
  let most = Infinity;
  moving.forEach((index, place) => {
    const { x } = pointAt(envelope, index);
    const [low, high] = roomAround(envelope, index);
    if (moving[place - 1] !== index - 1) least = Math.max(least, Math.max(low, Math.min(x, limits.xmin)) - x);
    if (moving[place + 1] !== index + 1 && !move.carry) {
      most = Math.min(most, Math.min(high, Math.max(x, limits.xmax)) - x);
    }
  });
  const wanted = snapX(move.x ?? from, [from + least, move.carry ? Infinity : from + most], move.snap);
  const distance = move.x === undefined ? 0 : clamp(tidySum(wanted, -from), least, most);
  const [first, last] = endsOf(moving);
  const xs = envelope.points.slice(first, last + 1).map(({ x }) => x);
  const xOf = (index: number) => xs[index - first] ?? envelope.points[index]?.x;
  // In order of travel, so that rounding cannot take a point past the one ahead of it.
  for (const index of distance > 0 ? moving.toReversed() : distance < 0 ? moving : []) {
    const moved = tidySum(pointAt(envelope, index).x, distance);
    xs[index - first] = clamp(moved, xOf(index - 1) ?? -Infinity, xOf(index + 1) ?? Infinity);
  }
  return xOf;
}

/** As `slideX`, but the `loose` points are in nobody's way: each keeps its share of the way between the others. */
function slideXPast(
  loose: ReadonlySet<number>,
  lane: Lane,
  moving: readonly number[],
  leader: number,
  move: Move,
) {
  const { envelope } = lane;
  const firm = [...envelope.points.keys()].filter((index) => !loose.has(index));
  const places = new Map(firm.map((index, place) => [index, place]));
  const frame = { ...lane, envelope: { ...envelope, points: firm.map((index) => pointAt(envelope, index)) } };
  const xAt = slideX(
    frame,
    moving.flatMap((index) => places.get(index) ?? []),
    places.get(leader) ?? 0,
    move,
  );
  return (index: number) => {
    if (!loose.has(index)) return xAt(places.get(index) ?? 0);
    const after = firm.findIndex((each) => each > index);
    const [from = 0, to = 0] = [after - 1, after].map((place) => pointAt(frame.envelope, place).x);
    const [start = from, end = to] = [xAt(after - 1), xAt(after)];
    const { x } = pointAt(envelope, index);
    if (start === from && end === to) return x;
    return clamp(start + (to > from ? ((end - start) * (x - from)) / (to - from) : 0), start, end);
  };
}

/** What becomes of each y when `moving` goes as one within the limits: a sum, or on a log scale a product. */
function slideY(lane: Lane, moving: readonly number[], leader: number, move: Move) {
  const [{ envelope, yScale }, limits] = [lane, reachOf(lane)];
  if (move.y === undefined) return (y: number) => y;
  const from = pointAt(envelope, leader).y;
  const [lowest, highest] = yRange(envelope, moving);
  const floor = Math.min(limits.ymin, lowest);
  const ceiling = Math.max(limits.ymax, highest);
  const wanted = snapY(move.y, move.snap);
  if (lowest === highest) return () => clamp(wanted, floor, ceiling);
  if (yScale !== "linear" && from > 0 && lowest >= 0) {
    const ratio = clamp(wanted / from, floor > 0 ? floor / lowest : 0, ceiling / highest);
    return (y: number) => clamp(tidy(y * ratio), floor, ceiling);
  }
  const distance = clamp(tidySum(wanted, -from), floor - lowest, ceiling - highest);
  return (y: number) => clamp(tidySum(y, distance), floor, ceiling);
}

/** Moves the selected points as one, led by the current point. `count` is how many they are, for the name. */
export const moveSelection = (move: Move, count = 1): Command =>
  editEnvelope(plural("Move Point", count), (envelope, state) => {
    const { point: leader, points: selected } = state.selection;
    const lane = currentLane(state);
    const moving = move.carry
      ? indicesFrom(selected[0] ?? leader, envelope.points.length)
      : carriesRelease(state) && move.x !== undefined
        ? selected.concat(indicesFrom(endsOf(selected)[1] + 1, envelope.points.length))
        : selected;
    const isSelected = new Set(selected);
    const loose = new Set(
      state.derived?.filter((index) => !isSelected.has(index) && index > 0 && index < lastIndex(envelope)),
    );
    const newX = loose.size
      ? slideXPast(loose, lane, moving, leader, move)
      : slideX(lane, moving, leader, move);
    const newY = slideY(lane, selected, leader, move);
    const changed = loose.size ? [...new Set([...moving, ...loose])].sort((a, b) => a - b) : moving;
    return updatePoints(envelope, changed, ({ y }, index) => ({
      x: newX(index),
      y: isSelected.has(index) ? newY(y) : y,
    }));
  });

/** Sets or clears the sticky point or the loop point at `index`, and selects it. */
export const toggleMark = (mark: Mark, index: number, isSet: boolean): Command =>
  together(
    `${isSet ? "Clear" : "Set"} ${mark === "loop" ? "Loop" : "Sticky"} Point`,
    selectInLane([index]),
    editEnvelope("", (envelope) => (mark === "loop" ? toggleLoop : toggleSticky)(envelope, index)),
  );

/** Runs `command`, then widens each limit that it took the current point past. */
export const keepingPointInView = (command: Command): Command => ({
  name: command.name,
  apply(before) {
    const state = command.apply(before);
    const lane = currentLane(state);
    const { x, y } = pointAt(lane.envelope, state.selection.point);
    const { xmin, xmax, ymin, ymax } = lane.limits;
    if (x >= xmin && x <= xmax && y >= ymin && y <= ymax) return state;
    return setLimits({
      xmin: Math.min(xmin, x),
      xmax: Math.max(xmax, x),
      ymin: Math.min(ymin, y),
      ymax: Math.max(ymax, y),
    }).apply(state);
  },
});

/** Runs `command`, then widens each limit that it took the envelope past. */
export const keepingInView = (command: Command): Command => ({
  name: command.name,
  apply(state) {
    const before = extentOf(currentLane(state).envelope);
    const widen = editLane("", ({ envelope, limits }) => {
      const after = extentOf(envelope);
      const lower = (side: "xmin" | "ymin") =>
        after[side] < before[side] ? Math.min(limits[side], after[side]) : limits[side];
      const upper = (side: "xmax" | "ymax") =>
        after[side] > before[side] ? Math.max(limits[side], after[side]) : limits[side];
      return {
        limits: { xmin: lower("xmin"), xmax: upper("xmax"), ymin: lower("ymin"), ymax: upper("ymax") },
      };
    });
    return widen.apply(command.apply(state));
  },
});

/** Gives the segments into `indices` new shapes, and leaves the others looking as they do. */
export const reshapeSegments = (
  name: string,
  indices: readonly number[],
  shapeOf: (envelope: Envelope, index: number) => Shape,
): Command =>
  editEnvelope(name, (envelope) =>
    updatePoints(asSeen(envelope), indices, (_, index) => ({ shape: shapeOf(envelope, index) })),
  );
