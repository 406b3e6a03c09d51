/** Walks a SuperCollider program, and sends each message to the method that can work it out. */
import { Evaluator, type Values } from "../../../program/evaluator.ts";
import { Scope } from "../../../program/scope.ts";
import type { Call } from "../../../program/syntax.ts";
import { constant, literal, named, NOWHERE, unknown } from "../../../program/term.ts";
import { isTerm, type List, list, NIL, termsIn } from "../../../program/value.ts";
import type { Source, Span } from "../../../text/source.ts";
import { lookUp } from "../../../values.ts";
import { ENV_PLAYS, type Generator, GENERATORS } from "../forms/generators.ts";
import { MAKERS } from "../forms/makers.ts";
import {
  classIn,
  type Env,
  envIn,
  fieldsOf,
  type Instance,
  type Item,
  itemsOf,
  thing,
} from "../forms/objects.ts";
import { argumentsOf } from "../forms/parameters.ts";
import { isMessage, type Message, type Program, Syntax } from "../parsing/expressions.ts";
import { ARRAY_MAKERS, ARRAY_METHODS } from "./arrays.ts";
import { Catalogue } from "./catalogue.ts";
import { CLASS_METHODS } from "./classes.ts";
import { CONTROL } from "./control.ts";
import { dictionaryOf, toDictionary } from "./dictionaries.ts";
import { ENV_METHODS } from "./env-methods.ts";
import { Functions } from "./functions.ts";
import { Lineage } from "./lineage.ts";
import { FUNCTIONS } from "./numbers.ts";
import { OBJECT_METHODS } from "./object-methods.ts";
import { type Methods, type Send, sumOf } from "./send.ts";
import { Routing } from "./ugens.ts";

const CONSTANTS: Readonly<Record<string, number>> = { pi: Math.PI, inf: Infinity, true: 1, false: 0 };
const ANY_RECEIVER: Methods = { ...OBJECT_METHODS, ...ARRAY_MAKERS, ...CONTROL };
const RATES = /^[aki]r$/;
/** What every class answers, and what `Env` answers with no envelope. */
const NOT_MAKERS = /^(?:shapeN|help|open|browse|dump|inspect|class|post|find|method|name|super|sub|asS)/;

/** These run the function that they are given, there and then or soon. The first kind builds a synth of it. */
const BUILDS =
  /^(?:play|plot|plotAudio|scope|freqscope|asSynthDef|asBuffer|loadToFloatArray|getToFloatArray|Ndef|SynthDef)$/;
const RUNS =
  /^(?:fork|forkIfNeeded|r|waitForBoot|doWhenBooted|bind|makeBundle|defer|use|make|try|Routine|Task|Tdef)$/;

export class Interpreter {
  readonly catalogue: Catalogue;
  readonly lineage = new Lineage();
  private readonly evaluator: Evaluator<Instance>;
  private readonly functions: Functions;
  private routing = new Routing();
  private readonly reached = new Set<Call>();
  /** Holds the interpreter's variables a to z, and the environment's. */
  private readonly top = new Scope<Instance>();

  constructor(source: Source, values: Values | undefined) {
    this.evaluator = new Evaluator<Instance>(
      source,
      {
        special: (call, scope) => this.special(call, scope),
        call: (call, operands, scope) => this.send(call, operands, scope),
        functions: FUNCTIONS,
        free: (name, site) => this.free(name, site),
      },
      values,
    );
    this.functions = new Functions(this.evaluator);
    this.catalogue = new Catalogue(this.evaluator, this.functions);
  }

  walk({ statements, sites }: Program): void {
    const { evaluator, catalogue } = this;
    const aside = (work: () => void) => evaluator.aside(() => catalogue.settling(work));
    catalogue.settling(() => {
      for (const statement of statements) {
        evaluator.evaluate(statement, this.top);
        this.functions.walkUnused(aside);
        this.routing = new Routing();
      }
    });
    // Where the walk gave up, an envelope is still listed, and asks for its names. The outer ones come last.
    for (const site of sites.toReversed()) {
      if (!this.reached.has(site)) aside(() => void evaluator.evaluate(site, new Scope()));
    }
  }

