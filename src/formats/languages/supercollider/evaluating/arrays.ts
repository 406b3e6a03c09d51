/** Making arrays, and the methods of arrays. */
import { MAX_POINTS } from "../../../../envelope/envelope.ts";
import { constant, isWritten, lookedUp, NOWHERE, type Term, unknown } from "../../../program/term.ts";
import { isTerm, type List, list, NIL, termsIn } from "../../../program/value.ts";
import { envIn, type Instance, type Item, itemsOf, numberIn, wrapAt } from "../forms/objects.ts";
import { Syntax } from "../parsing/expressions.ts";
import { collect } from "./control.ts";
import { FUNCTIONS } from "./numbers.ts";
import { type Methods, type Send, sumOf } from "./send.ts";

type Items = readonly Item[];

/** One item past the limit of points is enough for an envelope to be refused as too long. */
function filled(send: Send, count: number | null, itemAt: (index: number) => Item): Item | undefined {
  if (count === null) return undefined;
  const length = Math.max(0, Math.min(Math.floor(count), MAX_POINTS + 1));
  return send.functions.mayFill(length)
    ? list(Array.from({ length }, (_, index) => itemAt(index)))
    : undefined;
}

const copied = (send: Send, items: Items) => filled(send, items.length, (index) => items[index] ?? NIL);

const applied = ({ evaluator }: Send, name: string, ...operands: Item[]): Item =>
  evaluator.apply(name, FUNCTIONS[name] ?? Number, operands, NOWHERE);

/** A value that has been worked out from an array. An edit scales the text that gives it, and leaves the array alone. */
const fetched = ({ message }: Send, item: Item = NIL): Item =>
  isTerm(item) && isWritten(message) ? lookedUp(item, message) : item;

const reduced = (send: Send, name: string, [first = constant(0), ...rest]: Items): Item =>
  rest.reduce((all, each) => applied(send, name, all, each), first);

function at(send: Send, { items }: List<Instance>, index: Item = NIL): Item | undefined {
  const { name } = send.message;
  const pick = (each: Item): Item | undefined => {
    const place = numberIn(each);
    if (place === null) return undefined;
    if (name === "wrapAt" || name === "@@") return wrapAt(list([...items]), Math.trunc(place));
    const isClipped = name === "clipAt" || name === "|@|";
    return items[Math.trunc(isClipped ? Math.max(0, Math.min(items.length - 1, place)) : place)] ?? NIL;
  };
  if (index.kind === "list") return list(index.items.map((each) => pick(each) ?? unknown(send.message)));
  const item = pick(index);
  return item ? fetched(send, item) : anyOf(send, items);
}

/** A choice that only running the program would make. Each `Env` among the choices is played. */
export function anyOf({ message }: Send, items: Items): Item {
  if (items.length > 0 && items.every(envIn)) return list([...items]);
  return unknown(message, { standIn: numberIn(items[0]), inputs: termsIn(items) });
}

function series(send: Send, count: number | null, start: Item = constant(0), step: Item = constant(1)) {
  const sum = sumOf(send.evaluator);
  return filled(send, count, (index) => (index ? sum(start, "+", sum(step, "*", index)) : start));
}

function scaledTo(send: Send, items: Items, low: Item = constant(0), high: Item = constant(1)): Item {
  return applied(
    send,
    "linlin",
    list([...items]),
    reduced(send, "min", items),
    reduced(send, "max", items),
    low,
    high,
  );
}

/** `change` gives the array's new items. They go to the variable that holds it, which a branch can undo. */
const inPlace =
  (change: (items: Items, ...given: (Item | undefined)[]) => Items | null): Methods<List<Instance>>[string] =>
  (send, { items }, ...given) => {
    const { evaluator, message, scope } = send;
    const changed = change(items, ...given);
    const result = (changed && copied(send, changed)) ?? unknown(message);
    const [holder] = message.items;
    if (holder?.kind === "name") evaluator.assign(holder.name, result, scope);
    return /^(?:pop|remove|take)/.test(message.name) ? unknown(message) : result;
  };

const byCount =
  (
    change: (items: Items, count: number) => Items,
    usual: number | null = null,
  ): Methods<List<Instance>>[string] =>
  (send, { items }, count) => {
    const number = count ? numberIn(count) : usual;
    return number === null ? undefined : copied(send, change(items, Math.trunc(number)));
  };

const whole =
  (change: (items: Items) => Items): Methods<List<Instance>>[string] =>
  (send, { items }) =>
    copied(send, change(items));

