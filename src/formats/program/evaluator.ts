/**
 * Works out a program's constants by its language's rules of scope and order. It runs nothing: only the
 * functions that the language lists are applied, all else is unknown, and the work is bounded.
 */
import { MAX_DEPTH, type Source, type Span } from "../text/source.ts";
import { lookUp } from "../values.ts";
import { Budget } from "./budget.ts";
import type { Functions } from "./functions.ts";
import { Scope } from "./scope.ts";
import type { Call, Expression, Lambda } from "./syntax.ts";
import {
  constant,
  isKnown,
  isWritten,
  literal,
  lookedUp,
  named,
  NOWHERE,
  operation,
  type Operator,
  type Term,
  unknown,
} from "./term.ts";
import { type Closure, isTerm, list, NIL, termsIn, type Value, word } from "./value.ts";

/** What a language's names and calls mean. A hook that returns undefined leaves the matter to the next. */
export interface Language<Own = never> {
  /** First: a call whose operands must not all be worked out beforehand, such as a loop. */
  readonly special?: (call: Call, scope: Scope<Own>) => Value<Own> | undefined;
  /** Then: a call on any values. Envelope forms are found here. */
  readonly call?: (call: Call, operands: Value<Own>[], scope: Scope<Own>) => Value<Own> | undefined;
  /** Last: functions of numbers. On lists they work item by item, and the shorter ones wrap. */
  readonly functions: Functions;
  /** A name that the program does not assign: a constant of the language, a p-field. */
  readonly free?: (name: string, site: Span) => Value<Own> | undefined;
}

export type Values = Readonly<Record<string, number>>;

const MAX_OPERANDS = 1000;
const MAX_CALL_DEPTH = 16;
/** The steps that one call of a program's own function may take, with all that it calls, before it is given up. */
const STEPS_PER_CALL = 20_000;

/** A variable that no statement on this path has set. */
const UNSET = unknown();

interface Change<Own> {
  readonly holder: Value<Own>[];
  readonly index: number;
  readonly value: Value<Own>;
}

export class Evaluator<Own = never> {
  readonly source: Source;
  /** True in code that this run passes over, which is walked only for its envelopes and its uses of names. */
  isAside = false;
  private readonly language: Language<Own>;
  private readonly values: Values;
  private readonly budget: Budget;
  private depth = 0;
  private calls = 0;
  private stepsAtCall = 0;
  /** The old values of what has been changed, while a branch may have to be undone. */
  private journal: Change<Own>[] | null = null;

  /** `values` are the user's, and win over the program's own. */
  constructor(source: Source, language: Language<Own>, values: Values = {}) {
    this.source = source;
    this.language = language;
    this.values = values;
    this.budget = new Budget(source);
  }

  evaluate(expression: Expression, scope: Scope<Own>): Value<Own> {
    if (expression.kind === "number") return expression;
    if (expression.kind === "symbol") return word(expression.name, expression);
    if (this.depth >= 2 * MAX_DEPTH) throw this.source.tooDeep(expression);
    this.spend(1, expression);
    this.depth++;
    try {
      switch (expression.kind) {
        case "name":
          return this.read(expression.name, expression, scope);
        case "list":
          this.spend(expression.items.length, expression);
          return list(this.all(expression.items, scope), expression);
        case "call":
          return this.language.special?.(expression, scope) ?? this.call(expression, scope);
        case "assign": {
          const { name, value, declares } = expression;
          return this.assign(name, this.evaluate(value, scope), scope, declares);
        }
        case "sequence":
          return this.all(expression.items, expression.scoped ? new Scope(scope) : scope).at(-1) ?? NIL;
        case "branch": {
          const { test, then, otherwise } = expression;
          const side = (each?: Expression) => () => (each ? this.evaluate(each, scope) : NIL);
          return this.choose(this.truth(this.evaluate(test, scope)), side(then), side(otherwise), expression);
        }
        case "function":
          return { kind: "function", lambda: expression, scope };
      }
    } finally {
      this.depth--;
    }
  }

