/** The names in an envelope that have no value: they are asked for, or given a stand-in. */
import type { Values } from "../program/evaluator.ts";
import { constant, isKnown, isWritten, named, operation, type Term } from "../program/term.ts";
import type { Source, Span } from "../text/source.ts";
import { lookUp, tidy } from "../values.ts";

export type Slot = "time" | "level" | "bend";

/** A usual value for each kind of slot. */
export type StandIns = Readonly<Record<Slot, number>>;

/** Whether `term` holds something unknown that no name inside it stands for. */
function isOpaque(term: Term): boolean {
  if (isKnown(term)) return false;
  if (term.kind === "operation") return term.operands.some(isOpaque);
  if (term.kind === "named") return term.name === null && isOpaque(term.meaning);
  return term.kind === "unknown" && term.name === null;
}

/** The value of `term` with each random number at the middle of its range; NaN if that is not enough. */
export function likelyValue(term: Term): number {
  if (isKnown(term)) return term.value;
  if (term.kind === "operation") return term.apply(...term.operands.map(likelyValue));
  if (term.kind === "named") return likelyValue(term.meaning);
  return term.kind === "unknown" ? (term.standIn ?? NaN) : NaN;
}

export class Gaps {
  /** Where each name that needs a value is first used. */
  readonly missing = new Map<string, Span>();
  private readonly source: Source;
  private readonly values: Values;
  private readonly standIns: StandIns | null;
  private readonly assumed = new Map<string, number>();

  constructor(source: Source, values: Values, standIns: StandIns | null) {
    this.source = source;
    this.values = values;
    this.standIns = standIns;
  }

  /** `term` with the user's values and the stand-ins put in. It stays NaN where a value is missing. */
  fill(term: Term, slot: Slot, place: Span): Term {
    if (isKnown(term) || term.kind === "number" || term.kind === "omitted") return term;
    const site = isWritten(term) ? term : place;
    if (term.kind === "operation") {
      const operands = term.operands.map((each) => this.fill(each, slot, site));
      return operation(term.name, term.apply, operands, term);
    }
    if (term.kind === "named" && !(isOpaque(term.meaning) && (term.name !== null || isWritten(term)))) {
      return named(term.name, this.fill(term.meaning, slot, site), term, term.origin, term.binding);
    }
    const name = term.name ?? this.source.words(site);
    const given = lookUp(this.values, name);
    if (given !== undefined) return named(name, constant(given), term, "user");
    if (!this.standIns) {
      if (!this.missing.has(name)) this.missing.set(name, site);
      return term;
    }
    const likely = likelyValue(term);
    const value = this.assumed.get(name) ?? (Number.isFinite(likely) ? tidy(likely) : this.standIns[slot]);
    this.assumed.set(name, value);
    return named(name, constant(value), term, "assumed");
  }
}
