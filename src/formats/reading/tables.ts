/** Splits what spreadsheets and plotting tools save into tables of cells. */
import { MAX_POINTS } from "../../envelope/envelope.ts";
import { numberIn } from "../text/scanner.ts";
import { once, type Source, type Span, spanOf } from "../text/source.ts";
import { HASH_COMMENT } from "./rows.ts";

export interface Field extends Span {
  /** Without quotes and surrounding space. */
  readonly text: string;
  /** How many quote marks stand on either side of it. */
  readonly quotes: number;
  readonly value: number | null;
}

export type Row = readonly Field[];

export interface Table {
  readonly delimiter: string;
  /** The rows of text above the numbers: titles, then the header. */
  readonly above: readonly Row[];
  readonly rows: Row[];
  /** Whether these rows are columns in the text. */
  readonly isAcross?: boolean;
}

const DELIMITERS = [";", "\t", ",", "|", " "];
/** A comment after a row's numbers. `#3` and `#N/A` are cells. */
const REMARK = /(?:#[ a-z]|\/\/)(?<=\d[ \t]{1,40}..).*/g;
const SAMPLE = 8000;
export const MAX_COLUMNS = 1000;

/** The number in a cell, with a decimal point or a decimal comma, grouped thousands or a percent sign. */
export function numberInField(text: string): number | null {
  const plain = numberIn(text);
  if (plain !== null || !/\d/.test(text)) return plain;
  const digits = text.replace(/\s*%$/, "");
  const ungrouped = /^[+-]?\d{1,3}(?:,\d{3})+\.\d*$|^[+-]?\d{1,3}(?:,\d{3}){2,}$/.test(digits)
    ? digits.replaceAll(",", "")
    : /^[+-]?\d{1,3}(?:\.\d{3})+,\d*$|^[+-]?\d{1,3}(?:[ ']\d{3})+(?:[.,]\d*)?$/.test(digits)
      ? digits.replace(digits.includes(",") ? /[. ']/g : /[ ']/g, "")
      : digits;
  const value = numberIn(ungrouped.replace(/(?<=\d),(?=\d)|^,(?=\d)/, "."));
  return value !== null && digits !== text ? value / 100 : value;
}

const COMMENT = new RegExp(`^(?:${HASH_COMMENT}|;|/[/*])`);
export const isComment = ([first]: Row): boolean => COMMENT.test(first?.text ?? "");

export const countNumbers = (row: Row) =>
  row.reduce((count, { value }) => count + (value === null ? 0 : 1), 0);

function* rowsOf(text: string, delimiter: string): Iterable<Row> {
  const field =
    delimiter === " "
      ? /[ \t]*("[^"\n]*"|\S*)[ \t]*/y
      : new RegExp(` *("(?:[^"\\n]|""){0,999}"(?= *(?:[${delimiter}\\n]|$))|[^${delimiter}\\n]*) *`, "y");
  let row: Field[] = [];
  for (let at = 0; at <= text.length;) {
    field.lastIndex = at;
    const { 0: whole = "", 1: raw = "" } = field.exec(text) ?? [];
    const body = raw.trim();
    const quotes = body.length > 1 && `"'`.includes(body.charAt(0)) && body.endsWith(body.charAt(0)) ? 1 : 0;
    const from = at + whole.indexOf(body) + quotes;
    const inner = quotes ? body.slice(1, -1) : body;
    if (row.length < MAX_COLUMNS)
      row.push({
        from,
        to: from + inner.length,
        text: inner.trim(),
        quotes,
        value: numberInField(inner.trim()),
      });
    at += whole.length;
    const ends = at >= text.length || text[at] === "\n";
    if (ends || delimiter !== " ") at++;
    if (!ends) continue;
    while (row.at(-1)?.text === "") row.pop();
    yield row;
    row = [];
  }
}

/** The delimiter that gives the most rows of numbers at the start of the text. */
const delimiterOf = once((source: Source): string | undefined => {
  const text = source.without(REMARK);
  const counts = DELIMITERS.map(
    (each) =>
      [...rowsOf(text.slice(0, SAMPLE), each)].filter((row) => !isComment(row) && countNumbers(row) > 1)
        .length,
  );
  return Math.max(...counts) > 0 ? DELIMITERS[counts.indexOf(Math.max(...counts))] : undefined;
});

const firstNumber = (row: Row = []) => row.find(({ value }) => value !== null)?.value ?? NaN;
const spelling = (row: Row = []) => row.map(({ text }) => text).join("\n");

/** Where rows of data start among the `words` above the first sound row: a number gives a damaged one away. */
function firstDamaged(words: readonly Row[], width: number, delimiter: string): number {
  const start = words.findLastIndex((row) => isComment(row) || !countNumbers(row)) + 1;
  const underHeader = (words[start - 1]?.length ?? 0) >= width && !isComment(words[start - 1] ?? []);
  // Between spaces, a title such as "Take 2" has the shape of a row.
  const asWide = delimiter !== " " && words[start]?.length === width;
  return underHeader || asWide ? start : words.length;
}

/** The tables of a text, as far as `most` rows of numbers. */
export function tablesOf(source: Source, most = Infinity): Table[] {
  const delimiter = delimiterOf(source);
  if (!delimiter) return [];
  const tables: Table[] = [];
  let words: Row[] = [];
  let [afterBlank, count] = [false, 0];
  for (const row of rowsOf(source.without(REMARK), delimiter)) {
    const table = tables.at(-1);
    if (!row.length) afterBlank ||= !words.length;
    if (!row.length || (table && isComment(row))) continue;
    // Within a table, one number is enough: a damaged row must be refused, not taken for a title.
    const continues = table && ((!afterBlank && !words.length) || row[0]?.value !== null);
    if (isComment(row) || countNumbers(row) < (continues ? 1 : 2)) {
      words.push(row);
      continue;
    }
    if (!table || (words.length && (afterBlank || firstNumber(row) < firstNumber(table.rows.at(-1))))) {
      const start = firstDamaged(words, row.length, delimiter);
      tables.push({ delimiter, above: words.slice(0, start), rows: [...words.slice(start), row] });
    } else {
      // A header may repeat after a page break. Other words among the rows are a fault for the reader to name.
      for (const stray of words) if (spelling(stray) !== spelling(table.above.at(-1))) table.rows.push(stray);
      if (table.rows.push(row) > MAX_POINTS) throw source.tooManyPoints(spanOf(row));
    }
    if (words.length) words = [];
    afterBlank = false;
    if (++count >= most) break;
  }
  return tables;
}
