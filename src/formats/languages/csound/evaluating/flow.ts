/** Follows the jumps among a block's steps as a note's initialisation does. */
import type { Evaluator } from "../../../program/evaluator.ts";
import type { Expression } from "../../../program/syntax.ts";
import { NOWHERE } from "../../../program/term.ts";
import { NIL } from "../../../program/value.ts";
import type { Jump, Step } from "../parsing/steps.ts";

/** Whether a step is reached while the note plays. Its initialisation passes through it in any case. */
export type Reach = "always" | "sometimes" | "never";

export interface Follower {
  readonly evaluator: Evaluator;
  /** Null if it cannot be known. */
  readonly truthOf: (test: Expression) => boolean | null;
  /** Does a step that is no jump, and returns how many of the next ones it has dealt with too. */
  readonly take: (index: number, reach: Reach) => number;
  /** Whether there is time for this many more steps of a loop. */
  readonly affords: (steps: number) => boolean;
  /** Gives up on a loop: all that its steps set becomes unknown. */
  readonly forget: (steps: readonly Step[]) => void;
}

const MAX_NESTING = 60;

export class Flow {
  private readonly steps: readonly Step[];
  private readonly follower: Follower;
  /** Steps before these are passed over, or may be, while the note plays. */
  private skippedUntil = 0;
  private uncertainUntil = 0;
  private depth = 0;

  constructor(steps: readonly Step[], follower: Follower) {
    this.steps = steps;
    this.follower = follower;
  }

  /** Walks every step from `from` up to `to`, and returns where the flow goes on: `to`, or a jump's target beyond. */
  walk(from = 0, to = this.steps.length): number {
    this.depth++;
    let index = from;
    while (index < to) {
      const step = this.steps[index];
      if (step?.kind === "jump") index = this.jump(step, index, from, to);
      else index += 1 + this.follower.take(index, this.reachOf(index));
    }
    this.depth--;
    return index;
  }

  private reachOf(index: number): Reach {
    return index < this.skippedUntil ? "never" : index < this.uncertainUntil ? "sometimes" : "always";
  }

  /** Returns the next step. */
  private jump({ test, unless, target, pass }: Jump, index: number, from: number, to: number): number {
    const { evaluator, truthOf, affords, forget } = this.follower;
    const truth = test ? truthOf(test) : true;
    const jumps = truth === null ? null : truth !== unless;
    const next = index + 1;
    if (jumps === false || target === next) return next;
    if (target <= index) {
      if (evaluator.isAside) return next;
      if (jumps && pass === "init" && target >= from && affords(next - target)) return target;
      forget(this.steps.slice(target, index));
      return next;
    }
    if (pass === "performance") {
      const reach = this.reachOf(index);
      if (reach === "always" && jumps) this.skippedUntil = target;
      else if (reach !== "never") this.uncertainUntil = Math.max(this.uncertainUntil, target);
      return next;
    }
    const end = Math.min(target, to);
    if (this.depth > MAX_NESTING) {
      for (let each = next; each < end; each++) {
        if (this.steps[each]?.kind !== "jump") evaluator.aside(() => void this.follower.take(each, "never"));
      }
      if (!jumps) forget(this.steps.slice(next, end));
      return target;
    }
    if (!jumps) return Math.max(target, this.either(next, end, to));
    evaluator.aside(() => void this.walk(next, end));
    return target;
  }

  /** The steps up to `middle` may be taken. If they end in a jump, as before an `else`, those after are the other way. */
  private either(from: number, middle: number, to: number): number {
    let [first, second] = [middle, middle];
    const then = () => ((first = this.walk(from, middle)), NIL);
    const otherwise = () => ((second = this.walk(middle, Math.min(first, to))), NIL);
    this.follower.evaluator.choose(null, then, otherwise, NOWHERE);
    return second > first && first < to
      ? Math.max(second, this.either(first, Math.min(second, to), to))
      : Math.max(first, second);
  }
}
