/** Gives a note's messages other ramps. Each number that still holds stays as it is written. */
import { type Envelope, playedShape, pointAt, Refusal } from "../../../envelope/envelope.ts";
import { shapeAmount } from "../../../envelope/shape.ts";
import { type Term, valueOf } from "../../program/term.ts";
import { NO_ARITHMETIC } from "../../solving/notation.ts";
import type { Plan } from "../../solving/plan.ts";
import { spell } from "../../solving/spelling.ts";
import { type Item, splice } from "../../solving/splice.ts";
import type { Replacement, Source } from "../../text/source.ts";
import { bendOf, MILLISECONDS } from "../../writing/messages.ts";
import type { Note, Played } from "./note.ts";
import type { Field, Message, Ramp } from "./ramps.ts";

/** The points after `from`, up to and with `to`. */
export type Stretch = readonly [from: number, to: number];

const isSame = (a: number, b: number) => Math.abs(a - b) <= 5e-7 * Math.abs(a);
const rounded = (value: number) => Number(value.toPrecision(7));

function valuesAt(envelope: Envelope, index: number, origin: number): Record<Field, number> {
  const timeOf = (at: number) => rounded((pointAt(envelope, at).x - origin) * MILLISECONDS);
  return {
    target: rounded(pointAt(envelope, index).y),
    time: Number((timeOf(index) - timeOf(index - 1)).toPrecision(9)),
    delay: timeOf(index - 1),
    bend: rounded(bendOf(shapeAmount(playedShape(envelope, index)))),
  };
}

export class Reshaper {
  /** Whether `changes` has put a ramp later than the start of its message. */
  hasLateRamps = false;
  private readonly source: Source;
  private readonly note: Note;
  private readonly played: Played;
  private readonly plan: Plan;
  /** What stands between two lists. */
  private readonly comma: string;

  constructor(source: Source, note: Note, played: Played, plan: Plan, comma: string) {
    this.source = source;
    this.note = note;
    this.played = played;
    this.plan = plan;
    this.comma = comma;
  }

  /** The changes to the start value and the messages of the attack, and to the release if that stays. */
  changes(): Replacement[] {
    const { attack, release } = this.note;
    const { points, sticky } = this.plan.envelope;
    const last = points.length - 1;
    const starts = attack.map((message, index) => (index === 0 ? 0 : this.startOf(message)));
    return [
      ...this.startChanges(),
      ...attack.flatMap((message, at) =>
        this.messageChanges(message, [starts[at]!, starts[at + 1] ?? sticky ?? last]),
      ),
      ...(release && sticky !== null ? this.messageChanges(release, [sticky, last]) : []),
    ];
  }

  /** The text of a message that is new. */
  textOf([from, to]: Stretch): string {
    const origin = pointAt(this.plan.envelope, from).x;
    return Array.from({ length: to - from }, (_, n) => this.newRamp(from + n + 1, origin)).join(
      this.separator,
    );
  }

  private get separator(): string {
    return this.note.generator.chains ? " " : this.comma;
  }

  /** The point at which a delay sets `message` off. */
  private startOf(message: Message): number {
    const was = this.played.ends.findIndex((end) => end?.ramp.message === message) - 1;
    const index = this.plan.stages.findIndex((stage) => stage.was === was);
    if (index < 0) throw new Refusal("a delay sends a message at one of the points that would go");
    return index;
  }

  private numberChanges(term: Term, value: number): Replacement[] {
    if (isSame(term.value, value)) return [];
    if (term.kind !== "number") throw new Refusal(`${this.nameOf(term)} would have to become a number`);
    return [{ from: term.from, to: term.to, text: spell(value, this.source.words(term), NO_ARITHMETIC) }];
  }

  private nameOf(term: Term): string {
    return (term.kind === "named" && term.name) || this.source.words(term);
  }

  private startChanges(): Replacement[] {
    const { start } = this.played;
    const level = rounded(pointAt(this.plan.envelope, 0).y);
    if (this.note.start) return this.numberChanges(start, level);
    // A start that was only guessed from the old ramps would not be guessed from the new ones.
    const isMoved = start.kind === "omitted" && !isSame(this.note.generator.initial ?? 0, level);
    return isMoved ? start.fill(new Map([[start.key, spell(level, "", NO_ARITHMETIC)]])) : [];
  }

  /** Max writes `1.` for a float, and a new number follows the first ramp in that. */
  private spelled(field: Field, value: number): string {
    const model = this.played.ends.find(Boolean)?.ramp.numbers[field];
    return spell(value, model?.kind === "number" ? this.source.words(model) : "", NO_ARITHMETIC);
  }