const put: Methods<List<Instance>>[string] = (send, array, index, value = NIL) => {
  const { evaluator, message } = send;
  const place = numberIn(index);
  if (place !== null && array.items[place]) evaluator.store(array.items, place, value);
  else {
    evaluator.spend(array.items.length, message);
    const anywhere = unknown(message);
    array.items.forEach((_, each) => evaluator.store(array.items, each, anywhere));
  }
  return array;
};

const sorted = (items: Items) =>
  items.every((each) => numberIn(each) !== null)
    ? items.toSorted((a, b) => (numberIn(a) ?? 0) - (numberIn(b) ?? 0))
    : null;

function flop(send: Send, { items }: List<Instance>): Item | undefined {
  const count = items.reduce((most, each) => Math.max(most, itemsOf(each).length), 1);
  if (!send.functions.mayFill(count * items.length)) return undefined;
  return filled(send, count, (index) => list(items.map((each) => wrapAt(each, index))));
}

function flattened(send: Send, items: Items, depth: number): Item | undefined {
  if (depth < 1 || !items.some(({ kind }) => kind === "list")) return copied(send, items);
  const size = items.reduce((sum, each) => sum + itemsOf(each).length, 0);
  return send.functions.mayFill(size) ? flattened(send, items.flatMap(itemsOf), depth - 1) : undefined;
}

const sum: Methods<List<Instance>>[string] = (send, array, body) =>
  fetched(send, reduced(send, "+", itemsOf(body ? collect(send, array, body) : array)));

const unfollowed = inPlace(() => null);

export const ARRAY_METHODS: Methods<List<Instance>> = {
  ...Object.fromEntries(["at", "@", "wrapAt", "@@", "clipAt", "|@|"].map((name) => [name, at])),
  ...Object.fromEntries(
    "remove removeAll removeEvery takeAt swap fill putEach putSeries wrapPut clipPut putFirst putLast overWrite"
      .split(" ")
      .map((name) => [name, unfollowed]),
  ),
  put,
  add: inPlace((items, item = NIL) => [...items, item]),
  addAll: inPlace((items, more = NIL) => [...items, ...itemsOf(more)]),
  addFirst: inPlace((items, item = NIL) => [item, ...items]),
  insert: inPlace((items, index, item = NIL) =>
    numberIn(index) === null ? null : items.toSpliced(numberIn(index) ?? 0, 0, item),
  ),
  removeAt: inPlace((items, index) =>
    numberIn(index) === null ? null : items.toSpliced(numberIn(index) ?? 0, 1),
  ),
  pop: inPlace((items) => items.slice(0, -1)),
  sort: inPlace((items, order) => (order ? null : sorted(items))),
  copy: whole((items) => items),
  deepCopy: whole((items) => items),
  reverse: whole((items) => items.toReversed()),
  mirror: whole((items) => [...items, ...items.toReversed().slice(1)]),
  mirror1: whole((items) => [...items, ...items.toReversed().slice(1, -1)]),
  mirror2: whole((items) => [...items, ...items.toReversed()]),
  keep: byCount((items, count) => (count < 0 ? items.slice(count) : items.slice(0, count))),
  drop: byCount((items, count) => (count < 0 ? items.slice(0, count) : items.slice(count))),
  rotate: byCount(
    (items, count) => [...items.slice(-count % items.length), ...items.slice(0, -count % items.length)],
    1,
  ),
  wrapExtend: (send, array, count) => filled(send, numberIn(count), (index) => wrapAt(array, index)),
  extend: (send, { items }, count, item = NIL) =>
    filled(send, numberIn(count), (index) => items[index] ?? item),
  clipExtend: (send, { items }, count) =>
    filled(send, numberIn(count), (index) => items[index] ?? items.at(-1) ?? NIL),
  stutter: (send, { items }, count = constant(2)) => {
    const each = numberIn(count);
    return each
      ? filled(send, items.length * each, (index) => items[Math.floor(index / each)] ?? NIL)
      : undefined;
  },
  clump: (send, { items }, count) => {
    const size = numberIn(count);
    if (size === null || size < 1) return undefined;
    return filled(send, Math.ceil(items.length / size), (index) =>
      list(items.slice(index * size, (index + 1) * size)),
    );
  },
  copyRange: (send, { items }, start, end) => {
    const [first, last] = [
      start?.kind === "nil" ? 0 : numberIn(start),
      end?.kind === "nil" ? Infinity : numberIn(end),
    ];
    return first === null || last === null ? undefined : copied(send, items.slice(first, last + 1));
  },
  flop,
  flat: (send, { items }) => flattened(send, items, 8),
  flatten: (send, { items }, depth) => flattened(send, items, Math.min(8, numberIn(depth) ?? 1)),
  size: (send, { items }) => fetched(send, constant(items.length)),
  lastIndex: (send, { items }) => fetched(send, constant(items.length - 1)),
  first: (send, { items }) => fetched(send, items[0]),
  last: (send, { items }) => fetched(send, items.at(-1)),
  choose: (send, { items }) => anyOf(send, items),
  wchoose: (send, { items }) => anyOf(send, items),
  scramble: (send, { items }) => filled(send, items.length, () => anyOf(send, items.slice(0, 1))),
  sum,
  product: (send, { items }, body) => (body ? undefined : fetched(send, reduced(send, "*", items))),
  maxItem: (send, { items }, body) => (body ? undefined : fetched(send, reduced(send, "max", items))),
  minItem: (send, { items }, body) => (body ? undefined : fetched(send, reduced(send, "min", items))),
  mean: (send, { items }) =>
    fetched(send, applied(send, "/", reduced(send, "+", items), constant(items.length))),
  normalizeSum: (send, array) => applied(send, "/", array, reduced(send, "+", array.items)),
  normalize: (send, { items }, low, high) => scaledTo(send, items, low, high),
  differentiate: (send, { items }) =>
    filled(send, items.length, (index) =>
      applied(send, "-", items[index] ?? NIL, items[index - 1] ?? constant(0)),
    ),
  integrate: (send, { items }) => {
    let total: Item = constant(0);
    return filled(send, items.length, (index) => (total = applied(send, "+", total, items[index] ?? NIL)));
  },
};

