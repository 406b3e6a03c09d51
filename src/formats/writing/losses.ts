/** How far what a target plays is from the envelope, in numbers and in words. */
import { extentOf, reachedValues } from "../../envelope/curve.ts";
import { activeLoop, type Envelope, lastIndex, playedShape, pointAt } from "../../envelope/envelope.ts";
import { clamp } from "../../envelope/numbers.ts";
import { sameShape, segmentValue } from "../../envelope/shape.ts";
import type { Target } from "../format.ts";

/** Differences below this share of the y range are rounding, and are not worth a message. */
const NEGLIGIBLE = 1e-4;
const PROBES = 8;
// Default rounding, and moving a step's points apart, shift x by about this much.
const X_ROUNDING = 4e-6;

export const inWords = (items: readonly string[]): string =>
  items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;

/** The height of the envelope; for a flat one, its level. */
export function yRange(envelope: Envelope): number {
  const { ymin, ymax } = extentOf(envelope);
  return Math.min(ymax - ymin, Number.MAX_VALUE) || Math.abs(ymax) || 1;
}

/** Walks along a curve from left to right. */
function walker(envelope: Envelope) {
  const reached = reachedValues(envelope);
  let index = 1;
  return (x: number) => {
    while (index < lastIndex(envelope) && pointAt(envelope, index).x <= x) index++;
    const { x: end, y } = pointAt(envelope, index);
    const start = pointAt(envelope, index - 1).x;
    const shape = playedShape(envelope, index);
    const from = reached[index - 1] ?? y;
    const valueAt = (at: number) =>
      segmentValue(shape, from, y, end > start ? clamp((at - start) / (end - start), 0, 1) : 1);
    return { start, end, shape, from, y, valueAt };
  };
}

/** The largest value of `miss` between two x: the best of a few probes, then closer and closer around it. */
function peak(miss: (x: number) => number, from: number, to: number, toBeat: number): number {
  let step = (to - from) / PROBES;
  let [best, bestX] = [-1, from];
  const probe = (x: number) => {
    const value = x > from && x < to ? miss(x) : -1;
    if (value > best) [best, bestX] = [value, x];
  };
  for (let index = 0; index < PROBES; index++) probe(from + (index + 0.5) * step);
  probe(from + step / 64);
  probe(to - step / 64);
  for (let round = 0; round < 10 && best > toBeat * 0.9; round++) {
    const around = bestX;
    step /= 2;
    probe(around - step);
    probe(around + step);
  }
  return Math.max(best, toBeat);
}

/** The largest difference in y between two drawn curves. */
export function distance(wanted: Envelope, played: Envelope): number {
  const [ours, theirs] = [walker(wanted), walker(played)];
  const { xmin, xmax } = extentOf(wanted);
  const slack = Math.min(X_ROUNDING, (xmax - xmin) * 1e-3);
  let worst = 0;
  for (let x = xmin; x < xmax;) {
    const [a, b] = [ours(x), theirs(x)];
    const end = b.end > x ? Math.min(a.end, b.end) : a.end;
    const nearlyCoincide = Math.abs(a.start - b.start) <= slack && Math.abs(a.end - b.end) <= slack;
    if (nearlyCoincide && sameShape(a.shape, b.shape) && a.shape.kind !== "exponential") {
      const atEnd = Math.abs(a.valueAt(a.end) - b.valueAt(b.end));
      worst = Math.max(worst, Math.abs(a.from - b.from), atEnd);
    } else if (end - x > slack) {
      worst = peak((at) => Math.abs(a.valueAt(at) - b.valueAt(at)), x, end, worst);
    }
    x = end;
  }
  return worst;
}

/** How far from `wanted`'s y at a point `played` comes to rest there. A smoothed segment goes on to its y. */
const shortfall = (wanted: Envelope, ours: number | null, played: Envelope, theirs: number | null) =>
  ours === null || theirs === null ? 0 : Math.abs(pointAt(wanted, ours).y - pointAt(played, theirs).y);

const percent = (share: number) => `${Number((100 * share).toPrecision(2))}% of the y range`;

function shapeLoss(wanted: Envelope, played: Envelope): "curves" | "straight" | "smoothed" | null {
  const shapesOf = (envelope: Envelope) =>
    new Set(envelope.points.slice(1).map((_, index) => playedShape(envelope, index + 1).kind));
  const [ours, theirs] = [shapesOf(wanted), shapesOf(played)];
  const only = (kinds: Set<string>, kind: string) => kinds.size === 1 && kinds.has(kind);
  if (only(theirs, "linear")) return only(ours, "linear") ? null : "curves";
  if (!only(theirs, "smoothed") || only(ours, "smoothed")) return null;
  return only(ours, "linear") ? "straight" : "smoothed";
}

/**
 * What is lost where `played` stands in for `wanted`, and the worst difference as a share of the y range.
 * A difference within `accepted`, a share too, is no loss.
 */
export function compare(
  wanted: Envelope,
  played: Envelope,
  { timed = false }: Target,
  accepted = 0,
): { losses: string[]; error: number } {
  const range = yRange(wanted);
  const matters = (share: number) => share > Math.max(NEGLIGIBLE, accepted);
  const drawn = Math.min(distance(wanted, played), Number.MAX_VALUE) / range;
  const held =
    activeLoop(played) === null ? shortfall(wanted, wanted.sticky, played, played.sticky) / range : 0;
  // A list or a table stops at its last point; only a note goes on from there.
  const ended = timed ? shortfall(wanted, lastIndex(wanted), played, lastIndex(played)) / range : 0;
  const shapes = matters(drawn) ? shapeLoss(wanted, played) : null;
  const off = `off by up to ${percent(drawn)}`;

  const lost = [
    shapes === "curves" && "the curves",
    wanted.sticky !== null && played.sticky === null && "the sticky point",
    activeLoop(wanted) !== null && played.loop === null && "the loop",
  ].filter((each) => each !== false);
  const verb = lost.length > 1 || shapes === "curves" ? "are" : "is";
  const losses = [
    lost.length > 0 && `In this format ${inWords(lost)} ${verb} lost${shapes === "curves" ? `: ${off}` : ""}`,
    shapes === "straight" && `MusicKit will curve these straight segments: ${off}`,
    shapes === "smoothed" && `MusicKit will play every segment as a smoothed one: ${off}`,
    matters(drawn) && !shapes && `This text cannot give the exact curve: ${off}`,
    matters(held) && held > drawn && `A held note stays short of the sticky point's y by ${percent(held)}`,
    matters(ended) && ended > drawn && `The end stays short of the last point's y by ${percent(ended)}`,
  ].filter((each) => each !== false);
  return { losses, error: Math.max(drawn, held, ended) };
}
