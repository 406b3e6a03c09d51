/** What a press on a graph means. Pure: from a scene and a pointer to commands. */
import { together } from "../../../../document/commands.ts";
import {
  addPoint,
  erasePoints,
  keepingPointInView,
  moveSelection,
  reshapeSegments,
  selectInLane,
  toggleMark,
} from "../../../../document/points.ts";
import { type Command, currentLane } from "../../../../document/state.ts";
import { bentShape, progressFor } from "../../../../envelope/bend.ts";
import { indicesFrom } from "../../../../envelope/edit.ts";
import { pointAt } from "../../../../envelope/envelope.ts";
import { clamp } from "../../../../envelope/numbers.ts";
import { LINEAR } from "../../../../envelope/shape.ts";
import { indicesBetween } from "../../../drawing/geometry/trace.ts";
import { drawFreehand, paintStroke } from "./freehand.ts";
import { type Hit, hitTest } from "./hit.ts";
import { dragMark, markAt } from "./marks.ts";
import { type Pointer, type Scene, travel } from "./pointer.ts";

export interface Intent {
  /** Shown from the moment of the press, until it turns into a click or a drag. */
  readonly press?: Command;
  /** For a pointer that comes up where it went down. Without it, `press` stands. */
  readonly click?: Command;
  /** For one that has moved along `path`. Like the others, it applies to the state before the press. */
  readonly drag: (path: readonly Pointer[]) => Command;
  readonly isMarquee?: boolean;
  /** Set where the drag moves the selected points, which a limit may stop. */
  readonly movesPoints?: boolean;
}

export const hitIn = ({ lane, plot, reach, selection }: Scene, at: Pointer): Hit | null =>
  hitTest(lane.envelope, plot, at, reach, selection.point);

/** In pixels. A drag rests on the top or the bottom for this long before that gives way, so both are easy to hit. */
const DETENT = 20;

function yPastDetent({ plot, lane: { limits } }: Scene, fromY: number, distance: number): number {
  const [top, bottom, from] = [plot.pixelY(limits.ymax), plot.pixelY(limits.ymin), plot.pixelY(fromY)];
  const pixel = from + distance;
  if (from >= top && pixel < top) return pixel + DETENT < top ? plot.yAt(pixel + DETENT) : limits.ymax;
  if (from <= bottom && pixel > bottom)
    return pixel - DETENT > bottom ? plot.yAt(pixel - DETENT) : limits.ymin;
  return plot.yAt(pixel);
}

const xPastEdge = ({ plot, edgeGain = 1 }: Scene, pixel: number): number =>
  plot.xAt(pixel + (edgeGain - 1) * Math.max(0, pixel - plot.width));

/** Moves whatever is selected by the distance that the pointer has gone. */
function dragSelection(scene: Scene, press: Pointer, path: readonly Pointer[], count = 1): Command {
  const { plot, modes } = scene;
  const { shift, alt, mod } = path.at(-1) ?? press;
  // A fine drag is free of the grid.
  const snap = modes.fine || mod ? { x: scene.snap.x, y: scene.snap.y } : scene.snap;
  const distance = travel(press, path, modes);
  const isLevel = Math.abs(distance.x) > Math.abs(distance.y);
  const isLocked = modes.lock || shift;
  const carry = modes.carry || alt;
  return {
    name: moveSelection({ snap }, count).name,
    apply(state) {
      const from = pointAt(currentLane(state).envelope, state.selection.point);
      const x = isLocked && !isLevel ? undefined : xPastEdge(scene, plot.pixelX(from.x) + distance.x);
      const y = isLocked && isLevel ? undefined : yPastDetent(scene, from.y, distance.y);
      return keepingPointInView(moveSelection({ x, y, snap, carry })).apply(state);
    },
  };
}

const after = (first: Command, command: Command): Command => together(command.name, first, command);

function clickOnPoint(scene: Scene, at: Pointer, index: number): Command {
  const { points, point } = scene.selection;
  const mark = at.shift ? "loop" : "sticky";
  if (at.alt) return toggleMark(mark, index, scene.lane.envelope[mark] === index);
  if (at.mod) {
    if (!points.includes(index)) return selectInLane([...points, index], index);
    const others = points.filter((each) => each !== index);
    return selectInLane(others, index === point ? (others.at(-1) ?? index) : point);
  }
  if (at.shift || scene.tool === "point") return after(selectInLane([index]), erasePoints([index]));
  return selectInLane([index]);
}

