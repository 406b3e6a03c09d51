/** Branches and loops, which in SuperCollider are messages that take functions. */
import { constant, isKnown, unknown } from "../../../program/term.ts";
import { isTerm, list, NIL } from "../../../program/value.ts";
import { envIn, type Item, itemsOf, numberIn } from "../forms/objects.ts";
import type { Methods, Send } from "./send.ts";

/** Null where it cannot be known. */
function areEqual(a: Item, b: Item): boolean | null {
  if (isTerm(a) && isTerm(b)) return isKnown(a) && isKnown(b) ? a.value === b.value : null;
  if ([a, b].some((each) => isTerm(each) && !isKnown(each))) return null;
  if (a.kind === "word" && b.kind === "word") return a.text === b.text;
  return a.kind === b.kind && a !== b ? null : a === b;
}

const truthOf = ({ message }: Send, truth: boolean | null): Item =>
  truth === null ? unknown(message) : constant(+truth);

const not = (truth: boolean | null) => (truth === null ? null : !truth);

function choose(
  { evaluator, message }: Send,
  test: boolean | null,
  then: () => Item,
  otherwise: () => Item,
): Item {
  const sides: Item[] = [];
  const kept = (side: () => Item) => () => sides[sides.push(side()) - 1] ?? NIL;
  const result = evaluator.choose(test, kept(then), kept(otherwise), message);
  // Either may be played, so both are, as the channels of an array would be.
  const envs = sides.flatMap(itemsOf);
  return test === null && envs.length > 0 && envs.every(envIn) ? list(envs) : result;
}

const later =
  ({ functions }: Send, item: Item = NIL) =>
  () =>
    functions.run(item);

/** `clauses` are tests and results by turns, and then perhaps a default. */
function firstThatHolds(send: Send, clauses: readonly Item[], holds: (test: Item) => boolean | null): Item {
  const from = (index: number): Item => {
    const [test = NIL, result] = [clauses[index], clauses[index + 1]];
    if (!result) return send.functions.run(test);
    return choose(send, holds(send.functions.run(test)), later(send, result), () => from(index + 2));
  };
  return clauses.length > 200 ? unknown(send.message) : from(0);
}

/** The turns of `do` and `collect`: over an array's items, or up to a number. */
function eachTurn({ functions }: Send, over: Item, body: Item = NIL): Item[] | null {
  const count = over.kind === "list" ? over.items.length : numberIn(over);
  const itemAt = (turn: number) => (over.kind === "list" ? (over.items[turn] ?? NIL) : constant(turn));
  return functions.repeat(body, count, (turn) => [itemAt(turn), constant(turn)]);
}

function counted(
  send: Send,
  start: Item,
  end: Item | undefined,
  step: number | null,
  body: Item = NIL,
): Item {
  const [first, last] = [numberIn(start), numberIn(end)];
  const by = step ?? ((last ?? 0) < (first ?? 0) ? -1 : 1);
  const count = first === null || last === null ? null : (last - first) / by + 1;
  send.functions.repeat(body, count, (turn) => [constant((first ?? 0) + turn * by), constant(turn)]);
  return start;
}

export function collect(send: Send, over: Item, body: Item | undefined): Item {
  const items = eachTurn(send, over, body);
  return items ? list(items) : unknown(send.message);
}

const orElse: Methods[string] = (send, value, usual = NIL) => {
  // A variable that nothing in the text has set is nil, as in `~dur = ~dur ? 1`.
  const isNil = value.kind === "nil" || (value.kind === "unknown" && value.name !== null);
  return !isNil ? value : send.message.name === "??" ? send.functions.run(usual) : usual;
};

const equality: Methods[string] = (send, a, b = NIL) => {
  if (isTerm(a) && isTerm(b)) return undefined;
  return truthOf(send, send.message.name.startsWith("!") ? not(areEqual(a, b)) : areEqual(a, b));
};

export const CONTROL: Methods = {
  if: (send, test, then, otherwise) => {
    const truth = send.evaluator.truth(test);
    if (truth && !otherwise) return later(send, then)();
    return choose(send, truth, later(send, then), later(send, otherwise));
  },
  case: (send) => firstThatHolds(send, send.operands, (test) => send.evaluator.truth(test)),
  switch: (send, value) => firstThatHolds(send, send.operands.slice(1), (test) => areEqual(value, test)),
  and: (send, a, b) => choose(send, send.evaluator.truth(a), later(send, b), () => constant(0)),
  or: (send, a, b) => choose(send, send.evaluator.truth(a), () => constant(1), later(send, b)),
  "?": orElse,
  "??": orElse,
  "==": equality,
  "===": equality,
  "!=": equality,
  "!==": equality,
  isNil: (send, value) => truthOf(send, areEqual(value, NIL)),
  notNil: (send, value) => truthOf(send, not(areEqual(value, NIL))),
  do: (send, over, body) => {
    eachTurn(send, over, body);
    return over;
  },
  collect,
  for: (send, start, end, body) => counted(send, start, end, null, body),
  forBy: (send, start, end, step, body) => counted(send, start, end, numberIn(step) ?? NaN, body),
  // A routine's loop is shown as it is on its first turn.
  loop: ({ functions }, body) => {
    functions.perhaps(body);
    return unknown();
  },
};
