/** Lists for Max's `line~` (target, time) and `curve~` (target, time, bend), in milliseconds. */
import { curve, LINEAR, shapeAmount } from "../../envelope/shape.ts";
import { type Format, Sign } from "../format.ts";
import type { Draft } from "../reading/draft.ts";
import {
  findNotes,
  hasArguments,
  type Message,
  messagesOf,
  MILLISECONDS,
  opensWithJump,
  writeMessages,
} from "../reading/messages.ts";
import { type Cell, COMMENTS } from "../reading/rows.ts";
import { spanOf } from "../text/source.ts";

const MOST_RAMPS = { "line~": 128, "curve~": 42 };

// Max's manual gives no formula for the bend. This is the one of cyclone, Pd's port of curve~.
function curvatureOf(bend: number): number {
  const strength = 0.91 * (1.2 * Math.abs(bend)) ** 0.41;
  return (Math.sign(bend) * strength) / (1 - strength);
}

function bendOf(curvature: number): number {
  const strength = Math.abs(curvature) / (1 + Math.abs(curvature));
  return (Math.sign(curvature) * (strength / 0.91) ** (1 / 0.41)) / 1.2;
}

/** Six numbers are three pairs or two triples: the reading with fewer times of a millisecond or less wins. */
function holdsTriples(lists: readonly (readonly Cell[])[]): boolean {
  const fits = (width: number) => lists.every((list) => list.length % width === 0);
  const cells = lists.flat();
  if (!fits(3) || cells.some(({ value }, index) => index % 3 === 2 && Math.abs(value) > 1)) return false;
  const tiny = (width: number) =>
    width * cells.filter(({ value }, index) => index % width === 1 && value <= 1).length;
  const hasNegativeTime = cells.some(({ value }, index) => index % 2 === 1 && value < 0);
  return !fits(2) || hasNegativeTime || tiny(3) < tiny(2);
}

function readRamps(draft: Draft, [list = [], replacing]: Message, all: readonly Message[]): void {
  if (replacing)
    throw draft.source.error(
      "in Max this list would cancel the one before it: leave out the comma",
      spanOf(replacing),
    );
  const width = holdsTriples(all.flat()) ? 3 : 2;
  if (width === 3) draft.notices.add("The list is read as triples for curve~");
  for (let index = 0; index < list.length; index += width) {
    const cells = list.slice(index, index + width);
    const [y = 0, time, bend] = cells.map(({ value }) => value);
    if (time === undefined) throw draft.source.error("the last target has no time", spanOf(cells));
    draft.addAfter(
      time / MILLISECONDS,
      y,
      spanOf(cells),
      bend === undefined ? undefined : bend ? curve(curvatureOf(bend)) : LINEAR,
    );
  }
}

export const max: Format<"max"> = {
  id: "max",
  label: "Max line~ or curve~",
  example: "0, 1 100 0.5 200",
  extension: "txt",
  target: {
    plays: (shape) =>
      shape.kind === "linear" || (shape.kind === "curve" && Math.abs(shape.curvature) <= curvatureOf(1)),
    sticky: true,
    timed: true,
  },
  detect: (source) => {
    const messages = messagesOf(source);
    return opensWithJump(messages) || hasArguments(messages) ? Sign.layout : Sign.none;
  },
  find: (source) => findNotes(source, max, readRamps),
  unread: [
    /"patcher"\s*:|begin_max5_patcher/,
    "a Max patch is not read as a whole: copy the text of the message box",
  ],
  comments: COMMENTS,
  write: (envelope, pen) => {
    const object = envelope.points.some(({ shape }, index) => index && shape.kind === "curve")
      ? "curve~"
      : "line~";
    if (object === "curve~") pen.notices.add("These are triples for curve~");
    return writeMessages(envelope, pen, (points) => {
      if (points.length - 1 > MOST_RAMPS[object])
        pen.notices.add(`${object} takes ${MOST_RAMPS[object]} ramps in a list; this has more`);
      const ramps = points.slice(1).map(({ x, y, shape }, index) => {
        const ramp = `${pen.exact(y)} ${pen.duration(points[index]?.x ?? 0, x, MILLISECONDS)}`;
        return object === "line~" ? ramp : `${ramp} ${pen.short(bendOf(shapeAmount(shape)))}`;
      });
      return ramps.join(" ");
    });
  },
};
