/** The numbers in a text that can be turned to move a term, and what a term comes to once some have been. */
import { type Binding, isWritten, type Operand, type Operation, type Term, walk } from "../program/term.ts";
import { eachTerm, type Sketch } from "../reading/sketch.ts";

/** In the order in which they are preferred. */
export const HANDLE_KINDS = ["literal", "definition", "factor", "argument"] as const;

export interface Handle {
  readonly kind: (typeof HANDLE_KINDS)[number];
  /** The literal, the expression that gains a factor, or the argument that is left out. */
  readonly term: Term;
  /** The arithmetic that it is an operand of. */
  readonly parent: Operation | null;
}

/** Terms with the same key are the same text, however often it was evaluated. */
export type Key = number | Term;
export const keyOf = (term: Term): Key => (isWritten(term) ? term.from * 2 ** 26 + term.to : term);

export interface Turn extends Handle {
  readonly value: number;
}
export type Turns = Map<Key, Turn>;

/** No factor moves an expression that comes to 0, so that gains a term. */
export const isShift = ({ kind, term }: Handle): boolean => kind === "factor" && term.value === 0;
export const restOf = (handle: Handle): number =>
  handle.kind !== "factor" ? handle.term.value : isShift(handle) ? 0 : 1;

/** The 2 of `p3 / 2`, which may become the 0.75 of `p3 * 0.75`. */
export const isDivisor = ({ kind, term, parent }: Handle): boolean =>
  kind !== "factor" &&
  parent?.name === "/" &&
  parent.operands[1] === term &&
  parent.operands[0]?.kind !== "number";

export function valueUnder(operand: Operand, turns: Turns, outerKey?: Key): number {
  if (typeof operand === "number") return operand;
  const key = keyOf(operand);
  // A name and what it stands for may share their text, which is turned once.
  const turn = key === outerKey && operand.kind !== "number" ? undefined : turns.get(key);
  if (turn && turn.kind !== "factor") return turn.value;
  const value =
    operand.kind === "operation"
      ? operand.apply(...operand.operands.map((each) => valueUnder(each, turns, key)))
      : operand.kind === "named"
        ? valueUnder(operand.meaning, turns, key)
        : operand.value;
  return !turn ? value : isShift(turn) ? value + turn.value : value * turn.value;
}

/** The assignments that only envelopes read, so that changing one changes nothing else in the program. */
export function envelopesOwn(sketches: readonly Sketch[]): Set<Binding> {
  const terms: Term[] = [];
  for (const sketch of sketches) eachTerm(sketch, (term) => term.kind !== "number" && terms.push(term));
  // A use counts only if it reaches an envelope through assignments that are themselves the envelopes' own.
  for (let own: Set<Binding> | null = null; ;) {
    const reached = new Map<Binding, Set<number>>();
    const passed = own;
    for (const each of terms) {
      walk(each, (term) => {
        if (term.kind !== "named") return true;
        if (!term.binding) return term.name === null;
        reached.set(term.binding, (reached.get(term.binding) ?? new Set<number>()).add(term.from));
        return passed?.has(term.binding) ?? true;
      });
    }
    const next = [...reached].filter(([{ uses }, sites]) => [...uses].every((use) => sites.has(use)));
    if (next.length === own?.size) return own;
    own = new Set(next.map(([binding]) => binding));
  }
}

/** The handles of `term`, outermost first. */
export function handlesOf(term: Term, isOwn: (binding: Binding) => boolean, takesFactors: boolean): Handle[] {
  const handles: Handle[] = [];
  const visit = (each: Term, parent: Operation | null, isDefinition: boolean) => {
    if (each.kind === "omitted") handles.push({ kind: "argument", term: each, parent });
    else if (each.kind === "number") {
      if (isWritten(each))
        handles.push({ kind: isDefinition ? "definition" : "literal", term: each, parent });
    } else if (isWritten(each) && takesFactors) handles.push({ kind: "factor", term: each, parent });
    if (each.kind === "operation") for (const operand of each.operands) visit(operand, each, isDefinition);
    else if (each.kind === "named" && each.binding && isOwn(each.binding)) visit(each.meaning, null, true);
  };
  visit(term, null, false);
  return handles;
}

/** The keys of all in `term` that could be turned. */
export function keysIn(term: Term, keys = new Set<Key>()): Set<Key> {
  walk(term, (each) => void ((isWritten(each) || each.kind === "omitted") && keys.add(keyOf(each))));
  return keys;
}
