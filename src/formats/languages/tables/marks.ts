/** How a table spells its numbers. The decimal mark is settled for the whole table, and the other groups thousands. */
import { numberIn } from "../../text/scanner.ts";

export type DecimalMark = "." | ",";

const GROUPED: Record<DecimalMark, RegExp> = {
  ".": /^[+-]?[1-9]\d{0,2}([, '’])\d{3}(?:\1\d{3})*(?:\.\d*)?$/,
  ",": /^[+-]?[1-9]\d{0,2}([. '’])\d{3}(?:\1\d{3})*(?:,\d+)?$/,
};
const LONGEST_NUMBER = 400;

/** What groups the thousands of `text`, if anything does. */
export const groupMarkOf = (mark: DecimalMark, text: string): string | undefined =>
  GROUPED[mark].exec(text)?.[1];

/** The number that `text` spells where `mark` is the decimal mark. It may have a percent sign. */
export function numberWith(mark: DecimalMark, text: string): number | null {
  if (text.length > LONGEST_NUMBER) return null;
  if (text.endsWith("%")) {
    const percent = numberWith(mark, text.slice(0, -1).trimEnd());
    return percent === null || text.endsWith("%%") ? null : percent / 100;
  }
  const group = groupMarkOf(mark, text);
  const digits = group ? text.replaceAll(group, "") : text;
  if (mark === ".") return numberIn(digits);
  return /\.\d/.test(digits) ? null : numberIn(digits.replace(/,(?=\d)/, "."));
}

/** `text` as a number, with a mark that could be either taken as the decimal mark. */
export function numberInCell(text: string): number | null {
  const plain = numberIn(text);
  if (plain !== null || !/\d/.test(text)) return plain;
  return text.includes(".")
    ? (numberWith(".", text) ?? numberWith(",", text))
    : (numberWith(",", text) ?? numberWith(".", text));
}

/** The decimal mark that `text` shows beyond doubt: `0,5` and `1.500,5` do, `1,500` and `12` do not. */
function markShownBy(text: string): DecimalMark | null {
  if (!/[.,]\d/.test(text)) return null;
  const [point, comma] = [numberWith(".", text) !== null, numberWith(",", text) !== null];
  return point === comma ? null : point ? "." : ",";
}

/** Whether `text` is one number with a decimal point, and another with a decimal comma. */
export const isOpen = (text: string): boolean => /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text);

export class Marks {
  /** Null where no number shows it, or where they differ. */
  readonly decimal: DecimalMark | null;
  /** Whether any number depends on it. */
  readonly hasOpen: boolean = false;
  private readonly isCommaSeparated: boolean;

  constructor(texts: Iterable<string>, separator: string) {
    const shown = new Set<DecimalMark | null>();
    for (const text of texts) {
      shown.add(markShownBy(text));
      this.hasOpen ||= isOpen(text);
    }
    this.decimal = shown.has(".") === shown.has(",") ? null : shown.has(".") ? "." : ",";
    this.isCommaSeparated = separator === "," && !shown.has(",");
  }

  /** One number, or none, or the two that the table leaves open. */
  readingsOf(text: string): number[] {
    // Nobody groups thousands with a point in a table whose commas only part its cells.
    const mark = this.decimal ?? (this.isCommaSeparated && !text.includes(",") ? "." : null);
    const marks: DecimalMark[] = mark ? [mark] : [".", ","];
    const readings = marks.flatMap((each) => numberWith(each, text) ?? []);
    return [...new Set(readings)].sort((a, b) => a - b);
  }
}
