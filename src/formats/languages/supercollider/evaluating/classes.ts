/** The class methods, other than those of envelopes, whose results can be worked out. */
import { unknown } from "../../../program/term.ts";
import { NIL, termsIn } from "../../../program/value.ts";
import { keyFrequency } from "../../../values.ts";
import { itemsOf, numberIn } from "../forms/objects.ts";
import { byName } from "../forms/parameters.ts";
import { anyOf, ARRAY_CLASS } from "./arrays.ts";
import { collect } from "./control.ts";
import { dictionaryOf } from "./dictionaries.ts";
import { FUNCTIONS } from "./numbers.ts";
import { control } from "./object-methods.ts";
import type { Methods } from "./send.ts";

const atAnyRate = (method: Methods[string]): Methods => ({ ar: method, kr: method, ir: method, tr: method });

/** A constant comes out of these as it goes in. */
const PASSES = atAnyRate((_, __, input) => input);

/** A unit generator that does what a method of numbers does. */
const asMethod = (name: string, parameters: string, operate = FUNCTIONS[name] ?? Number) =>
  atAnyRate(({ evaluator, message, operands }) => {
    const { given, stray } = byName(parameters.split(" "), message, operands);
    const own = Array.from(given, (each) => each ?? NIL);
    return stray || !own.length ? undefined : evaluator.apply(name, operate, own, message);
  });

const mixed: Methods[string] = (send, _, count = NIL, body) =>
  unknown(send.message, { inputs: termsIn([collect(send, count, body)]) });

const DICTIONARY: Methods = { new: () => dictionaryOf([]) };

export const CLASS_METHODS: Readonly<Record<string, Methods>> = {
  Array: ARRAY_CLASS,
  List: ARRAY_CLASS,
  Dictionary: DICTIONARY,
  IdentityDictionary: DICTIONARY,
  Event: DICTIONARY,
  NamedControl: atAnyRate((send) => {
    const [name, usual] = byName(["name", "values"], send.message, send.operands).given;
    return control(send, name, usual);
  }),
  ...Object.fromEntries("Lag Lag2 Lag3 LagUD VarLag K2A A2K DC".split(" ").map((name) => [name, PASSES])),
  Select: atAnyRate((send, _, which, array) => {
    if (array?.kind !== "list") return undefined;
    const place = numberIn(which);
    if (place === null) return anyOf(send, array.items);
    const chosen = array.items[Math.max(0, Math.min(array.items.length - 1, Math.trunc(place)))];
    // The envelopes of the other choices are heard at other settings.
    return numberIn(chosen) === null ? anyOf(send, array.items) : chosen;
  }),
  AmpComp: asMethod(
    "AmpComp",
    "freq root exp",
    (freq, root = keyFrequency(60), exp = 0.3333) => (root / freq) ** exp,
  ),
  Clip: asMethod("clip", "in lo hi"),
  InRange: asMethod("inRange", "in lo hi"),
  LinLin: asMethod("linlin", "in srclo srchi dstlo dsthi"),
  LinExp: asMethod("linexp", "in srclo srchi dstlo dsthi"),
  Mix: { fill: mixed, arFill: mixed, krFill: mixed },
  SynthDef: {
    wrap: ({ functions }, _, body = NIL, __, prepended = NIL) => functions.run(body, itemsOf(prepended)),
  },
};
