import { lastIndex, pointAt } from "../envelope/envelope.ts";
import { editLane, isOnX, setLinkX, together } from "./commands.ts";
import type { Lane, Side } from "./document.ts";
import type { Command, EditorState } from "./state.ts";

/** One time axis for the envelopes that play together. */
const soundTogether = ({ document }: EditorState): boolean =>
  document.lanes.filter(({ role }) => role !== "none").length > 1;

const canShare = ({ timing, typedLimits }: Lane): boolean =>
  Object.values(timing).every((time) => time === null) && !typedLimits?.some(isOnX);

/** Widens the current lane's fitted x limits to take in every lane. */
const showAll = editLane("", (lane, { document }) => {
  const ends = document.lanes.flatMap(({ envelope }) =>
    [0, lastIndex(envelope)].map((end) => pointAt(envelope, end).x),
  );
  const widened = (side: Side, outermost: typeof Math.max) =>
    lane.typedLimits?.includes(side) ? lane.limits[side] : outermost(lane.limits[side], ...ends);
  return { limits: { ...lane.limits, xmin: widened("xmin", Math.min), xmax: widened("xmax", Math.max) } };
});

/**
 * Runs `command`, and sees that a linked axis cuts no envelope off. If the command has made a second envelope
 * sound, the x's are linked first, provided that they are in seconds and no x limit was typed. That happens
 * only then, so that unlinking lasts.
 */
export const sharingTime = (command: Command): Command => ({
  name: command.name,
  apply(before) {
    const state = command.apply(before);
    const joins = !soundTogether(before) && soundTogether(state) && state.document.lanes.every(canShare);
    return state.document.linkX || joins ? together("", setLinkX(true), showAll).apply(state) : state;
  },
});
