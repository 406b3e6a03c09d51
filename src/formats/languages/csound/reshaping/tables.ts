/** Gives a table other points or shapes, within its size. */
import { Refusal } from "../../../../envelope/envelope.ts";
import type { Target } from "../../../format.ts";
import { infix, type Notation } from "../../../solving/notation.ts";
import type { Plan } from "../../../solving/plan.ts";
import type { Replacement, Source } from "../../../text/source.ts";
import { numberOf } from "../evaluating/effects.ts";
import type { Sighting } from "../evaluating/world.ts";
import { csoundTable } from "../format.ts";
import { lengthOf } from "../forms/tables.ts";
import { GENERATORS } from "../generators.ts";
import {
  indexIn,
  isAll,
  isExponential,
  itemsOf,
  type Row,
  rowsOf,
  spliceArguments,
  withDurations,
  withPlaces,
} from "./rows.ts";

const arithmetic = infix();

/** A score has arithmetic only between square brackets. */
export const SCORE_NOTATION: Notation = {
  ...arithmetic,
  wrap(text, site, sign, number) {
    const [before = "", after = ""] = arithmetic.wrap?.(text, site, sign, number) ?? [];
    const line = text.slice(text.lastIndexOf("\n", site.from) + 1, site.from);
    return line.split("[").length > line.split("]").length ? [before, after] : [`[${before}`, `${after}]`];
  },
};

export const TABLE_TARGET: Target = {
  ...csoundTable.target,
  plays: (shape, all) => shape.kind === "exponential" || csoundTable.target.plays(shape, all),
};

const GENERATOR = 3;

/** Leaves out the zeros at the end that Csound fills in by itself, if the text did. */
function withoutPadding(rows: Row[], { old }: Plan, stated: number): Row[] {
  const isPadding = ({ was, x, y }: Row) =>
    was !== null && was >= stated && y === 0 && x === old.points[was]?.x;
  const last = rows.findLastIndex((row) => !isPadding(row));
  const isWhole =
    rows.length - 1 - last === old.points.length - stated && rows[last]?.x === old.points[stated - 1]?.x;
  return isWhole ? rows.slice(0, last + 1) : rows;
}

export function reshapeTable(
  source: Source,
  { invocation, operands, block }: Sighting,
  plan: Plan,
): Replacement[] {
  const [size, was] = [Math.abs(numberOf(operands[GENERATOR - 1])), numberOf(operands[GENERATOR])];
  const old = GENERATORS.get(Math.abs(was));
  const columnsOf = (layout = old) =>
    layout?.shape ? (["time", "level"] as const) : (["time", "bend", "level"] as const);
  const first = GENERATOR + (old?.absolute ? 2 : 1);
  let rows = old?.absolute ? withPlaces(rowsOf(plan)) : rowsOf(plan);
  const end = rows.at(-1)?.x ?? 0;
  if (rows[0]?.x !== 0 || end > size + 1 || end < lengthOf(size) - 1)
    throw new Refusal(`its table runs from 0 to ${size}`);
  // What fills the table up is placed by its x.
  rows = rows.map((row, index) =>
    !old?.absolute && index && Number(row.time) === row.x
      ? { ...row, time: String(row.x - (rows[index - 1]?.x ?? 0)) }
      : row,
  );
  const jumps = rows.some(({ x, y }, index) => x === rows[index - 1]?.x && y !== rows[index - 1]?.y);
  if (old)
    rows = withoutPadding(rows, plan, 1 + Math.floor((operands.length - first - 1) / columnsOf().length));
  const isRising = isExponential(rows) && (!old?.absolute || (rows[0]?.y ?? 0) > 0);
  const fits = old?.shape && (old.shape.kind === "linear" ? isAll(rows, "linear") : isRising);
  const generator =
    fits || Math.abs(was) === 16 ? Math.abs(was) : isAll(rows, "linear") ? 7 : isExponential(rows) ? 5 : 16;
  const layout = GENERATORS.get(generator);
  if (generator === 16 && Math.abs(was) !== 16 && jumps) {
    throw new Refusal("curves need GEN 16, which cannot jump");
  }
  if (old?.absolute && !layout?.absolute) rows = withDurations(rows);
  const rescales = was > 0 && rows.reduce((most, { y }) => Math.max(most, Math.abs(y)), 0) === 1;
  const kept = operands.slice(0, layout?.absolute ? first : GENERATOR + 1).map((_, at) => ({
    was: at,
    text:
      at === GENERATOR && was !== (rescales ? generator : -generator)
        ? String(rescales ? generator : -generator)
        : undefined,
  }));
  const items = itemsOf(rows, columnsOf(layout), old && indexIn(columnsOf(), first)).map(
    ({ was: at, text = "" }) => {
      const item = invocation.items[at ?? -1];
      const isBare =
        block !== null ||
        /^[-+]?[\w.$]+$/.test(text) ||
        (item && text === source.given.slice(item.from, item.to));
      return { was: at, text: isBare ? text : `[${text}]` };
    },
  );
  return spliceArguments(source, invocation, [...kept, ...items], block ? ", " : " ");
}
