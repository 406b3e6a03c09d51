/** S-expressions. */
import { anyOf, numberIn, Scanner, STRING } from "../../text/scanner.ts";
import type { Source, Span } from "../../text/source.ts";

export interface List extends Span {
  readonly kind: "list";
  readonly items: readonly Form[];
  /** The quote mark or `#` before it, if any. */
  readonly prefix: string;
  readonly hasCommas: boolean;
  readonly isClosed: boolean;
}

export type Form = (
  | List
  | (Span &
      (
        { readonly kind: "number"; readonly value: number } | { readonly kind: "name"; readonly name: string }
      ))
) & {
  /** Whether a comma stands right before it, which under a backquote makes it code. */
  readonly isUnquoted?: boolean;
};

export const IGNORED = anyOf(
  "#\\\\[^]",
  ";.*",
  "#\\|[^]*?(?:\\|#|$(?![^]))",
  STRING,
  "^[ \\t]{0,99}(?:\\/\\/|# ).*",
);
/** Stands for a string or a character, so that the arguments after it keep their places. */
const TEXT = '"';
const ATOM = /[^\s(),'`]+/y;
const OPEN = /(?:['`]\s*|#r?)?\(/y;

export const isList = (form?: Form): form is List => form?.kind === "list";
export const itemsOf = (form?: Form): readonly Form[] => (isList(form) ? form.items : []);
export const nameOf = (form?: Form): string => (form?.kind === "name" ? form.name : "");
export const headOf = (form?: Form): string => nameOf(itemsOf(form)[0]).toLowerCase();

/** Numbers that only Lisp spells so: a ratio, or an exponent with the letter of its precision, as in 1d-3. */
function ownNumberIn(word: string): number | null {
  if (!/^[-+.\d]./.test(word)) return null;
  const ratio = /^([+-]?\d+)\/(\d+)$/.exec(word);
  return ratio ? Number(ratio[1]) / Number(ratio[2]) : numberIn(word.replace(/[dfsl](?=[-+\d])/i, "e"));
}

function atom(word: string, { from, to }: Span): Form {
  const value = numberIn(word) ?? ownNumberIn(word);
  return value === null ? { kind: "name", name: word, from, to } : { kind: "number", value, from, to };
}

function parseForm(scanner: Scanner): Form | null {
  const start = scanner.next;
  const open = scanner.take(OPEN);
  if (!open) {
    const word = scanner.take(ATOM);
    if (word) return atom(scanner.code[start - 1] === "'" ? `'${word}` : word, scanner.since(start));
    scanner.at = start + 1;
    return null;
  }
  const from = scanner.at - 1;
  return scanner.nested((): List => {
    const items: Form[] = [];
    let [hasCommas, isUnquoted] = [false, false];
    for (let next; (next = scanner.peek()) && next !== ")"; isUnquoted = next === ",") {
      hasCommas ||= next === ",";
      const item = parseForm(scanner);
      if (item) scanner.collect(items, isUnquoted && item.kind !== "number" ? { ...item, isUnquoted } : item);
    }
    const isClosed = scanner.take(")") !== null;
    return {
      kind: "list",
      items,
      from,
      to: scanner.at,
      prefix: open.slice(0, -1).trim(),
      hasCommas,
      isClosed,
    };
  });
}

/** The lists at the top level of `source`. */
export function* parseForms(source: Source): Iterable<List> {
  const marked = (text: string) =>
    /^(?:"|#\\)/.test(text) ? TEXT.padEnd(text.length) : " ".repeat(text.length);
  const scanner = new Scanner(source, source.text.replace(IGNORED, marked));
  while (scanner.peek()) {
    const form = parseForm(scanner) ?? undefined;
    if (isList(form)) yield form;
  }
}
