/** S-expressions, and the names that Scheme and Common Lisp bind in them. */
import { COMMON_FUNCTIONS, type Dialect } from "../../reading/arithmetic.ts";
import { Names } from "../../reading/names.ts";
import type { Expression } from "../../text/expression.ts";
import { anyOf, numberIn, Scanner, STRING } from "../../text/scanner.ts";
import type { Source, Span } from "../../text/source.ts";

export type List = Expression & {
  readonly kind: "list";
  /** Whether a quote mark or `#` stands before it. */
  readonly quoted: boolean;
  readonly hasCommas: boolean;
  readonly isClosed: boolean;
};

export const IGNORED = anyOf(
  "#\\\\[^]",
  ";.*",
  "#\\|[^]*?(?:\\|#|$(?![^]))",
  STRING,
  "^[ \\t]*(?:\\/\\/|# ).*",
);
const ATOM = /[^\s(),'`]+/y;
const OPEN = /(?:['`]\s*|#r?)?\(/y;

export const isList = (form?: Expression): form is List => form?.kind === "list";
export const nameOf = (form?: Expression): string => (form?.kind === "name" ? form.name : "");
export const headOf = (form?: Expression): string =>
  isList(form) ? nameOf(form.items[0]).toLowerCase() : "";

function atom(word: string, { from, to }: Span): Expression {
  const ratio = /^([+-]?\d+)\/(\d+)$/.exec(word);
  // Common Lisp marks an exponent's precision with its letter: 1d-3.
  const value = ratio
    ? Number(ratio[1]) / Number(ratio[2])
    : numberIn(word.replace(/(?<=[\d.])[dfsl](?=[-+\d])/i, "e"));
  return value === null ? { kind: "name", name: word, from, to } : { kind: "number", value, from, to };
}

function parseForm(scanner: Scanner): Expression | null {
  const start = scanner.next;
  const open = scanner.take(OPEN);
  if (!open) {
    const word = scanner.take(ATOM);
    if (word) return atom(word, scanner.since(start));
    scanner.at = start + 1;
    return null;
  }
  const from = scanner.at - 1;
  return scanner.nested((): List => {
    const items: Expression[] = [];
    let hasCommas = false;
    for (let next; (next = scanner.peek()) && next !== ")";) {
      hasCommas ||= next === ",";
      const item = parseForm(scanner);
      if (item) scanner.collect(items, item);
    }
    const isClosed = scanner.take(")") !== null;
    return { kind: "list", items, from, to: scanner.at, quoted: open !== "(", hasCommas, isClosed };
  });
}

/** The lists at the top level of `source`. */
export function* parseForms(source: Source): Iterable<List> {
  const scanner = new Scanner(source, source.without(IGNORED));
  while (scanner.peek()) {
    const form = parseForm(scanner) ?? undefined;
    if (isList(form)) yield form;
  }
}

/** A form as code: an unquoted list that starts with a name is a call. */
export function asCode(form: Expression): Expression {
  if (!isList(form) || form.quoted || !headOf(form)) return form;
  return {
    kind: "call",
    name: headOf(form),
    items: form.items.slice(1).map(asCode),
    from: form.from,
    to: form.to,
  };
}

export const DEFINES = /^(?:define|def(?:var|parameter|constant)|define-(?:constant|envelope)|set[qf!])$/;
const TAKES_PARAMETERS = /^(?:def|lambda|do\*?$|dolist|dotimes|multiple-value-bind)/;

/** Notes the names that `form` binds. `top` is the top-level form that holds it, `parent` the nearest. */
export function bindNames(names: Names, form: List, parent: List | undefined, top: List): void {
  const head = headOf(form);
  const [, first, second] = form.items;
  const lifeOf = (name: string) => names.find(name, form.from)?.to ?? top.to;
  if (/^let(?:rec|-temporarily)?\*?$/.test(head)) {
    // A named let is a loop, whose variables change.
    const bindings = isList(first) ? first : second;
    for (const binding of isList(bindings) ? bindings.items : []) {
      const [name, value] = isList(binding) ? binding.items : [binding];
      const from = head === "let" ? (bindings?.to ?? binding.to) : binding.to;
      names.bind(nameOf(name), { from, to: form.to }, () =>
        value && bindings === first ? asCode(value) : null,
      );
    }
  } else if (DEFINES.test(head) && nameOf(first)) {
    // What a nested set! leaves behind depends on whether it ran.
    const isPlain = !parent || !head.startsWith("set");
    const to = !parent ? Infinity : isPlain ? parent.to : lifeOf(nameOf(first));
    names.bind(nameOf(first), { from: form.to, to }, () => (isPlain && second ? asCode(second) : null));
  } else if (/^(?:in|de)cf$/.test(head)) {
    names.bind(nameOf(first), { from: form.to, to: lifeOf(nameOf(first)) });
  } else if (head === "loop") {
    form.items.forEach((item, index) => {
      if (/^(?:for|as|with|and)$/i.test(nameOf(form.items[index - 1]))) names.bind(nameOf(item), form);
    });
  } else if (TAKES_PARAMETERS.test(head)) {
    const parameters = isList(first) ? first : second;
    for (const each of isList(parameters) ? parameters.items : []) {
      names.bind(nameOf(isList(each) ? each.items[0] : each), form);
    }
  }
}

export const createDialect = (): Dialect & { readonly names: Names } => ({
  functions: {
    ...COMMON_FUNCTIONS,
    "1+": (value) => value + 1,
    "1-": (value) => value - 1,
    expt: Math.pow,
    floor: (value, by = 1) => Math.floor(value / by),
  },
  constant: (name) => (name === "pi" ? Math.PI : undefined),
  names: new Names(),
});
