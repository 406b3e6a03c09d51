/** Finds the fewest numbers to turn so that each slot of an envelope comes to what is wanted of it. */
import type { Term } from "../program/term.ts";
import type { Source } from "../text/source.ts";
import {
  type Handle,
  HANDLE_KINDS,
  isDivisor,
  type Key,
  keyOf,
  keysIn,
  restOf,
  type Turn,
  type Turns,
  valueUnder,
} from "./handles.ts";
import { findRoot } from "./root.ts";
import { shortest } from "./spelling.ts";

/** A level, a time or a bend. */
export interface Slot {
  readonly term: Term;
  wanted: number;
  readonly tolerance: number;
  /** Names it to the user: "the level of point 2". */
  readonly title: () => string;
}

export interface Rules {
  readonly source: Source;
  readonly isInfix: boolean;
  readonly handlesOf: (term: Term) => Handle[];
  /** Whether slots that the edit leaves alone may move along with a definition. */
  readonly follows: boolean;
  /** Whether an envelope that should stay as it is depends on this. */
  readonly isShared: (key: Key) => boolean;
}

const isBefore = (a: readonly number[], b: readonly number[]) => {
  const index = a.findIndex((each, at) => each !== b[at]);
  return (a[index] ?? 0) < (b[index] ?? 0);
};

class Solver {
  readonly turns: Turns = new Map();
  private readonly rules: Rules;
  private readonly dependents = new Map<Key, Slot[]>();
  private readonly edited: ReadonlySet<Slot>;
  /** Slots that have been solved for, which no later turn may disturb. */
  private readonly settled = new Set<Slot>();
  /** Each factor so far, with the text that it scales. */
  private readonly factors = new Set<string>();

  constructor(slots: readonly Slot[], rules: Rules) {
    this.rules = rules;
    this.edited = new Set(slots.filter((slot) => this.isOff(slot)));
    for (const slot of slots) {
      for (const key of keysIn(slot.term)) {
        const known = this.dependents.get(key);
        if (known) known.push(slot);
        else this.dependents.set(key, [slot]);
      }
    }
  }

  /** Returns the first slot that nothing can mend, if there is one. */
  run(): Slot | null {
    // A slot with few handles goes first, and the others make up for what it disturbs.
    const counted = [...this.edited].map((slot) => ({ slot, count: this.rules.handlesOf(slot.term).length }));
    const waiting = counted.sort((a, b) => a.count - b.count).map(({ slot }) => slot);
    for (const slot of waiting) {
      const turn = this.isOff(slot) ? this.bestTurn(slot) : undefined;
      if (turn === null) return slot;
      this.settled.add(slot);
      if (!turn) continue;
      this.turns.set(keyOf(turn.term), turn);
      if (turn.kind === "factor") this.factors.add(this.factorOf(turn));
      for (const other of this.dependents.get(keyOf(turn.term)) ?? []) {
        if (this.mayFollow(other, turn)) other.wanted = valueUnder(other.term, this.turns);
        else if (this.isOff(other)) waiting.push(other);
      }
    }
    return null;
  }

  private isOff({ term, wanted, tolerance }: Slot): boolean {
    return !(Math.abs(valueUnder(term, this.turns) - wanted) <= tolerance);
  }

  private mayFollow(slot: Slot, { kind }: Handle): boolean {
    return this.rules.follows && kind === "definition" && !this.edited.has(slot);
  }

  private factorOf({ term, value }: Turn): string {
    return `${this.rules.source.words(term)} ${value.toPrecision(5)}`;
  }

  /** Runs `look` as if `handle` had been turned to `value`. */
  private trying<Result>(handle: Handle, value: number, look: () => Result): Result {
    const key = keyOf(handle.term);
    this.turns.set(key, { ...handle, value });
    const result = look();
    this.turns.delete(key);
    return result;
  }

  private bestTurn(slot: Slot): Turn | null {
    let best: { turn: Turn; cost: number[] } | null = null;
    for (const handle of this.rules.handlesOf(slot.term)) {
      const option = this.turns.has(keyOf(handle.term)) ? null : this.weigh(handle, slot);
      if (option && (!best || isBefore(option.cost, best.cost))) best = option;
    }
    return best?.turn ?? null;
  }

  private weigh(handle: Handle, slot: Slot): { turn: Turn; cost: number[] } | null {
    const missAt = (value: number) =>
      this.trying(handle, value, () => valueUnder(slot.term, this.turns) - slot.wanted);
    const root =
      slot.term === handle.term && handle.kind !== "factor"
        ? slot.wanted
        : findRoot(missAt, restOf(handle), slot.tolerance);
    if (root === null) return null;
    const key = keyOf(handle.term);
    const others = this.dependents.get(key) ?? [];
    const disturbs = (value: number) =>
      this.trying(handle, value, () =>
        others.some(
          (other) => this.settled.has(other) && !this.mayFollow(other, handle) && this.isOff(other),
        ),
      );
    if (disturbs(root)) return null;

    const bound = others.filter((other) => !this.mayFollow(other, handle));
    const countOff = () => bound.reduce((count, other) => count + Number(this.isOff(other)), 0);
    const left = this.trying(handle, root, countOff);
    // Rounding must spoil none of the slots that the exact root mends.
    const isGood = (value: number) =>
      Math.abs(missAt(value)) <= slot.tolerance && this.trying(handle, value, countOff) <= left;
    const direct = shortest(root, isGood);
    const inverse =
      this.rules.isInfix && isDivisor(handle) ? shortest(1 / root, (value) => isGood(1 / value)) : null;
    const near =
      direct && inverse && inverse.digits < direct.digits - 1
        ? { ...inverse, value: 1 / inverse.value }
        : direct;
    if (!near) return null;
    const turn = { ...handle, value: near.value };
    // `p4 * 0.8` in one duration calls for `p3 - p4 * 0.8` in the next, so that the two still add up to p3.
    const detail = handle.kind === "factor" ? Number(!this.factors.has(this.factorOf(turn))) : near.digits;
    return {
      turn,
      cost: [Number(this.rules.isShared(key)), left - countOff(), HANDLE_KINDS.indexOf(handle.kind), detail],
    };
  }
}

/** The turns that mend `slots`, or the slot that none can. */
export function solve(slots: readonly Slot[], rules: Rules): { turns: Turns } | { stuck: Slot } {
  const solver = new Solver(slots, rules);
  const stuck = solver.run();
  return stuck ? { stuck } : { turns: solver.turns };
}
