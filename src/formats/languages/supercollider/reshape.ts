/** Gives an envelope other points, shapes or marks, in the form that it has wherever that can carry them. */
import { playedShape, Refusal } from "../../../envelope/envelope.ts";
import { sameShape, type Shape, shapeAmount } from "../../../envelope/shape.ts";
import { isWritten } from "../../program/term.ts";
import { isTerm } from "../../program/value.ts";
import type { Plan, Stage } from "../../solving/plan.ts";
import { separatorOf, splice } from "../../solving/splice.ts";
import { decimal } from "../../solving/spelling.ts";
import type { Replacement, Source, Span } from "../../text/source.ts";
import type { Pen } from "../../writing/pen.ts";
import { IGNORED } from "./ignored.ts";
import { type Item, itemsOf, wrapAt } from "./objects.ts";
import { withArguments } from "./parameters.ts";
import { inProportion } from "./proportions.ts";
import { NAMED_SHAPES } from "./shapes.ts";
import type { Statement } from "./statement.ts";

const array = (texts: readonly string[]) => `[${texts.join(", ")}]`;
const nameOf = (shape: Shape) => Object.entries(NAMED_SHAPES).find(([, each]) => sameShape(each, shape))?.[0];

class Reshaping {
  private readonly source: Source;
  private readonly statement: Statement;
  private readonly plan: Plan;
  /** Whether each point of the old envelope is one of the maker's, which fitted shapes upset. */
  private readonly isAligned: boolean;
  private readonly stages: readonly Stage[];

  constructor(source: Source, statement: Statement, plan: Plan) {
    this.source = source;
    this.statement = statement;
    this.plan = plan;
    this.isAligned = plan.old.points.length === itemsOf(statement.fields.levels).length;
    this.stages = inProportion(plan, statement);
  }

  changes(): Replacement[] {
    const { className, isDirect, takesArrays, span, playing, elsewhere, keepsChannels } = this.statement;
    if (!isDirect && elsewhere) {
      const place = `${this.source.quote(elsewhere)} on line ${this.source.lineAt(elsewhere.from)}`;
      throw new Refusal(`${place} changes it, so only its numbers can be edited`);
    }
    if (!keepsChannels)
      throw new Refusal("its channels are worked out together, so only its numbers can be edited");
    if (className !== "Env") return this.generator();
    if (!isDirect) return [this.replaced(span, this.env())];
    const own = takesArrays ? this.arrays() : (this.rows() ?? this.curveAlone());
    return own ?? [this.replaced(playing.env.maker, this.env())];
  }

  private quote({ from, to }: Span): string {
    return this.source.given.slice(from, to);
  }

  /** The curve of each segment. One that has not changed keeps its text. */
  private curves(): string[] {
    const { old, stages } = this.plan;
    const { fields } = this.statement;
    let before = 0;
    return stages.slice(1).map(({ was, shape, bend }) => {
      const continued = was ?? Math.min(before + 1, old.points.length - 1);
      before = was ?? before;
      const item: Item = wrapAt(fields.curves, continued - 1);
      const text = this.statement.textOf(item);
      const isKept = this.isAligned && continued > 0 && sameShape(shape, playedShape(old, continued));
      if (isKept && isWritten(text)) return this.quote(text);
      // A number is the curve whose bend can be dragged, and 0 is a straight one.
      return shape.kind === "curve" || (shape.kind === "linear" && isTerm(item))
        ? bend
        : `\\${nameOf(shape) ?? "lin"}`;
    });
  }

  /** One for all, if they agree both in their text and in what is wanted of it. */
  private curve(): string {
    const curves = this.curves();
    const [, first, ...rest] = this.stages;
    const isOne =
      first &&
      rest.every(
        ({ shape }, index) =>
          curves[index + 1] === curves[0] && shapeAmount(shape) === shapeAmount(first.shape),
      );
    return isOne && !curves[0]?.startsWith("[") ? (curves[0] ?? "") : array(curves);
  }

  private marks(): [string, string | null][] {
    const { sticky, loop } = this.plan.envelope;
    return [
      ["releaseNode", sticky === null ? null : String(sticky)],
      ["loopNode", loop === null ? null : String(loop)],
    ];
  }

  private env(): string {
    const [curve, offset] = [this.curve(), this.stages[0]?.time ?? "0"];
    const keywords = [...this.marks(), ["offset", this.plan.envelope.points[0]?.x ? offset : null]];
    return `Env(${[
      array(this.stages.map(({ level }) => level)),
      array(this.stages.slice(1).map(({ time }) => time)),
      ...(curve === "\\lin" ? [] : [curve]),
      ...keywords.flatMap(([name, text]) => (text === null ? [] : [`${name}: ${text}`])),
    ].join(", ")})`;
  }

