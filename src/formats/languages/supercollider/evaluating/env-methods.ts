/** The methods that ask an `Env` about itself, change it, or make another out of it. */
import { constant, isKnown, lookedUp, NOWHERE, operation } from "../../../program/term.ts";
import { isTerm, list, NIL, termsIn } from "../../../program/value.ts";
import { circled, LIN } from "../forms/makers.ts";
import {
  type Env,
  ENV_FIELDS,
  type EnvFields,
  envIn,
  fieldsOf,
  type Item,
  itemsOf,
  numberIn,
} from "../forms/objects.ts";
import { argumentsOf, type Parameters } from "../forms/parameters.ts";
import type { Message } from "../parsing/expressions.ts";
import { FUNCTIONS } from "./numbers.ts";
import { type Send, sumOf } from "./send.ts";

/** What a method comes to: a value, changes to the `Env` itself, or a changed copy of it. */
export type Outcome = { value: Item } | { set: Partial<EnvFields> } | { copy: Partial<EnvFields> };

type Method = (send: Send, env: EnvFields, message: Message) => Outcome;

const method =
  <Name extends string>(
    parameters: Parameters<Name>,
    work: (env: EnvFields, given: Record<Name, Item>, send: Send) => Outcome,
  ): Method =>
  (send, env, message) =>
    work(env, argumentsOf(send.evaluator.source, parameters, message, send.operands).values, send);

const applied = ({ evaluator }: Send, name: string, operands: readonly Item[]) =>
  evaluator.apply(name, FUNCTIONS[name] ?? Number, operands, NOWHERE);

const total = (send: Send, times: readonly Item[]) =>
  times.reduce((all: Item, each) => sumOf(send.evaluator)(all, "+", each), constant(0));

function extreme(name: "min" | "max", item: Item): Item {
  const terms = termsIn([item]);
  const value = operation(name, name === "min" ? Math.min : Math.max, terms);
  // Among many levels, the one that is the extreme stands for all. An edit of one level is not made through another.
  const own = terms.length > 16 && isKnown(value) ? terms.find((each) => each.value === value.value) : value;
  return lookedUp(own ?? value, NOWHERE);
}

const longest = (send: Send, { times }: EnvFields) => {
  const duration = total(send, itemsOf(times));
  return duration.kind === "list" ? extreme("max", duration) : duration;
};

const answer = ({ message }: Send, value: Item): Outcome => ({
  value: isTerm(value) ? lookedUp(value, message) : value,
});

const ranged = (name: string, parameters: Parameters) =>
  method(parameters, ({ levels }, given, send) => ({
    copy: {
      levels: applied(send, name, [
        levels,
        extreme("min", levels),
        extreme("max", levels),
        ...Object.values(given),
      ]),
    },
  }));

const next = (node: Item) => (numberIn(node) === null ? node : constant((numberIn(node) ?? 0) + 1));

/** These keep each point where it is in the arrays, so the maker's arguments still state them one for one. */
export const KEEPS_POINTS = /^(?:range|exprange|curverange|duration_|copy|deepCopy)$/;

export const ENV_METHODS: Readonly<Record<string, Method>> = {
  ...Object.fromEntries(
    ENV_FIELDS.flatMap((name): [string, Method][] => [
      [name, (send, env) => answer(send, env[name])],
      [`${name}_`, ({ operands: [, value = NIL] }) => ({ set: { [name]: value } })],
    ]),
  ),
  duration: (send, { times }) => answer(send, total(send, itemsOf(times))),
  totalDuration: (send, env) => answer(send, longest(send, env)),
  releaseTime: (send, { times, releaseNode }) =>
    answer(send, total(send, itemsOf(times).slice(numberIn(releaseNode) ?? Infinity))),
  isSustained: (_, { releaseNode }) => ({ value: constant(+(releaseNode.kind !== "nil")) }),
  duration_: method({ dur: NIL }, (env, { dur }, send) => {
    const sum = sumOf(send.evaluator);
    return { set: { times: sum(sum(env.times, "/", longest(send, env)), "*", dur) } };
  }),
  copy: () => ({ copy: {} }),
  deepCopy: (_, { levels, times }) => ({
    copy: { levels: list([...itemsOf(levels)]), times: list([...itemsOf(times)]) },
  }),
  range: ranged("linlin", { lo: 0, hi: 1 }),
  exprange: ranged("linexp", { lo: 0.01, hi: 1 }),
  curverange: ranged("lincurve", { lo: 0, hi: 1, curve: -4 }),
  delay: method({ delay: NIL }, ({ levels, times, curves, releaseNode, loopNode }, { delay }) => ({
    copy: {
      levels: levels.kind === "list" ? list([...levels.items.slice(0, 1), ...levels.items]) : levels,
      times: list([delay, ...itemsOf(times)]),
      curves: curves.kind === "list" ? list([LIN, ...curves.items]) : curves,
      releaseNode: next(releaseNode),
      loopNode: next(loopNode),
      offset: constant(0),
    },
  })),
  circle: method({ timeFromLastToFirst: 0, curve: LIN }, (env, { timeFromLastToFirst, curve }) => ({
    set: circled(env, timeFromLastToFirst, curve),
  })),
  blend: method({ argAnotherEnv: NIL, argBlendFrac: 0.5 }, (env, { argAnotherEnv, argBlendFrac }, send) => {
    const another: Env | null = envIn(argAnotherEnv);
    const blended = (name: "levels" | "times" | "curves") =>
      applied(send, "blend", [env[name], another ? fieldsOf(another)[name] : NIL, argBlendFrac]);
    // Arithmetic on a symbol gives that symbol, so a named shape wins.
    const named = [env.curves, another ? fieldsOf(another).curves : NIL].find(
      (each) => !itemsOf(each).every(isTerm),
    );
    const curves = named ?? blended("curves");
    return { copy: { levels: blended("levels"), times: blended("times"), curves, offset: constant(0) } };
  }),
};
