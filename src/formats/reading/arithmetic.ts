/** Works out constant arithmetic. Only the functions that a language lists are ever applied. */
import { MAX_POINTS } from "../../envelope/envelope.ts";
import type { Expression } from "../text/expression.ts";
import { LimitError, MAX_DEPTH, type Source, type Span, TextError } from "../text/source.ts";
import type { Names } from "./names.ts";
import { isList, lookUp, type Value } from "../values.ts";

export { isList, keyFrequency, lookUp, type Value } from "../values.ts";

export type Functions = Readonly<Record<string, (...operands: number[]) => number>>;

export const decibels = (level: number): number => 10 ** (level / 20);
export const COMMON_FUNCTIONS: Functions = {
  "+": (...terms) => terms.reduce((sum, term) => sum + term, 0),
  "*": (...factors) => factors.reduce((product, factor) => product * factor, 1),
  "-": (first, ...rest) => (rest.length ? rest.reduce((left, term) => left - term, first) : 0 - first),
  "/": (first, ...rest) => (rest.length ? rest.reduce((left, by) => left / by, first) : 1 / first),
  abs: Math.abs,
  exp: Math.exp,
  log: (value, base = Math.E) => Math.log(value) / Math.log(base),
  max: Math.max,
  min: Math.min,
  pow: Math.pow,
  sqrt: Math.sqrt,
};

/** What a language's names and functions mean. */
export interface Dialect {
  readonly functions: Functions;
  /** Functions of whole lists. They return null for operands that they do not take. */
  readonly listFunctions?: Readonly<Record<string, (...operands: Value[]) => Value | null>>;
  readonly constant?: (name: string) => Value | undefined;
  /** Values to go on with, and to tell the user of, where a name is not set. */
  readonly assumptions?: Readonly<Record<string, number>>;
  readonly names?: Names;
}

/** What all the envelopes of one text share. */
export interface Context {
  readonly source: Source;
  readonly values: Readonly<Record<string, number>>;
  /** Steps left. Names that refer to names could otherwise make a short text cost any amount. */
  budget: number;
}

const MAX_OPERANDS = 1000;

/** The arithmetic of one envelope. A name with no value counts as NaN, so that all are found in one pass. */
export class Arithmetic {
  readonly missing: Map<string, Span>;
  readonly assumed: Record<string, number> = {};
  /** The user's values that were used. */
  readonly given = new Map<string, number>();
  /** The names and sums that stood for numbers. */
  readonly computed: Span[] = [];
  private readonly context: Context;
  private readonly dialect: Dialect;
  private depth = 0;

  constructor(
    context: Context,
    dialect: Dialect = { functions: COMMON_FUNCTIONS },
    missing = new Map<string, Span>(),
  ) {
    this.missing = missing;
    this.context = context;
    this.dialect = dialect;
  }

  value(expression: Expression): Value {
    if (expression.kind === "number") return expression.value;
    if (expression.kind === "symbol") return expression.name;
    if (this.depth === 0 && expression.kind !== "list") this.computed.push(expression);
    if (expression.kind === "list") {
      this.spend(expression.items.length, expression);
      return expression.items.map((item) => this.value(item));
    }
    if (expression.kind !== "call" && expression.kind !== "name") return NaN;
    if (this.depth >= 2 * MAX_DEPTH) throw this.context.source.tooDeep(expression);
    this.depth++;
    try {
      return expression.kind === "call"
        ? this.apply(
            expression.name,
            expression.items.map((item) => this.value(item)),
            expression,
          )
        : this.named(expression.name, expression);
    } finally {
      this.depth--;
    }
  }

  number(expression: Expression): number {
    const value = this.value(expression);
    if (typeof value === "number") return value;
    throw this.context.source.error(`${this.context.source.quote(expression)} is not a number`, expression);
  }

  /** The value of `expression` if the text or the user fixes it; otherwise null, and nothing is asked for. */
  constant(expression: Expression): number | null {
    const trial = new Arithmetic(this.context, this.dialect);
    const value = trial.attempt(expression);
    trial.given.forEach((given, name) => this.given.set(name, given));
    return typeof value === "number" && Number.isFinite(value) && !trial.missing.size ? value : null;
  }

  private attempt(expression: Expression): Value | null {
    const missingBefore = this.missing.size;
    try {
      return this.value(expression);
    } catch (error) {
      if (!(error instanceof TextError) || error instanceof LimitError) throw error;
      // No values for the names inside it would help.
      for (const name of [...this.missing.keys()].slice(missingBefore)) this.missing.delete(name);
      return null;
    }
  }

  /** Counts work that the length of the text does not bound. */
  spend(steps: number, span: Span): void {
    if ((this.context.budget -= steps) >= 0) return;
    throw this.context.source.error("the names in this text expand to too much arithmetic", span, LimitError);
  }

  private named(name: string, span: Span): Value {
    this.spend(1, span);
    const given = lookUp(this.context.values, name);
    if (given !== undefined) {
      this.given.set(name, given);
      return given;
    }
    const binding = this.dialect.names?.find(name, span.from);
    const assigned = binding?.value();
    // Only a value that stands earlier counts, so no name can be defined by itself.
    const value = assigned && assigned.to <= span.from ? this.attempt(assigned) : null;
    const known = value ?? (binding ? undefined : this.dialect.constant?.(name));
    if (known !== undefined) return known;
    const assumption = lookUp(this.dialect.assumptions ?? {}, name);
    if (assumption !== undefined) return (this.assumed[name] = assumption);
    if (!this.missing.has(name)) this.missing.set(name, span);
    return NaN;
  }

  private apply(name: string, operands: readonly Value[], span: Span): Value {
    const { source } = this.context;
    this.spend(1, span);
    const fits = operands.length > 0 && operands.length <= MAX_OPERANDS;
    const whole = fits ? lookUp(this.dialect.listFunctions ?? {}, name)?.(...operands) : null;
    if (isList(whole)) {
      if (whole.length > MAX_POINTS) throw source.tooManyPoints(span);
      this.spend(whole.length, span);
    }
    if (whole !== null && whole !== undefined) return whole;
    const operate = lookUp(this.dialect.functions, name);
    if (!operate || !fits || operands.some((operand) => typeof operand === "string")) {
      throw source.error(`${source.quote(span)} cannot be worked out without running the code`, span);
    }
    if (operands.every((operand) => typeof operand === "number")) return operate(...operands);
    // Lists work item by item, and the shorter ones wrap.
    const length = Math.max(...operands.map((operand) => (isList(operand) ? operand.length : 0)));
    return Array.from({ length }, (_, index) =>
      this.apply(
        name,
        operands.map((operand) => (isList(operand) ? (operand[index % operand.length] ?? NaN) : operand)),
        span,
      ),
    );
  }
}
