/** A message on its way to a method. */
import type { Evaluator } from "../../../program/evaluator.ts";
import type { Scope } from "../../../program/scope.ts";
import type { Call } from "../../../program/syntax.ts";
import { OPERATORS, NOWHERE } from "../../../program/term.ts";
import type { Sum } from "../forms/makers.ts";
import { type Instance, type Item, itemOf } from "../forms/objects.ts";
import type { Functions } from "./functions.ts";

export interface Send {
  readonly evaluator: Evaluator<Instance>;
  readonly functions: Functions;
  readonly scope: Scope<Instance>;
  readonly message: Call;
  readonly receiver: Item;
  /** The receiver, then the arguments. */
  readonly operands: readonly Item[];
}

/** A method gives undefined for what it cannot work out. */
export type Methods<Receiver = Item> = Readonly<
  Record<string, (send: Send, receiver: Receiver, ...given: (Item | undefined)[]) => Item | undefined>
>;

/** The class library's own arithmetic, which has no text. */
export const sumOf =
  (evaluator: Evaluator<Instance>): Sum =>
  (a, operator, b) =>
    evaluator.apply(operator, OPERATORS[operator], [a, itemOf(b)], NOWHERE);
