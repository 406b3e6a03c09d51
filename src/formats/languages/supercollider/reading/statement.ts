/** Which text states an envelope's points, and so is the one to change when they change. */
import type { Expression } from "../../../program/syntax.ts";
import { isWritten, lookedUp, named, NOWHERE, type Term } from "../../../program/term.ts";
import { isTerm, type List } from "../../../program/value.ts";
import type { Span } from "../../../text/source.ts";
import { inChannel, type Playing } from "../evaluating/catalogue.ts";
import { KEEPS_POINTS } from "../evaluating/env-methods.ts";
import type { Lineage } from "../evaluating/lineage.ts";
import { GENERATORS } from "../forms/generators.ts";
import { MAKERS } from "../forms/makers.ts";
import { type EnvFields, type Instance, type Item, itemsOf, wrapAt } from "../forms/objects.ts";
import { written } from "../forms/parameters.ts";

export type Column = "levels" | "times";

export class Statement {
  /** The maker, with the methods that are chained to it. */
  readonly span: Span;
  /** `Env`, or a generator such as `Line`. */
  readonly className: string;
  /** Whether the maker's arguments still stand for the points, one for one. */
  readonly isDirect: boolean;
  /** The first change to it that is made elsewhere than in `span`. */
  readonly elsewhere: Span | undefined;
  readonly fields: EnvFields;
  readonly playing: Playing;
  private readonly lineage: Lineage;
  private spans: Map<Item, Span> | undefined;
  private texts: (Expression | undefined)[] | undefined;

  constructor(playing: Playing, lineage: Lineage) {
    const { env, changes } = playing;
    const [receiver] = env.maker.items;
    this.playing = playing;
    this.lineage = lineage;
    this.className = receiver?.kind === "name" ? receiver.name : "";
    this.span = changes.findLast(({ from }) => from === env.maker.from) ?? env.maker;
    this.elsewhere = changes.find(({ from }) => from !== env.maker.from);
    this.isDirect = changes.every(({ name }) => KEEPS_POINTS.test(name));
    this.fields = this.isDirect && changes.length ? env.original : playing.fields;
  }

  get parameters(): string[] {
    const form = this.className === "Env" ? MAKERS[this.playing.env.maker.name] : GENERATORS[this.className];
    return Object.keys(form?.parameters ?? {});
  }

  /** Whether the maker takes the levels and times as arrays. */
  get takesArrays(): boolean {
    return this.isDirect && this.className === "Env" && this.playing.env.maker.name === "new";
  }

  /** Whether the column is stretched to fit a total or a range, so that no number sets one point alone. */
  isStretched(column: Column): boolean {
    const { changes, env } = this.playing;
    const method = column === "times" ? /^duration_$/ : /range$/;
    const isShares =
      column === "times" && this.carrier(column) !== null && this.lineage.isShares(env.made.times);
    return this.isDirect && (isShares || changes.some(({ name }) => method.test(name)));
  }

  argument(name: string): Expression | undefined {
    this.texts ??= written(this.parameters, this.playing.env.maker);
    return this.texts[this.parameters.indexOf(name)];
  }

  /** The written array in which items can be added to and taken from the argument `name`. */
  carrier(name: string): List<Instance> | null {
    return this.lineage.carrierOf(this.playing.env.made[name]);
  }

  /** For each place of a column, the term that an edit may turn, and the one whose text a new form takes along. */
  column(column: Column): (index: number) => { played: Item; stated: Term | undefined } {
    const { channel, fields, env, changes } = this.playing;
    const [carrier, given] = this.takesArrays ? [this.carrier(column), env.made[column]] : [];
    const holder = given?.kind === "list" && !carrier ? this.argument(column) : undefined;
    const isForeign = given !== undefined && !changes.length && this.lineage.isForeign(given);
    return (index) => {
      const played = inChannel(wrapAt(fields[column], index), channel);
      const slot = wrapAt(carrier ?? this.fields[column], index);
      const own = inChannel(slot, channel);
      if (!isTerm(own)) return { played, stated: undefined };
      if (holder?.kind === "name" && given) {
        // An array that others use too stays as it is, and its items are looked up.
        const stated = named(`${holder.name}[${index % itemsOf(given).length}]`, own, NOWHERE);
        return { played: isForeign ? stated : played, stated };
      }
      return { played, stated: slot.kind === "list" ? lookedUp(own, this.textOf(slot)) : own };
    };
  }

  /** Whether each array of channels among the points has a text that can be moved. */
  get keepsChannels(): boolean {
    const { levels, times, curves } = this.fields;
    return [levels, times, curves]
      .flatMap(itemsOf)
      .every(
        (each) =>
          each.kind !== "list" ||
          (each.items.length === 1 && !isWritten(each)) ||
          isWritten(this.textOf(each)),
      );
  }

  /** The argument that gave `item`, or the item of a written array that did, or else where it is written. */
  textOf(item: Item): Span {
    if (!this.spans) {
      const spans = (this.spans = new Map<Item, Span>());
      for (const [name, value] of Object.entries(this.playing.env.made)) {
        const text = this.argument(name);
        if (text) spans.set(value, text);
        if (text?.kind !== "list") continue;
        itemsOf(value).forEach((each, index) => spans.set(each, text.items[index] ?? NOWHERE));
      }
    }
    return this.spans.get(item) ?? ("from" in item ? item : NOWHERE);
  }
}
