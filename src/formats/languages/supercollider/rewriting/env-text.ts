/** The text of the arguments that a plan calls for, with the old arguments' names and spellings carried along. */
import { type Envelope, playedShape } from "../../../../envelope/envelope.ts";
import { sameShape, type Shape, shapeAmount } from "../../../../envelope/shape.ts";
import { isWritten } from "../../../program/term.ts";
import { isTerm } from "../../../program/value.ts";
import type { Plan, Stage } from "../../../solving/plan.ts";
import type { Source, Span } from "../../../text/source.ts";
import { type Item, itemsOf, numberIn, wrapAt } from "../forms/objects.ts";
import { NAMED_SHAPES } from "../forms/shapes.ts";
import type { Statement } from "../reading/statement.ts";
import { inProportion } from "./proportions.ts";

export const STRAIGHT = "\\lin";
export const array = (texts: readonly string[]): string => `[${texts.join(", ")}]`;

const nameOf = (shape: Shape) => Object.entries(NAMED_SHAPES).find(([, each]) => sameShape(each, shape))?.[0];

const levelsOf = ({ points }: Envelope) => points.map(({ y }) => y);
/** The first is the offset. */
const timesOf = ({ points }: Envelope) => points.map(({ x }, index) => x - (points[index - 1]?.x ?? 0));
const isClose = (a: number, b = NaN) => Math.abs(a - b) <= 1e-10 * Math.abs(a);

export class EnvText {
  readonly source: Source;
  readonly statement: Statement;
  readonly plan: Plan;
  readonly stages: readonly Stage[];
  /** Whether each point of the old envelope is one of the maker's, which fitted shapes upset. */
  readonly isAligned: boolean;
  /** Whether no point is added or removed. */
  readonly keepsPoints: boolean;

  constructor(source: Source, statement: Statement, plan: Plan) {
    this.source = source;
    this.statement = statement;
    this.plan = plan;
    this.stages = inProportion(plan, statement);
    this.isAligned = plan.old.points.length === itemsOf(statement.fields.levels).length;
    this.keepsPoints = this.isAligned && plan.stages.length === plan.old.points.length;
  }

  quote({ from, to }: Span): string {
    return this.source.given.slice(from, to);
  }

  /** Whether the edit leaves all the levels, times or curves as they are. */
  keeps(what: "levels" | "times" | "curve"): boolean {
    const { old, envelope } = this.plan;
    if (!this.keepsPoints) return false;
    if (what === "curve")
      return this.stages.every(({ shape }, at) => !at || sameShape(shape, playedShape(old, at)));
    const [before = [], after = []] = [old, envelope].map(what === "levels" ? levelsOf : timesOf);
    return after.every((value, index) => isClose(value, before[index]));
  }

  /** Whether the maker's own arguments can give the levels, times and marks that are wanted. */
  fitsMaker(): boolean {
    const { envelope, old } = this.plan;
    const { levels, times, offset } = this.statement.fields;
    if (!this.keepsPoints || envelope.sticky !== old.sticky || envelope.loop !== old.loop) return false;
    // A constant of the form must stay, and an argument that serves two places must suit both.
    const fits = (items: readonly Item[], valuesOf: typeof levelsOf) => {
      const [before, wanted] = [valuesOf(old), new Map<Item | undefined, number>()];
      return valuesOf(envelope).every((value, index) => {
        const item = items[index];
        const other =
          item?.kind === "number" && !isWritten(item) ? before[index] : (wanted.get(item) ?? value);
        wanted.set(item, value);
        return isClose(value, other);
      });
    };
    return fits(itemsOf(levels), levelsOf) && fits([offset, ...itemsOf(times)], timesOf);
  }

  levels(): string[] {
    return this.stages.map(({ level }) => level);
  }

  times(): string[] {
    return this.stages.slice(1).map(({ time }) => time);
  }

  /** The curve of each segment. One that has not changed keeps its text. */
  curves(): string[] {
    const { old } = this.plan;
    let before = 0;
    return this.stages.slice(1).map(({ was, shape, bend }) => {
      const continued = was ?? Math.min(before + 1, old.points.length - 1);
      before = was ?? before;
      const item = wrapAt(this.statement.fields.curves, continued - 1);
      const text = this.statement.textOf(item);
      const isKept = this.isAligned && continued > 0 && sameShape(shape, playedShape(old, continued));
      if (isKept && isWritten(text)) return this.quote(text);
      // Among numbers, 0 is the straight one.
      const isNumber = shape.kind === "curve" || (shape.kind === "linear" && isTerm(item));
      return isNumber ? bend : `\\${nameOf(shape) ?? "lin"}`;
    });
  }

  /** One for all, if they agree both in their text and in what is wanted of it. */
  curve(): string {
    const curves = this.curves();
    const [first = STRAIGHT] = curves;
    const amounts = new Set(this.stages.slice(1).map(({ shape }) => shapeAmount(shape)));
    const isOne = amounts.size === 1 && curves.every((each) => each === first) && !first.startsWith("[");
    return isOne ? first : array(curves);
  }

  /** The text of each node, or null for none. One that has a name keeps it. */
  nodes(): [name: string, text: string | null][] {
    const { sticky, loop } = this.plan.envelope;
    return (["releaseNode", "loopNode"] as const).map((name) => {
      const wanted = name === "releaseNode" ? sticky : loop;
      const item = this.statement.fields[name];
      const [old, text] = [numberIn(item), this.statement.textOf(item)];
      if (wanted === null) return [name, null];
      if (old === null || item.kind === "number" || !isWritten(text)) return [name, String(wanted)];
      // An earlier edit may have left a step there.
      const [, own = "", step = "0"] = /^([^]*?)( [-+] \d+)?$/.exec(this.quote(text)) ?? [];
      const by = wanted - old + Number(step.replaceAll(" ", ""));
      return [name, by ? `${own} ${by < 0 ? "-" : "+"} ${Math.abs(by)}` : own];
    });
  }

  /** The whole envelope in the general form. */
  env(): string {
    const curve = this.curve();
    const offset = this.plan.envelope.points[0]?.x ? (this.stages[0]?.time ?? null) : null;
    const keywords = [...this.nodes(), ["offset", offset]].flatMap(([name, text]) =>
      text === null ? [] : `${name}: ${text}`,
    );
    const own = [
      array(this.levels()),
      array(this.times()),
      ...(curve === STRAIGHT ? [] : [curve]),
      ...keywords,
    ];
    return `Env(${own.join(", ")})`;
  }
}