  /** The comments of the old text go just inside the new one's last bracket. */
  private replaced({ from, to }: Span, text: string): Replacement {
    const old = this.source.given.slice(from, to);
    const indent = /\n([ \t]*)/.exec(old)?.[1] ?? "";
    const comments = (old.match(IGNORED) ?? [])
      .filter((each) => each.startsWith("/") && !text.includes(each))
      .map((each) => (each.startsWith("//") ? ` ${each.trimEnd()}\n${indent}` : ` ${each}`));
    return { from, to, text: text.replace(/[)\]]?$/, (end) => comments.join("") + end) };
  }

  /** Sets arguments by name. Null takes one out, or leaves it out. */
  private set(texts: readonly (readonly [string, string | null])[]): Replacement[] {
    const { statement, source } = this;
    const { maker } = statement.playing.env;
    const added = new Map<string, string>();
    const changes = texts.flatMap(([name, text]): Replacement[] => {
      const old = statement.argument(name);
      if (!old && text !== null) added.set(name, text);
      if (!old || this.quote(old) === (text ?? "nil")) return [];
      return [this.replaced(old, text ?? "nil")].map((each) =>
        old.kind === "list" ? { ...each, text: text ?? "nil" } : each,
      );
    });
    return added.size ? [...changes, ...withArguments(source, maker, statement.parameters, added)] : changes;
  }

  /** The changes to the written array behind the argument `name`, whose first item belongs to point `first`. */
  private spliced(name: string, first: number, texts: readonly string[]): Replacement[] | null {
    const carrier = this.statement.carrier(name);
    const old = carrier?.items.map((each) => ("from" in each ? each : { from: -1, to: -1 })) ?? [];
    const isInside = (each: Span) => carrier !== null && each.from > carrier.from && each.to < carrier.to;
    if (!old.length || !old.every(isInside)) return null;
    const items = this.stages.slice(first).map(({ was }, index) => {
      const place = this.isAligned && was !== null ? was - first : -1;
      return { was: place >= 0 && place < old.length ? place : null, text: texts[index] ?? "" };
    });
    return splice(this.source, old, items, separatorOf(this.source, old, ", "));
  }

  /** `Env(levels, times, curve)`. */
  private arrays(): Replacement[] {
    const { envelope, old } = this.plan;
    const [changes, whole]: [Replacement[], [string, string | null][]] = [[], []];
    const put = (name: string, first: number, texts: readonly string[], text = array(texts)) => {
      const own = this.spliced(name, first, texts);
      if (own) changes.push(...own);
      else whole.push([name, text]);
    };
    const columnIsKept = (each: (at: number) => number[], first: number) =>
      this.keepsPoints() && envelope.points.every((_, at) => at < first || new Set(each(at)).size === 1);
    const stepOf = ({ points }: typeof old, at: number) =>
      Number(((points[at]?.x ?? 0) - (points[at - 1]?.x ?? 0)).toPrecision(9));
    if (!columnIsKept((at) => [old, envelope].map(({ points }) => points[at]?.y ?? 0), 0)) {
      put(
        "levels",
        0,
        this.stages.map(({ level }) => level),
      );
    }
    if (!columnIsKept((at) => [old, envelope].map((each) => stepOf(each, at)), 1)) {
      put(
        "times",
        1,
        this.stages.slice(1).map(({ time }) => time),
      );
    }
    const curve = this.curve();
    if (!this.keepsPoints() || !this.keepsShapes()) {
      if (this.statement.argument("curve") || curve !== "\\lin") put("curve", 1, this.curves(), curve);
    }
    const marks = this.marks().filter((_, at) =>
      at ? envelope.loop !== old.loop : envelope.sticky !== old.sticky,
    );
    // A node that was passed over for want of a segment after it must not come into force.
    const stale = this.keepsPoints()
      ? []
      : this.marks().filter(([name, text]) => text === null && !marks.some(([each]) => each === name));
    return [...changes, ...this.set([...whole, ...marks, ...stale])];
  }

  private keepsPoints(): boolean {
    return this.isAligned && this.stages.length === this.plan.old.points.length;
  }

  private keepsShapes(): boolean {
    return this.stages.every(
      ({ shape }, index) => !index || sameShape(shape, playedShape(this.plan.old, index)),
    );
  }

  /** Whether the maker's own arguments can give the levels and times that are wanted. */
  private carriesPoints(): boolean {
    const { envelope, old } = this.plan;
    const { fields } = this.statement;
    if (!this.keepsPoints() || envelope.sticky !== old.sticky || envelope.loop !== old.loop) return false;
    const wanted = new Map<Item, number>();
    const agrees = (item: Item, value: number, was: number) => {
      const isFixed = item.kind === "number" && !isWritten(item);
      const other = isFixed ? was : (wanted.get(item) ?? value);
      wanted.set(item, value);
      return Math.abs(other - value) <= 1e-12 * Math.abs(value);
    };
    return envelope.points.every(({ x, y }, index) => {
      const step = ({ points }: typeof old) => (points[index]?.x ?? x) - (points[index - 1]?.x ?? 0);
      const time = index ? wrapAt(fields.times, index - 1) : fields.offset;
      return (
        agrees(wrapAt(fields.levels, index), y, old.points[index]?.y ?? y) &&
        agrees(time, step(envelope), step(old))
      );
    });
  }

  /** `Env.perc` and its like take an array of curves as well as one. */
  private curveAlone(): Replacement[] | null {
    const { parameters, playing } = this.statement;
    const takesCurves =
      parameters.includes("curve") && !/^(?:circle|pairs|cutoff)$/.test(playing.env.maker.name);
    return takesCurves && this.carriesPoints() && !this.keepsShapes()
      ? this.set([["curve", this.curve()]])
      : null;
  }

  /** `Env.pairs` and `Env.xyc`, whose rows are written in the order of time. */
  private rows(): Replacement[] | null {
    const { statement, plan } = this;
    const { name } = statement.playing.env.maker;
    const rows = /^(?:pairs|xyc)$/.test(name) && this.isAligned ? statement.argument(name) : undefined;
    if (rows?.kind !== "list" || plan.envelope.sticky !== null || plan.envelope.loop !== null) return null;
    const levels = itemsOf(statement.fields.levels);
    const cells = rows.items.map((row) => (row.kind === "list" ? row.items : []));
    const isInOrder = cells.every(
      ([, y], at) => y && statement.textOf(levels[at] ?? statement.fields.offset).from === y.from,
    );
    if (!isInOrder || (name === "pairs" && cells.some(({ length }) => length > 2))) return null;
    const curves = this.curves();
    const items = this.stages.map(({ was, level }, index) => {
      const [x, , bend] = cells[was ?? -1] ?? [];
      const curve = curves[index] ?? (bend ? this.quote(bend) : "\\lin");
      const third = name === "xyc" && (bend || curve !== "\\lin") ? [curve] : [];
      return {
        was,
        text: array([x ? this.quote(x) : decimal(plan.envelope.points[index]?.x ?? 0), level, ...third]),
      };
    });
    const needsCurve =
      name === "pairs" && (statement.argument("curve") !== undefined || this.curve() !== "\\lin");
    return [
      ...splice(this.source, rows.items, items, separatorOf(this.source, rows.items, ", ")),
      ...(needsCurve ? this.set([["curve", this.curve()]]) : []),
    ];
  }

  /** `Line` and `XLine` turn into each other, and these and `Linen` into an `EnvGen` for anything else. */
  private generator(): Replacement[] {
    const { statement } = this;
    const { maker } = statement.playing.env;
    const [receiver] = maker.items;
    const kind = this.stages[1]?.shape.kind;
    const hasBoth = statement.argument("start") && statement.argument("end");
    const isLine = kind === "linear" || (kind === "exponential" && !statement.argument("add"));
    if (receiver && hasBoth && isLine && this.carriesPoints()) {
      return [{ from: receiver.from, to: receiver.to, text: kind === "linear" ? "Line" : "XLine" }];
    }
    const keywords = { gate: "", mul: "levelScale: ", add: "levelBias: ", doneAction: "doneAction: " };
    const rest = Object.entries(keywords).flatMap(([name, key]) => {
      const old = statement.argument(name);
      return old ? [key + this.quote(old)] : [];
    });
    return [this.replaced(maker, `EnvGen.${maker.name}(${[this.env(), ...rest].join(", ")})`)];
  }
}

export function reshape(source: Source, statement: Statement, plan: Plan, pen: Pen): Replacement[] {
  const { generator, scaling } = statement.playing;
  const isGated = scaling.gate !== undefined && scaling.gate.kind !== "omitted";
  if (generator && !isGated && plan.envelope.sticky !== null && plan.old.sticky === null) {
    pen.notices.add("it now holds at its sticky point, and needs a gate to be let go");
  }
  return new Reshaping(source, statement, plan).changes();
}
