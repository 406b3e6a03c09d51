/**
 * Goes through a JavaScript program: its statements in order, and then each function that they did not call, such as
 * an event's listener, with the values that the program has by then.
 */
import { Evaluator, type Values } from "../../program/evaluator.ts";
import { Scope } from "../../program/scope.ts";
import type { Call, Expression } from "../../program/syntax.ts";
import { constant, isKnown, named, NOWHERE, unknown } from "../../program/term.ts";
import { type Closure, isTerm, list, NIL } from "../../program/value.ts";
import type { Source, Span } from "../../text/source.ts";
import type { FunctionFacts, Layout } from "./layout.ts";
import { Library, OPERATORS } from "./library.ts";
import { type Given, JsObject, type JsValue, Objects, rootOf, thing } from "./objects.ts";
import type { Syntax } from "./syntax.ts";

type JsScope = Scope<JsObject>;
type JsClosure = Closure<JsObject>;

/** One run through a function, or through the program's own statements. */
export interface Visit {
  readonly facts: FunctionFacts | null;
  /** Whether its arguments came from a call in the program. */
  readonly isCalled: boolean;
}

/** One meeting with a branch. `test` is null if it cannot be known. */
export interface Fork extends Span {
  readonly test: boolean | null;
}

/** Where the walk is. */
export interface Position {
  readonly visit: Visit;
  /** The visit that no call led to, from which this one was reached. */
  readonly start: Visit;
  /** The side taken at each branch on the way. */
  readonly sides: ReadonlyMap<Fork, boolean>;
}

/** Whoever looks for envelopes. A hook that returns undefined leaves the matter to the walk. */
export interface Listener {
  readonly made: (kind: string, operands: readonly Given[], call: Call) => JsValue | undefined;
  readonly called: (
    owner: JsObject,
    method: string | null,
    operands: readonly Given[],
    call: Call,
  ) => JsValue | undefined;
  readonly set: (owner: JsObject, key: string, given: Given) => void;
  readonly written: (object: JsObject) => void;
}

/** In characters of code: how much may be gone through again, in one loop and in all loops and calls. */
const REPEATS = { inLoop: 200_000, inAll: 2_000_000 };
/** After this many, a loop that would outrun its allowance is given up, as one that fills a buffer with noise would. */
const TRIAL_PASSES = 64;
const JUMP = /\b(?:break|continue|return)\b/;

export class Walk {
  readonly evaluator: Evaluator<JsObject>;
  readonly objects: Objects;
  readonly library: Library;
  readonly layout: Layout;
  readonly usesTone: boolean;
  position: Position;
  private readonly source: Source;
  private readonly program: Expression;
  private listener: Listener | null = null;
  private readonly globals = new Map<string, JsValue>();
  private readonly walked = new Set<Expression>();
  private readonly running = new Set<Expression>();
  private waiting: JsClosure[] = [];
  private repeats = REPEATS.inAll;
  private loopLimit: number | null = null;
  /** How the function that is about to be entered was reached. Null if it is part of its caller's visit. */
  private entering: { isCalled: boolean } | null = null;

