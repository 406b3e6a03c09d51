/** Text that is nothing but numbers: the bare lists, and the messages of Pd and Max. */
import type { Expression } from "../text/expression.ts";
import { anyOf, C_COMMENT, numberIn, Scanner } from "../text/scanner.ts";
import type { Source, Span } from "../text/source.ts";

export type Cell = Expression & {
  readonly kind: "number";
  /** What parts it from the number before: the strongest of a line end, a comma with space, a comma, space. */
  readonly gap: "\n" | ", " | "," | " ";
};

// A semicolon starts a comment only where no number follows it at once, as one would in a table.
const IGNORED = anyOf(C_COMMENT, "#.*", "(?:^[ \\t]*;|;(?![ \\t]*[-+.\\d])).*", "\\\\(?=,)");
const WORD = /[^\s,]+/g;
const BRACKETED = /^(\s*)[[{]([^[\]{}]*)[\]}](?=[\s,]*$)/;

const codeOf = (source: Source) => source.without(IGNORED).replace(BRACKETED, "$1 $2 ");

export const startsWithNumber = (source: Source): boolean => /^\s*[-+]?\.?\d/.test(codeOf(source));

export interface Numbers {
  readonly cells: readonly Cell[];
  /** The first word that is not a number. The cells stop there. */
  readonly stray: Span | null;
}

const known = new WeakMap<Source, Numbers>();

function scan(source: Source): Numbers {
  const scanner = new Scanner(source, codeOf(source));
  const cells: Cell[] = [];
  let line: Cell[] = [];
  for (let end = 0, match; (match = scanner.seek(WORD)); end = scanner.at) {
    const value = numberIn(match[0]);
    if (value === null) return { cells, stray: scanner.since(match.index) };
    const between = scanner.code.slice(end, match.index);
    if (cells.length && /,[ \t]*,/.test(between) && !between.includes("\n")) {
      return { cells, stray: { from: end, to: match.index } };
    }
    // A comma at the end of a line carries the list on to the next.
    const gap = between === "," ? "," : between.includes(",") ? ", " : between.includes("\n") ? "\n" : " ";
    const cell: Cell = { kind: "number", value, gap, from: match.index, to: scanner.at };
    if (gap === "\n" && value <= (line[0]?.value ?? Infinity)) line = [];
    scanner.collect(line, cell);
    cells.push(cell);
  }
  return { cells, stray: null };
}

/** The numbers of a text. Several formats look at them, so they are scanned once. */
export function numbersOf(source: Source): Numbers {
  const numbers = known.get(source) ?? scan(source);
  known.set(source, numbers);
  return numbers;
}

/** Splits `cells` before each one whose gap is among `gaps`. */
export function splitAt(cells: readonly Cell[], ...gaps: Cell["gap"][]): Cell[][] {
  const groups: Cell[][] = [];
  for (const cell of cells) {
    const group = groups.at(-1);
    if (group && !gaps.includes(cell.gap)) group.push(cell);
    else groups.push([cell]);
  }
  return groups;
}

export const spanOf = (items: readonly Span[]): Span => ({
  from: items[0]?.from ?? 0,
  to: items.at(-1)?.to ?? 0,
});

export function refuseStray(source: Source): void {
  const { stray } = numbersOf(source);
  if (!stray) return;
  const isGap = source.text.slice(stray.from, stray.to).includes(",");
  throw source.error(
    isGap ? "a number is missing between two commas" : `${source.quote(stray)} is not a number`,
    stray,
  );
}