function pressOnPoint(scene: Scene, at: Pointer, index: number): Intent {
  const { points } = scene.selection;
  const grabbed = points.includes(index) ? points : [index];
  const grab = selectInLane(grabbed, index);
  return {
    press: at.mod ? undefined : grab,
    click: clickOnPoint(scene, at, index),
    movesPoints: true,
    drag: (path) => after(grab, dragSelection(scene, at, path, grabbed.length)),
  };
}

function pressOnHandle({ plot, modes }: Scene, at: Pointer, { index, y }: Hit): Intent {
  const press = selectInLane([index]);
  const drag = (path: readonly Pointer[]) => {
    const middle = plot.yAt(y + travel(at, path, modes).y);
    const bend = reshapeSegments("Bend Segment", [index], (envelope) =>
      bentShape(envelope, index, progressFor(envelope, index, middle), path.at(-1)?.alt),
    );
    return after(press, bend);
  };
  return { press, drag };
}

export const addAt = ({ plot, snap }: Scene, { x, y }: Pointer): Command =>
  addPoint(plot.xAt(clamp(x, 0, plot.width)), plot.yAt(clamp(y, 0, plot.height)), snap);

function pressToAdd(scene: Scene, at: Pointer): Intent {
  const press = addAt(scene, at);
  // Shift is down in order to add, so here it is no axis lock.
  const unshifted = (path: readonly Pointer[]) =>
    path.map((each) => ({ ...each, shift: each.shift && !at.shift }));
  return {
    press,
    movesPoints: true,
    drag: (path) => together(press.name, press, dragSelection(scene, at, unshifted(path))),
  };
}

function pressOnNothing({ lane: { envelope }, plot, selection }: Scene, at: Pointer): Intent {
  const kept = at.mod ? selection.points : [];
  const drag = (path: readonly Pointer[]) => {
    const to = path.at(-1) ?? at;
    const [left, right] = [Math.min(at.x, to.x), Math.max(at.x, to.x)];
    const inside = indicesFrom(...indicesBetween(envelope, plot, left, right)).filter((index) => {
      const y = plot.pixelY(pointAt(envelope, index).y);
      return y >= Math.min(at.y, to.y) && y <= Math.max(at.y, to.y);
    });
    return selectInLane([...kept, ...inside], inside[0] ?? selection.point);
  };
  return { click: selectInLane(kept, selection.point), drag, isMarquee: true };
}

export function interpretPress(scene: Scene, at: Pointer): Intent {
  const hit = hitIn(scene, at);
  const mark = !hit && scene.tool === "select" && markAt(scene, at);
  if (mark) return { drag: (path) => dragMark(scene, mark, path.at(-1) ?? at) };
  if (scene.tool === "paint" && !at.shift && !at.alt) {
    return { press: paintStroke(scene, [at]), drag: (path) => paintStroke(scene, [at, ...path]) };
  }
  if (scene.tool === "draw" && !at.shift && !at.alt) {
    const click = hit?.kind === "point" ? selectInLane([hit.index]) : addAt(scene, at);
    return { click, drag: (path) => drawFreehand(scene, [at, ...path]) };
  }
  if (hit?.kind === "point") return pressOnPoint(scene, at, hit.index);
  if ((at.shift && !at.alt) || scene.tool === "point") return pressToAdd(scene, at);
  return hit ? pressOnHandle(scene, at, hit) : pressOnNothing(scene, at);
}

/** A double click erases a point, straightens a segment by its handle, and adds a point anywhere else. */
export function interpretDoubleClick(scene: Scene, at: Pointer): Command | null {
  // With these, each of the two clicks has had its own meaning.
  if (at.shift || at.alt || at.mod || scene.tool !== "select") return null;
  const hit = hitIn(scene, at);
  if (!hit) return addAt(scene, at);
  return hit.kind === "point"
    ? erasePoints([hit.index])
    : reshapeSegments("Straighten Segment", [hit.index], () => LINEAR);
}
