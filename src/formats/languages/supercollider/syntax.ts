/** SuperCollider's expressions, in which every operator works from left to right, and its variables. */
import { MAX_POINTS } from "../../../envelope/envelope.ts";
import {
  COMMON_FUNCTIONS,
  decibels,
  type Dialect,
  isList,
  keyFrequency,
  lookUp,
  type Value,
} from "../../reading/arithmetic.ts";
import { Names } from "../../reading/names.ts";
import { call, type Grammar, parseItems, parsePlain } from "../../text/expression.ts";
import { anyOf, C_COMMENT, Scanner, STRING } from "../../text/scanner.ts";
import type { Source } from "../../text/source.ts";
import { NIL } from "./env.ts";

export const IGNORED = anyOf("\\$\\\\?[^]", C_COMMENT, STRING);

export const GRAMMAR: Grammar = {
  number: /(?:\d+(?:\.(?![a-z.]|e\D)\d*)?|\.\d+)(?:e[+-]?\d+)?/iy,
  name: /~?[a-z]\w*/iy,
  operator: /\+\+|\*\*|[-+*/%!]/y,
  precedence: () => 1,
  keyword: /[a-z]\w*:/iy,
  term: (scanner) => {
    const from = scanner.next;
    if (scanner.take(/#?\[/y))
      return { kind: "list", items: parseItems(scanner, GRAMMAR, "]"), ...scanner.since(from) };
    const symbol = scanner.take(/\\\w+|'\w+'/y);
    if (symbol) return { kind: "symbol", name: symbol.replace(/\W/g, ""), ...scanner.since(from) };
    if (scanner.take(/nil\b/y)) return { kind: "symbol", name: NIL, ...scanner.since(from) };
    if (scanner.take("{"))
      throw scanner.source.error(
        "this function cannot be worked out without running the code",
        scanner.since(from),
      );
    return null;
  },
  suffix: (scanner, term) => {
    if (term.kind === "number" && scanner.take(/pi\b/y))
      return { ...term, value: term.value * Math.PI, to: scanner.at };
    const method = scanner.take(/\.[a-z]\w*/y);
    if (!method) return null;
    const items = scanner.take("(") ? parseItems(scanner, GRAMMAR, ")") : [];
    return call(method.slice(1), [term, ...items], scanner.since(term.from));
  },
};

const numbersIn = (value: Value) =>
  isList(value) && value.every((each) => typeof each === "number") ? value : null;
const total = (numbers: readonly number[]) => numbers.reduce((sum, each) => sum + each, 0);
const repeat = (value: Value, count: Value = 2) =>
  typeof count === "number" && count >= 0 && !isList(value)
    ? Array<Value>(Math.min(Math.floor(count), MAX_POINTS + 1)).fill(value)
    : null;
/** `\attack.kr(0.01)` is a control, which stands for its default. */
const control = (name: Value, initial?: Value) => (typeof name === "string" ? (initial ?? null) : null);

const LANGUAGE: Dialect = {
  functions: {
    ...COMMON_FUNCTIONS,
    "**": Math.pow,
    "%": (a, b = 1) => a - b * Math.floor(a / b),
    neg: (value) => 0 - value,
    reciprocal: (value) => 1 / value,
    squared: (value) => value * value,
    dbamp: decibels,
    midicps: keyFrequency,
    midiratio: (steps) => 2 ** (steps / 12),
  },
  listFunctions: {
    "++": (list, more = []) => (isList(list) ? list.concat(more) : null),
    "!": repeat,
    dup: repeat,
    ar: control,
    kr: control,
    ir: control,
    reverse: (list) => (isList(list) ? list.toReversed() : null),
    sum: (list) => (numbersIn(list) ? total(numbersIn(list) ?? []) : null),
    normalizeSum: (list) => {
      const numbers = numbersIn(list);
      const sum = total(numbers ?? []);
      return numbers?.map((each) => each / sum) ?? null;
    },
  },
  constant: (name) => lookUp({ pi: Math.PI, inf: Infinity }, name),
};

/** Arguments between bars need no commas. */
const END_OF_VALUE = /\s*(?:[;,|)}]|$)| [\w\s=.,]{1,200}\|(?!\|)/y;
const STRUCTURE = /\{(?:\s*(?:\|[^|{}]*\||arg\s[^;{}]*;))?|\}|\bvar\s[^;{}]*/g;

const DECLARED = /(?=[a-z])(?<=[|,]\s*|\w\s+)[a-z]\w*/g;

/** A name holds from its assignment to the end of its function. An argument stands for its default. */
export function dialectOf(source: Source): Dialect {
  const code = source.without(IGNORED);
  const names = new Names();
  const open = [{ to: Infinity }];
  const marks = [...code.matchAll(STRUCTURE)].map(({ 0: text, index: from }) => {
    if (text.startsWith("{")) open.push({ to: Infinity });
    if (text === "}" && open.length > 1) Object.assign(open.pop() ?? {}, { to: from });
    return { text, from, block: open.at(-1), outer: open.at(-2) };
  });
  for (const { text, from, block } of marks) {
    for (const [name] of text.matchAll(DECLARED)) names.bind(name, { from, to: block?.to ?? Infinity });
  }
  let passed = 0;
  for (const { 0: head, 1: name = "", index } of code.matchAll(/(?<![\w.])(~?[a-z]\w*)\s*=(?!=)/g)) {
    while ((marks[passed]?.from ?? Infinity) <= index) passed++;
    const mark = marks[passed - 1];
    const [from, to] = [index + head.length, mark?.block?.to ?? Infinity];
    // `#a, b = list` shares the list out.
    const isShared = /#[\w\s,.]*$/.test(code.slice(Math.max(0, index - 80), index));
    const parse = () =>
      isShared ? null : parsePlain(new Scanner(source, code, from), GRAMMAR, END_OF_VALUE);
    // It starts to hold after its own right side, which may use the name's earlier value.
    const length = /^[^;,|]*/.exec(code.slice(from, from + 200))?.[0].length ?? 0;
    names.bind(name, { from: from + length, to }, parse);
    // What a function assigns to an outer variable depends on whether it has run.
    const isDeclared = mark && index < mark.from + mark.text.length;
    if (mark?.outer && !isDeclared) names.bind(name, { from: to, to: mark.outer.to });
  }
  return { ...LANGUAGE, names };
}
