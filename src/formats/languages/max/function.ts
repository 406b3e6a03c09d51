/** The points of Max's `function` box: x in milliseconds, y, flags and, in curve mode, a bend. */
import { playedShape, pointAt } from "../../../envelope/envelope.ts";
import { clamp } from "../../../envelope/numbers.ts";
import { shapeAmount } from "../../../envelope/shape.ts";
import { STRAIGHT_LINES } from "../../format.ts";
import { literal, operation, over, type Term } from "../../program/term.ts";
import type { Found } from "../../reader.ts";
import type { Draft } from "../../reading/draft.ts";
import type { Notation } from "../../solving/notation.ts";
import type { Plan } from "../../solving/plan.ts";
import { spell } from "../../solving/spelling.ts";
import { separatorOf, splice } from "../../solving/splice.ts";
import { type Replacement, type Source, spanOf } from "../../text/source.ts";
import { bendOf, MILLISECONDS } from "../../writing/messages.ts";
import { bentBy } from "../patches/generators.ts";
import type { Patch } from "../patches/graph.ts";
import { roleOf } from "../patches/roles.ts";
import { max } from "./format.ts";
import { itemsOf, type Json, memberOf, numberOf } from "./json.ts";
import type { FunctionBox } from "./patch.ts";

/** Max's manual gives no flags. This is the one that its `autosustain` sets on the last point but one. */
const SUSTAIN = 2;
const DEFAULT_DOMAIN = 1000;
/** Max tells a float from a whole number by its point. */
const FLOATS: Notation = { respell: (decimal) => (/[.e]/i.test(decimal) ? decimal : `${decimal}.0`) };

type Limits = readonly [low: number, high: number];

class FunctionPoints {
  private readonly source: Source;
  private readonly box: Json;
  private readonly list: Json;
  private readonly width: number;
  private readonly rows: (readonly Json[])[];

  constructor(source: Source, box: Json, list: Json, width: number) {
    this.source = source;
    this.box = box;
    this.list = list;
    this.width = width;
    const items = itemsOf(list);
    this.rows = items.flatMap((_, at) => (at % width ? [] : [items.slice(at, at + width)]));
  }

  read(draft: Draft): void {
    const [domain, range] = [this.domain, this.range];
    const termOf = (json: Json) => {
      const value = numberOf(this.source, json);
      if (Number.isNaN(value)) throw this.source.error(`${this.source.quote(json)} is not a number`, json);
      return literal(value, json);
    };
    for (const row of this.rows) {
      const [[x, y, flags, bend], place] = [row.map(termOf), spanOf(row)];
      if (!x || !y || !flags || row.length < this.width)
        throw this.source.error(`a point has ${this.width} numbers`, place);
      draft.add(over(within(x, domain), MILLISECONDS), within(y, range), place, bend && bentBy(bend));
      if (!(flags.value & SUSTAIN)) continue;
      if (draft.sticky === null) draft.mark("sticky", place);
      else draft.notices.add("Only the first of its sustain points holds here");
    }
  }

  reshape({ stages, envelope, old }: Plan): Replacement[] {
    const { source, rows, width } = this;
    const rounded = (value: number) => Number(value.toPrecision(9));
    const numbersAt = (index: number, was: number | null) => {
      const { x, y } = pointAt(envelope, index);
      const flags = numberOf(source, rows[was ?? -1]?.[2]) || 0;
      const keepsMark =
        was !== null && was !== old.sticky && envelope.sticky !== null && index > envelope.sticky;
      const marked = index === envelope.sticky ? flags | SUSTAIN : keepsMark ? flags : flags & ~SUSTAIN;
      const bend =
        index === 0
          ? numberOf(source, rows[was ?? -1]?.[3]) || 0
          : bendOf(shapeAmount(playedShape(envelope, index)));
      return [rounded(x * MILLISECONDS), rounded(y), marked, rounded(bend)].slice(0, width);
    };
    const textOf = (value: number, column: number, was?: Json) =>
      column === 2 ? String(value) : spell(value, was ? source.words(was) : "", FLOATS);
    const separator = separatorOf(source, rows[0] ?? [], ", ");
    const changes: Replacement[] = [];
    const items = stages.map(({ was }, index) => {
      const numbers = numbersAt(index, was);
      if (was === null)
        return { was, text: numbers.map((value, column) => textOf(value, column)).join(separator) };
      for (const [column, json] of (rows[was] ?? []).entries()) {
        const value = numbers[column]!;
        const isSame = Math.abs(value - numberOf(source, json)) <= 1e-8 * Math.abs(value);
        if (!isSame) changes.push({ from: json.from, to: json.to, text: textOf(value, column, json) });
      }
      return { was };
    });
    const end = rounded(pointAt(envelope, stages.length - 1).x * MILLISECONDS);
    const [low, high] = envelope.points.reduce(
      ([least, most], { y }): Limits => [Math.min(least, rounded(y)), Math.max(most, rounded(y))],
      this.range,
    );
    return [
      ...changes,
      ...splice(source, rows.map(spanOf), items, separator),
      ...(end > this.domain[1] * (1 + 1e-8) ? [this.setting("domain", textOf(end, 0))] : []),
      ...(low < this.range[0] || high > this.range[1]
        ? [this.setting("range", `[ ${textOf(low, 0)}, ${textOf(high, 0)} ]`)]
        : []),
    ];
  }

  private get domain(): Limits {
    return [0, numberOf(this.source, memberOf(this.box, "domain")) || DEFAULT_DOMAIN];
  }

  private get range(): Limits {
    const [low = 0, high = 1] = itemsOf(memberOf(this.box, "range")).map(
      (each) => numberOf(this.source, each) || 0,
    );
    return [Math.min(low, high), Math.max(low, high)];
  }

  /** Max leaves out an attribute that has its default. One that is added goes after the box's class. */
  private setting(key: string, text: string): Replacement {
    const old = memberOf(this.box, key);
    if (old) return { from: old.from, to: old.to, text };
    const kind = memberOf(this.box, "maxclass") ?? this.list;
    const [, indent = " ", colon = ": "] =
      /((?:\r?\n)?[ \t]*)"maxclass"(\s*:\s*)"$/.exec(
        this.source.given.slice(Math.max(0, kind.from - 200), kind.from),
      ) ?? [];
    return { from: kind.to + 1, to: kind.to + 1, text: `,${indent}"${key}"${colon}${text}` };
  }
}

/** A number that is inside the box cannot be turned out of it, so such an edit widens the box. */
const within = (term: Term, [low, high]: Limits): Term =>
  operation("within", (value) => clamp(value, Math.min(low, term.value), Math.max(high, term.value)), [term]);

/** An `mc.function` has points for each channel. */
export function foundFunctions(patch: Patch, { box, json }: FunctionBox): Found[] {
  const channels = itemsOf(memberOf(json, "data"));
  return (channels.length > 0 ? channels : [json]).flatMap((holder) => {
    const curved = memberOf(holder, "addpoints_with_curve");
    const [list, width] = curved ? [curved, 4] : [memberOf(holder, "addpoints"), 3];
    if (!list || itemsOf(list).length <= width) return [];
    const points = new FunctionPoints(patch.source, json, list, width);
    return {
      from: list.from,
      to: list.to,
      name: box.label,
      format: max,
      instrument: box.subpatch,
      role: roleOf(patch, box),
      notation: FLOATS,
      target: { plays: (curved ? max.target : STRAIGHT_LINES).plays, sticky: true },
      read: (draft) => points.read(draft),
      reshape: (plan) => points.reshape(plan),
    };
  });
}
