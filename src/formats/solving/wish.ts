/** An edit, brought into the units of the text and the shapes of its language. */
import { activeLoop, checked, type Envelope, lastIndex, pointAt, Refusal } from "../../envelope/envelope.ts";
import type { Range } from "../../envelope/range.ts";
import { exponentialIsDefined } from "../../envelope/shape.ts";
import { pointTimes, type Timing } from "../../envelope/timing.ts";
import type { Entry, ReadEntry } from "../entry.ts";
import type { Target } from "../format.ts";
import { isWritten, termOf } from "../program/term.ts";
import type { Reading } from "../reading/reading.ts";
import { tidy } from "../values.ts";
import { adapt } from "../writing/adapt.ts";
import { throughRange, withEnding } from "../writing/heard.ts";
import { distance, inWords, yRange } from "../writing/losses.ts";

export interface SourceEdit {
  /** As `readText` gave it for this same text. */
  readonly entry: Entry;
  readonly envelope: Envelope;
  /** The length, attack and release that the envelope is played with. By default, the text's own. */
  readonly timing?: Timing;
  /** The range that its y is played through. By default, the text's own. */
  readonly range?: Range;
}

const withXs = (envelope: Envelope, xOf: (x: number, index: number) => number): Envelope => ({
  ...envelope,
  points: envelope.points.map((each, index) => {
    const x = xOf(each.x, index);
    return Math.abs(x - each.x) <= 1e-12 * Math.abs(x) ? each : { ...each, x };
  }),
});

function inRange(envelope: Envelope, played: Range, own: Range | null): Envelope {
  const { atZero, atOne } = own ?? { atZero: 0, atOne: 1 };
  if (played.atZero === atZero && played.atOne === atOne) return envelope;
  if (atZero === atOne) throw new Refusal("the text scales every level by 0");
  const back = (value: number) => (value - atZero) / (atOne - atZero);
  return throughRange(envelope, { atZero: back(played.atZero), atOne: back(played.atOne) });
}

/** The points and the length that the text should read as. */
export function inUnitsOf(
  { entry, found, sketch }: Reading & { readonly entry: ReadEntry },
  edit: SourceEdit,
): { envelope: Envelope; length: number | null } {
  let envelope = checked(edit.range ? inRange(edit.envelope, edit.range, entry.range) : edit.envelope);
  let { length } = entry;
  const { timing } = edit;
  if (timing && (timing.length ?? timing.attack ?? timing.release) !== null) {
    const times = pointTimes(envelope, { ...timing, length: timing.length ?? length });
    const [first, total] = [pointAt(envelope, 0).x, times.at(-1) ?? 0];
    const scale =
      length === null || total === 0 ? 1 : (pointAt(envelope, lastIndex(envelope)).x - first) / total;
    envelope = checked(withXs(envelope, (_, index) => tidy(first + (times[index] ?? 0) * scale)));
    if (length !== null) length = tidy(total);
  }
  // A note starts at its first point, wherever that is drawn, and most forms have no number for it.
  const start = termOf(sketch.nodes[0]?.time ?? 0);
  const shift = found.format.target.timed && !isWritten(start) ? start.value - pointAt(envelope, 0).x : 0;
  if (shift) envelope = withXs(envelope, (x) => tidy(x + shift));
  const { grain } = found;
  return { envelope: grain ? withXs(envelope, (x) => Math.round(x / grain) * grain) : envelope, length };
}

/** The same curve in what `target` carries. Refuses if that would not be the same curve. */
export function carriedBy(target: Target, envelope: Envelope): Envelope {
  // A language cannot hold at its last point, so one more follows that.
  const holdsAtEnd = target.timed && target.sticky && envelope.sticky === lastIndex(envelope);
  const carried = adapt(holdsAtEnd ? withEnding(envelope) : envelope, target);
  const off = distance(envelope, carried) / yRange(envelope);
  const lost = [
    off > 1e-5 &&
      `these shapes (the curve would be off by ${Number((100 * off).toPrecision(2))}% of the y range)`,
    envelope.sticky !== null && carried.sticky === null && "a sticky point",
    activeLoop(envelope) !== null && carried.loop === null && "a loop",
  ].filter((each) => each !== false);
  if (lost.length) throw new Refusal(`this place cannot carry ${inWords(lost)}`);
  return carried;
}

/** Whether the edit takes an exponential segment to or through zero. It is drawn straight, and no engine plays it so. */
export function breaksExponential({ timed }: Target, old: Envelope, envelope: Envelope): boolean {
  const brokenIn = ({ points }: Envelope) =>
    points.filter(
      ({ y, shape }, index) =>
        index > 0 && shape.kind === "exponential" && !exponentialIsDefined(points[index - 1]?.y ?? y, y),
    ).length;
  return timed === true && brokenIn(envelope) > brokenIn(old);
}

/** Refuses a step that the language does not take, unless the text has as many already. */
export function refuseSteps({ noSteps }: Target, old: Envelope, envelope: Envelope): void {
  const stepsOf = ({ points }: Envelope) =>
    points.filter(({ x }, index) => x === points[index - 1]?.x).length;
  if (noSteps && stepsOf(envelope) > stepsOf(old)) throw new Refusal(noSteps);
}
