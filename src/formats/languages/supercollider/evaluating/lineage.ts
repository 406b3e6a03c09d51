/** Where arrays come from and who uses them, which decides whether an edit may change one where it is written. */
import type { Call } from "../../../program/syntax.ts";
import { isWritten } from "../../../program/term.ts";
import type { List } from "../../../program/value.ts";
import { classIn, type Instance, type Item } from "../forms/objects.ts";

type Array = List<Instance>;

/** Messages that only look at an array, and are no worse for a change to it. */
const LOOKS = /^(?:post|plot|size|sum|debug|maxItem|minItem)/;

export class Lineage {
  /** For an array that is worked out item by item from one other, that one. */
  private readonly parents = new Map<Item, Array>();
  private readonly users = new Map<Item, Set<Call>>();
  private readonly shares = new Set<Item>();
  private readonly foreign = new Set<Item>();

  computed(result: Item, operands: readonly Item[], message: Call): Item {
    this.used(operands, message);
    const [only, other] = operands.filter((each) => each.kind === "list");
    if (only && !other) this.parents.set(result, only);
    return result;
  }

  /** `result` is `array` divided by its sum. */
  normalised(result: Item, array: Array): void {
    this.parents.set(result, array);
    this.shares.add(result);
  }

  /** Whether only the proportions of the items behind `item` count. */
  isShares(item: Item | undefined): boolean {
    for (let next = item; next; next = this.parents.get(next)) if (this.shares.has(next)) return true;
    return false;
  }

  used(operands: readonly Item[], message: Call): void {
    for (const each of operands) {
      if (each.kind !== "list" || LOOKS.test(message.name)) continue;
      this.users.set(each, (this.users.get(each) ?? new Set<Call>()).add(message));
      if (!/^(?!Env$|NamedControl$)./.test(classIn(operands[0]) ?? "")) continue;
      for (
        let next: Item | undefined = each;
        next && !this.foreign.has(next);
        next = this.parents.get(next)
      ) {
        this.foreign.add(next);
      }
    }
  }

  /** The written array whose items give those of `item` one for one, and nothing else. */
  carrierOf(item: Item | undefined): Array | null {
    for (let next = item; next?.kind === "list" && this.usersOf(next) <= 1; next = this.parents.get(next)) {
      if (isWritten(next)) return next;
    }
    return null;
  }

  /** Whether code that is no envelope plays this array too. */
  isForeign(item: Item): boolean {
    return this.foreign.has(item);
  }

  /** A control hands its default on, and so is no user of it. */
  private usersOf(array: Array): number {
    return [...(this.users.get(array) ?? [])].filter(
      ({ name }) => !/^[aki]r$/.test(name) || this.foreign.has(array),
    ).length;
  }
}
