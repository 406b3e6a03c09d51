/** The unit generators that play an envelope, each a pure function from its arguments to what it plays. */
import { NIL, word } from "../../../program/value.ts";
import { fields, LIN } from "./makers.ts";
import { arrayOf, type EnvFields, type Item } from "./objects.ts";
import type { Parameters } from "./parameters.ts";

/** What a generator does to its envelope. */
export interface Scaling {
  readonly levelScale?: Item;
  readonly levelBias?: Item;
  readonly timeScale?: Item;
  readonly gate?: Item;
}

type Given = Readonly<Record<string, Item>>;

export interface Generator {
  readonly parameters: Parameters;
  /** Absent where the first argument is an `Env`. */
  readonly fields?: (given: Given) => EnvFields;
  readonly scaling: (given: Given) => Scaling;
}

const byMulAndAdd = ({ mul = NIL, add = NIL }: Given): Scaling => ({ levelScale: mul, levelBias: add });

const line = (from: number, to: number, curves: Item): Generator => ({
  parameters: { start: from, end: to, dur: 1, mul: 1, add: 0, doneAction: 0 },
  fields: ({ start = NIL, end = NIL, dur = NIL }) => fields(arrayOf(start, end), arrayOf(dur), curves),
  scaling: byMulAndAdd,
});

export const GENERATORS: Readonly<Record<string, Generator>> = {
  EnvGen: {
    parameters: { envelope: NIL, gate: 1, levelScale: 1, levelBias: 0, timeScale: 1, doneAction: 0 },
    scaling: (given) => given,
  },
  IEnvGen: { parameters: { envelope: NIL, index: NIL, mul: 1, add: 0 }, scaling: byMulAndAdd },
  Line: line(0, 1, LIN),
  XLine: line(1, 2, word("exp")),
  Linen: {
    parameters: { gate: 1, attackTime: 0.01, susLevel: 1, releaseTime: 1, doneAction: 0 },
    fields: ({ attackTime = NIL, susLevel = NIL, releaseTime = NIL }) =>
      fields(arrayOf(0, susLevel, 0), arrayOf(attackTime, releaseTime), LIN, 1),
    scaling: (given) => given,
  },
};

/** `Env.kr` and `Env.ar`, which order their arguments otherwise than `EnvGen`. */
export const ENV_PLAYS: Parameters = { doneAction: 0, gate: 1, timeScale: 1, levelScale: 1, levelBias: 0 };
