/** The GEN routines that fill a table with segments. x counts the table's locations. */
import { valueAt } from "../../../../envelope/curve.ts";
import type { Envelope, Point } from "../../../../envelope/envelope.ts";
import {
  curve,
  EXPONENTIAL,
  LINEAR,
  segmentValue,
  type Shape,
  shapeAmount,
} from "../../../../envelope/shape.ts";
import { minus, type Operand, operation, over, type Term, valueOf } from "../../../program/term.ts";
import type { Draft } from "../../../reading/draft.ts";
import { type Node, pointOf } from "../../../reading/sketch.ts";
import { GENERATORS } from "../generators.ts";
import type { Layout } from "../segments.ts";
import { type Arguments, fitted, placeAt, refuseZeroCrossing, take } from "./drawing.ts";

export const isSegmentGenerator = (generator: number): boolean =>
  GENERATORS.has(Math.abs(generator)) || [6, 8].includes(Math.abs(generator));

/** A size of 2^n + 1 counts a guard point. */
export function lengthOf(size: number): number {
  return size > 2 && Number.isInteger(Math.log2(size - 1)) ? size - 1 : Math.abs(size);
}

/** The operands are the size, the GEN number and its values. */
const FIRST_VALUE = 2;

/** GEN 5 to 8 and 16: a value, and then a length and a value for each segment. */
function byLengths(draft: Draft, given: Arguments, { shape }: Layout): Node[] {
  const width = shape ? 2 : 3;
  const nodeAt = (index: number, time: Operand, own: Node["shape"]): Node => {
    const level = take(draft, given, index, "level");
    return { time, isDuration: index > FIRST_VALUE, level, shape: own, place: placeAt(given, index) };
  };
  const nodes = [nodeAt(FIRST_VALUE, 0, LINEAR)];
  let index = FIRST_VALUE + 1;
  for (; index + width <= given.operands.length; index += width) {
    const length = take(draft, given, index, "time");
    if (length.value < 0)
      throw draft.source.error(`the length ${length.value} is negative`, placeAt(given, index));
    const isWhole = !(Math.abs(length.value - Math.round(length.value)) > 1e-9);
    if (!isWhole)
      draft.notices.add(
        shape
          ? "Csound drops the fraction of each segment's length"
          : "Some points lie between locations, which Csound does not fill in exactly",
      );
    if (!shape && length.value === 0) draft.notices.add("GEN 16 passes over a segment of no length");
    else {
      const own = shape ?? ({ kind: "curve", amount: take(draft, given, index + 1, "bend") } as const);
      const time = isWhole ? length : operation("int", shape ? Math.trunc : Math.round, [length]);
      nodes.push({ ...nodeAt(index + width - 1, time, own), stated: { time: length } });
    }
  }
  if (index < given.operands.length)
    draft.notices.add("The last segment has no value to end on, and Csound passes over it");
  return nodes;
}

/** GEN 25 and 27: pairs of a location and a value. */
function byLocations(draft: Draft, given: Arguments, shape: Shape): Node[] {
  const start = take(draft, given, FIRST_VALUE, "time");
  if (start.value)
    draft.notices.add(`Csound puts the first point, at ${start.value}, at the start of the table`);
  return Array.from({ length: Math.floor((given.operands.length - FIRST_VALUE) / 2) }, (_, pair) => {
    const index = FIRST_VALUE + 2 * pair;
    const location = take(draft, given, index, "time");
    if (location.value % 1)
      draft.notices.add("Some points lie between locations, which Csound does not fill in exactly");
    const time = start.value ? minus(location, start.value) : location;
    return {
      time,
      isDuration: false,
      level: take(draft, given, index + 1, "level"),
      shape,
      place: placeAt(given, index),
    };
  });
}

function pointsOf(nodes: readonly Node[]): Point[] {
  let end = 0;
  return nodes.map((node) => {
    const point = pointOf(node, end, valueOf);
    end = point.x;
    return point;
  });
}

/** GEN 6 goes from an extreme to a point of inflection and on to the next extreme. */
function cubic(points: readonly Point[], index: number, along: number): number {
  const [from = 0, to = 0] = [points[index - 1]?.y, points[index]?.y];
  const [extreme, inflection, share] = index % 2 ? [from, to, along] : [to, from, 1 - along];
  return extreme + ((inflection - extreme) * (3 - share) * share ** 2) / 2;
}

/** GEN 8 has, at each point, the slope of the parabola through it and its neighbours, and is level at its ends. */
function spline(points: readonly Point[], index: number, along: number): number {
  const slopeAt = (at: number) => {
    const [a, b, c] = [points[at - 1], points[at], points[at + 1]];
    if (!a || !b || !c) return 0;
    const [left, right] = [b.x - a.x, c.x - b.x];
    return (((b.y - a.y) / left) * right + ((c.y - b.y) / right) * left) / (left + right);
  };
  const [{ x: start = 0, y: from = 0 } = {}, { x: end = 0, y: to = 0 } = {}] = [
    points[index - 1],
    points[index],
  ];
  const rest = 1 - along;
  const bulge = (end - start) * along * rest * (slopeAt(index - 1) * rest - slopeAt(index) * along);
  return from + (to - from) * along ** 2 * (3 - 2 * along) + bulge;
}

const MAX_SMOOTHED = 2000;