const duplicate: Methods[string] = (send, item, count = constant(2)) => {
  if (item.kind === "function") return collect(send, count.kind === "list" ? NIL : count, item);
  return filled(send, numberIn(count), () =>
    item.kind === "list" ? (copied(send, item.items) ?? NIL) : item,
  );
};

/** What gives an array, whatever the receiver. */
export const ARRAY_MAKERS: Methods = {
  "!": duplicate,
  dup: duplicate,
  asArray: (_, item) => (item.kind === "number" || item.kind === "word" ? list([item]) : item),
  add: (_, item, first = NIL) => (item.kind === "nil" ? list([first]) : undefined),
  "++": (send, item, more = NIL) => {
    if (item.kind === "word" && more.kind === "word")
      return { ...item, text: (item.text + more.text).slice(0, 200) };
    // What is unknown may be an array of any length.
    if ((item.kind !== "list" && item.kind !== "nil") || (isTerm(more) && numberIn(more) === null))
      return undefined;
    return copied(send, [...itemsOf(item), ...itemsOf(more)]);
  },
  [Syntax.series]: (send, start, second = NIL, end) => {
    const [first, last] = [start.kind === "nil" ? 0 : numberIn(start), numberIn(end)];
    if (first === null || last === null) return undefined;
    const step = second.kind === "nil" ? (last < first ? -1 : 1) : (numberIn(second) ?? NaN) - first;
    const count = Math.floor((last - first) / step + 1e-9) + 1;
    return Number.isFinite(count) ? series(send, count, constant(first), constant(step)) : undefined;
  },
};

const random: Methods[string] = (send, _, count, low, high) => {
  const [least, most] = send.message.name === "rand2" ? [0, 0] : [numberIn(low) ?? 0, numberIn(high) ?? 1];
  const any: Term = unknown(send.message, { standIn: (least + most) / 2 });
  return filled(send, numberIn(count), () => any);
};

/** The class methods of `Array` and `List`. */
export const ARRAY_CLASS: Methods = {
  new: () => list([]),
  with: (send) => list(send.operands.slice(1)),
  newFrom: (send, _, array) => (array?.kind === "list" ? copied(send, array.items) : undefined),
  newClear: (send, _, count) => filled(send, numberIn(count), () => NIL),
  fill: (send, _, count = NIL, item = NIL) => duplicate(send, item, count),
  series: (send, _, count, start, step) => series(send, numberIn(count), start, step),
  geom: (send, _, count, start = constant(1), growth = constant(1)) =>
    filled(send, numberIn(count), (index) =>
      applied(send, "*", start, applied(send, "**", growth, constant(index))),
    ),
  interpolation: (send, _, count, start = constant(0), end = constant(1)) => {
    const last = Math.max(1, (numberIn(count) ?? 0) - 1);
    return filled(send, numberIn(count), (index) =>
      applied(send, "blend", start, end, constant(index / last)),
    );
  },
  rand: random,
  rand2: random,
  exprand: random,
  linrand: random,
};
