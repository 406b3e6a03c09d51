import { MAX_POINTS } from "../../envelope/envelope.ts";
import { MAX_DEPTH, type Source, type Span, type TextError } from "./source.ts";

/** Pieces for the patterns of each language. None of them backtracks more than a character. */
export const UNSIGNED = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;
export const C_COMMENT = String.raw`\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))`;
export const STRING = String.raw`"[^"\\]*(?:\\[^][^"\\]*){0,9999}"?`;

export const anyOf = (...patterns: string[]): RegExp => new RegExp(patterns.join("|"), "gm");

const PLAIN_NUMBER = new RegExp(`^[+-]?${UNSIGNED}$`);
const NOT_FINITE = /^[+-]?(?:nan|inf|infinity)(?:\.0)?$/i;

/** The number that `word` spells, which may not be finite; null if it spells none. */
export const numberIn = (word: string): number | null =>
  PLAIN_NUMBER.test(word) ? Number(word) : NOT_FINITE.test(word) ? NaN : null;

// No language spends more than three numbers on a point.
const MAX_ITEMS = 3 * MAX_POINTS + 8;

/** A cursor over code whose comments have been blanked. It passes over white space by itself. */
export class Scanner {
  readonly source: Source;
  readonly code: string;
  /** Just past the last thing taken. */
  at: number;
  private depth = 0;

  constructor(source: Source, code: string, at = 0) {
    this.source = source;
    this.code = code;
    this.at = at;
  }

  /** Where the next thing starts. */
  get next(): number {
    let offset = this.at;
    while (this.code.charCodeAt(offset) <= 32) offset++;
    return offset;
  }

  /** The next character; empty at the end. */
  peek(): string {
    return this.code.charAt(this.next);
  }

  /** Takes `expected`, a literal or a sticky pattern, if it comes next, and returns it. */
  take(expected: string | RegExp): string | null {
    const start = this.next;
    if (typeof expected === "string") {
      if (!this.code.startsWith(expected, start)) return null;
      this.at = start + expected.length;
    } else {
      expected.lastIndex = start;
      if (!expected.test(this.code)) return null;
      this.at = expected.lastIndex;
    }
    return this.code.slice(start, this.at);
  }

  expect(literal: string): void {
    if (!this.take(literal)) throw this.unexpected(`"${literal}"`);
  }

  /** The next match of the global `pattern`, however far on. The cursor moves past it. */
  seek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.code);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  unexpected(wanted: string): TextError {
    const from = this.next;
    const word = /^(?:[\w.]+|\S)/.exec(this.code.slice(from, from + 41));
    if (!word) return this.source.error(`expected ${wanted}, but there is no more`, this.since(this.at));
    const span = { from, to: from + word[0].length };
    return this.source.error(`expected ${wanted}, but found ${this.source.quote(span)}`, span);
  }

  since(from: number): Span {
    return { from, to: this.at };
  }

  /** Runs `parse` one level deeper, within the limit on nesting. */
  nested<Result>(parse: () => Result): Result {
    if (this.depth >= MAX_DEPTH) throw this.source.tooDeep(this.since(this.at - 1));
    this.depth++;
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }

  /** Adds to a list that is being parsed, and gives up on one too long to be an envelope. */
  collect<Item extends Span>(items: Item[], item: Item): void {
    if (items.push(item) > MAX_ITEMS) throw this.source.tooManyPoints(items[0] ?? item);
  }
}
