/** How far what a target plays is from the envelope, in numbers and in words. */
import { extentOf, reachedAt, reachedValues } from "../../envelope/curve.ts";
import {
  activeLoop,
  type Envelope,
  lastIndex,
  playedShape,
  point,
  pointAt,
} from "../../envelope/envelope.ts";
import { clamp } from "../../envelope/numbers.ts";
import { LINEAR, sameShape, segmentValue } from "../../envelope/shape.ts";
import type { Adapted, Target } from "../format.ts";
import { levelsAtRelease, restarted, soundingLoop } from "./restarts.ts";

/** Differences below this share of the y range are rounding, and are not worth a message. */
const NEGLIGIBLE = 1e-4;
const PROBES = 8;
/** Each lap of a smoothed loop starts nearer to where all later ones do. */
const LAPS = 4;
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

/** The largest difference in y over the laps after the first, for a key that stays down. */
function lapDistance(wanted: Envelope, played: Adapted): number {
  const [loop, { sticky }] = [soundingLoop(wanted), wanted];
  if (loop === null || sticky === null) return 0;
  const ownLoop = activeLoop(played);
  let ours = reachedAt(wanted, sticky);
  let theirs = played.sticky === null ? ours : reachedAt(played, played.sticky);
  const sustain = [loop, sticky].map((index) => point(pointAt(wanted, index).x, theirs, LINEAR));
  let worst = 0;
  for (let lap = 0; lap < LAPS; lap++) {
    const a = restarted(wanted, loop, sticky, ours);
    const b =
      ownLoop === null || played.sticky === null
        ? { ...a, points: sustain }
        : restarted(played, ownLoop, played.sticky, theirs);
    worst = Math.max(worst, distance(a, b));
    const next = [reachedAt(a, lastIndex(a)), reachedAt(b, lastIndex(b))] as const;
    if (next[0] === ours && next[1] === theirs) break;
    [ours, theirs] = next;
  }
  return worst;
}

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

/** What to say if a note that is let go before the sticky point is further off than `accepted`, a share of the y range. */
export function earlyReleaseNotice(wanted: Envelope, played: Adapted, accepted: number): string[] {
  const [ours, theirs] = [wanted.sticky, played.sticky];
  if (ours === null || theirs === null || ours === lastIndex(wanted)) return [];
  const [low, high] = levelsAtRelease(wanted);
  // An exponential's error need not be largest at either end.
  const isAffine = playedShape(wanted, ours + 1).kind !== "exponential";
  const errors = (isAffine ? [0, 1] : [0, 0.001, 0.01, 0.1, 0.25, 0.5, 0.75, 1]).map((share) => {
    const level = low + (high - low) * share;
    return distance(
      restarted(wanted, ours, lastIndex(wanted), level),
      restarted(played, theirs, lastIndex(played), level),
    );
  });
  const worst = Math.max(...errors) / yRange(wanted);
  return worst > NEGLIGIBLE + 1.05 * accepted
    ? [`A note that is let go before the sticky point is off by up to ${percent(worst)} in its release`]
    : [];
}

export interface Report {
  /** What the format cannot carry, as sentences. */
  readonly losses: string[];
  /** The worst distance from the envelope of what the target plays, as a share of the y range. */
  readonly error: number;
  /** The same without a loop's later laps: the part that more points can mend. */
  readonly curveError: number;
}

/** What is lost where `played` stands in for `wanted`. A difference within `accepted`, a share of the y range, is no loss. */
export function compare(wanted: Envelope, played: Adapted, { timed = false }: Target, accepted = 0): Report {
  const range = yRange(wanted);
  const matters = (share: number) => share > Math.max(NEGLIGIBLE, accepted);
  const drawn = Math.min(distance(wanted, played), Number.MAX_VALUE) / range;
  const laps = Math.min(lapDistance(wanted, played), Number.MAX_VALUE) / range;
  const held =
    soundingLoop(wanted) === null ? shortfall(wanted, wanted.sticky, played, played.sticky) / range : 0;
  // A list or a table stops at its last point; only a note goes on from there.
  const ended = timed ? shortfall(wanted, lastIndex(wanted), played, lastIndex(played)) / range : 0;
  const shapes = matters(drawn) ? shapeLoss(wanted, played) : null;
  const off = `off by up to ${percent(drawn)}`;

  const losesLoop = soundingLoop(wanted) !== null && played.loop === null;
  const lost = [
    shapes === "curves" && "the curves",
    wanted.sticky !== null && played.sticky === null && "the sticky point",
    losesLoop && "the loop",
  ].filter((each) => each !== false);
  const verb = lost.length > 1 || shapes === "curves" ? "are" : "is";
  const cost = Math.max(shapes === "curves" ? drawn : 0, losesLoop ? laps : 0);
  const losses = [
    lost.length > 0 &&
      `In this format ${inWords(lost)} ${verb} lost${matters(cost) ? `: off by up to ${percent(cost)}` : ""}`,
    shapes === "straight" && `MusicKit will curve these straight segments: ${off}`,
    shapes === "smoothed" && `MusicKit will play every segment as a smoothed one: ${off}`,
    matters(drawn) && !shapes && `This text cannot give the exact curve: ${off}`,
    matters(laps) &&
      laps > 1.05 * drawn &&
      !losesLoop &&
      `The loop's later laps are off by up to ${percent(laps)}`,
    matters(held) && held > drawn && `A held note stays short of the sticky point's y by ${percent(held)}`,
    matters(ended) && ended > drawn && `The end stays short of the last point's y by ${percent(ended)}`,
  ].filter((each) => each !== false);
  const curveError = Math.max(drawn, held, ended);
  return { losses, error: Math.max(curveError, laps), curveError };
}
