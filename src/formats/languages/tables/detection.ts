/** Whether a text is a table, and not a program or a bare list. */
import { Sign } from "../../reader.ts";
import type { Source } from "../../text/source.ts";
import { type Row, SPACES, type Table } from "./cells.ts";
import { headerOf } from "./headings.ts";
import { runsAcross, tablesOf } from "./layout.ts";
import { isComment } from "./separator.ts";

const SAMPLE = { rows: 20, cells: 100 };
const LONGEST_PREAMBLE = 50;
const CODE = /^['`]?\(\s*[-+.\d(][^)]*$|^\[[^\]]*$|\)\s*\(|[{}]/;
const STATEMENT = /^[a-z]\w*\s+[a-z]\w*\s+[-.\d"]/i;

const filled = ({ cells, width }: Row) => cells.slice(0, width);
const rises = (values: readonly number[], byAtLeast: number) =>
  values.every((value, index) => index === 0 || value - values[index - 1]! >= byAtLeast);

/**
 * Two columns whose x rises if the commas are decimal marks. Where every cell has a comma, each could also be a
 * point, so that reading must fail: x goes back, or a y starts with a needless 0.
 */
function hasDecimalCommas({ rows }: Table): boolean {
  const cells = rows.flatMap(filled);
  const commas = cells.filter(({ text }) => text.includes(",")).length;
  if (commas === 0 || !rows.every(({ width, numbers }) => width === 2 && numbers === 2)) return false;
  const xs = rows.map((row) => row.cells[0]!.value!);
  const asPoints = cells.map(({ text }) => parseInt(text));
  const isNoList =
    commas < cells.length || !rises(asPoints, 0) || cells.some(({ text }) => /,0\d/.test(text));
  return isNoList && rises(xs, Number.MIN_VALUE);
}

function looksLikeCode({ above, rows, separator }: Table): boolean {
  const lines = [...above.filter((row) => !isComment(row)), ...rows].map(filled);
  // A list that wraps after a comma has no title.
  const wraps = (cells: Row["cells"]) =>
    cells.every(({ text }) => /^[-+.,\de]+$/i.test(text)) && cells.at(-1)?.text.endsWith(",");
  return (
    lines.some((cells) => wraps(cells) || cells.some(({ text, isQuoted }) => !isQuoted && CODE.test(text))) ||
    (separator !== SPACES && rows.some(({ cells }) => STATEMENT.test(cells[0]?.text ?? "")))
  );
}

export function detectTable(source: Source): number {
  const [table] = tablesOf(source, SAMPLE);
  if (!table) return Sign.none;
  const { above, rows, separator } = table;
  const cells = rows.flatMap(filled);
  const numbers = cells.filter(({ value }) => value !== null).length;
  const isMostlyNumbers = numbers >= (separator === SPACES ? 0.75 : 0.3) * cells.length;
  if (
    !isMostlyNumbers ||
    above.filter((row) => !isComment(row)).length > LONGEST_PREAMBLE ||
    looksLikeCode(table)
  )
    return Sign.none;
  const isPlain = separator !== SPACES && rows.every(({ width }) => width === 2 || separator === ";");
  const hasTitle = above.some((row) => !isComment(row));
  const isTable =
    headerOf(table).headings.length > 0 ||
    cells.some(({ isQuoted }) => isQuoted) ||
    (rows.length > 1 && (isPlain || hasTitle || runsAcross(table) || hasDecimalCommas(table)));
  return isTable ? Sign.layout + 0.75 : Sign.none;
}