/** Puts fitted points between those of GEN 6 or 8. */
function smoothed(draft: Draft, nodes: readonly Node[], levelAt: typeof cubic, given: Arguments): Node[] {
  const points = pointsOf(nodes);
  if (points.length > MAX_SMOOTHED)
    throw draft.source.error("this table has over 2,000 curved segments", given.whole);
  const height = Math.max(...points.map(({ y }) => y)) - Math.min(...points.map(({ y }) => y));
  return nodes.flatMap((node, index): Node | Node[] => {
    const length = Math.round(valueOf(node.time));
    if (index && !length && levelAt === spline)
      throw draft.source.error("GEN 8 needs every length above 0", node.place);
    if (!length) return node;
    let taken = 0;
    return fitted((along) => levelAt(points, index, along), length, height).map(
      ({ share, y, shape }, at, all) => {
        if (at === all.length - 1)
          return { ...node, shape, time: minus(node.time, taken), stated: undefined };
        const time = Math.round(share * length);
        taken += time;
        return {
          time,
          isDuration: true,
          level: Number(y.toPrecision(6)),
          shape,
          place: node.place,
          derived: true,
        };
      },
    );
  });
}

/** What lies beyond `size` locations is cut. What is left over is zero, or after GEN 8 its last value. */
function fitToSize(draft: Draft, nodes: readonly Node[], size: number, generator: number): Node[] {
  const points = pointsOf(nodes);
  const [last, { x: end = 0, y: level = 0 } = {}] = [nodes.at(-1), points.at(-1)];
  if (!last) return [];
  const derived = (from: number, to: number, y: number, shape: Shape): Node => ({
    time: last.isDuration ? to - from : to,
    isDuration: last.isDuration,
    level: y,
    shape,
    place: last.place,
    derived: true,
  });
  if (end > size + 1) {
    draft.notices.add(`The segments run past the table's ${size} locations, and are cut there`);
    const cut = points.findIndex(({ x }) => x > size);
    const [before, beyond] = [points[cut - 1], points[cut]];
    if (!before || !beyond || before.x === size) return nodes.slice(0, cut);
    const share = (size - before.x) / (beyond.x - before.x);
    const shape = beyond.shape.kind === "curve" ? curve(shapeAmount(beyond.shape) * share) : beyond.shape;
    return [
      ...nodes.slice(0, cut),
      derived(before.x, size, segmentValue(beyond.shape, before.y, beyond.y, share), shape),
    ];
  }
  // GEN 6 and 16 also fill the location that their last segment ends on.
  const filled = end + Number(generator === 6 || generator === 16);
  if (filled >= lengthOf(size)) return [...nodes];
  const rest = generator === 8 ? level : 0;
  draft.notices.add(
    `The segments end at ${end} of ${size} locations; the rest of the table is ${rest || "zero"}`,
  );
  // The rest ends at the table's end, wherever the segments do.
  const final = { ...derived(0, size, rest, LINEAR), isDuration: false };
  return level === rest ? [...nodes, final] : [...nodes, derived(end, filled, 0, LINEAR), final];
}

/** The largest value that the table holds. It misses a peak at its end or at a step by one location. */
function peakOf(envelope: Envelope, size: number): number {
  const largest = (values: readonly number[]) => values.reduce((most, y) => Math.max(most, Math.abs(y)), 0);
  const drawn = largest(envelope.points.map(({ y }) => y));
  const locations = envelope.points.flatMap(({ x }) => [x - 1, x]).filter((x) => x >= 0 && x < size);
  const held = largest(locations.map((x) => valueAt(envelope, x)));
  return held > 0.999 * drawn ? drawn : held;
}

export function readTable(draft: Draft, given: Arguments): void {
  const [size, generator]: [Term, Term] = [take(draft, given, 0, "time"), take(draft, given, 1, "bend")];
  const [length, kind] = [Math.abs(Math.round(size.value)), Math.abs(generator.value)];
  const layout = GENERATORS.get(kind) ?? { shape: LINEAR };
  if (length === 0) throw draft.source.error(`GEN ${kind} needs a size`, placeAt(given, 0));
  let nodes = layout.absolute
    ? byLocations(draft, given, layout.shape ?? LINEAR)
    : byLengths(draft, given, layout);
  if (draft.missing.size) return;
  if (nodes.length < 2) throw draft.source.error("this table has no whole segment", given.whole);
  if (kind === 6 || kind === 8) nodes = smoothed(draft, nodes, kind === 6 ? cubic : spline, given);
  nodes = fitToSize(draft, nodes, length, kind);
  const peak =
    generator.value > 0
      ? peakOf({ points: pointsOf(nodes), sticky: null, loop: null, showSmooth: true }, length)
      : 1;
  if (peak > 0 && peak !== 1)
    draft.notices.add(`GEN ${kind} rescales its values, so they are divided by ${peak}`);
  for (const { time, isDuration, level, shape, place, derived, stated } of nodes) {
    if (layout.shape === EXPONENTIAL && typeof level !== "number") refuseZeroCrossing(draft, level, place);
    const remarks = { derived, stated: { ...stated, level } };
    const scaled = peak > 0 ? over(level, peak) : level;
    if (isDuration) draft.addAfter(time, scaled, place, shape, remarks);
    else draft.add(time, scaled, place, shape, remarks);
  }
  draft.length = 1;
  draft.notices.add("x counts the table's locations; its length is taken as 1 s");
}
