/** The times of a run count from some moment on the audio clock, such as `now`. This takes that moment out of them. */
import { isKnown, minus, operation, type Term } from "../../program/term.ts";
import { rootOf } from "./objects.ts";

const NAMES_A_MOMENT =
  /(?:^|\.)(?:t0?|now|time|when|at|start|(?:start|current|note|play|audio|scheduled?)_?(?:time|at))$/i;

const isSum = (term: Term): term is Term & { kind: "operation" } =>
  term.kind === "operation" && term.operands.length === 2 && (term.name === "+" || term.name === "-");

/** `term` and all that is added up to it, the outermost first. */
function addends(term: Term, found: Term[] = []): Term[] {
  if (isSum(term)) {
    for (const each of term.name === "+" ? term.operands : term.operands.slice(0, 1)) addends(each, found);
    return found;
  }
  const own: Term = term;
  found.push(own);
  return own.kind === "named" ? addends(own.meaning, found) : found;
}

const identityOf = (term: Term): unknown =>
  term.kind === "named" ? (term.binding ?? term.name ?? term) : term;
const nameOf = (term: Term) => (term.kind === "named" || term.kind === "unknown" ? (term.name ?? "") : "");

export interface Origin {
  /** `time` without the moment; null if nothing is left. */
  readonly since: (time: Term) => Term | null;
  /** The moment, where it is written. */
  readonly term: Term | null;
}

/** `opensOnTime` says that the first of `times` is when the run starts, and not when a first ramp ends. */
export function originOf(times: readonly Term[], opensOnTime: boolean, clock: Term): Origin {
  const all = times.map((time) => addends(time));
  const [first = [], ...others] = all;
  const sets = others.map((each) => new Set(each.map(identityOf)));
  const common = first.filter((term) => sets.every((each) => each.has(identityOf(term))));
  const isMoment = (term: Term) => NAMES_A_MOMENT.test(nameOf(term)) || rootOf(term) === clock;
  // A number is a moment only by its name, or by being the whole of the first time.
  const opening = opensOnTime
    ? common.filter((term) => !isKnown(term) || (term.kind === "named" && term === times[0] && others.length))
    : [];
  const lone =
    common.find(isMoment) ??
    common.find((term) => rootOf(term).kind === "unknown") ??
    all.flat().find((term) => isMoment(term) && !isKnown(term));
  const moments = opening.length ? opening : lone ? [lone] : [];
  const dropped = new Set<unknown>([clock, ...moments.map(identityOf)]);

  // What is left has no text of its own: a factor on the whole would scale the clock too.
  const since = (term: Term): Term | null => {
    if (dropped.has(identityOf(term))) return null;
    if (term.kind === "named") {
      const meaning = since(term.meaning);
      return meaning === term.meaning ? term : meaning;
    }
    const [left, right] = isSum(term) ? term.operands : [];
    if (!isSum(term) || !left || !right) return term;
    const [a, b] = [since(left), term.name === "+" ? since(right) : right];
    if (a === left && b === right) return term;
    if (a && b) return operation(term.name, term.apply, [a, b]);
    return a ?? (b && term.name === "-" ? minus(0, b) : b);
  };
  return { since, term: moments[0] ?? null };
}
