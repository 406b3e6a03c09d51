/**
 * Splits a text into cells by RFC 4180, with any separator. A CSV library would not tell where each cell is,
 * which an edit needs in order to change one number and no other byte.
 */
import { MAX_POINTS } from "../../../envelope/envelope.ts";
import { LimitError, type Source, type Span } from "../../text/source.ts";
import { numberInCell } from "./marks.ts";

/** Its span is what stands between its quotes, less the space around it. */
export interface Cell extends Span {
  readonly text: string;
  readonly isQuoted: boolean;
  /** Where a mark could be a decimal or a thousands mark, it is a decimal mark until the table settles it. */
  readonly value: number | null;
}

/** Its span is its whole line, without the line end. */
export interface Row extends Span {
  readonly cells: readonly Cell[];
  /** How many cells there are, up to the last that is not empty. */
  readonly width: number;
  /** How many of them are numbers. */
  readonly numbers: number;
}

export interface Table {
  readonly separator: string;
  /** The rows of text above the numbers: titles, then the header. */
  readonly above: readonly Row[];
  readonly rows: Row[];
  /** Whether these rows are columns in the text. */
  readonly isAcross?: boolean;
}

/** Stands for any run of spaces and tabs. */
export const SPACES = " ";
const MOST_CELLS = MAX_POINTS + 1;
/** A comment after a number. `#3` and `#N/A` are cells. */
const REMARK = /(?<=^[-+.,\d]*\d[ \t]{1,40})(?:#[ a-z]|\/\/)/;
const REMARK_START = /#[ a-z]|\/\//y;

export function rowOf(cells: readonly Cell[], { from, to }: Span): Row {
  const numbers = cells.reduce((count, { value }) => count + (value === null ? 0 : 1), 0);
  return { cells, from, to, numbers, width: cells.findLastIndex(({ text }) => text !== "") + 1 };
}

class Splitter {
  at: number;
  private readonly text: string;
  private readonly separator: string;

  constructor(text: string, separator: string, at: number) {
    this.text = text;
    this.separator = separator;
    this.at = at;
  }

  get isAtLineEnd(): boolean {
    return this.at >= this.text.length || this.text[this.at] === "\n";
  }

  skipLine(): void {
    const end = this.text.indexOf("\n", this.at);
    this.at = end < 0 ? this.text.length : end;
  }

  /** Takes a cell, and stops at the separator or the line end after it. */
  cell(): Cell {
    this.at = this.pastPadding(this.at);
    return this.quoted() ?? this.plain();
  }

  /** Takes the separator, and tells whether the row goes on. */
  goesOn(last: Cell): boolean {
    if (this.separator !== SPACES) {
      if (this.isAtLineEnd) return false;
      this.at++;
      return true;
    }
    REMARK_START.lastIndex = this.at = this.pastPadding(this.at);
    if (last.value !== null && REMARK_START.test(this.text)) this.skipLine();
    return !this.isAtLineEnd;
  }

  private pastPadding(start: number): number {
    let at = start;
    while (this.text[at] === " " || (this.text[at] === "\t" && this.separator !== "\t")) at++;
    return at;
  }

  private endsCell(at: number): boolean {
    const next = this.text[at] ?? "\n";
    return next === "\n" || next === this.separator || (next === "\t" && this.separator === SPACES);
  }

  /** A quote that does not close at the end of a cell is an ordinary character, as in `"Big" bell`. */
  private quoted(): Cell | null {
    const { text, at } = this;
    if (text[at] !== '"') return null;
    let close = text.indexOf('"', at + 1);
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    const end = this.separator === SPACES ? close + 1 : this.pastPadding(close + 1);
    if (close < 0 || !this.endsCell(end)) return null;
    this.at = end;
    return this.between(at + 1, close, true);
  }

  private plain(): Cell {
    const from = this.at;
    while (!this.endsCell(this.at)) this.at++;
    const written = this.text.slice(from, this.at).trimEnd();
    const remark = written.length > 3 ? written.slice(0, 80).search(REMARK) : -1;
    if (remark >= 0) this.skipLine();
    const to = from + (remark < 0 ? written.length : remark);
    const isQuoted = to - from > 1 && this.text[from] === "'" && this.text[to - 1] === "'";
    return isQuoted ? this.between(from + 1, to - 1, true) : this.between(from, to, false);
  }

  private between(start: number, end: number, isQuoted: boolean): Cell {
    const padded = this.text.slice(start, end);
    const written = padded.trim();
    const from = start + padded.indexOf(written);
    const text = isQuoted ? written.replaceAll('""', '"').replace(/\s+/g, " ") : written;
    return { from, to: from + written.length, text, isQuoted, value: numberInCell(text) };
  }
}

/** The rows from the offset `start` on. With `widest`, the cells past that many are left out. */
export function* rowsOf(
  source: Source,
  separator: string,
  start = 0,
  widest = Infinity,
): Generator<Row, void> {
  const splitter = new Splitter(source.text, separator, start);
  for (; splitter.at <= source.text.length; splitter.at++) {
    const from = splitter.at;
    const cells = [splitter.cell()];
    while (cells.length < widest && splitter.goesOn(cells.at(-1)!)) {
      if (cells.push(splitter.cell()) > MOST_CELLS) {
        throw source.error("this row is over the limit of 200,000 points or columns", cells[0]!, LimitError);
      }
    }
    splitter.skipLine();
    yield rowOf(cells, { from, to: splitter.at });
  }
}
