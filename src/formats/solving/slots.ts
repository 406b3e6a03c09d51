/** What an edit asks of each term of an envelope. */
import { reachedValues } from "../../envelope/curve.ts";
import { type Envelope, playedShape, pointAt } from "../../envelope/envelope.ts";
import { sameShape, shapeAmount } from "../../envelope/shape.ts";
import { type Operand, plus, termOf } from "../program/term.ts";
import { isBend, type Sketch } from "../reading/sketch.ts";
import { asCurve } from "../writing/adapt.ts";
import type { Slot } from "./solve.ts";
import { shortest } from "./spelling.ts";

/** How far off a time and a level may be. */
export interface Precision {
  readonly x: number;
  readonly y: number;
}

export interface Wish {
  readonly envelope: Envelope;
  /** In seconds, where the text gives one apart from x. */
  readonly length: number | null;
  readonly within: Precision | null;
  /** Whether points and bends that no argument states, and that the edit leaves alone, may fall where they will. */
  readonly freesDerived: boolean;
}

/** Single precision, in which most engines play, cannot tell numbers this close apart. */
const RELATIVE = 5e-7;
/** The noise of sums, as a share of their largest part. */
const NOISE = 1e-12;
const BEND_PRECISION = 5e-3;

const isShort = (value: number) => Number(value.toPrecision(9)) === value;

/** Without the noise that the larger of the two leaves in it. */
function difference(x: number, since: number): number {
  const short = Number((x - since).toPrecision(9));
  return Math.abs(short - (x - since)) <= 1e-14 * Math.abs(x) ? short : x - since;
}

function toleranceFor(wanted: number, scale: number, within: number | undefined): number {
  const noise = NOISE * Math.max(scale, Math.abs(wanted));
  return wanted === 0
    ? noise
    : Math.max(noise, Math.min(within ?? 0, Math.abs(wanted) / 100), RELATIVE * Math.abs(wanted));
}

/** Whether a derived point is as far along between the stated ones around it as it was. */
function keepsShare(nodes: Sketch["nodes"], old: Envelope, envelope: Envelope, index: number): boolean {
  let [before, after] = [index, index];
  while (before > 0 && nodes[before]?.derived) before--;
  while (after < nodes.length - 1 && nodes[after]?.derived) after++;
  const shareIn = (each: Envelope) => {
    const [from = 0, x = 0, to = 0] = [before, index, after].map((at) => pointAt(each, at).x);
    return to > from ? (x - from) / (to - from) : null;
  };
  const [was, now] = [shareIn(old), shareIn(envelope)];
  return before < index && index < after && (was === null || now === null || Math.abs(was - now) < 1e-9);
}

/** The slots, or null where the edit needs other points, marks or kinds of shape than the text has. */
export function slotsFor({ nodes, length }: Sketch, old: Envelope, wish: Wish): Slot[] | null {
  const { envelope, within, freesDerived } = wish;
  const { points } = envelope;
  if (points.length !== nodes.length || envelope.sticky !== old.sticky || envelope.loop !== old.loop)
    return null;
  const slots: Slot[] = [];
  const add = (
    operand: Operand,
    given: number,
    scale: number,
    slack: number | undefined,
    what: string,
    index: number,
  ) => {
    const term = termOf(operand);
    const wanted = Math.abs(given - term.value) <= NOISE * scale ? term.value : given;
    // A number that could have been typed is written as it is.
    const isTyped = term.kind === "number" && slack === undefined && isShort(wanted);
    const tolerance = isTyped ? NOISE * Math.abs(wanted) : toleranceFor(wanted, scale, slack);
    slots.push({
      term,
      wanted,
      tolerance,
      title: () => (index < 0 ? what : `the ${what} of point ${index}`),
    });
  };
  const reached = reachedValues(envelope);
  const height = old.points.reduce((most, { y }) => Math.max(most, Math.abs(y)), 0);
  // The durations of derived points that were passed over count towards the next point's.
  let [passed, since]: [Operand, number] = [0, 0];

  for (const [index, node] of nodes.entries()) {
    const [{ x, y, shape: own }, was] = [pointAt(envelope, index), pointAt(old, index)];
    const shape = index ? playedShape(envelope, index) : own;
    const keepsShape = sameShape(shape, index ? playedShape(old, index) : was.shape);
    const step = difference(x, points[index - 1]?.x ?? 0);
    const staysPut = x === was.x || step === difference(was.x, old.points[index - 1]?.x ?? 0);
    if (
      freesDerived &&
      node.derived &&
      (staysPut || keepsShare(nodes, old, envelope, index)) &&
      y === was.y &&
      keepsShape
    ) {
      if (node.isDuration) passed = plus(node.time, passed);
      else [passed, since] = [node.time, 0];
      continue;
    }
    // Terms that must stay equal are rounded together.
    const isTied = Boolean(node.ties?.length);
    const isNear = (near: number) => Math.abs(near - x) <= toleranceFor(x, 0, within?.x);
    const at = isTied && x !== was.x ? (shortest(x, isNear)?.value ?? x) : x;
    const slack = isTied ? 0 : within?.x;
    if (node.isDuration)
      add(plus(node.time, passed), difference(at, since), Math.abs(x), slack, "time", index);
    else add(node.time, at, Math.abs(x), slack, "time", index);
    [passed, since] = [0, x];
    for (const tie of node.ties ?? []) add(tie, at, Math.abs(x), slack, "time", index);
    add(node.level, y, y === 0 ? height : 0, within?.y, "level", index);

    const bend = isBend(node.shape) ? node.shape : null;
    if (keepsShape && (!bend || (bend.derived && freesDerived))) continue;
    const from = reached[index - 1] ?? y;
    const played = bend?.kind === "curve" && shape.kind === "exponential" ? asCurve(shape, from, y) : shape;
    if (bend && (played.kind === bend.kind || (bend.kind === "curve" && played.kind === "linear"))) {
      add(bend.amount, shapeAmount(played), 1, within ? BEND_PRECISION : undefined, "bend", index);
    } else if (index > 0) return null;
  }
  if (length !== null && wish.length !== null) add(length, wish.length, 0, undefined, "the length", -1);
  return slots;
}
