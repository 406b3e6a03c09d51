/** Adds and removes the points, smoothings and sticky mark of a MusicKit list. */
import { shapeAmount } from "../../../envelope/shape.ts";
import type { Plan } from "../../solving/plan.ts";
import { separatorOf, splice } from "../../solving/splice.ts";
import { applied, inOrder } from "../../text/replacements.ts";
import type { Replacement, Source } from "../../text/source.ts";
import type { Item } from "./syntax.ts";

export function reshapeList(
  source: Source,
  items: readonly Item[],
  { stages, envelope, old }: Plan,
): Replacement[] {
  const rows = items.filter(({ fields }) => fields);
  const mark = items.find(({ fields }) => !fields);
  const comma = separatorOf(source, rows[0]?.fields ?? [], ",");
  const neighbours = items.findIndex((each, index) => each.fields && items[index + 1]?.fields);
  const [first, second] = items.slice(Math.max(0, neighbours));
  const separator =
    first?.to === second?.from
      ? ""
      : separatorOf(source, neighbours < 0 ? [] : items.slice(neighbours, neighbours + 2), " ");
  const markStays =
    envelope.sticky !== null && stages[envelope.sticky]?.was === old.sticky && old.sticky !== null;
  const smoothingOf = (points: Plan["old"]["points"], index: number) =>
    points[index] ? shapeAmount(points[index].shape) : 1;

  const texts = stages.map(({ was, time, level, bend }, index) => {
    const [own, before] = [smoothingOf(envelope.points, index), smoothingOf(envelope.points, index - 1)];
    // Smoothing stays out where both readings of that agree, or where nothing about it has changed.
    const isAsBefore =
      was !== null && own === smoothingOf(old.points, was) && before === smoothingOf(old.points, was - 1);
    const third = isAsBefore || (own === 1 && before === 1) ? "" : comma + bend;
    const row = rows[was ?? -1];
    const last = row?.fields?.at(-1);
    const bar = index === envelope.sticky && !markStays ? `${separator === " " ? " " : ""}|` : "";
    if (!row || !last) return `(${time}${comma}${level}${third})${bar}`;
    const at = last.to - row.from;
    const added = row.fields?.length === 2 ? [{ from: at, to: at, text: third }] : [];
    return applied(source.given.slice(row.from, row.to), inOrder(added)) + bar;
  });
  const places = new Map(items.map((each, index) => [each, index]));
  const wanted = stages.flatMap(({ was }, index) => {
    const row = rows[was ?? -1];
    const point = { was: row ? (places.get(row) ?? null) : null, text: texts[index] };
    return mark && markStays && index === envelope.sticky
      ? [point, { was: places.get(mark) ?? null }]
      : [point];
  });
  return splice(source, items, wanted, separator);
}
