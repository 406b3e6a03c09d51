/** Lists for Max's `line~` (target, time) and `curve~` (target, time, bend), in milliseconds. */
import { curve, LINEAR } from "../../../envelope/shape.ts";
import { type Reader, Sign } from "../../reader.ts";
import type { Draft } from "../../reading/draft.ts";
import { findNotes, hasArguments, type Message, messagesOf, opensWithJump } from "../../reading/messages.ts";
import { type Cell, COMMENTS } from "../../reading/rows.ts";
import { spanOf } from "../../text/source.ts";
import { MILLISECONDS } from "../../writing/messages.ts";
import { curvatureOf, max } from "./format.ts";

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

export const maxReader: Reader = {
  format: max,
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
};
