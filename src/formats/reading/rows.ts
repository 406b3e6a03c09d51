/** Text that is nothing but numbers: the bare lists, and the messages of Pd and Max. */
import type { Literal } from "../program/term.ts";
import { anyOf, C_COMMENT, numberIn, Scanner } from "../text/scanner.ts";
import { once, type Source, type Span } from "../text/source.ts";

export type Cell = Literal & {
  /** What parts it from the number before: the strongest of a line end, a comma with space, a comma, space. */
  readonly gap: "\n" | ", " | "," | " ";
  /** The `$1` of a message box, whose value is NaN until the user gives one. */
  readonly argument?: string;
};

/** A spreadsheet's errors, such as `#N/A` and `#DIV/0!`, start like a comment but stand for a number. */
export const HASH_COMMENT = String.raw`#(?!N\/[AV]|[A-Z/0]{1,12}[!?])`;

// A semicolon starts a comment only where no number follows it at once, as one would in a table.
export const COMMENTS = anyOf(C_COMMENT, `${HASH_COMMENT}.*`, "(?:^[ \\t]*;|;(?![ \\t]*[-+.\\d])).*");
const WORD = /[^\s,]+/g;
const ARGUMENT = /^\\?(\$[1-9]\d?)$/;
const ARRAY = /^\s*[[{(][-+\d.e\s,[\]{}()]*[\]})][\s,]*$/i;

/** The brackets of an array of numbers mean nothing here, and "; " parts points as a comma does. */
const codeOf = once((source: Source) => {
  const code = source.without(COMMENTS).replaceAll("\\,", " ,").replaceAll("; ", ", ");
  return ARRAY.test(code) ? code.replace(/[[\]{}()]/g, " ") : code;
});

export const startsWithNumber = (source: Source): boolean => /^\s*(?:[-+]?\.?|\\?\$)\d/.test(codeOf(source));

export interface Numbers {
  readonly cells: readonly Cell[];
  /** The first word that is not a number. The cells stop there. */
  readonly stray: Span | null;
}

function scan(source: Source): Numbers {
  const scanner = new Scanner(source, codeOf(source));
  const withBrackets = source.without(COMMENTS);
  const cells: Cell[] = [];
  let line: Cell[] = [];
  for (let end = 0, match; (match = scanner.seek(WORD)); end = scanner.at) {
    const number = numberIn(match[0]);
    const argument = number === null ? ARGUMENT.exec(match[0])?.[1] : undefined;
    if (number === null && !argument) return { cells, stray: scanner.since(match.index) };
    const between = scanner.code.slice(end, match.index);
    if (cells.length && /,[ \t]*,/.test(between) && !between.includes("\n")) {
      return { cells, stray: { from: end, to: match.index } };
    }
    // A comma at the end of a line carries the list on to the next.
    const written =
      between === "," ? "," : between.includes(",") ? ", " : between.includes("\n") ? "\n" : " ";
    // An inner array is a line of its own.
    const gap = between.length > 1 && /[\]})]/.test(withBrackets.slice(end, match.index)) ? "\n" : written;
    const value = number ?? NaN;
    const cell: Cell = { kind: "number", value, gap, argument, from: match.index, to: scanner.at };
    if (gap === "\n" && value <= (line[0]?.value ?? Infinity)) line = [];
    scanner.collect(line, cell);
    cells.push(cell);
  }
  return { cells, stray: null };
}

export const numbersOf = once(scan);

/** Splits `cells` before each one whose gap is among `gaps`. */
export function splitAt(cells: readonly Cell[], ...gaps: Cell["gap"][]): Cell[][] {
  const groups: Cell[][] = [];
  for (let start = 0, end = 1; start < cells.length; end++) {
    const gap = cells[end]?.gap;
    if (gap === undefined || gaps.includes(gap)) groups.push(cells.slice(start, (start = end)));
  }
  return groups;
}

/** What parts `cells[index]` from the next cell, less comments and empty lines. */
export function separatorAfter(source: Source, cells: readonly Cell[], index: number): string {
  const between = (text: string) => text.slice(cells[index]?.to, cells[index + 1]?.from);
  const [written, code] = [between(source.text), between(source.without(COMMENTS))];
  const lines = code.split("\n");
  const last = lines.pop() ?? "";
  if (!lines.length) return code === written ? code : code.replace(/ +/g, " ");
  // A semicolon right after a number ends the line in Pd's and Max's text files.
  const end = written.startsWith(";") ? ";" : lines.map((line) => line.trim()).join("");
  return `${end}\n${last}`;
}

export function refuseStray(source: Source, stray = numbersOf(source).stray): void {
  if (!stray) return;
  const isGap = source.text.slice(stray.from, stray.to).includes(",");
  throw source.error(
    isGap ? "a number is missing between two commas" : `${source.quote(stray)} is not a number`,
    stray,
  );
}