  all(expressions: readonly Expression[], scope: Scope<Own>): Value<Own>[] {
    return expressions.map((each) => this.evaluate(each, scope));
  }

  /** The value of `name`, as it is used at `site`. */
  read(name: string, site: Span, scope: Scope<Own>): Value<Own> {
    const held = scope.find(name)?.[0];
    const isSet = held !== undefined && held !== UNSET;
    if (isSet && !isTerm(held)) return held;
    if (held?.kind === "named") held.binding?.uses.add(site.from);
    const given = this.given(name, site);
    if (given) return given;
    if (held?.kind === "named") return named(held.name, held.meaning, site, held.origin, held.binding);
    return (isSet ? held : this.language.free?.(name, site)) ?? unknown(site, { name });
  }

  /** The value that the user has given `name`, if any. */
  given(name: string, site: Span): Term | undefined {
    const value = lookUp(this.values, name);
    return value === undefined ? undefined : named(name, constant(value), site, "user");
  }

  /** Returns the value. */
  assign(name: string, value: Value<Own>, scope: Scope<Own>, declares = false): Value<Own> {
    const variable = (!declares && scope.find(name)) || scope.declare(name, UNSET);
    const binding = { uses: new Set<number>() };
    this.store(variable, 0, isTerm(value) ? named(name, value, NOWHERE, "definition", binding) : value);
    // In `f(x = 1)` the literal serves the name too, so the call may not change it.
    return isTerm(value) ? lookedUp(value, NOWHERE) : value;
  }

  /** Changes an item of a list, or a variable, so that a branch can be undone. */
  store(holder: Value<Own>[], index: number, value: Value<Own>): void {
    this.journal?.push({ holder, index, value: holder[index] ?? NIL });
    holder[index] = value;
  }

  /** Null if it cannot be known. Nil and 0 are false. */
  truth(value: Value<Own>): boolean | null {
    return isTerm(value) ? (isKnown(value) ? value.value !== 0 : null) : value.kind !== "nil";
  }

  /** Takes one side of a branch. Where the test cannot be known, neither can what the two sides differ in. */
  choose(test: boolean | null, then: () => Value<Own>, otherwise: () => Value<Own>, site: Span): Value<Own> {
    if (test === false) {
      this.aside(then);
      return otherwise();
    }
    if (test) {
      const before = this.undone(then);
      this.aside(otherwise);
      for (const { holder, index, value } of before.changes) this.store(holder, index, value);
      return before.result;
    }
    const [first, second] = [this.undone(then), this.undone(otherwise)];
    const outcomes = new Map<Value<Own>[], Map<number, Value<Own>[]>>();
    [first, second].forEach(({ changes }, side) => {
      for (const { holder, index, value } of changes) {
        const items = outcomes.get(holder) ?? new Map<number, Value<Own>[]>();
        const sides = items.get(index) ?? [holder[index] ?? NIL, holder[index] ?? NIL];
        outcomes.set(holder, items.set(index, sides.with(side, value)));
      }
    });
    for (const [holder, items] of outcomes) {
      for (const [index, [a = NIL, b = NIL]] of items) this.store(holder, index, this.either(a, b, NOWHERE));
    }
    return this.either(first.result, second.result, site);
  }

  /** Walks code that this run passes over, and undoes what it changes. */
  aside(walk: () => Value<Own> | void): void {
    const was = this.isAside;
    this.isAside = true;
    try {
      this.undone(() => walk() ?? NIL);
    } finally {
      this.isAside = was;
    }
  }

  /** Calls a function of the program's own. A parameter with no operand takes its default, or is unknown. */
  invoke(
    { lambda, scope }: Closure<Own>,
    operands: readonly (Value<Own> | undefined)[],
    site: Span = NOWHERE,
  ): Value<Own> {
    if (this.calls === 0) this.stepsAtCall = this.budget.left;
    else if (this.calls >= MAX_CALL_DEPTH || this.stepsAtCall - this.budget.left > STEPS_PER_CALL) {
      return unknown(site);
    }
    this.calls++;
    try {
      const result = this.evaluate(lambda.body, this.bind(lambda, operands, scope));
      // The text to scale is the call, not the function's last line.
      return isTerm(result) && isWritten(site) ? lookedUp(result, site) : result;
    } finally {
      this.calls--;
    }
  }

