/** Splits what spreadsheets and plotting tools save into tables of cells. */
import { MAX_POINTS } from "../../envelope/envelope.ts";
import { numberIn } from "../text/scanner.ts";
import type { Source, Span } from "../text/source.ts";

export interface Field extends Span {
  /** Without quotes and surrounding space. */
  readonly text: string;
  /** How many quote marks stand on either side of it. */
  readonly quotes: number;
}

export type Row = readonly Field[];

export interface Table {
  readonly delimiter: string;
  /** The rows of text above the numbers: titles, then the header. */
  readonly above: readonly Row[];
  readonly rows: Row[];
}

const DELIMITERS = [";", "\t", ",", "|", " "];
const SAMPLE = 20_000;
const MAX_COLUMNS = 1000;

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

export const isComment = ([first]: Row): boolean => /^(?:#|;|\/[/*])/.test(first?.text ?? "");

const countNumbers = (row: Row) => row.filter(({ text }) => numberInField(text) !== null).length;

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
    const quotes = /^(["']).*\1$/.test(body) ? 1 : 0;
    const from = at + whole.indexOf(body) + quotes;
    const inner = quotes ? body.slice(1, -1) : body;
    if (row.length < MAX_COLUMNS) row.push({ from, to: from + inner.length, text: inner.trim(), quotes });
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
function delimiterOf(text: string): string | undefined {
  const counts = DELIMITERS.map(
    (each) =>
      [...rowsOf(text.slice(0, SAMPLE), each)].filter((row) => !isComment(row) && countNumbers(row) > 1)
        .length,
  );
  return Math.max(...counts) > 0 ? DELIMITERS[counts.indexOf(Math.max(...counts))] : undefined;
}

const firstNumber = (row: Row = []) =>
  row.map(({ text }) => numberInField(text)).find((value) => value !== null) ?? NaN;
const spelling = (row: Row = []) => row.map(({ text }) => text).join("\n");

/** The tables of a text, as far as `most` rows of numbers. Text between rows starts a new table, or is a fault. */
export function tablesOf(source: Source, most = Infinity): Table[] {
  const delimiter = delimiterOf(source.text);
  if (!delimiter) return [];
  const tables: Table[] = [];
  let words: Row[] = [];
  let [afterBlank, count] = [false, 0];
  for (const row of rowsOf(source.text, delimiter)) {
    const table = tables.at(-1);
    const numbers = countNumbers(row);

    if (!row.length) afterBlank ||= !words.length;
    else if (isComment(row) && table) continue;
    else if (
      isComment(row) ||
      (numbers < (table && !afterBlank && !words.length ? 1 : 2) &&
        !(table && numbers === 1 && numberInField(row[0]?.text ?? "") !== null))
    )
      words.push(row);
    else {
      const startsOver = firstNumber(row) < firstNumber(table?.rows.at(-1));
      if (!table || (words.length && (afterBlank || startsOver)))
        tables.push({ delimiter, above: words, rows: [row] });
      else {
        for (const stray of words)
          if (spelling(stray) !== spelling(table.above.at(-1))) table.rows.push(stray);
        if (table.rows.push(row) > MAX_POINTS) throw source.tooManyPoints(row[0] ?? { from: 0, to: 0 });
      }
      [words, afterBlank] = [[], false];
      if (++count >= most) break;
    }
  }
  return tables;
}
