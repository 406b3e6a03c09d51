/** Walks a Lisp program, and notes its lists, its `make-env` calls and what they feed. */
import { Evaluator, type Values } from "../../program/evaluator.ts";
import { COMMON_FUNCTIONS, type Functions } from "../../program/functions.ts";
import { feed } from "../../program/roles.ts";
import { Scope } from "../../program/scope.ts";
import type { Call, Expression, Lambda } from "../../program/syntax.ts";
import { constant, named, NOWHERE, type Term, unknown, walk } from "../../program/term.ts";
import { isTerm, type List, NIL, termsIn, type Value } from "../../program/value.ts";
import type { Source } from "../../text/source.ts";
import { Lowering, OWN } from "./lower.ts";
import { MAKE_ENV_PARAMETERS, type MakeEnv } from "./make-env.ts";
import { type List as Form, parseForms } from "./syntax.ts";
import { keywordOf, underlying, Uses } from "./uses.ts";

/** A list that the text writes out. */
export interface Written {
  readonly list: List;
  readonly form: Form;
  /** The variable, parameter or keyword that it is given to. */
  readonly name: string | null;
  readonly instrument: string | null;
  /** Whether it stands by itself in the text, with no code around it. */
  readonly isBare: boolean;
}

const FUNCTIONS: Functions = {
  ...COMMON_FUNCTIONS,
  "1+": (value) => value + 1,
  "1-": (value) => value - 1,
  expt: Math.pow,
  floor: (value, by = 1) => Math.floor(value / by),
};
const OSCILLATORS =
  /^(?:oscil|poly(?:wave|shape)|table-lookup|ncos|nsin|nr?xy(?:sin|cos)|(?:triangle|square|sawtooth)-wave|pulse-train|wave-train)$/;
/** The second operand is the sound; a later one sets a delay or a pitch. */
const PROCESSORS = /^(?:delay|comb|notch|all-pass|formant|firmant|src|granulate)$/;
const OUTPUTS = /^(?:out[a-d]|out-any|locsig)$/;
const CHOOSES = /^(?:or|make-env|define-envelope)$/;

export class LispProgram {
  readonly uses = new Uses();
  readonly lists: Written[] = [];
  readonly players: MakeEnv[] = [];
  /** The lists that are a parameter's default. */
  readonly defaults = new Set<Value>();
  private readonly lowering = new Lowering();
  private readonly evaluator: Evaluator;
  private readonly top = new Scope();
  /** The name that each call is given to. */
  private readonly labels = new Map<Expression, string>();
  private readonly oscillators = new Set<Value>();
  private readonly fed = new Set<Term>();
  /** The bodies of top-level functions, which see the names that are defined after them too. */
  private readonly deferred: (() => void)[] = [];
  private instrument: string | null = null;
  private statement: Expression | null = null;

