import { Refusal } from "../../envelope/envelope.ts";

/** Offsets into the text as it was given. `to` is just past the end. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export const spanOf = (items: readonly Span[]): Span => ({
  from: items[0]?.from ?? 0,
  to: items.at(-1)?.to ?? 0,
});

export interface Replacement extends Span {
  readonly text: string;
}

/** Text that cannot be read, and the place at fault. Lines and columns count from 1. */
export class TextError extends Refusal {
  override name = "TextError";
  override readonly cause: string;
  readonly line: number;
  readonly column: number;
  readonly from: number;
  readonly to: number;

  constructor(cause: string, line: number, column: number, { from, to }: Span) {
    super(`Line ${line}, column ${column}: ${cause}`);
    this.cause = cause;
    this.line = line;
    this.column = column;
    this.from = from;
    this.to = to;
  }
}

/** Refuses the whole text, where any other fault refuses one envelope. */
export class LimitError extends TextError {}

export const MAX_TEXT_SIZE = 32 * 2 ** 20;
export const MAX_DEPTH = 500;

export const tooMuchText = (): LimitError =>
  new LimitError("the text is over the limit of 32 MB", 1, 1, { from: 0, to: 0 });

/** As many spaces as `text` has characters, with its line ends kept. */
export const blanked = (text: string): string =>
  text.includes("\n") ? text.replace(/[^\n]+/g, (run) => " ".repeat(run.length)) : " ".repeat(text.length);

/** How many of the `sorted` items, from the start, pass `test`. */
export function countWhile<Item>(sorted: readonly Item[], test: (item: Item) => boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(sorted[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where a text has straight quotes too, a curly one may be inside a string, which a straight one would end. */
function withStraightQuotes(text: string): string {
  const doubled = text.includes('"') ? text : text.replace(/[\u201c\u201d]/g, '"');
  if (!/[\u2018\u2019]/.test(text)) return doubled;
  if (!text.includes("'")) return doubled.replace(/[\u2018\u2019]/g, "'");
  // Lisp's quote is mended on a line that has no other.
  return doubled.replace(/[^\n]+/g, (line) =>
    line.includes("'") ? line : line.replace(/[\u2018\u2019]\(/g, "'("),
  );
}

const MAY_NEED_CLEANING = /[^\t\n -_a-~]|~~~/;

/** Undoes what word processors, PDFs and chat windows do to code. Every character keeps its offset. */
const cleaned = (text: string): string =>
  withStraightQuotes(text)
    .replace(/\r(?!\n)|[\u0085\u2028\u2029]/g, "\n")
    // eslint-disable-next-line no-control-regex -- DOS ends a file with Ctrl-Z
    .replace(/[\r\f\v\x1a\u00a0\u00ad\u2000-\u200f\u202f\u205f\u2060\u3000\ufeff]/g, " ")
    .replace(/[\u2010-\u2013\u2212]/g, "-")
    .replace(/[\uff01\uff03-\uff06\uff08-\uff3b\uff3d-\uff3f\uff41-\uff5e]/g, (wide) =>
      String.fromCharCode(wide.charCodeAt(0) - 0xfee0),
    )
    .replace(/^[ \t]{0,99}(?:```|~~~)[\w+# -]*$/gm, blanked)
    .replace(/^(\s*)(`{1,3})([^`]+)\2(?=\s*$)/, (_, before: string, ticks: string, code: string) =>
      [before, code, ""].join(blanked(ticks)),
    );

/** A text being read. */
export class Source {
  /** As it was given, and as it is read. Offsets are the same in both. */
  readonly given: string;
  readonly text: string;
  private readonly lineStarts = [0];
  private readonly stripped = new Map<RegExp, string>();

  constructor(given: string) {
    if (given.length > MAX_TEXT_SIZE) throw tooMuchText();
    this.given = given;
    this.text = MAY_NEED_CLEANING.test(given) ? cleaned(given) : given;
    for (let end = this.text.indexOf("\n"); end >= 0; end = this.text.indexOf("\n", end + 1)) {
      this.lineStarts.push(end + 1);
    }
  }

  /** The text with spaces in place of all that `ignored` matches, such as comments. */
  without(ignored: RegExp): string {
    const code = this.stripped.get(ignored) ?? this.text.replace(ignored, blanked);
    this.stripped.set(ignored, code);
    return code;
  }

  lineAt(offset: number): number {
    return countWhile(this.lineStarts, (start) => start <= offset);
  }

  /** The text of `span`, short enough for a message. */
  quote({ from, to }: Span): string {
    const start = this.text.slice(from, Math.min(to, from + 40)).replace(/[\s\p{C}]+/gu, " ");
    return `"${start}${to - from > 40 ? "…" : ""}"`;
  }

  /** The text of `span` on one line. */
  words({ from, to }: Span): string {
    return this.text.slice(from, to).replace(/\s+/g, " ");
  }

  error(cause: string, span: Span, Kind = TextError): TextError {
    const line = this.lineAt(span.from);
    return new Kind(cause, line, span.from - (this.lineStarts[line - 1] ?? 0) + 1, span);
  }

  tooManyPoints(span: Span): TextError {
    return this.error("this envelope is over the limit of 200,000 points", span, LimitError);
  }

  tooDeep(span: Span): TextError {
    return this.error(`the nesting is over the limit of ${MAX_DEPTH} deep`, span, LimitError);
  }
}

/** Wraps `work` so that it runs once for each source or envelope, however many formats ask. */
export function once<Key extends object, Result>(work: (key: Key) => Result): (key: Key) => Result {
  const known = new WeakMap<Key, Result>();
  return (key) => {
    if (!known.has(key)) known.set(key, work(key));
    return known.get(key) as Result;
  };
}