  private newRamp(index: number, origin: number): string {
    const values = valuesAt(this.plan.envelope, index, origin);
    return this.note.generator.fields.map((field) => this.spelled(field, values[field])).join(" ");
  }

  private rampChanges(
    { numbers, place }: Ramp,
    values: Record<Field, number>,
    isAlone: boolean,
  ): Replacement[] {
    const { fields, chains, shapeOf } = this.note.generator;
    const usual = shapeOf?.(undefined);
    const unsaid = (field: Field) =>
      field === "bend" && usual && "amount" in usual ? bendOf(usual.amount.value) : 0;
    const missing = fields.filter((field) => !numbers[field]);
    // In a chain, a ramp that is short of a number would take it from the next.
    const needed = missing.findLastIndex(
      (field) => (chains && !isAlone) || !isSame(values[field], unsaid(field)),
    );
    const added = missing.slice(0, needed + 1).map((field) => ` ${this.spelled(field, values[field])}`);
    return [
      ...fields.flatMap((field) => (numbers[field] ? this.numberChanges(numbers[field], values[field]) : [])),
      ...(added.length > 0 ? [{ from: place.to, to: place.to, text: added.join("") }] : []),
    ];
  }

  /** Whether the segment into the point at `index` is as it was. */
  private isUntouched(index: number, was: number): boolean {
    const { envelope, old } = this.plan;
    return [0, 1].every((back) => {
      const [now, before] = [pointAt(envelope, index - back), pointAt(old, was - back)];
      return now.x === before.x && now.y === before.y;
    });
  }

  private messageChanges(message: Message, [from, to]: Stretch): Replacement[] {
    const { envelope, stages } = this.plan;
    const { chains } = this.note.generator;
    const old = this.played.ramps.get(message) ?? [];
    const places = new Map(old.map((ramp, index) => [ramp, index]));
    const isFollowed = message !== this.note.release && message !== this.note.attack.at(-1);
    const origin =
      message.delay === 0 || message !== this.note.attack[0]
        ? pointAt(envelope, from).x
        : valueOf(message.delay) / MILLISECONDS;
    const [changes, items] = [[] as Replacement[], [] as Item[]];
    for (let index = from + 1; index <= to; index++) {
      const { was } = stages[index]!;
      const end = was ? this.played.ends[was] : undefined;
      const isFlat = pointAt(envelope, index).y === pointAt(envelope, index - 1).y;
      // A wait needs no ramp where a delay follows it.
      if (
        end === null &&
        isFlat &&
        (index < to ? !chains || pointAt(envelope, index).x <= origin : isFollowed)
      )
        continue;
      this.hasLateRamps ||= pointAt(envelope, index - 1).x > origin || items.length > 0;
      const place = end ? places.get(end.ramp) : undefined;
      if (!end || !was || place === undefined) {
        const name = Object.values(end?.ramp.numbers ?? {}).find(({ kind }) => kind !== "number");
        if (name) throw new Refusal(`${this.nameOf(name)} would have to move to another message`);
        items.push({ was: null, text: this.newRamp(index, origin) });
        continue;
      }
      items.push({ was: place });
      if (end.isCut && this.isUntouched(index, was) && (index < to || isFollowed)) continue;
      changes.push(...this.rampChanges(end.ramp, valuesAt(envelope, index, origin), to - from === 1));
    }
    const isSameCount = items.length === old.length && items.every(({ was }) => was !== null);
    return isSameCount ? changes : [...changes, ...this.spliced(message, old, items)];
  }

  private spliced(message: Message, old: readonly Ramp[], items: readonly Item[]): Replacement[] {
    const { generator, start, unstated, attack } = this.note;
    if (message.isFixed) throw new Refusal(message.isFixed);
    if (generator.chains && message.lists.length > 1)
      throw new Refusal("its ramps are in more than one list");
    const ownStart =
      message === attack[0] && start && start.to <= message.to && start.from >= message.from ? start : null;
    if (old.length > 0 && items.length > 0) {
      return splice(
        this.source,
        old.map(({ place }) => place),
        items,
        this.separator,
      );
    }
    if (!ownStart) throw new Refusal("a message would be left with no ramp");
    const added = items.map(({ text }) => text).join(this.separator);
    return [
      { from: ownStart.to, to: message.to, text: added && `${unstated.separator ?? this.comma}${added}` },
    ];
  }
}
