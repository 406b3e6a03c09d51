/** The operators, functions and methods of JavaScript, of a page and of Tone.js that envelopes are worked out with. */
import { MAX_POINTS } from "../../../envelope/envelope.ts";
import type { Evaluator } from "../../program/evaluator.ts";
import { COMMON_FUNCTIONS, COMPARISONS, decibels, type Functions } from "../../program/functions.ts";
import type { Call } from "../../program/syntax.ts";
import { constant, isKnown, literal, lookedUp, operation, type Term, unknown } from "../../program/term.ts";
import { type Closure, isTerm, list, NIL } from "../../program/value.ts";
import type { Span } from "../../text/source.ts";
import { keyFrequency, lookUp } from "../../values.ts";
import { type Given, JsObject, type JsValue, type Objects, thing } from "./objects.ts";
import { frequencyIn, secondsIn, USUAL_TEMPO } from "./tone-units.ts";

export const OPERATORS: Functions = {
  ...COMMON_FUNCTIONS,
  ...COMPARISONS,
  "**": Math.pow,
  "%": (a, b) => a % b,
  "!": (value) => Number(!value),
};

const same = (value: number) => value;
const {
  abs,
  ceil,
  cos,
  exp,
  floor,
  log,
  log10,
  log2,
  max,
  min,
  pow,
  round,
  sign,
  sin,
  sqrt,
  tan,
  tanh,
  trunc,
} = Math;
const MATH: Functions = {
  abs,
  ceil,
  cos,
  exp,
  floor,
  log,
  log10,
  log2,
  max,
  min,
  pow,
  round,
  sign,
  sin,
  sqrt,
  tan,
  tanh,
  trunc,
};
const CONSTANTS: Readonly<Record<string, number>> = {
  PI: Math.PI,
  E: Math.E,
  LN2: Math.LN2,
  LN10: Math.LN10,
  SQRT2: Math.SQRT2,
  SQRT1_2: Math.SQRT1_2,
  EPSILON: Number.EPSILON,
  MIN_VALUE: Number.MIN_VALUE,
};
const CONVERTERS: Functions = {
  Number: same,
  parseFloat: same,
  parseInt: (value) => trunc(value),
  dbToGain: decibels,
  gainToDb: (gain) => 20 * log10(gain),
  mtof: keyFrequency,
};
const CHANGES_LIST = /^(?:reverse|sort|shift|unshift|pop|splice|fill|set|copyWithin)$/;
const INPUT = /<input\b[^<>]*>/gi;

/** What the library needs of the walk through the program. */
interface Walk {
  readonly evaluator: Evaluator<JsObject>;
  readonly objects: Objects;
  /** Whether every branch on the way here is known to be taken. */
  readonly isSure: boolean;
  each(over: JsValue, site: Span, step: (item: JsValue, index: JsValue) => void): void;
  invoke(closure: Closure<JsObject>, operands: readonly JsValue[], site: Span, isInline: boolean): JsValue;
}

export class Library {
  /** What the audio clock shows, however it is asked. */
  readonly clock: Term = unknown();
  tempo = USUAL_TEMPO;
  private readonly walk: Walk;
  private inputs: Map<string, JsValue> | null = null;

  constructor(walk: Walk) {
    this.walk = walk;
  }

  /** Operators on what is not a number. */
  operate(call: Call, operands: readonly JsValue[]): JsValue | undefined {
    if (operands.every(isTerm)) return undefined;
    const [a = NIL, b = NIL] = operands;
    if (call.name === "!") return constant(Number(a.kind === "nil" || (a.kind === "word" && !a.text)));
    const isOpen = operands.some((each) => isTerm(each) && !isKnown(each));
    if (!/^[=!]=$/.test(call.name) || isOpen) return unknown(call);
    const isEqual = a.kind === "word" && b.kind === "word" ? a.text === b.text : a === b;
    return constant(Number(isEqual === (call.name === "==")));
  }

  member(owner: JsValue, key: string | null, site: Span): JsValue | undefined {
    if (key === "currentTime") return lookedUp(this.clock, site);
    const value = /^(?:Math|Number)$/.test(this.walk.objects.of(owner).key)
      ? lookUp(CONSTANTS, key ?? "")
      : undefined;
    return value === undefined ? undefined : lookedUp(constant(value), site);
  }

