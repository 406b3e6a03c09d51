/** A plan's points as the arguments of an opcode or a table. */
import { type Point, Refusal } from "../../../../envelope/envelope.ts";
import { shapeAmount } from "../../../../envelope/shape.ts";
import { isWritten } from "../../../program/term.ts";
import type { Plan, Stage } from "../../../solving/plan.ts";
import { decimal } from "../../../solving/spelling.ts";
import { type Item, separatorOf, splice } from "../../../solving/splice.ts";
import type { Replacement, Source } from "../../../text/source.ts";
import { tidy } from "../../../values.ts";
import { asCurve } from "../../../writing/adapt.ts";
import { layoutOf } from "../opcodes.ts";
import type { Invocation } from "../parsing/expressions.ts";

/** A point with the texts that state it. */
export type Row = Stage & Point;

/** An exponential gets the curvature that plays it, in case the opcode takes one. */
export function rowsOf({ stages, envelope: { points } }: Plan): Row[] {
  return stages.map((stage, index) => {
    const { x = 0, y = 0 } = points[index] ?? {};
    const same =
      stage.shape.kind === "exponential" ? asCurve(stage.shape, points[index - 1]?.y ?? y, y) : null;
    return { ...stage, x, y, bend: same ? String(Number(shapeAmount(same).toPrecision(7))) : stage.bend };
  });
}

export const isAll = (rows: readonly Row[], kind: string): boolean =>
  rows.every(({ x, y, shape }, index) => {
    const before = rows[index - 1];
    return !before || shape.kind === kind || x === before.x || y === before.y;
  });

export const isExponential = (rows: readonly Row[]): boolean =>
  isAll(rows, "exponential") && rows.every(({ y }) => y * (rows[0]?.y ?? 0) > 0);

/** A signed term of a sum, where that has no choice or comparison outside brackets. */
const TERM = /([-+]?)\s*((?:\([^()]*\)|[*/^%]\s*-?|\d[eE][-+]|[^-+()])+)/g;

/** Adds up texts, with like terms gathered, so that two halves of `irel` come to `irel`. */
export function sumOf(added: readonly string[], subtracted: readonly string[] = []): string {
  const factors = new Map<string, number>();
  const add = (text: string, factor: number) => {
    const terms = [...text.matchAll(TERM)];
    const isSum = !/[?<>=&|]/.test(text) && terms.map(([whole]) => whole).join("") === text;
    for (const [, sign, written = ""] of isSum ? terms : [["", "", `(${text})`]]) {
      const [, base = "", scale = "1"] = /^(.*?)(?: \* ([\d.]+))?$/s.exec(written.trim()) ?? [];
      const own = (sign === "-" ? -factor : factor) * Number(scale);
      const [key, amount] = Number.isNaN(Number(base)) ? [base, own] : ["", own * Number(base)];
      if (isSum && /^\([^()?]*\)$/.test(base)) add(base.slice(1, -1), own);
      else factors.set(key, tidy((factors.get(key) ?? 0) + amount));
    }
  };
  added.forEach((text) => add(text, 1));
  subtracted.forEach((text) => add(text, -1));
  const terms = [...factors]
    .filter(([, factor]) => factor)
    .sort(([a, one], [b, other]) => Math.sign(other) - Math.sign(one) || +!a - +!b);
  const texts = terms.map(
    ([base, factor]) =>
      `${factor < 0 ? "-" : "+"} ${!base ? decimal(Math.abs(factor)) : Math.abs(factor) === 1 ? base : `${base} * ${decimal(Math.abs(factor))}`}`,
  );
  return texts.join(" ").replace(/^\+ /, "").replace(/^- /, "-") || "0";
}

/** For rows whose times count from the start. An old number may lie beyond a new one, so it gives way to the point's x. */
export const withPlaces = (rows: readonly Row[]): Row[] =>
  rows.map((row) =>
    Number.isNaN(Number(row.time)) || Number(row.time) === row.x ? row : { ...row, time: decimal(row.x) },
  );

/** For rows whose times count from the start. */
export const withDurations = (rows: readonly Row[]): Row[] =>
  rows.map((row, index) => ({
    ...row,
    time: sumOf([row.time], [rows[index - 1]?.time ?? "0"]),
  }));

export type Column = "time" | "bend" | "level";

/** The arguments for `rows`. `oldIndex` gives the place among the old arguments of a point's column, if it had one. */
export function itemsOf(
  rows: readonly Row[],
  columns: readonly Column[],
  oldIndex?: (point: number, column: Column) => number,
): Item[] {
  return rows.flatMap((row, index) =>
    (index ? columns : (["level"] as const)).map((column) => {
      const was = row.was === null || !oldIndex ? -1 : oldIndex(row.was, column);
      return { was: was < 0 ? null : was, text: row[column] };
    }),
  );
}

/** Where a list with these columns, which has its first value at `first`, holds each point's. */
export const indexIn =
  (columns: readonly Column[], first: number) =>
  (point: number, column: Column): number => {
    if (!point) return column === "level" ? first : -1;
    return columns.includes(column) ? first + 1 + (point - 1) * columns.length + columns.indexOf(column) : -1;
  };

/** Changes the arguments of `invocation` to `items`. */
export function spliceArguments(
  source: Source,
  { places, items: old, word, to }: Invocation,
  items: readonly Item[],
  separator: string,
): Replacement[] {
  if (
    places.some((place, index) => place.from < (places[index - 1] ?? word).to || place.to > to) ||
    !isWritten(word)
  ) {
    throw new Refusal("a macro puts its arguments together, so only their values can change");
  }
  const checked = items.map(({ was, text }): Item => {
    const kept = old[was ?? -1];
    // An argument that stays keeps the brackets around it.
    return !kept
      ? { was: null, text }
      : text === source.given.slice(kept.from, kept.to)
        ? { was }
        : { was, text };
  });
  return splice(source, places, checked, separatorOf(source, places.slice(-2), separator));
}

export const columnsOf = (opcode: string): Column[] =>
  layoutOf(opcode).shape ? ["time", "level"] : ["time", "bend", "level"];
export const textsOf = (items: readonly Item[]) => items.map(({ text }) => text).join(", ");

/** `keepsExponential` is false where `expseg` would run on past the last point. */
export function familyFor(rows: readonly Row[], was: string, keepsExponential = true): string {
  const wasExponential = /^(?:exp|m?xadsr)/.test(was);
  if (
    keepsExponential &&
    isExponential(rows) &&
    (wasExponential || (!isAll(rows, "linear") && !was.startsWith("tran")))
  )
    return "expseg";
  if (was.startsWith("cos") && isAll(rows, "sine")) return "cosseg";
  if (isAll(rows, "linear") && !was.startsWith("tran")) return "linseg";
  return isAll(rows, "sine") && !isAll(rows, "linear") ? "cosseg" : "transeg";
}

/** Csound skips an opcode whose first duration is 0, so it starts from the last of its opening points. A name stays. */
export function trimmed(rows: readonly Row[]): Row[] {
  const start = rows.findIndex(
    ({ x, time }, index) => index > 0 && (x !== rows[0]?.x || Number.isNaN(Number(time))),
  );
  return rows.slice(start < 0 ? -1 : start - 1);
}