  /** A scope inside `outer` that holds the parameters. */
  bind({ parameters }: Lambda, operands: readonly (Value<Own> | undefined)[], outer: Scope<Own>): Scope<Own> {
    const scope = new Scope(outer);
    parameters.forEach(({ name, default: usual }, index) => {
      const value = operands[index] ?? (usual ? this.evaluate(usual, scope) : unknown(NOWHERE, { name }));
      this.assign(name, value, scope, true);
    });
    return scope;
  }

  /** Applies a function of numbers. On lists it works item by item, and the shorter ones wrap. */
  apply(name: string, operate: Operator, operands: readonly Value<Own>[], site: Span, depth = 0): Value<Own> {
    if (operands.every(isTerm)) return operation(name, operate, operands, depth ? NOWHERE : site);
    const lengths = operands.flatMap((each) => (each.kind === "list" ? [each.items.length] : []));
    if (!lengths.length || depth > MAX_CALL_DEPTH) return unknown(site, { inputs: termsIn(operands) });
    const length = lengths.includes(0) ? 0 : Math.max(...lengths);
    this.spend(length, site);
    const at = (index: number) =>
      operands.map((each) => (each.kind === "list" ? (each.items[index % each.items.length] ?? NIL) : each));
    return list(Array.from({ length }, (_, index) => this.apply(name, operate, at(index), site, depth + 1)));
  }

  /** Counts work that the length of the text does not bound. */
  spend(steps: number, span: Span): void {
    this.budget.spend(steps, span);
  }

  private call(call: Call, scope: Scope<Own>): Value<Own> {
    const [only] = call.items;
    if (call.name === "-" && call.items.length === 1 && only?.kind === "number" && isWritten(only)) {
      if (/^-\s*[\d.]/.test(this.source.text.slice(call.from, only.from + 1))) {
        return literal(0 - only.value, { from: call.from, to: only.to });
      }
    }
    const operands = this.all(call.items, scope);
    const own = this.language.call?.(call, operands, scope);
    if (own) return own;
    const operate = lookUp(this.language.functions, call.name);
    return operate && operands.length > 0 && operands.length <= MAX_OPERANDS
      ? this.apply(call.name, operate, operands, call)
      : unknown(call, { inputs: termsIn(operands) });
  }

  /** Runs `work`, puts back all that it changed, and returns those changes. */
  private undone(work: () => Value<Own>): { result: Value<Own>; changes: Change<Own>[] } {
    const [outer, journal] = [this.journal, [] as Change<Own>[]];
    this.journal = journal;
    try {
      const result = work();
      this.spend(journal.length, NOWHERE);
      const changes = journal.map(({ holder, index }) => ({ holder, index, value: holder[index] ?? NIL }));
      return { result, changes };
    } finally {
      for (const { holder, index, value } of journal.toReversed()) holder[index] = value;
      this.journal = outer;
    }
  }

  private either(a: Value<Own>, b: Value<Own>, site: Span): Value<Own> {
    if (a === b || b === UNSET) return a;
    if (a === UNSET) return b;
    if (!isTerm(a) || !isTerm(b)) return unknown(site, { inputs: termsIn([a, b]) });
    // An edit to one side's literal would part two sides that agree.
    if (a.value === b.value) return named(a.kind === "named" ? a.name : null, constant(a.value), site);
    const name = a.kind === "named" && !isWritten(site) ? a.name : null;
    const hints = { standIn: [a, b].find(isKnown)?.value ?? null, inputs: [a, b] };
    return name === null ? unknown(site, hints) : named(name, unknown(NOWHERE, hints), NOWHERE);
  }
}