  constructor(source: Source, values?: Values) {
    this.evaluator = new Evaluator(
      source,
      {
        functions: FUNCTIONS,
        special: (call, scope) => this.special(call, scope),
        call: (call, operands) => this.call(call, operands),
        free: (name, site) =>
          name === "pi" ? named(null, constant(Math.PI), site) : /^(?:#f|nil)$/.test(name) ? NIL : undefined,
      },
      values,
    );
    for (const form of parseForms(source)) {
      this.statement = this.lowering.code(form);
      this.label(this.statement, null);
      this.evaluator.evaluate(this.statement, this.top);
    }
    for (const walkBody of this.deferred) walkBody();
  }

  /** Hands each variable's or keyword's name down to the lists and `make-env` calls that give it its value. */
  private label(expression: Expression, name: string | null): void {
    if (name !== null && expression.kind === "call") this.labels.set(expression, name);
    if (expression.kind === "assign") this.label(expression.value, expression.name);
    else if (expression.kind === "branch") {
      this.label(expression.test, null);
      for (const side of [expression.then, expression.otherwise]) if (side) this.label(side, name);
    } else if (expression.kind === "function") {
      for (const each of expression.parameters) if (each.default) this.label(each.default, each.name);
      this.label(expression.body, null);
    } else if ("items" in expression) {
      const passesOn =
        expression.kind === "list" ||
        (expression.kind === "call" && (expression.name === OWN.list || CHOOSES.test(expression.name)));
      expression.items.forEach((item, index, items) => {
        if (item.kind === "number") return;
        const before = index ? items[index - 1] : undefined;
        const keyword = before?.kind === "symbol" ? /^:(?!envelope$)(.+)/.exec(before.name)?.[1] : undefined;
        this.label(item, keyword ?? (passesOn ? name : null));
      });
    }
  }

  private special(call: Call, scope: Scope): Value | undefined {
    const { evaluator } = this;
    const [first, second] = call.items;
    if (call.name === OWN.forget) {
      for (const each of call.items) {
        const held = each.kind === "symbol" ? scope.find(each.name)?.[0] : undefined;
        if (each.kind === "symbol" && isTerm(held))
          evaluator.assign(each.name, unknown(NOWHERE, { inputs: [held] }), scope);
      }
      return NIL;
    }
    if (call.name === OWN.let) {
      const assignments = call.items.filter((each) => each.kind === "assign");
      const values = assignments.map(({ value }) => evaluator.evaluate(value, scope));
      const inner = new Scope(scope);
      assignments.forEach(({ name }, index) => evaluator.assign(name, values[index] ?? NIL, inner, true));
      return evaluator.evaluate(call.items.at(-1) ?? call, inner);
    }
    if (call.name !== OWN.define || first?.kind !== "symbol" || second?.kind !== "function") return undefined;
    const walkBody = () => this.walkFunction(first.name, second, scope);
    if (scope === this.top) this.deferred.push(walkBody);
    else walkBody();
    return unknown(call);
  }

  private walkFunction(name: string, lambda: Lambda, outer: Scope): void {
    const around = this.instrument;
    this.instrument ??= name || null;
    this.evaluator.aside(() => {
      const scope = this.evaluator.bind(lambda, [], outer);
      const parameters = lambda.parameters.map((each) => ({
        name: each.name,
        value: scope.find(each.name)?.[0] ?? NIL,
      }));
      for (const { value } of parameters) this.defaults.add(value);
      this.uses.signatures.set(name.toLowerCase(), parameters);
      this.evaluator.evaluate(lambda.body, scope);
    });
    this.instrument = around;
  }

  private call(call: Call, operands: Value[]): Value | undefined {
    const [{ name }, [first, second, third]] = [call, operands];
    const { instrument } = this;
    const form = this.lowering.lists.get(call.from);
    if (name === OWN.list && first?.kind === "list" && form) {
      this.lists.push({
        list: first,
        form,
        name: this.labels.get(call) ?? null,
        instrument,
        isBare: call === this.statement,
      });
      return first;
    }
    if (name === "make-env") return this.makeEnv(call, operands);
    // `(or amp-env '(0 0 1 1))` gives a parameter its default.
    if (name === "or") return operands.find(({ kind }) => kind === "list");
    if (Object.hasOwn(FUNCTIONS, name)) return operands.every(isTerm) ? undefined : unknown(call);
    this.uses.note(name, operands);
    if (name === "define-envelope") return first;
    if (OUTPUTS.test(name)) for (const term of termsIn(operands)) feed(term, "amplitude", this.fed);
    if (/^f[io]rmant$/.test(name) && isTerm(third)) feed(third, "cutoff", this.fed);
    if (PROCESSORS.test(name))
      return unknown(call, { inputs: termsIn(operands.slice(1, name === "src" ? 1 : 2)) });
    if (!OSCILLATORS.test(name)) return undefined;
    if (isTerm(second)) this.feedFrequency(second);
    const output = unknown(call);
    this.oscillators.add(output);
    return output;
  }

  /** An envelope that scales one oscillator on its way to another's frequency is an FM index. */
  private feedFrequency(frequency: Term): void {
    walk(frequency, (term) => {
      const scalesOscillator =
        term.kind === "operation" &&
        term.name === "*" &&
        term.operands.some((each) => this.oscillators.has(underlying(each)));
      if (scalesOscillator) feed(term, "fm-index", this.fed);
    });
    feed(frequency, "pitch", this.fed);
  }

  private makeEnv(call: Call, operands: readonly Value[]): Value {
    const settings = new Map<string, Value>();
    for (let index = 0; index < operands.length; index++) {
      const keyword = keywordOf(operands[index]);
      const [key, value] = [
        keyword ?? MAKE_ENV_PARAMETERS[settings.size],
        operands[keyword ? ++index : index],
      ];
      if (key && value) settings.set(key, value);
    }
    const { from, to } = call;
    const player = {
      from,
      to,
      settings,
      signal: { role: null },
      name: this.labels.get(call) ?? null,
      instrument: this.instrument,
    };
    this.players.push(player);
    this.uses.of(settings.get("envelope") ?? NIL).players.push(player);
    return unknown(call, { signal: player.signal });
  }
}
