/** Compares what is read with what an engine played. */
import { extentOf, valueAt } from "../../../src/envelope/curve.ts";
import { activeLoop } from "../../../src/envelope/envelope.ts";
import { inSeconds, NATURAL_TIMING } from "../../../src/envelope/timing.ts";
import type { Played } from "./engine.ts";

/** Of the envelope's height, or of its largest value if it is flat. */
const TOLERANCE = 0.01;

/** The x that a held note has reached after `time`. */
function heldAt(envelope, time) {
  const { points, sticky } = envelope;
  const [x, end, loop] = [points[0].x + time, points[sticky]?.x ?? Infinity, points[activeLoop(envelope)]?.x];
  if (x < end) return x;
  return loop < end ? loop + ((x - end) % (end - loop)) : end - 1e-12;
}

/** A value may match anything that the curve passes through within `slack` of its time. */
function follows(entry, rows, xAt, slack) {
  const { envelope, range } = entry;
  const { ymin, ymax } = extentOf(envelope);
  const { atZero, atOne } = range ?? { atZero: 0, atOne: 1 };
  const tolerance = TOLERANCE * (ymax - ymin || Math.abs(ymax)) + 1e-9;
  return rows.every(([time, played]) => {
    const xs = [-1, -0.5, 0, 0.5, 1].map((side) => xAt(Math.max(0, time + side * slack(time))));
    const [from, to] = [Math.min(...xs), Math.max(...xs)];
    const corners = envelope.points.filter(({ x }) => x >= from && x <= to).map(({ y }) => y);
    const near = [...xs.map((x) => valueAt(envelope, x)), ...corners];
    const value = (played - atZero) / (atOne - atZero);
    return (
      played !== null && value >= Math.min(...near) - tolerance && value <= Math.max(...near) + tolerance
    );
  });
}

export function isRight(read, { curves, tick, release }: Played): boolean {
  // A table is compared by its locations, and all else in seconds.
  const length = read.format === "csound-table" ? null : read.length;
  const envelope = length ? inSeconds(read.envelope, { ...NATURAL_TIMING, length }) : read.envelope;
  const entry = { ...read, envelope };
  const { points, sticky } = envelope;
  const slack = (time) => tick * (2 + points.filter(({ x }) => x - points[0].x <= time).length);
  const held = points[sticky]?.x;
  // A release that starts before the sticky point is reached has another curve than the drawn one.
  const hasSettled =
    release && sticky !== null && activeLoop(envelope) === null && release.at >= held - points[0].x;
  return curves.some(
    (rows, index) =>
      follows(entry, rows, (time) => heldAt(envelope, time), slack) &&
      (!hasSettled ||
        follows(
          entry,
          release.curves[index],
          (time) => held + time,
          () => 3 * tick,
        )),
  );
}
