/** What stops a move. Limits that the user typed do, as in the original; those that were fitted give way. */
import type { Extent } from "../envelope/curve.ts";
import { lastIndex, pointAt } from "../envelope/envelope.ts";
import type { Role } from "../synth/patch.ts";
import { editLane } from "./commands.ts";
import { fittingLimits, type Lane, type Side } from "./document.ts";
import { type Command, currentLane, type EditorState } from "./state.ts";
import { sharingTime } from "./time-axis.ts";

const SIDES: readonly Side[] = ["xmin", "xmax", "ymin", "ymax"];

/** The roles whose values mean nothing below 0. */
const UNSIGNED: readonly Role[] = ["amplitude", "pitch-ratio", "pitch-hz", "cutoff", "fm-index"];

export const isTyped = ({ typedLimits }: Lane, side: Side): boolean => typedLimits?.includes(side) ?? false;

/** Types a limit; null fits that one again, and lets it grow. */
export const typeLimit = (side: Side, value: number | null): Command =>
  editLane("Set Limits", (lane) => ({
    limits: { ...lane.limits, [side]: value ?? fittingLimits(lane.envelope)[side] },
    typedLimits: SIDES.filter((each) => (each === side ? value !== null : isTyped(lane, each))),
  }));

export const recalcLimits = (): Command =>
  sharingTime(editLane("Recalc", ({ envelope }) => ({ limits: fittingLimits(envelope), typedLimits: [] })));

/** How far points may be moved. Time stops at 0, and so does a gain or a frequency, unless it is already beyond. */
export function reachOf(lane: Lane): Extent {
  const { limits, role, range, yScale } = lane;
  const hasFloor = (UNSIGNED.includes(role) && range.atOne > range.atZero) || yScale !== "linear";
  const zero = yScale === "linear" ? range.atZero / (range.atZero - range.atOne) + 0 : 0;
  const free = {
    xmin: limits.xmin >= 0 ? 0 : -Infinity,
    xmax: Infinity,
    ymin: hasFloor && limits.ymin >= zero ? zero : -Infinity,
    ymax: Infinity,
  };
  const at = (side: Side) => (isTyped(lane, side) ? limits[side] : free[side]);
  return { xmin: at("xmin"), xmax: at("xmax"), ymin: at("ymin"), ymax: at("ymax") };
}

/** The sticky point takes the release along, which so keeps its length. */
export const carriesRelease = (state: EditorState): boolean =>
  state.selection.points.at(-1) === currentLane(state).envelope.sticky;

/** Where a typed limit keeps the selection from moving that way, a sentence that says so. */
export function typedLimitAhead(state: EditorState, axis: "x" | "y", direction: number): string | null {
  const lane = currentLane(state);
  const side = `${axis}${direction < 0 ? "min" : "max"}` as const;
  if (direction === 0 || !isTyped(lane, side)) return null;
  const limit = lane.limits[side];
  const moving =
    side === "xmax" && carriesRelease(state) ? [lastIndex(lane.envelope)] : state.selection.points;
  const isThere = moving.some((index) => (pointAt(lane.envelope, index)[axis] - limit) * direction >= 0);
  return isThere
    ? `At limit: you typed ${limit} for ${side}. Clear that field, or press recalc, to go further`
    : null;
}
