/** Carries a change made to an envelope's text over to the envelope, which may hold more than its text does. */
import { checked, type Envelope, type Point } from "../envelope/envelope.ts";
import { sameShape } from "../envelope/shape.ts";
import { inSeconds, NATURAL_TIMING } from "../envelope/timing.ts";
import { extentOf } from "../envelope/curve.ts";
import { editLane } from "./commands.ts";
import { fittingLimits, type Lane } from "./document.ts";
import type { Command } from "./state.ts";

/** For each point of `after`, the point of `before` that it stands for; null for one that is new. */
function align(before: readonly Point[], after: readonly Point[]): (number | null)[] {
  const added = after.length - before.length;
  const shared = Math.min(before.length, after.length);
  if (added === 0) return after.map((_, index) => index);
  let head = 0;
  while (head < shared && before[head]?.x === after[head]?.x && before[head]?.y === after[head]?.y) head++;
  // By y alone: where text gives durations, a new segment shifts every later x.
  let tail = 0;
  while (head + tail < shared && before.at(-1 - tail)?.y === after.at(-1 - tail)?.y) tail++;
  return after.map((_, index) =>
    index < head ? index : index >= after.length - tail ? index - added : null,
  );
}

/** Whether `written` has the points of `envelope`, as far as a few decimals can. */
function hasSameTimes(envelope: Envelope, written: Envelope, decimals: number): boolean {
  const isNear = ({ x }: Point, index: number) =>
    Math.abs(x - (written.points[index]?.x ?? NaN)) <= 10 ** -decimals;
  return envelope.points.length === written.points.length && envelope.points.every(isNear);
}

/**
 * `before` is what the text of `envelope` read as, point for point, and `after` what the edited text reads as.
 * Whatever is the same in both keeps its value from `envelope`: full precision, shapes and marks.
 */
function carryTextEdit(envelope: Envelope, before: Envelope, after: Envelope): Envelope {
  const origins = align(before.points, after.points);
  let lastX = -Infinity;
  let isReshaped = false;
  const points = after.points.map((typed, index) => {
    const origin = origins[index] ?? -1;
    const [written = typed, own = typed] = [before.points[origin], envelope.points[origin]];
    // A kept x may be a rounding beyond a typed one.
    lastX = Math.max(lastX, typed.x === written.x ? own.x : typed.x);
    // Where a smoothed segment was written as a curve to its yr, its y and shape only make sense together.
    const isRecast = own.shape.kind === "smoothed" && written.shape.kind === "curve";
    const keepsY = typed.y === written.y;
    const keepsShape = sameShape(typed.shape, written.shape);
    isReshaped ||= !keepsShape;
    if (isRecast && !(keepsY && keepsShape)) return { ...typed, x: lastX };
    return { x: lastX, y: keepsY ? own.y : typed.y, shape: keepsShape ? own.shape : typed.shape };
  });
  const carry = (mark: "sticky" | "loop") => {
    if (before[mark] !== null || after[mark] !== null || envelope[mark] === null) return after[mark];
    const index = origins.indexOf(envelope[mark]);
    return index < 0 ? null : index;
  };
  const showSmooth =
    isReshaped || after.showSmooth !== before.showSmooth ? after.showSmooth : envelope.showSmooth;
  return checked({ points, sticky: carry("sticky"), loop: carry("loop"), showSmooth });
}

export interface TextEdit {
  /** The lane as it was when its text was written. */
  readonly lane: Lane;
  /** What that text read as, and what the edited text reads as. */
  readonly before: Envelope;
  readonly after: Envelope;
  /** Whether the text gives seconds, with the lane's timing applied. */
  readonly timed: boolean;
  readonly decimals: number;
}

export function retype({ lane, before, after, timed, decimals }: TextEdit): Command {
  const isStretched = timed && !hasSameTimes(lane.envelope, before, decimals);
  const written = isStretched ? inSeconds(lane.envelope, lane.timing) : lane.envelope;
  const envelope = hasSameTimes(written, before, decimals) ? carryTextEdit(written, before, after) : after;
  const [old, { xmin, xmax, ymin, ymax }] = [lane.limits, extentOf(envelope)];
  const staysInView =
    !isStretched && xmin >= old.xmin && xmax <= old.xmax && ymin >= old.ymin && ymax <= old.ymax;
  const limits = staysInView ? old : fittingLimits(envelope);
  return editLane(
    "Edit Text",
    { envelope, limits, timing: isStretched ? NATURAL_TIMING : lane.timing },
    lane.id,
  );
}