  private free(name: string, site: Span): Item | undefined {
    if (name === "nil") return NIL;
    if (name < "a") return name.startsWith("_") ? undefined : thing({ type: "Class", name });
    const value = lookUp(CONSTANTS, name);
    return value === undefined
      ? undefined
      : name === "inf"
        ? literal(value, site)
        : named(null, constant(value), site);
  }

  private special(call: Call, scope: Scope<Instance>): Item | undefined {
    const { evaluator } = this;
    const [first, second] = call.items;
    if (!first) return undefined;
    switch (call.name) {
      case Syntax.group:
        return evaluator.evaluate(first, scope);
      case Syntax.function: {
        const closure = evaluator.evaluate(first, scope);
        if (closure.kind === "function") this.functions.made(closure);
        return closure;
      }
      case Syntax.assign:
        return second && first.kind === "name"
          ? this.assign(first.name, evaluator.evaluate(second, scope), scope)
          : NIL;
      case Syntax.share: {
        const whole = evaluator.evaluate(call.items.at(-1) ?? first, scope);
        call.items.slice(0, -1).forEach((target, index) => {
          const [name = target] = target.kind === "call" ? target.items : [];
          if (name.kind !== "name") return;
          const share = name === target ? (itemsOf(whole)[index] ?? NIL) : list(itemsOf(whole).slice(index));
          const value =
            whole.kind === "list" ? share : unknown(NOWHERE, { name: name.name, inputs: termsIn([whole]) });
          this.assign(name.name, value, scope);
        });
        return whole;
      }
      default:
        return undefined;
    }
  }

  private assign(name: string, value: Item, scope: Scope<Instance>): Item {
    return this.evaluator.assign(name, value, scope.find(name) ? scope : this.top);
  }

  private send(message: Call, written: Item[], scope: Scope<Instance>): Item | undefined {
    const { evaluator, functions } = this;
    if (message.name === Syntax.event) return dictionaryOf(written);
    if (message.name === Syntax.spread) return written[0];
    const operands = this.spread(message, written);
    const [receiver] = operands;
    if (!receiver) return undefined;
    const { name } = message;
    const operate = lookUp(FUNCTIONS, name);
    if (operate && operands.every((each) => isTerm(each) || each.kind === "list") && !/^[!=]=/.test(name)) {
      if (operands.every(isTerm) || operands.length > 8) return undefined;
      return this.lineage.computed(evaluator.apply(name, operate, operands, message), operands, message);
    }
    this.lineage.used(operands, message);
    const send: Send = { evaluator, functions, scope, message, receiver, operands };
    const given = operands.slice(1);
    return (
      (receiver.kind === "list" ? this.toArray(send, receiver) : undefined) ??
      (receiver.kind === "thing" && isMessage(message)
        ? this.toThing(send, receiver.own, message)
        : undefined) ??
      lookUp(ANY_RECEIVER, name)?.(send, receiver, ...given) ??
      this.handOn(send)
    );
  }

  /** `f(*array)` has the array's items for arguments. */
  private spread({ items }: Call, operands: Item[]): Item[] {
    const place = items.findIndex((each) => each.kind === "call" && each.name === Syntax.spread);
    const array = place < 0 ? undefined : operands[place];
    if (!array) return operands.length > 1000 ? operands.slice(0, 1000) : operands;
    const unknowns = () => Array.from({ length: 8 }, () => unknown(items[place]));
    return [
      ...operands.slice(0, place),
      ...(array.kind === "list" ? array.items.slice(0, 1000) : unknowns()),
    ];
  }

  private toArray(send: Send, array: List<Instance>): Item | undefined {
    const { name } = send.message;
    const result = lookUp(ARRAY_METHODS, name)?.(send, array, ...send.operands.slice(1));
    if (result && name === "normalizeSum") this.lineage.normalised(result, array);
    return result;
  }

