/** A table's numbers as terms, and new numbers in its own notation. */
import { literal, over, type Term } from "../../program/term.ts";
import type { Notation } from "../../solving/notation.ts";
import { decimal } from "../../solving/spelling.ts";
import { tidy } from "../../values.ts";
import type { Cell, Table } from "./cells.ts";
import { marksOf } from "./columns.ts";
import { groupMarkOf, isOpen } from "./marks.ts";

/** A new number may then need quotes, so those count as part of it. */
const quotesCommas = (table: Table) => table.separator === "," && marksOf(table).decimal === ",";

export function termOf(table: Table, { from, to, text, isQuoted }: Cell, value: number): Term {
  const digits = text.replace(/\s*%$/, "").length;
  if (digits < text.length) return over(literal(tidy(100 * value), { from, to: from + digits }), 100);
  const quote = Number(isQuoted && quotesCommas(table));
  return literal(value, { from: from - quote, to: to + quote });
}

export function notationOf(table: Table): Notation {
  const marks = marksOf(table);
  return {
    respell(given, was) {
      const old = was.replaceAll('"', "");
      // Semicolons part the cells where the comma is taken.
      const mark =
        marks.decimal ?? (old.includes(",") || (table.separator === ";" && !old.includes(".")) ? "," : ".");
      const group = groupMarkOf(mark, old);
      let [whole = "", fraction = ""] = (group ? decimal(Number(given)) : given).split(".");
      // The number must not be open to doubt, nor leave the table's others open.
      if (!group && isOpen(`${whole}.${fraction}`) && (table.separator !== "," || mark === ","))
        fraction += "0";
      if (marks.decimal && marks.hasOpen && !fraction && old.includes(mark)) fraction = "0";
      if (group) whole = whole.replace(/(?<=\d)(?=(?:\d{3})+$)/g, group);
      const text = fraction || given.endsWith(".") ? `${whole}${mark}${fraction}` : whole;
      return was.startsWith('"') || (quotesCommas(table) && text.includes(",")) ? `"${text}"` : text;
    },
  };
}
