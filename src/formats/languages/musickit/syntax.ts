/** The arithmetic and the point lists of a MusicKit scorefile. */
import { call, type Expression } from "../../program/syntax.ts";
import { anyOf, C_COMMENT, type Scanner, STRING, UNSIGNED } from "../../text/scanner.ts";
import type { Span } from "../../text/source.ts";

export const IGNORED = anyOf(C_COMMENT, STRING, "^[ \\t]{0,99}#.*");
const NUMBER = new RegExp(`[-+]?${UNSIGNED}`, "y");
const NAME = /[a-z_]\w*/iy;
const OPERATOR = /[-+*/%^]/y;
const DECIBELS = /dB\b/iy;

const precedenceOf = (operator: string) => ("+-".includes(operator) ? 1 : "*/%".includes(operator) ? 2 : 3);

/** Expressions between commas, up to and including the closing bracket. A comma may trail. */
function parseItems(scanner: Scanner): Expression[] {
  return scanner.nested(() => {
    const items: Expression[] = [];
    while (!scanner.take(")")) {
      scanner.collect(items, parseExpression(scanner));
      if (!scanner.take(",") && scanner.peek() !== ")") throw scanner.unexpected('"," or ")"');
    }
    return items;
  });
}

function parseTerm(scanner: Scanner): Expression {
  const from = scanner.next;
  const digits = scanner.take(NUMBER);
  if (digits) return { kind: "number", value: Number(digits) + 0, from, to: scanner.at };
  if (scanner.take("(")) {
    const inner = scanner.nested(() => parseExpression(scanner));
    scanner.expect(")");
    return call("+", [inner], scanner.since(from));
  }
  const sign = scanner.take("-") ?? scanner.take("+");
  if (sign) return call(sign, [scanner.nested(() => parseTerm(scanner))], scanner.since(from));
  const name = scanner.take(NAME);
  if (!name) throw scanner.unexpected("a number");
  return scanner.take("(")
    ? call(name, parseItems(scanner), scanner.since(from))
    : { kind: "name", name, from, to: scanner.at };
}

export function parseExpression(scanner: Scanner, tighterThan = 0): Expression {
  let left = parseTerm(scanner);
  if (scanner.take(DECIBELS)) left = call("dB", [left], scanner.since(left.from));
  for (;;) {
    const before = scanner.at;
    const operator = scanner.take(OPERATOR);
    if (!operator || precedenceOf(operator) <= tighterThan) {
      scanner.at = before;
      return left;
    }
    left = call(operator, [left, parseExpression(scanner, precedenceOf(operator))], scanner.since(left.from));
  }
}

/** A point's numbers, or the sticky mark where there are none. */
export interface Item<Field = Expression> extends Span {
  readonly fields: readonly Field[] | null;
}

/** From just inside the opening bracket. */
export function parseList(scanner: Scanner): Item[] {
  const items: Item[] = [];
  while (!scanner.take("]")) {
    const from = scanner.next;
    if (scanner.take("(")) scanner.collect(items, { fields: parseItems(scanner), from, to: scanner.at });
    else if (scanner.take("|")) scanner.collect(items, { fields: null, from, to: scanner.at });
    else if (!scanner.take(",")) throw scanner.unexpected('"(", "|" or "]"');
  }
  return items;
}
