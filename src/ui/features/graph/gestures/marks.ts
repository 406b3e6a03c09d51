/** The sticky point and the loop point can be dragged from point to point by their labels. */
import { editEnvelope, together } from "../../../../document/commands.ts";
import { type Mark, selectInLane } from "../../../../document/points.ts";
import type { Command } from "../../../../document/state.ts";
import { indexAfter } from "../../../../envelope/curve.ts";
import { activeLoop, lastIndex, pointAt } from "../../../../envelope/envelope.ts";
import { clamp } from "../../../../envelope/numbers.ts";
import { LABEL_WIDTH, markLines } from "../../../drawing/geometry/markers.ts";
import type { Pixel } from "../../../drawing/geometry/plot.ts";
import type { Scene } from "./pointer.ts";

/** The mark whose label, above the plot, is at this place. */
export function markAt({ lane, plot, reach }: Scene, at: Pixel): Mark | undefined {
  if (at.y >= 0) return undefined;
  return markLines(lane.envelope, plot).find(({ x, side }) => {
    const along = (at.x - x) * side;
    return along >= -reach / 2 && along <= LABEL_WIDTH;
  })?.mark;
}

/** Moves a mark to the point nearest in x, keeping the loop point before the sticky point. */
export function dragMark({ lane: { envelope }, plot }: Scene, mark: Mark, to: Pixel): Command {
  const x = plot.xAt(to.x);
  const after = clamp(indexAfter(envelope, x), 1, lastIndex(envelope));
  const nearest = x - pointAt(envelope, after - 1).x < pointAt(envelope, after).x - x ? after - 1 : after;
  const index =
    mark === "sticky"
      ? Math.max(nearest, (activeLoop(envelope) ?? -1) + 1)
      : clamp(nearest, 0, Math.max(0, (envelope.sticky ?? Infinity) - 1));
  const name = mark === "loop" ? "Move Loop Point" : "Move Sticky Point";
  return together(
    name,
    selectInLane([index]),
    editEnvelope("", () => ({ ...envelope, [mark]: index })),
  );
}