  private toThing(send: Send, own: Instance, message: Message): Item | undefined {
    if (own.type === "Dictionary") return toDictionary(send, own);
    if (own.type === "Env") return this.toEnv(send, own, message);
    this.reached.add(message);
    if (own.name === "Env") return this.make(send, message);
    const generator = RATES.test(message.name) ? lookUp(GENERATORS, own.name) : undefined;
    if (generator) return this.generate(send, generator, message);
    const methods = lookUp(CLASS_METHODS, own.name);
    const known = methods && lookUp(methods, message.name)?.(send, send.receiver, ...send.operands.slice(1));
    if (known) return known;
    if (!RATES.test(message.name) && !own.name.endsWith("Rand")) return undefined;
    for (const each of send.operands) this.functions.run(each);
    return this.routing.unit(own.name, send);
  }

  private make({ evaluator, operands }: Send, message: Message): Item | undefined {
    if (NOT_MAKERS.test(message.name)) return undefined;
    const maker = lookUp(MAKERS, message.name);
    if (!maker)
      return thing(
        this.catalogue.make(message, {}, `Env.${message.name} is not among the forms that can be read`),
      );
    const { values, stray } = argumentsOf(evaluator.source, maker.parameters, message, operands);
    const env = this.catalogue.make(message, values, maker.make(values, sumOf(evaluator)));
    if (stray) env.notices.push(`Env.${message.name} has no ${stray}, and sclang passes it over`);
    return thing(env);
  }

  private toEnv(send: Send, env: Env, message: Message): Item | undefined {
    const { evaluator, operands, receiver } = send;
    if (RATES.test(message.name)) {
      return this.catalogue.play(
        env,
        argumentsOf(evaluator.source, ENV_PLAYS, message, operands).values,
        message,
      );
    }
    // An array of an Env is how one reaches a control, and from there its EnvGen.
    if (/^(?:as(?:Multichannel)?Array|asControlInput|test|plot)$/.test(message.name)) return receiver;
    const outcome = lookUp(ENV_METHODS, message.name)?.(send, fieldsOf(env), message);
    return outcome && this.catalogue.apply(env, outcome, message);
  }

  private generate({ evaluator, operands }: Send, generator: Generator, message: Message): Item {
    const { catalogue } = this;
    const { values } = argumentsOf(evaluator.source, generator.parameters, message, operands);
    const scaling = generator.scaling(values);
    if (generator.fields)
      return catalogue.play(catalogue.make(message, values, generator.fields(values)), scaling, message);
    const { envelope = NIL } = values;
    const given =
      envelope.kind === "list" ? envelope.items.slice(0, 100).flatMap(itemsOf).slice(0, 100) : [envelope];
    const envs = given.map(envIn).filter((env) => env !== null);
    if (!envs.length)
      envs.push(
        catalogue.make(message, values, "the Env that this plays cannot be worked out from the text"),
      );
    const outputs = envs.map((env) => catalogue.play(env, scaling, message));
    return outputs.length === 1 ? (outputs[0] ?? NIL) : list(outputs);
  }

  /** A message whose method is not known. The functions among its operands may still hold envelopes. */
  private handOn({ message, receiver, operands }: Send): undefined {
    const { functions } = this;
    const name = classIn(receiver) ?? message.name;
    const [, title] = operands;
    for (const each of operands) {
      if (each.kind !== "function") continue;
      if (BUILDS.test(name)) {
        const instrument = classIn(receiver) && title?.kind === "word" ? title.text : null;
        this.routing.heard([functions.build(instrument, each)]);
      } else if (RUNS.test(name) || RUNS.test(message.name)) functions.run(each);
      // One that is only stored, such as a slider's action, waits with those that are never called.
      else if (!message.name.endsWith("_") && isMessage(message)) functions.perhaps(each);
    }
    return undefined;
  }
}
