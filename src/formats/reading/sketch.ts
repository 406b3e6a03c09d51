/** An envelope with the term behind each of its numbers. */
import { type Envelope, type Point, point } from "../../envelope/envelope.ts";
import { curve, LINEAR, type Shape, smoothed } from "../../envelope/shape.ts";
import type { Operand, Term } from "../program/term.ts";
import type { Span } from "../text/source.ts";
import { tidy } from "../values.ts";

/** A shape whose curvature or smoothing comes from the text. */
export interface Bend {
  readonly kind: "curve" | "smoothed";
  readonly amount: Term;
  /** It follows from the levels, as under CLM's `:base`. */
  readonly derived?: boolean;
}

export interface Remarks {
  /** No argument states this point: it is where a `line` has run on to, say. */
  readonly derived?: boolean;
  /** The arguments of the form itself, where something outside it, such as `EnvGen`, scales them. */
  readonly stated?: { readonly time?: Operand; readonly level?: Operand };
  /** Other terms that must stay equal to the point's x, such as the delay of the next ramp in Pd. */
  readonly ties?: readonly Term[];
}

/** One point. */
export interface Node extends Remarks {
  /** The time since the point before if `isDuration`, and otherwise x. */
  readonly time: Operand;
  readonly isDuration: boolean;
  readonly level: Operand;
  readonly shape: Shape | Bend | undefined;
  readonly place: Span;
}

export interface Sketch {
  readonly nodes: readonly Node[];
  readonly sticky: number | null;
  readonly loop: number | null;
  /** In seconds, where the text gives one apart from x. */
  readonly length: Operand | null;
  readonly range: { readonly atZero: Operand; readonly atOne: Operand } | null;
  /** Terms that belong to the envelope without being drawn, such as the `xtratim` of its release. */
  readonly companions: readonly Term[];
  /** Why the engine would not play it as it is drawn. No edit may bring that about. */
  readonly misplay: string | null;
}

export const isBend = (shape: Node["shape"]): shape is Bend => shape !== undefined && "amount" in shape;

/** The point that `node` stands for, after one at `before`. */
export function pointOf(node: Node, before: number, valueOf: (operand: Operand) => number): Point {
  const { time, isDuration, level, shape } = node;
  const x = isDuration ? tidy(before + valueOf(time)) : valueOf(time);
  if (!isBend(shape)) return point(x + 0, valueOf(level) + 0, shape);
  const amount = valueOf(shape.amount);
  const bent = shape.kind === "smoothed" ? smoothed(amount) : amount === 0 ? LINEAR : curve(amount);
  return point(x + 0, valueOf(level) + 0, bent);
}

/** Drops the noise of arithmetic, and leaves a number that was typed as it is. */
export const tidied = (operand: Operand, value: number): number =>
  typeof operand === "number" || operand.kind === "number" ? value : tidy(value);

/** The envelope that `sketch` would be if its terms had the values that `valueOf` gives. It may be unsound. */
export function envelopeOf({ nodes, sticky, loop }: Sketch, valueOf: (operand: Operand) => number): Envelope {
  const points: Point[] = [];
  const tidyValue = (operand: Operand) => tidied(operand, valueOf(operand));
  for (const node of nodes) points.push(pointOf(node, points.at(-1)?.x ?? 0, tidyValue));
  return { points, sticky, loop, showSmooth: nodes.some(({ shape }) => shape) };
}

const isTerm = (operand: Operand | null | undefined): operand is Term =>
  typeof operand === "object" && operand !== null;

export const termsOfNode = ({ time, level, shape, ties = [] }: Node): Term[] =>
  [time, level, isBend(shape) ? shape.amount : null, ...ties].filter(isTerm);

/** Calls `visit` on each term of `sketch`. */
export function eachTerm({ nodes, length, range, companions }: Sketch, visit: (term: Term) => void): void {
  for (const { time, level, shape, ties } of nodes) {
    if (isTerm(time)) visit(time);
    if (isTerm(level)) visit(level);
    if (isBend(shape)) visit(shape.amount);
    ties?.forEach((each) => visit(each));
  }
  for (const each of [length, range?.atZero, range?.atOne, ...companions]) if (isTerm(each)) visit(each);
}
