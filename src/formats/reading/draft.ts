import { type Envelope, findFault, MAX_POINTS, type Point } from "../../envelope/envelope.ts";
import type { Shape } from "../../envelope/shape.ts";
import type { Budget } from "../program/budget.ts";
import { isKnown, isWritten, type Operand, type Term, termOf, valueOf } from "../program/term.ts";
import { isTerm, type Value } from "../program/value.ts";
import type { Source, Span } from "../text/source.ts";
import { fitted, tidy } from "../values.ts";
import type { Gaps, Slot } from "./gaps.ts";
import { type Bend, isBend, type Node, pointOf, type Remarks, type Sketch, tidied } from "./sketch.ts";

const tidyValue = (operand: Operand) => tidied(operand, valueOf(operand));

/** An envelope as a form builds it, point by point. */
export class Draft implements Sketch {
  readonly source: Source;
  /** Shared by all the envelopes of the text. */
  readonly budget: Budget;
  readonly nodes: Node[] = [];
  /** What the nodes come to. A number that is missing is NaN. */
  readonly points: Point[] = [];
  readonly notices = new Set<string>();
  readonly companions: Term[] = [];
  sticky: number | null = null;
  loop: number | null = null;
  length: Sketch["length"] = null;
  range: Sketch["range"] = null;
  misplay: string | null = null;
  ambiguousSmoothing = false;
  /** Another way to take the text, which is told whether or not this one works. */
  doubt: string | null = null;
  private readonly gaps: Gaps;

  constructor(source: Source, budget: Budget, gaps: Gaps) {
    this.source = source;
    this.budget = budget;
    this.gaps = gaps;
  }

  /** Where each name that needs a value is first used. */
  get missing(): ReadonlyMap<string, Span> {
    return this.gaps.missing;
  }

  /** The x of the last point so far. */
  get end(): number {
    return this.points.at(-1)?.x ?? 0;
  }

  /** What an edit needs of it. One is kept for each envelope of a text, so it is no larger than it must be. */
  get sketch(): Sketch {
    const { nodes, sticky, loop, length, range, companions, misplay } = this;
    return { nodes: fitted(nodes), sticky, loop, length, range, companions, misplay };
  }

  /**
   * An argument as a number for that kind of slot. What is unknown in it gets a stand-in, or is noted as missing
   * and stays NaN. A form calls this before it looks at a value; `add` does it for the rest.
   */
  take<Own>(value: Value<Own> | number, slot: Slot, place: Span): Term {
    if (typeof value === "number") return termOf(value);
    if (isTerm(value)) return this.gaps.fill(value, slot, place);
    const site = "from" in value && isWritten(value) ? value : place;
    throw this.source.error(`${this.source.quote(site)} is not a number`, site);
  }

  /** If no point is given a shape, the envelope has show smooth off. */
  add(x: Operand, y: Operand, place: Span, shape?: Shape | Bend, remarks?: Remarks): void {
    this.push(x, false, y, place, shape, remarks);
  }

  /** Adds a point `duration` after the last. */
  addAfter(duration: Operand, y: Operand, place: Span, shape?: Shape | Bend, remarks?: Remarks): void {
    const time = this.filled(duration, "time", place);
    if (tidy(this.end + valueOf(time)) < this.end) {
      // So that a value which was only assumed can be blamed.
      this.companions.push(termOf(time));
      throw this.source.error(`the duration ${tidy(valueOf(time))} is negative`, place);
    }
    this.push(time, true, y, place, shape, remarks);
  }

  /** Makes the last point so far the sticky point or the loop point. */
  mark(which: "sticky" | "loop", place: Span): void {
    if (this[which] !== null) throw this.source.error(`an envelope can have only one ${which} point`, place);
    if (!this.points.length) throw this.source.error(`the ${which} mark must follow a point`, place);
    this[which] = this.points.length - 1;
  }

  /** The envelope, or its first fault. `whole` is the place to name for a fault of no one point. */
  finish(whole: Span): Envelope {
    const { points, sticky, loop, nodes } = this;
    const envelope = { points: fitted(points), sticky, loop, showSmooth: nodes.some(({ shape }) => shape) };
    const fault = findFault(envelope);
    if (!fault) return envelope;
    const place = nodes[fault.index ?? -1]?.place;
    throw this.source.error(fault.cause, place && isWritten(place) ? place : whole);
  }

  private filled(operand: Operand, slot: Slot, place: Span): Operand {
    return typeof operand === "number" || isKnown(operand) ? operand : this.take(operand, slot, place);
  }

  private push(
    time: Operand,
    isDuration: boolean,
    level: Operand,
    place: Span,
    shape?: Shape | Bend,
    remarks?: Remarks,
  ): void {
    if (this.points.length === MAX_POINTS) throw this.source.tooManyPoints(place);
    const node: Node = {
      time: this.filled(time, "time", place),
      isDuration,
      level: this.filled(level, "level", place),
      shape:
        isBend(shape) && !isKnown(shape.amount)
          ? { ...shape, amount: this.take(shape.amount, "bend", place) }
          : shape,
      place,
      derived: remarks?.derived,
      stated: remarks?.stated,
      ties: remarks?.ties,
    };
    this.nodes.push(node);
    this.points.push(pointOf(node, this.end, tidyValue));
  }
}
