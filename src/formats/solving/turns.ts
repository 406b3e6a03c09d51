/** Writes the solver's turns into the text. */
import type { Filler } from "../program/term.ts";
import type { Replacement, Source } from "../text/source.ts";
import { isDivisor, isShift, type Turn, type Turns } from "./handles.ts";
import { neighbours, type Notation } from "./notation.ts";
import { spell } from "./spelling.ts";

const NEUTRAL: Readonly<Record<string, number>> = { "*": 1, "/": 1, "+": 0, "-": 0 };

const lengthOf = (value: number) => String(Number(value.toPrecision(12))).length;

function literalChange(source: Source, turn: Turn, notation: Notation): Replacement {
  const { term, parent, value } = turn;
  const { from, to } = term;
  const written = (number: number) => spell(number, source.words(term), notation);
  if (!notation.isInfix) return { from, to, text: written(value) };
  const lead = /([ \t]*)([-+*/])([ \t]*)$/.exec(source.text.slice(Math.max(0, from - 40), from));
  const [whole = "", space = "", sign = "", gap = ""] = lead ?? [];
  const [left, right] = parent?.operands ?? [];
  if (parent?.name === sign && right === term) {
    const start = from - whole.length;
    // A factor of 1 goes, so that moving a point back restores the text.
    const isNeedless = value === NEUTRAL[sign] && left?.kind !== "number" && source.text[start - 1] !== "\n";
    if (isNeedless) return { from: start, to, text: "" };
    if (isDivisor(turn) && value > 0 && lengthOf(1 / value) < lengthOf(value) - 4) {
      return { from: start, to, text: `${space}*${gap}${written(Number((1 / value).toPrecision(12)))}` };
    }
    if (value < 0 && "+-".includes(sign))
      return { from: start, to, text: space + (sign === "+" ? "-" : "+") + gap + written(-value) };
  }
  const touchesOperator =
    /[-+*/%^]/.test(source.text.charAt(from - 1)) || neighbours(source.text, term)[1] === "^";
  return {
    from,
    to,
    text: value < 0 && term.value >= 0 && touchesOperator ? `(${written(value)})` : written(value),
  };
}

function factorChanges(source: Source, turn: Turn, notation: Notation): Replacement[] {
  const { term, value } = turn;
  const sign = !isShift(turn) ? "*" : value < 0 ? "-" : "+";
  const number = spell(sign === "-" ? -value : value, "", notation);
  const [before = "", after = ""] = notation.wrap?.(source.text, term, sign, number) ?? [];
  return [
    { from: term.from, to: term.from, text: before },
    { from: term.to, to: term.to, text: after },
  ].filter(({ text }) => text);
}

export function changesFor(source: Source, turns: Turns, notation: Notation): Replacement[] {
  const added = new Map<Filler, Map<string, string>>();
  const changes = [...turns.values()].flatMap((turn) => {
    const { term, kind, value } = turn;
    if (kind === "factor") return factorChanges(source, turn, notation);
    if (term.kind !== "omitted") return [literalChange(source, turn, notation)];
    added.set(
      term.fill,
      (added.get(term.fill) ?? new Map<string, string>()).set(term.key, spell(value, "", notation)),
    );
    return [];
  });
  return changes.concat([...added].flatMap(([fill, texts]) => fill(texts)));
}
