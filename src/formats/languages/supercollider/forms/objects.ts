/** What a SuperCollider expression comes to, beyond the numbers, words, lists and functions of any language. */
import type { Variable } from "../../../program/scope.ts";
import { isKnown, NOWHERE, type Operand, termOf } from "../../../program/term.ts";
import { isTerm, list, NIL, type Value } from "../../../program/value.ts";
import type { Message } from "../parsing/expressions.ts";

export type Item = Value<Instance>;

export const ENV_FIELDS = ["levels", "times", "curves", "releaseNode", "loopNode", "offset"] as const;
export type EnvFields = Readonly<Record<(typeof ENV_FIELDS)[number], Item>>;

/** An `Env`, or the one that a `Line`, `XLine` or `Linen` amounts to. Its `fields` are in the order of `ENV_FIELDS`. */
export interface Env {
  readonly type: "Env";
  readonly fields: Item[];
  /** The message to `Env` that it comes from, and that message's arguments by name. */
  readonly maker: Message;
  readonly made: Readonly<Record<string, Item>>;
  /** Its fields as the maker gave them. */
  readonly original: EnvFields;
  /** The messages that have changed it since, or made it out of another. */
  readonly changes: Message[];
  readonly notices: string[];
  /** Why it cannot be read. */
  fault: string | null;
}

/** An `Event` or a dictionary, as far as its keys are words. */
export interface Dictionary {
  readonly type: "Dictionary";
  readonly entries: Map<string, Variable<Instance>>;
}

export type Instance = Env | Dictionary | { readonly type: "Class"; readonly name: string };

export const thing = (own: Instance): Item => ({ kind: "thing", own });

export const envIn = (item: Item | undefined): Env | null =>
  item?.kind === "thing" && item.own.type === "Env" ? item.own : null;

export const classIn = (item: Item | undefined): string | null =>
  item?.kind === "thing" && item.own.type === "Class" ? item.own.name : null;

/** The number that `item` is known to be. */
export const numberIn = (item: Item | undefined): number | null =>
  isTerm(item) && isKnown(item) ? item.value : null;

/** `asArray`: a lone value is an array of one. */
export const itemsOf = (item: Item): readonly Item[] =>
  item.kind === "list" ? item.items : item.kind === "nil" ? [] : [item];

/** `wrapAt`: a short array starts over, and a lone value stands for all. */
export function wrapAt(item: Item, index: number): Item {
  if (item.kind !== "list") return item;
  const { length } = item.items;
  return item.items[((index % length) + length) % length] ?? NIL;
}

export function wrapExtend(item: Item, length: number): Item[] {
  const items: Item[] = [];
  while (items.length + 1 <= length) items.push(wrapAt(item, items.length));
  return items;
}

export const itemOf = (value: Item | Operand): Item => (typeof value === "number" ? termOf(value) : value);

export const arrayOf = (...values: (Item | Operand)[]): Item => list(values.map(itemOf), NOWHERE);

export function fieldsOf({ fields }: Pick<Env, "fields">): EnvFields {
  const [levels = NIL, times = NIL, curves = NIL, releaseNode = NIL, loopNode = NIL, offset = NIL] = fields;
  return { levels, times, curves, releaseNode, loopNode, offset };
}
