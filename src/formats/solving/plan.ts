/** Which of an envelope's old arguments go where, when points are added or removed or its form must change. */
import { type Envelope, playedShape, type Point } from "../../envelope/envelope.ts";
import { sameShape, type Shape, shapeAmount } from "../../envelope/shape.ts";
import { type Operand, valueOf } from "../program/term.ts";
import { isBend, type Node } from "../reading/sketch.ts";
import { tidy } from "../values.ts";
import type { Phrases } from "./phrase.ts";
import { shortest } from "./spelling.ts";

/** One point, as the text should state it. The texts carry the old arguments' names and spellings along. */
export interface Stage {
  /** The index of the old point that it continues, or null for a new one. */
  readonly was: number | null;
  /** The time since the point before, if the form was read with `addAfter`, and otherwise x. The first is always x. */
  readonly time: string;
  readonly level: string;
  readonly shape: Shape;
  /** The curvature or smoothing; "0" for a shape that has neither. */
  readonly bend: string;
}

export interface Plan {
  readonly stages: readonly Stage[];
  /** What is to be played, with only the shapes and marks that the place's target carries. */
  readonly envelope: Envelope;
  /** What was played before. */
  readonly old: Envelope;
}

/** For each new point, the index of the old one that it continues. */
function pairUp(old: readonly Point[], points: readonly Point[]): (number | null)[] {
  if (old.length === points.length) return points.map((_, index) => index);
  const pairs: (number | null)[] = points.map(() => null);
  const most = Math.min(old.length, points.length);
  const keyOf = (each?: Point) => `${each?.x} ${each?.y}`;
  const stepOf = (all: readonly Point[], at: number) => tidy((all.at(at)?.x ?? 0) - (all.at(at - 1)?.x ?? 0));
  let [head, tail] = [0, 0];
  for (; head < most && keyOf(old[head]) === keyOf(points[head]); head++) pairs[head] = head;
  // An edit may have carried the later points along.
  const endsAlike = (at: number) =>
    old.at(at)?.y === points.at(at)?.y &&
    (old.at(at)?.x === points.at(at)?.x || stepOf(old, at) === stepOf(points, at));
  for (; head + tail < most && endsAlike(-1 - tail); tail++)
    pairs[points.length - 1 - tail] = old.length - 1 - tail;

  const places = new Map<string, number>();
  for (let index = old.length - tail - 1; index >= head; index--) places.set(keyOf(old[index]), index);
  let [nextOld, nextNew] = [head, head];
  for (let index = head; index <= points.length - tail; index++) {
    const isEnd = index === points.length - tail;
    const same = isEnd ? old.length - tail : places.get(keyOf(points[index]));
    if (same === undefined || same < nextOld) continue;
    // Between two points that stayed, those that moved are taken in their order.
    while (nextOld < same && nextNew < index) pairs[nextNew++] = nextOld++;
    if (!isEnd) pairs[index] = same;
    [nextOld, nextNew] = [same + 1, index + 1];
  }
  return pairs;
}

const timeOf = (node: Node) => node.stated?.time ?? node.time;
const levelOf = (node: Node) => node.stated?.level ?? node.level;
const sum = (values: readonly number[]) => values.reduce((all, each) => all + each, 0);

/** Shares of one that give `durations`, in few digits, and that add up to exactly one. */
function sharesOf(durations: readonly number[], within: number): number[] {
  const total = sum(durations);
  const slack = total
    ? Math.max(within, 2e-7 * Math.min(...durations.filter(Boolean))) / total / durations.length
    : 0;
  const shares = durations.slice(0, -1).map((each) => {
    const share = total ? each / total : 0;
    return shortest(share, (near) => Math.abs(near - share) <= slack)?.value ?? share;
  });
  return [...shares, tidy(1 - sum(shares))];
}

/** The texts of `durations`, which together take the place of the `nodes`' own. */
function durationTexts(
  nodes: readonly Node[],
  durations: readonly number[],
  phrases: Phrases,
  within: number,
) {
  const stated = nodes.map(timeOf);
  const [only] = stated;
  if (only !== undefined && stated.length === 1 && durations.length === 1) return [phrases.of(only)];
  if (stated.every((each) => phrases.isPlain(each))) {
    const scale = sum(stated.map(valueOf)) / sum(nodes.map(({ time }) => valueOf(time))) || 1;
    return durations.map((each) => phrases.number(each * scale, only));
  }
  // Shares add up to the old duration for every note, and none turns negative in a short one.
  return sharesOf(durations, within).map((share) => phrases.total(stated, share));
}

/** A new level is a multiple of a neighbour that has a name, so that it goes on following that name. */
function levelText(y: number, neighbours: readonly Node[], phrases: Phrases): string {
  const isNamed = (node: Node) => !phrases.isPlain(levelOf(node));
  const followsAll = neighbours.every((node) => isNamed(node) || valueOf(node.level) === 0);
  const model = neighbours.find((node) => isNamed(node) && valueOf(node.level) !== 0);
  if (!model || !followsAll || y === 0) return phrases.number(y, neighbours[0] && levelOf(neighbours[0]));
  return phrases.total([levelOf(model)], Number((y / valueOf(model.level)).toPrecision(3)));
}

/** `within` is how far off a time may be. */
export function planFor(
  nodes: readonly Node[],
  old: Envelope,
  envelope: Envelope,
  phrases: Phrases,
  within = 0,
): Plan {
  const { points } = envelope;
  const pairs = pairUp(old.points, points);
  const takesDurations = nodes.some(({ isDuration }) => isDuration);
  const times: string[] = [];
  const addTimes = (last: number, replaced: readonly Node[]) => {
    const durations = points
      .slice(times.length, last + 1)
      .map(({ x }, at) => tidy(x - (points[times.length + at - 1]?.x ?? x)));
    for (const text of durationTexts(replaced, durations, phrases, within)) times.push(text);
  };
  const textOr = (operand: Operand | undefined, value: number, like?: Operand) =>
    operand === undefined ? phrases.number(value, like) : phrases.of(operand);

  let before: number | null = null;
  const stages = pairs.map((was, index): Omit<Stage, "time"> => {
    const { x = 0, y = 0, shape: own } = points[index] ?? {};
    const node = nodes[was ?? -1];
    const neighbours = [nodes[before ?? -1], nodes[(before ?? -1) + 1]].filter((each) => each !== undefined);
    if (!takesDurations || index === 0) {
      times.push(textOr(node && !node.isDuration ? timeOf(node) : undefined, x, neighbours[0]?.time));
    } else if (was !== null) addTimes(index, before === null ? [] : nodes.slice(before + 1, was + 1));
    before = was ?? before;

    const shape = index === 0 && own ? own : playedShape(envelope, index);
    const model = (node ?? neighbours.at(-1))?.shape;
    const bend = isBend(model) && !model.derived ? model : null;
    const isSame = was !== null && sameShape(shape, old.points[was]?.shape ?? shape);
    const keepsBend =
      bend && (isSame || (bend.kind === shape.kind && (node || bend.amount.value === shapeAmount(shape))));
    return {
      was,
      level: node ? phrases.of(levelOf(node)) : levelText(y, neighbours, phrases),
      shape,
      bend: textOr(keepsBend ? bend.amount : undefined, shapeAmount(shape), bend?.amount),
    };
  });
  if (times.length < points.length) addTimes(points.length - 1, []);
  return { stages: stages.map((stage, index) => ({ ...stage, time: times[index] ?? "0" })), envelope, old };
}
