/** An envelope as stages: how long the segment into each point takes. */
import { indicesFrom, updatePoints } from "../envelope/edit.ts";
import { type Envelope, lastIndex, pointAt, Refusal } from "../envelope/envelope.ts";
import { tidy, tidySum } from "../envelope/numbers.ts";
import type { Seconds, Timing } from "../envelope/timing.ts";
import { editLane } from "./commands.ts";
import type { Lane } from "./document.ts";
import { keepingInView } from "./points.ts";
import type { Command } from "./state.ts";
import { ratesOf } from "./units.ts";

function rateInto(lane: Lane, index: number): Seconds {
  const { attack, release } = ratesOf(lane);
  return index > (lane.envelope.sticky ?? Infinity) ? release : attack;
}

const widthInto = (envelope: Envelope, index: number): number =>
  tidySum(pointAt(envelope, index).x, -pointAt(envelope, index - 1).x);

export const segmentTime = (lane: Lane, index: number): Seconds =>
  tidy(widthInto(lane.envelope, index) * rateInto(lane, index));

/** The timing under which every x of `envelope` takes as long as it does in `lane`. */
function atSameRates(lane: Lane, envelope: Envelope): Timing {
  const spansOf = (each: Envelope) => {
    const xOf = (index: number) => pointAt(each, index).x;
    const [first, split, last] = [xOf(0), xOf(each.sticky ?? lastIndex(each)), xOf(lastIndex(each))];
    return { length: last - first, attack: split - first, release: last - split };
  };
  const [before, after] = [spansOf(lane.envelope), spansOf(envelope)];
  const scaled = (part: keyof Timing) => {
    const time = lane.timing[part];
    if (time === null || after[part] === before[part]) return time;
    // A part with no length, before or after, has no rate to keep.
    return before[part] > 0 && after[part] > 0 ? tidy((time * after[part]) / before[part]) : null;
  };
  return { length: scaled("length"), attack: scaled("attack"), release: scaled("release") };
}

/** Sets how long the segment into the current point takes. Every other segment keeps its time. */
export const setSegmentTime = (time: Seconds): Command =>
  keepingInView(
    editLane("Set Segment Time", (lane, { selection: { point: index } }) => {
      if (index === 0) throw new Refusal("No segment leads into the first point");
      const start = pointAt(lane.envelope, index - 1).x;
      const shift = tidySum(tidy(time / rateInto(lane, index)), -widthInto(lane.envelope, index));
      const later = indicesFrom(index, lane.envelope.points.length);
      const envelope = updatePoints(lane.envelope, later, ({ x }) => ({
        x: Math.max(start, tidySum(x, shift)),
      }));
      return { envelope, timing: atSameRates(lane, envelope) };
    }),
  );