  construct(kind: string, [first]: readonly Given[], site: Span): JsValue | undefined {
    if (!/^(?:Float(?:32|64))?Array$/.test(kind)) return undefined;
    const value = first?.value ?? constant(0);
    if (value.kind === "list") return value;
    if (!isTerm(value) || !(value.value >= 0 && value.value <= MAX_POINTS / 10)) return unknown(site);
    this.walk.evaluator.spend(value.value / 10, site);
    return list(Array<JsValue>(floor(value.value)).fill(constant(0)));
  }

  call(
    owner: JsValue | undefined,
    name: string | null,
    given: readonly Given[],
    call: Call,
  ): JsValue | undefined {
    const operands = given.map(({ value }) => value);
    const [first = NIL] = operands;
    const home = owner ? this.walk.objects.of(owner).key : "";
    const operate = lookUp(home === "Math" ? MATH : CONVERTERS, name ?? "");
    if (operate && name && operands.length && operands.length < 100 && operands.every(isTerm))
      return operation(name, operate, operands, call);
    if (owner && (name === "forEach" || name === "map") && first.kind === "function") {
      const results: JsValue[] = [];
      this.walk.each(owner, call, (item, index) =>
        results.push(this.walk.invoke(first, [item, index], call, true)),
      );
      return owner.kind === "list" && results.length === owner.items.length ? list(results) : unknown(call);
    }
    if (owner?.kind === "list") return this.onList(owner, name ?? "", operands, call);
    switch (name) {
      case "random":
        return unknown(call, { standIn: 0.5 });
      case "now":
      case "immediate":
        return home === "Date" || home === "performance" ? undefined : lookedUp(this.clock, call);
      case "Time":
      case "Frequency": {
        const value =
          first.kind !== "word" ? first : name === "Time" ? secondsIn(first, this.tempo) : frequencyIn(first);
        return value && isTerm(value) && operands.length === 1 ? lookedUp(value, call) : undefined;
      }
      case "toSeconds":
      case "toFrequency":
        return owner && isTerm(owner) && isKnown(owner) ? lookedUp(owner, call) : undefined;
      case "from":
      case "freeze":
        return first.kind === "thing" || (first.kind === "list" && operands.length === 1) ? first : undefined;
      case "assign":
        if (home !== "Object" || first.kind !== "thing") return undefined;
        for (const each of operands.slice(1)) if (each.kind === "thing") this.copy(each.own, first.own, call);
        return first;
      case "getElementById":
      case "querySelector":
        return first.kind === "word"
          ? this.input(name === "querySelector" ? first.text : `#${first.text}`)
          : undefined;
    }
    return undefined;
  }

  copy(from: JsObject, to: JsObject, site: Span): void {
    this.walk.evaluator.spend(from.members.size, site);
    from.isUsed = true;
    to.unseen ??= from.unseen;
    for (const key of [...from.members.keys()]) {
      const given = from.given(key);
      if (!given) continue;
      to.members.set(key, [given.value]);
      to.noteSpan(key, given.span);
    }
  }

  private onList(
    owner: JsValue & { kind: "list" },
    name: string,
    operands: readonly JsValue[],
    call: Call,
  ): JsValue {
    const { evaluator, objects, isSure } = this.walk;
    // A length is not undone with a branch, so only an item that is sure to be added is known.
    if (name === "push") for (const each of operands) owner.items.push(isSure ? each : unknown());
    else if (CHANGES_LIST.test(name)) objects.write(owner, null, { value: NIL, span: call });
    evaluator.spend(operands.length, call);
    return unknown(call);
  }

  /** A page's slider or field stands for the value that it opens with. */
  private input(selector: string): JsValue | undefined {
    if (!this.inputs) {
      this.inputs = new Map();
      for (const { 0: tag, index } of this.walk.evaluator.source.text.matchAll(INPUT)) {
        const [id, value] = [
          /\sid=["']?([\w-]+)/.exec(tag)?.[1],
          /(\svalue=["']?)(-?\d*\.?\d+)["'\s/>]/.exec(tag),
        ];
        if (!id || !value) continue;
        const [, lead = "", digits = ""] = value;
        const from = index + value.index + lead.length;
        const [element, number] = [
          new JsObject(),
          literal(Number(digits), { from, to: from + digits.length }),
        ];
        for (const key of ["value", "valueAsNumber"]) element.members.set(key, [number]);
        this.inputs.set(`#${id}`, thing(element));
      }
    }
    return this.inputs.get(selector);
  }
}
