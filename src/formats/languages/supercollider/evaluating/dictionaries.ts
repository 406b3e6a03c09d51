/** Events and dictionaries, in which programs keep their settings: `q[\atk]` and `q.atk` are one. */
import type { Evaluator } from "../../../program/evaluator.ts";
import { lookedUp, unknown } from "../../../program/term.ts";
import { isTerm, NIL } from "../../../program/value.ts";
import { type Dictionary, type Instance, type Item, numberIn, thing } from "../forms/objects.ts";
import type { Send } from "./send.ts";

const keyOf = (item: Item | undefined) =>
  item?.kind === "word" ? item.text : (numberIn(item)?.toString() ?? null);

/** `items` are keys and values by turns. */
export function dictionaryOf(items: readonly Item[]): Item {
  const entries: Dictionary["entries"] = new Map();
  for (let index = 0; index < items.length; index += 2) {
    const key = keyOf(items[index]);
    if (key !== null) entries.set(key, [items[index + 1] ?? NIL]);
  }
  return thing({ type: "Dictionary", entries });
}

function put(evaluator: Evaluator<Instance>, { entries }: Dictionary, key: string, value: Item): void {
  const variable = entries.get(key) ?? [unknown()];
  entries.set(key, variable);
  evaluator.store(variable, 0, value);
}

export function toDictionary(send: Send, dictionary: Dictionary): Item | undefined {
  const { evaluator, functions, message, receiver, operands } = send;
  const [, first = NIL, second = NIL] = operands;
  const isByKey = message.name === "at" || message.name === "put";
  const key = isByKey ? keyOf(first) : message.name.replace(/_$/, "");
  if (key === null) return undefined;
  if (message.name === "put" || message.name.endsWith("_")) {
    put(evaluator, dictionary, key, isByKey ? second : first);
    return receiver;
  }
  const [held] = dictionary.entries.get(key) ?? [];
  // A function in an Event is a method, whose first argument is the Event.
  if (held?.kind === "function" && !isByKey) return functions.value(held, operands, message);
  return isTerm(held) ? lookedUp(held, message) : held;
}
