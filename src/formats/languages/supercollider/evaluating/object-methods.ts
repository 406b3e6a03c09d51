/** Methods of numbers, symbols and functions that are more than arithmetic. */
import { isKnown, isWritten, NOWHERE, unknown } from "../../../program/term.ts";
import { isTerm, NIL, termsIn } from "../../../program/value.ts";
import { type Item, numberIn } from "../forms/objects.ts";
import { byName } from "../forms/parameters.ts";
import type { Methods, Send } from "./send.ts";

/** `\atk.kr(0.01)` stands for its default, as an argument of the synth does. */
export function control({ evaluator, functions, message }: Send, name: Item | undefined, usual: Item = NIL) {
  if (name?.kind !== "word") return usual.kind === "nil" ? undefined : usual;
  const { controls } = functions.graph;
  const [held] = controls.find(name.text) ?? [];
  if (!held) {
    const value = usual.kind === "nil" ? unknown(NOWHERE, { name: name.text }) : usual;
    evaluator.assign(name.text, value, controls, true);
  } else if (held.kind === "named" && isTerm(usual) && isWritten(usual) && usual.from !== held.meaning.from) {
    // sclang refuses a control with two defaults, so one that is stated twice must stay as it is.
    held.binding?.uses.add(usual.from);
  }
  return evaluator.read(name.text, message, controls);
}

const symbolControl: Methods[string] = (send, receiver) => {
  const [holder] = send.message.items;
  const [usual] = byName(["val"], send.message, send.operands).given;
  const isControl = receiver.kind === "word" || (holder?.kind === "call" && holder.name === "names");
  return isControl ? control(send, receiver, usual) : undefined;
};

/** A value that is not known, and likely to be between `low` and `high`. */
function between({ message, operands }: Send, low: number | null, high: number | null): Item {
  const standIn = low === null || high === null ? null : (low + high) / 2;
  return unknown(message, { standIn, inputs: termsIn(operands) });
}

const upTo: Methods[string] = (send, limit) => between(send, 0, numberIn(limit));
const aroundZero: Methods[string] = (send) => between(send, 0, 0);
const inRange: Methods[string] = (send, low, high) => between(send, numberIn(low), numberIn(high));
const scaledSignal: Methods[string] = (send, signal, low, high) =>
  isTerm(signal) && !isKnown(signal)
    ? between(send, low ? numberIn(low) : 0, high ? numberIn(high) : 1)
    : undefined;

const value: Methods[string] = ({ functions, message, operands }, receiver) => {
  // What is unknown may be a function, whose result is not the same unknown.
  if (isTerm(receiver) && !isKnown(receiver)) return undefined;
  return receiver.kind === "function" ? functions.valueFor(receiver, message, operands) : receiver;
};

const itself: Methods[string] = (_, receiver) => receiver;
const UNCHANGED =
  "lag lag2 lag3 lagud lag2ud lag3ud varlag poll postln postcs post debug asFloat asSymbol asString asList copy";

export const OBJECT_METHODS: Methods = {
  ...Object.fromEntries(UNCHANGED.split(" ").map((name) => [name, itself])),
  ar: symbolControl,
  kr: symbolControl,
  ir: symbolControl,
  tr: symbolControl,
  value,
  rand: upTo,
  linrand: upTo,
  rand2: aroundZero,
  bilinrand: aroundZero,
  sum3rand: aroundZero,
  rrand: inRange,
  exprand: inRange,
  range: scaledSignal,
  exprange: scaledSignal,
};
