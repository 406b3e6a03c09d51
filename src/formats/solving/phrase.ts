/** The text of arguments that are moved, split or joined, with their names kept. */
import { Refusal } from "../../envelope/envelope.ts";
import { isWritten, type Operand, type Term, termOf } from "../program/term.ts";
import type { Source } from "../text/source.ts";
import { tidy } from "../values.ts";
import type { Notation, Sign } from "./notation.ts";
import { spell } from "./spelling.ts";

/** A sum of expressions, each with a factor, and a number. */
interface Sum {
  readonly parts: Map<string, number>;
  readonly number: number;
}

const isSign = (name: string): name is Sign => name.length === 1 && "+-*/".includes(name);

function added(a: Sum, b: Sum, factor: number): Sum {
  const parts = new Map(a.parts);
  for (const [text, own] of b.parts) parts.set(text, tidy((parts.get(text) ?? 0) + own * factor));
  return {
    parts: new Map([...parts].filter(([, own]) => own !== 0)),
    number: tidy(a.number + b.number * factor),
  };
}

const plain = (number: number): Sum => ({ parts: new Map(), number });
const scaled = (sum: Sum, factor: number) => added(plain(0), sum, factor);

export class Phrases {
  private readonly source: Source;
  private readonly notation: Notation;

  constructor(source: Source, notation: Notation) {
    this.source = source;
    this.notation = notation;
  }

  /** Rounded to the digits that any engine can tell apart. `like` lends its spelling. */
  number(value: number, like?: Operand): string {
    const model = termOf(like ?? 0);
    const was = model.kind === "number" && isWritten(model) ? this.source.words(model) : "";
    return spell(Number(value.toPrecision(12)), was, this.notation);
  }

  /** Whether it holds no name, so that a number can take its place. */
  isPlain(operand: Operand): boolean {
    return !this.notation.combine || this.sumOf(termOf(operand)).parts.size === 0;
  }

  /** As it is written, or else spelled out from its parts. */
  of(operand: Operand): string {
    const term = termOf(operand);
    return isWritten(term) ? this.source.given.slice(term.from, term.to) : this.total([term]);
  }

  /** The sum of `operands`, times `factor`. */
  total(operands: readonly Operand[], factor = 1): string {
    const sum = operands.reduce((all: Sum, each) => added(all, this.sumOf(termOf(each)), 1), plain(0));
    const isOnePart = sum.parts.size + (sum.number === 0 ? 0 : 1) <= 1;
    if (isOnePart || factor === 1) return this.print(scaled(sum, factor));
    return this.combine(this.print(sum), "*", this.number(factor));
  }

  private combine(left: string, sign: Sign, right: string): string {
    if (!this.notation.combine) throw new Refusal(`${left} would have to become a number`);
    return this.notation.combine(left, sign, right);
  }

  private print({ parts, number }: Sum): string {
    const signed = [...parts].map(([text, factor]) => ({
      isNegative: factor < 0,
      text: Math.abs(factor) === 1 ? text : this.combine(text, "*", this.number(Math.abs(factor))),
    }));
    if (!signed.length) return this.number(number);
    if (number !== 0) signed.push({ isNegative: number < 0, text: this.number(Math.abs(number)) });
    const [first] = signed.splice(signed.findIndex(({ isNegative }) => !isNegative) >>> 0, 1);
    return signed.reduce(
      (all, { isNegative, text }) => this.combine(all, isNegative ? "-" : "+", text),
      first?.text ?? "0",
    );
  }

  private sumOf(term: Term): Sum {
    const whole = (text: string): Sum => ({ parts: new Map([[text, 1]]), number: 0 });
    if (term.kind === "number" || term.kind === "omitted") return plain(term.value);
    if (term.kind === "operation" && isSign(term.name) && term.operands.length === 2) {
      const [a = plain(0), b = plain(0)] = term.operands.map((each) => this.sumOf(each));
      if (term.name === "+" || term.name === "-") return added(a, b, term.name === "+" ? 1 : -1);
      if (!b.parts.size) return scaled(a, term.name === "*" ? b.number : 1 / b.number);
      if (!a.parts.size && term.name === "*") return scaled(b, a.number);
      if (!isWritten(term)) return whole(this.combine(this.print(a), term.name, this.print(b)));
    }
    if (isWritten(term)) return whole(this.source.given.slice(term.from, term.to));
    if (term.kind !== "operation" && term.name !== null) return whole(term.name);
    const inner = term.kind === "operation" ? term.operands : term.kind === "named" ? [term.meaning] : [];
    const sums = inner.map((each) => this.sumOf(each));
    if (term.kind === "named" && sums[0]) return sums[0];
    const name = sums.flatMap(({ parts }) => [...parts.keys()])[0];
    if (name !== undefined) throw new Refusal(`${name} would have to become a number`);
    return plain(term.value);
  }
}
