/** When a program's own functions are walked: when called, repeated or handed on, and at last if never. */
import { MAX_POINTS } from "../../../../envelope/envelope.ts";
import type { Evaluator } from "../../../program/evaluator.ts";
import { Scope } from "../../../program/scope.ts";
import type { Call, Lambda } from "../../../program/syntax.ts";
import { NOWHERE, unknown } from "../../../program/term.ts";
import { type Closure, NIL } from "../../../program/value.ts";
import type { Span } from "../../../text/source.ts";
import type { Instance, Item } from "../forms/objects.ts";
import { byName } from "../forms/parameters.ts";

/** The synth that is being built. */
export interface Graph {
  readonly instrument: string | null;
  readonly controls: Scope<Instance>;
  /** Its function. Null at the top level. */
  readonly span: Span | null;
}

/** Loops are unrolled for this many characters of their bodies: in one loop with all inside it, and in all. */
const UNROLLED = { inOneLoop: 60_000, inAll: 300_000, perCharacter: 10 };

export class Functions {
  graph: Graph = { instrument: null, controls: new Scope(), span: null };
  private readonly evaluator: Evaluator<Instance>;
  /** Those made in this statement, and not yet walked. */
  private readonly waiting = new Map<Lambda, { closure: Closure<Instance>; graph: Graph }>();
  private readonly walked = new Set<Lambda>();
  /** With how many calls were open at the time: a branch of a recursive function may be run inside itself. */
  private readonly running = new Map<Lambda, number>();
  private readonly called: Lambda[] = [];
  private leftInAll: number;
  private itemsLeft: number;
  private leftInLoop = 0;
  private loops = 0;

  constructor(evaluator: Evaluator<Instance>) {
    this.evaluator = evaluator;
    this.leftInAll = UNROLLED.inAll + UNROLLED.perCharacter * evaluator.source.text.length;
    this.itemsLeft = 3 * MAX_POINTS + 4 * evaluator.source.text.length;
  }

  made(closure: Closure<Instance>): void {
    if (!this.walked.has(closure.lambda)) this.waiting.set(closure.lambda, { closure, graph: this.graph });
  }

  /** `value`: a function is called, and anything else stands for itself. */
  value(item: Item, given: readonly (Item | undefined)[] = [], site: Span = NOWHERE): Item {
    if (item.kind !== "function") return item;
    // A recursion ends in the branch that is taken. The other would double the work at each depth.
    if (this.evaluator.isAside && this.called.includes(item.lambda)) return unknown(site);
    this.mark(item.lambda);
    const operands = item.lambda.parameters.map(
      (each, index) => given[index] ?? (each.default ? undefined : NIL),
    );
    this.called.push(item.lambda);
    const result = this.evaluator.invoke(item, operands, site);
    this.called.pop();
    return result;
  }

  /** The same, with the arguments of `message`, which may have keywords. */
  valueFor(closure: Closure<Instance>, message: Call, operands: readonly Item[]): Item {
    const names = closure.lambda.parameters.map(({ name }) => name);
    return this.value(closure, byName(names, message, operands).given, message);
  }

  /** Walks a function that is sure to be run, at its defaults. It may be as long as a whole piece. */
  run(item: Item, given: readonly (Item | undefined)[] = []): Item {
    if (item.kind !== "function") return item;
    const { lambda, scope } = item;
    const outer = this.running.get(lambda) ?? -1;
    if (outer === this.called.length) return unknown();
    this.mark(lambda);
    this.running.set(lambda, this.called.length);
    const result = this.evaluator.evaluate(lambda.body, this.evaluator.bind(lambda, given, scope));
    this.running.set(lambda, outer);
    return result;
  }

  /** Walks a function that may be run any number of times, so that what it assigns to is no longer known. */
  perhaps(item: Item, given: readonly (Item | undefined)[] = []): void {
    if (item.kind !== "function") return;
    const walk = () => this.run(item, given);
    this.evaluator.choose(null, walk, () => NIL, NOWHERE);
  }

  /** Walks the function of a synth, which has controls of its own. */
  build(instrument: string | null, closure: Closure<Instance>): Item {
    const [outer, { from, to }] = [this.graph, closure.lambda];
    this.graph = { instrument: instrument ?? outer.instrument, controls: new Scope(), span: { from, to } };
    const result = this.run(closure);
    this.graph = outer;
    return result;
  }

  /** The value of `body` on each of `count` turns; null, after one turn on unknowns, if they are too many. */
  repeat(body: Item, count: number | null, operandsAt: (turn: number) => Item[]): Item[] | null {
    if (!this.loops) this.leftInLoop = Math.min(UNROLLED.inOneLoop, this.leftInAll);
    const length = Math.max(0, Math.floor(count ?? Infinity));
    const cost = length * (body.kind === "function" ? body.lambda.to - body.lambda.from : 1);
    if (!(cost <= this.leftInLoop)) {
      this.perhaps(body);
      return null;
    }
    this.leftInLoop -= cost;
    this.leftInAll -= cost;
    this.loops++;
    const results = Array.from({ length }, (_, turn) => this.value(body, operandsAt(turn)));
    this.loops--;
    return results;
  }

  /** Whether an array of this length may still be made. One that may not is unknown. */
  mayFill(length: number): boolean {
    if (length > this.itemsLeft) return false;
    this.itemsLeft -= length;
    return true;
  }

  /** Hands `walk` the running of each function that the statement has made and not run. */
  walkUnused(walk: (run: () => void) => void): void {
    for (const { closure, graph } of this.waiting.values()) {
      walk(() => this.build(graph.instrument, closure));
    }
    this.walked.clear();
    this.running.clear();
  }

  private mark(lambda: Lambda): void {
    this.walked.add(lambda);
    this.waiting.delete(lambda);
  }
}
