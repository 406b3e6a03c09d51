import { type Envelope, findFault, MAX_POINTS, type Point, point } from "../../envelope/envelope.ts";
import type { Shape } from "../../envelope/shape.ts";
import type { Range } from "../../envelope/range.ts";
import type { Expression } from "../text/expression.ts";
import type { Source, Span } from "../text/source.ts";
import { Arithmetic, type Context, type Dialect } from "./arithmetic.ts";
import { tidy } from "../values.ts";

export { tidy };

/** An envelope as a reader builds it, with the place in the text of each point. */
export class Draft extends Arithmetic {
  readonly source: Source;
  readonly points: Point[] = [];
  readonly notices = new Set<string>();
  sticky: number | null = null;
  loop: number | null = null;
  length: number | null = null;
  range: Range | null = null;
  ambiguousSmoothing = false;
  /** Another way to take the text, which is told whether or not this one works. */
  doubt: string | null = null;
  private readonly places: Span[] = [];
  private shaped = false;

  constructor(context: Context, dialect?: Dialect) {
    super(context, dialect);
    this.source = context.source;
  }

  /** The x of the last point so far. */
  get end(): number {
    return this.points.at(-1)?.x ?? 0;
  }

  /** If no point is given a shape, the envelope has show smooth off. */
  add(x: number, y: number, place: Span, shape?: Shape): void {
    if (this.points.length === MAX_POINTS) throw this.source.tooManyPoints(place);
    this.points.push(point(x + 0, y + 0, shape));
    this.places.push(place);
    if (shape) this.shaped = true;
  }

  /** Adds a point `duration` after the last. */
  addAfter(duration: number, y: number, place: Span, shape?: Shape): void {
    if (duration < 0) throw this.source.error(`the duration ${tidy(duration)} is negative`, place);
    this.add(tidy(this.end + duration), y, place, shape);
  }

  /** Adds the points of a flat list of x and y. */
  addPairs(items: readonly Expression[], shape?: Shape): void {
    for (let index = 0; index < items.length; index += 2) {
      const [x, y] = [items[index], items[index + 1]];
      if (x && !y) throw this.source.error(`the last x has no y: there are ${items.length} numbers`, x);
      if (x && y) this.add(this.number(x), this.number(y), { from: x.from, to: y.to }, shape);
    }
  }

  /** Makes the last point so far the sticky point or the loop point. */
  mark(which: "sticky" | "loop", place: Span): void {
    if (this[which] !== null) throw this.source.error(`an envelope can have only one ${which} point`, place);
    if (!this.points.length) throw this.source.error(`the ${which} mark must follow a point`, place);
    this[which] = this.points.length - 1;
  }

  /** The envelope, or its first fault. `whole` is the place to name for a fault of no one point. */
  finish(whole: Span): Envelope {
    const envelope = { points: this.points, sticky: this.sticky, loop: this.loop, showSmooth: this.shaped };
    const fault = findFault(envelope);
    if (fault) throw this.source.error(fault.cause, this.places[fault.index ?? -1] ?? whole);
    return envelope;
  }
}
