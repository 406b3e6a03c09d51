/** A parser for infix arithmetic. */
import { call, type Expression } from "../program/syntax.ts";
import type { Scanner } from "./scanner.ts";
import { TextError } from "./source.ts";

export { call, type Expression };

export interface Grammar {
  /** Sticky patterns. */
  readonly number: RegExp;
  readonly name: RegExp;
  readonly operator: RegExp;
  /** How tightly an operator binds, from 1. Equals work from left to right. */
  readonly precedence: (operator: string) => number;
  /** Parses a term of the language's own, if one comes next. */
  readonly term?: (scanner: Scanner) => Expression | null;
  /** Wraps `term` in what follows it, such as a unit or a method, if anything does. */
  readonly suffix?: (scanner: Scanner, term: Expression) => Expression | null;
  /** An argument's keyword, with its colon. */
  readonly keyword?: RegExp;
}

export const usualPrecedence = (operator: string): number =>
  "+-".includes(operator) ? 1 : "*/%".includes(operator) ? 2 : 3;

/** Expressions between commas, up to and including `close`. A comma may trail. */
export function parseItems(scanner: Scanner, grammar: Grammar, close: string): Expression[] {
  return scanner.nested(() => {
    const items: Expression[] = [];
    while (!scanner.take(close)) {
      const key = grammar.keyword && scanner.take(grammar.keyword);
      const item = parseExpression(scanner, grammar);
      scanner.collect(items, key ? { ...item, key: key.replace(/\W/g, "") } : item);
      if (!scanner.take(",") && scanner.peek() !== close) throw scanner.unexpected(`"," or "${close}"`);
    }
    return items;
  });
}

function parseBareTerm(scanner: Scanner, grammar: Grammar): Expression {
  const from = scanner.next;
  const digits = scanner.take(grammar.number);
  if (digits) return { kind: "number", value: Number(digits), from, to: scanner.at };
  const own = grammar.term?.(scanner);
  if (own) return own;
  if (scanner.take("(")) {
    const inner = scanner.nested(() => parseExpression(scanner, grammar));
    scanner.expect(")");
    return { ...inner, ...scanner.since(from) };
  }
  const sign = scanner.take("-") ?? scanner.take("+");
  if (sign) {
    const operand = scanner.nested(() => parseBareTerm(scanner, grammar));
    if (operand.kind !== "number") return call(sign, [operand], scanner.since(from));
    return { ...operand, value: sign === "-" ? 0 - operand.value : operand.value, from };
  }
  const name = scanner.take(grammar.name);
  if (!name) throw scanner.unexpected("a number");
  if (!scanner.take("(")) return { kind: "name", name, from, to: scanner.at };
  return call(name, parseItems(scanner, grammar, ")"), scanner.since(from));
}

export function parseExpression(scanner: Scanner, grammar: Grammar, tighterThan = 0): Expression {
  let left = parseBareTerm(scanner, grammar);
  for (let wrapped; (wrapped = grammar.suffix?.(scanner, left));) left = wrapped;
  for (;;) {
    const before = scanner.at;
    const operator = scanner.take(grammar.operator);
    if (!operator || grammar.precedence(operator) <= tighterThan) {
      scanner.at = before;
      return left;
    }
    const right = parseExpression(scanner, grammar, grammar.precedence(operator));
    left = call(operator, [left, right], scanner.since(left.from));
  }
}

/** The expression at the cursor, if there is one and `end` follows it: the right side of a plain assignment. */
export function parsePlain(scanner: Scanner, grammar: Grammar, end: RegExp): Expression | null {
  try {
    const expression = parseExpression(scanner, grammar);
    end.lastIndex = scanner.at;
    return end.test(scanner.code) ? expression : null;
  } catch (error) {
    if (error instanceof TextError) return null;
    throw error;
  }
}