  constructor(source: Source, { program, layout }: Syntax, values?: Values) {
    this.source = source;
    this.program = program;
    this.layout = layout;
    this.usesTone = /\bTone\.|["']tone["']/.test(source.text);
    this.evaluator = new Evaluator<JsObject>(
      source,
      {
        functions: OPERATORS,
        special: (call, scope) => this.special(call, scope),
        call: (call, operands) => this.library.operate(call, operands),
        free: (name, site) => this.global(name, site),
      },
      values,
    );
    this.objects = new Objects(this.evaluator);
    this.library = new Library(this);
    const visit = { facts: null, isCalled: true };
    this.position = { visit, start: visit, sides: new Map() };
  }

  get isSure(): boolean {
    return [...this.position.sides].every(([{ test }, side]) => test === side);
  }

  run(listener: Listener): void {
    this.listener = listener;
    this.evaluator.evaluate(this.program, new Scope());
    this.walkUncalled();
  }

  /** Calls `step` with each item, as `for...of` and `forEach` do. Of what is not a list, with one unknown item. */
  each(over: JsValue, site: Span, step: (item: JsValue, index: JsValue) => void): void {
    let index = 0;
    const items = over.kind === "list" ? [...over.items] : null;
    const pass = (isSure: boolean) =>
      step(items?.[index] ?? unknown(), isSure ? constant(index++) : unknown());
    this.loop(site, () => (items ? constant(Number(index < items.length)) : unknown()), pass);
  }

  /** `isInline` keeps it in the caller's visit. */
  invoke(closure: JsClosure, operands: readonly JsValue[], site: Span, isInline = false): JsValue {
    const { body } = closure.lambda;
    if (this.running.has(body) || (this.walked.has(body) && (this.repeats -= body.to - body.from) < 0))
      return unknown(site);
    this.entering = isInline ? null : { isCalled: true };
    return this.evaluator.invoke(
      closure,
      operands.map((each) => (each.kind === "nil" ? undefined : each)),
      site,
    );
  }

  private global(name: string, site: Span): JsValue {
    if (name === "undefined" || name === "null") return NIL;
    const value = this.globals.get(name) ?? this.objects.foreign(name);
    this.globals.set(name, value);
    return isTerm(value) ? named(name, value, site) : value;
  }

  private walkUncalled(): void {
    const closures = this.waiting;
    const isClass = ({ lambda }: JsClosure) =>
      /^[A-Z][\w$]*$/.test(this.layout.functions.get(lambda.body)?.name ?? "");
    // A prototype's methods are best walked as part of an instance.
    for (const closure of [...closures.filter(isClass), ...closures.filter((each) => !isClass(each))]) {
      const { lambda } = closure;
      if (this.walked.has(lambda.body)) continue;
      this.waiting = [];
      this.evaluator.aside(() => {
        const { scope } = isClass(closure) ? this.instance(closure, new JsObject()) : closure;
        const inner = this.evaluator.bind(lambda, [], scope);
        this.entering = { isCalled: false };
        this.evaluator.evaluate(lambda.body, inner);
        this.walkUncalled();
      });
    }
  }

  private special(call: Call, scope: JsScope): JsValue | undefined {
    const { evaluator, objects } = this;
    const { 0: first = call, 1: second, 2: third } = call.items;
    const valueOf = (item?: Expression) => (item ? evaluator.evaluate(item, scope) : NIL);
    switch (call.name) {
      case "function": {
        const closure = valueOf(first);
        if (closure.kind === "function" && !this.walked.has(closure.lambda.body)) this.waiting.push(closure);
        return closure;
      }
      case "body":
        return this.enter(call, () => valueOf(first));
      case "if":
        return this.branch(
          this.truth(valueOf(call.items[0])),
          call,
          () => valueOf(second),
          () => valueOf(third),
        );
      case "&&": {
        const left = valueOf(first);
        return this.branch(
          this.truth(left),
          call,
          () => valueOf(second),
          () => left,
        );
      }
      case "||":
      case "??": {
        // What is missing or unknown stands for its default, as a parameter does.
        const left = valueOf(first);
        const isMissing = left.kind === "nil" || (isTerm(left) && rootOf(left).kind === "unknown");
        const takesRight = isMissing || (call.name === "||" && this.truth(left) === false);
        const right = takesRight
          ? valueOf(second)
          : this.branch(
              false,
              call,
              () => valueOf(second),
              () => left,
            );
        // `isOn || false` is a test, not a default.
        const isDefault = !isTerm(right) || !isTerm(left) || isKnown(left) || right.from >= 0;
        return isDefault ? right : unknown(call);
      }
      case "loop":
        this.loop(
          call,
          () => valueOf(first),
          () => valueOf(second),
        );
        return NIL;
      case "each":
        this.each(valueOf(first), call, (item) => {
          const inner = new Scope(scope);
          inner.declare("each item", item);
          if (second) evaluator.evaluate(second, inner);
        });
        return NIL;
      case "[]":
        return list(
          this.operands(call.items, scope).map(({ value }) => value),
          call,
        );
      case "{}":
        return this.object(call, scope);
      case ".": {
        const [owner, key] = [valueOf(first), keyOf(valueOf(second))];
        return this.library.member(owner, key, call) ?? objects.read(owner, key, call);
      }
      case "set": {
        const [owner, key, given] = [
          valueOf(first),
          keyOf(valueOf(second)),
          { value: valueOf(third), span: third ?? call },
        ];
        objects.write(owner, key, given);
        if (key !== null) this.listener?.set(objects.of(owner), key, given);
        return given.value;
      }
      case "new":
        return this.construct(valueOf(first), this.operands(call.items.slice(1), scope), call);
      case "inherit":
        return this.inherit(valueOf(first), [], scope, call);
      case "()":
        return this.call(call, scope);
    }
    return undefined;
  }

  private truth(value: JsValue): boolean | null {
    return value.kind === "word" ? value.text !== "" : this.evaluator.truth(value);
  }

  private enter(body: Call, work: () => JsValue): JsValue {
    const { position, entering } = this;
    const visit = entering && { facts: this.layout.functions.get(body) ?? null, isCalled: entering.isCalled };
    if (visit)
      this.position = { visit, start: visit.isCalled ? position.start : visit, sides: position.sides };
    this.entering = { isCalled: true };
    this.walked.add(body);
    this.running.add(body);
    const result = work();
    this.running.delete(body);
    this.position = position;
    return result;
  }

  private branch(
    test: boolean | null,
    { from, to }: Span,
    then: () => JsValue,
    otherwise: () => JsValue,
  ): JsValue {
    const { position } = this;
    const fork = { from, to, test };
    const side = (taken: boolean, work: () => JsValue) => () => {
      this.position = { ...position, sides: new Map(position.sides).set(fork, taken) };
      const result = work();
      this.position = position;
      return result;
    };
    return this.evaluator.choose(test, side(true, then), side(false, otherwise), fork);
  }

  /** A loop whose end cannot be known is gone through once more, after which all that it changes is unknown. */
  private loop(site: Span, condition: () => JsValue, pass: (isSure: boolean) => void): void {
    const outer = this.loopLimit;
    this.loopLimit ??= Math.max(0, this.repeats - REPEATS.inLoop);
    const mayJump = JUMP.test(this.source.text.slice(site.from, site.to));
    const cost = site.to - site.from + 1;
    let [latest, count] = [condition(), 0];
    const start = latest;
    while (this.truth(latest) && !mayJump && (this.repeats -= cost) > this.loopLimit) {
      pass(true);
      const before = latest;
      latest = condition();
      const isHopeless =
        ++count >= TRIAL_PASSES &&
        passesLeft(start, before, latest, count) * cost > this.repeats - this.loopLimit;
      if (isHopeless) break;
    }
    const test = this.truth(latest);
    if (test !== false || count === 0)
      this.branch(
        test === false ? false : null,
        site,
        () => (pass(false), NIL),
        () => NIL,
      );
    this.loopLimit = outer;
  }

  private operands(items: readonly Expression[], scope: JsScope): Given[] {
    const operands: Given[] = [];
    for (const span of items) {
      const spread = span.kind === "call" && span.name === "..." ? span.items[0] : undefined;
      const value = this.evaluator.evaluate(spread ?? span, scope);
      if (!spread) operands.push({ value, span });
      else if (value.kind !== "list")
        operands.push({ value: unknown(NOWHERE, { name: this.source.words(spread) }), span: NOWHERE });
      else {
        this.evaluator.spend(value.items.length, span);
        for (const item of value.items) operands.push({ value: item, span: NOWHERE });
      }
    }
    return operands;
  }

  private object(call: Call, outer: JsScope): JsValue {
    const object = new JsObject();
    object.literal = { name: call.key ?? null, properties: call.items, from: call.from, to: call.to };
    const withThis = new Scope(outer);
    withThis.declare("this", thing(object));
    for (const property of call.items) {
      const [first, item] = property.kind === "call" && property.name !== "?" ? property.items : [property];
      const key = first ? this.evaluator.evaluate(first, outer) : NIL;
      if (item) {
        const isMethod =
          item.kind === "call" &&
          item.name === "function" &&
          !this.source.text
            .slice(item.from, item.from + 80)
            .split("{")[0]
            ?.includes("=>");
        const value = this.evaluator.evaluate(item, isMethod ? withThis : outer);
        const name = keyOf(key) ?? "";
        object.members.set(name, [value]);
        object.noteSpan(name, item);
        if (value.kind === "thing" && !value.own.owner)
          Object.assign(value.own, { owner: object, key: name });
      } else if (key.kind === "thing") this.library.copy(key.own, object, property);
      else if (isTerm(key) && first) object.unseen = first;
    }
    this.listener?.written(object);
    return thing(object);
  }

  /** The constructor with `this` set to `object`, which gets the methods of its prototype. */
  private instance(closure: JsClosure, object: JsObject): JsClosure {
    const bound = (each: JsClosure) => {
      const scope = new Scope(each.scope);
      scope.declare("this", thing(object));
      return { ...each, scope };
    };
    const [prototype] = this.objects.of(closure).members.get("prototype") ?? [];
    for (const [key, [method]] of prototype ? this.objects.of(prototype).members : []) {
      if (method.kind !== "function") continue;
      const own = bound(method);
      object.members.set(key, [own]);
      this.waiting.push(own);
    }
    return bound(closure);
  }

  private construct(made: JsValue, operands: readonly Given[], call: Call): JsValue {
    if (made.kind !== "function") {
      const { key } = this.objects.of(made);
      return (
        this.library.construct(key, operands, call) ??
        this.listener?.made(key, operands, call) ??
        unknown(call)
      );
    }
    const object = new JsObject();
    this.invoke(
      this.instance(made, object),
      operands.map(({ value }) => value),
      NOWHERE,
    );
    return thing(object);
  }

  private inherit(parent: JsValue, operands: readonly Given[], scope: JsScope, call: Call): JsValue {
    const [own] = scope.find("this") ?? [];
    if (parent.kind !== "function" || own?.kind !== "thing") return this.construct(parent, operands, call);
    // The parent's constructor runs after the class has set its own members, which must win.
    const kept = [...own.own.members].map(([key, [value]]) => [key, value] as const);
    this.invoke(
      this.instance(parent, own.own),
      operands.map(({ value }) => value),
      NOWHERE,
    );
    for (const [key, value] of kept) own.own.members.set(key, [value]);
    return NIL;
  }

  private call(call: Call, scope: JsScope): JsValue {
    const { evaluator, objects } = this;
    const [callee = call, ...items] = call.items;
    const [owner, key] =
      callee.kind === "call" && callee.name === "." ? evaluator.all(callee.items, scope) : [];
    const method = key ? keyOf(key) : null;
    const target = owner
      ? objects.of(owner).members.get(method ?? "")?.[0]
      : evaluator.evaluate(callee, scope);
    const operands = this.operands(items, scope);
    if (target && callee.kind === "name" && callee.name === "super")
      return this.inherit(target, operands, scope, call);
    if (target?.kind === "function")
      return this.invoke(
        target,
        operands.map(({ value }) => value),
        call,
      );
    const name = owner || !target ? method : objects.of(target).key;
    return (
      this.library.call(owner, name, operands, call) ??
      (owner && this.listener?.called(objects.of(owner), method, operands, call)) ??
      unknown(call)
    );
  }
}

/** How often a test such as `i < length` will still hold. 0 if there is no telling, as when its pace has changed. */
function passesLeft(start: JsValue, before: JsValue, latest: JsValue, passes: number): number {
  const gapOf = (test: JsValue) => {
    const [left, right] = test.kind === "operation" && /^[<>]=?$/.test(test.name) ? test.operands : [];
    return left && right ? Math.abs(left.value - right.value) : NaN;
  };
  const step = gapOf(before) - gapOf(latest);
  const meanStep = (gapOf(start) - gapOf(latest)) / passes;
  return step > 0 && Math.abs(step - meanStep) < step / 100 ? gapOf(latest) / step : 0;
}

function keyOf(value: JsValue): string | null {
  return value.kind === "word" ? value.text : isTerm(value) && isKnown(value) ? String(value.value) : null;
}
