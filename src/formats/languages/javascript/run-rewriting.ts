/** Adds, removes and changes the automation calls of a note. */
import { reachedAt } from "../../../envelope/curve.ts";
import { lastIndex, type Point, pointAt, Refusal } from "../../../envelope/envelope.ts";
import { sameShape, shapeAmount, SMOOTHING_DECAY, smoothedRemainder } from "../../../envelope/shape.ts";
import type { Plan } from "../../solving/plan.ts";
import { decimal } from "../../solving/spelling.ts";
import type { Replacement, Source } from "../../text/source.ts";
import { tidy } from "../../values.ts";
import { CallEditor } from "./call-editor.ts";
import { between, hasName, number, scaled, shifted } from "./phrases.ts";
import { OPEN_CONSTANTS, type Provenance } from "./run-form.ts";
import type { AutomationCall, Note } from "./runs.ts";
import type { Layout } from "./layout.ts";

const METHODS: Readonly<Record<string, string>> = {
  linear: "linearRampToValueAtTime",
  exponential: "exponentialRampToValueAtTime",
};
const SET = "setValueAtTime";

const isApproach = (each?: Point) =>
  each?.shape.kind === "curve" || (each?.shape.kind === "smoothed" && each.shape.smoothing > 0);

const isSamePoint = (a?: Point, b?: Point) => a?.x === b?.x && a?.y === b?.y;

class Part {
  private readonly source: Source;
  private readonly plan: Plan;
  private readonly makers: Provenance["makers"];
  private readonly origin: string | null;
  /** The index of the point that it starts from, now and before. */
  private readonly first: number;
  private readonly last: number;
  private readonly isOld: (was: number) => boolean;
  private readonly oldStart: number;
  /** An approach states its ends in other calls too, which the solver cannot mend. Then all must be right at once. */
  private readonly isFinal: boolean;
  /** The texts of the latest point: its time, and the level that it has reached. */
  private time = "";
  private reached = "";

  constructor(source: Source, plan: Plan, { makers, origins }: Provenance, isRelease: boolean) {
    const { envelope, old } = plan;
    const [split, oldSplit] = [envelope.sticky ?? lastIndex(envelope), old.sticky ?? lastIndex(old)];
    this.source = source;
    this.plan = plan;
    this.makers = makers;
    this.isFinal = envelope.points.some((each, index) => index > 0 && isApproach(each));
    this.origin = origins[Number(isRelease)] ?? null;
    [this.first, this.last] = isRelease ? [split, lastIndex(envelope)] : [-1, split];
    this.isOld = (was) => was > oldSplit === isRelease;
    this.oldStart = isRelease ? pointAt(old, oldSplit).x : 0;
    if (isRelease) [this.time, this.reached] = [this.origin ?? "0", number(reachedAt(envelope, split))];
  }

  write(editor: CallEditor): void {
    const own = new Set(this.makers.flatMap((calls, was) => (this.isOld(was) ? calls : [])));
    const texts = new Map<AutomationCall, string[]>();
    const opening: string[] = [];
    let latest: string[] = opening;
    const kept = new Set<AutomationCall>();
    for (let index = this.first + 1; index <= this.last; index++) {
      const makers = this.makersOf(index);
      const written = this.callsFor(index);
      const calls = makers.length || !this.isImplied(index) ? written : [];
      const [maker] = makers;
      if (maker && this.keeps(index)) {
        for (const each of makers) kept.add(each);
        texts.set(makers.at(-1) ?? maker, (latest = []));
      } else if (maker && !texts.has(maker)) texts.set(maker, (latest = calls));
      else latest.push(...calls);
    }
    const [start] = own;
    if (!start) editor.append(opening);
    else if (kept.has(start)) editor.before(start, opening);
    else texts.set(start, [...opening, ...(texts.get(start) ?? [])]);
    for (const each of own) {
      const { level, method } = each;
      const losesName =
        method === "curve" &&
        !kept.has(each) &&
        level &&
        !/^(?:new \w+\()?\[/.test(this.source.words(level.span));
      if (losesName) throw new Refusal(`the values of ${this.source.words(level.span)} are evenly spaced`);
      if (kept.has(each)) editor.after(each, texts.get(each) ?? []);
      else editor.replace(each, texts.get(each) ?? []);
    }
  }

  private makersOf(index: number): readonly AutomationCall[] {
    const was = this.plan.stages[index]?.was ?? null;
    return (was !== null && this.isOld(was) && this.makers[was]) || [];
  }

  /** Whether a point that no call made, such as the level that a node starts with, still needs none. */
  private isImplied(index: number): boolean {
    const { stages, envelope, old } = this.plan;
    const was = stages[index]?.was ?? null;
    if (was === null || !this.isOld(was) || !isSamePoint(envelope.points[index], old.points[was]))
      return false;
    return (
      (was === 0 && pointAt(old, 0).x === 0) ||
      (index < this.last &&
        stages[index + 1]?.was === was + 1 &&
        this.keeps(index + 1) &&
        (!index || isSamePoint(envelope.points[index - 1], old.points[was - 1])))
    );
  }

  /** Whether the point's old calls still make it, once the solver has seen to their numbers. */
  private keeps(index: number): boolean {
    const { stages, envelope, old } = this.plan;
    const was = stages[index]?.was ?? 0;
    const [maker] = this.makersOf(index);
    const isAlike = (at: number) =>
      stages[index + at]?.was === was + at && isSamePoint(envelope.points[index + at], old.points[was + at]);
    const hasShape = (at: number) =>
      !(index + at) || sameShape(pointAt(envelope, index + at).shape, pointAt(old, was + at).shape);
    if (maker?.method === "curve")
      return this.makers.every(
        (calls, at) =>
          calls[0] !== maker || (isAlike(at - was) && hasShape(at - was) && (!at || isAlike(at - was - 1))),
      );
    if (maker?.method === "target") {
      const endsAlike =
        index === this.last ? !this.makers[was + 1] || !this.isOld(was + 1) : isAlike(1) && hasShape(1);
      return isAlike(0) && isAlike(-1) && hasShape(0) && endsAlike;
    }
    if (!isAlike(0)) return false;
    return index
      ? was > 0 &&
          maker?.method ===
            (pointAt(envelope, index).shape.kind === "hold" ? "set" : pointAt(envelope, index).shape.kind)
      : maker?.method === "set";
  }

  /** A text with a name in it stays, for the solver to mend. Any other is the number that is wanted. */
  private levelOf(index: number): string {
    const { stages, envelope, old } = this.plan;
    const { level = "0", was = null } = stages[index] ?? {};
    const [{ y }, before] = [pointAt(envelope, index), old.points[was ?? -1]?.y];
    if (before === y) return level;
    if (!hasName(level)) return decimal(y);
    if (before !== undefined)
      return !this.isFinal ? level : before ? scaled(level, y / before) : shifted(level, y);
    // A new point may be modelled on the sticky point, whose names the release cannot see.
    const isInReach = stages
      .slice(this.first + 1, this.last + 1)
      .some((each) => each.was !== null && hasName(each.level) && level.includes(each.level));
    return isInReach && !this.isFinal ? level : decimal(y);
  }

  private timeOf(index: number): string {
    const { stages, envelope, old } = this.plan;
    const { x } = pointAt(envelope, index);
    const offset = tidy(x - (envelope.points[this.first]?.x ?? 0));
    const given = this.makersOf(index).findLast(({ method }) => method !== "target" && method !== "curve")
      ?.time?.span;
    const isPlain = (text: string) => !hasName(text.replace(this.origin ?? "", ""));
    if (given) {
      const text = this.source.given.slice(given.from, given.to);
      const change = tidy(offset - tidy(pointAt(old, stages[index]?.was ?? 0).x - this.oldStart));
      if (change === 0 || !isPlain(text)) return this.isFinal ? shifted(text, change) : text;
    }
    // A new point keeps its distance from one whose time has a name.
    if (index && !isPlain(this.time)) return shifted(this.time, tidy(x - pointAt(envelope, index - 1).x));
    return this.origin === null ? decimal(offset) : shifted(this.origin, offset);
  }

  private callsFor(index: number): string[] {
    const { envelope } = this.plan;
    const here = pointAt(envelope, index);
    const [from, start, level, end] = [this.reached, this.time, this.levelOf(index), this.timeOf(index)];
    [this.reached, this.time] = [level, end];
    const { shape } = here;
    const length = index ? here.x - pointAt(envelope, index - 1).x : 0;
    const set = (value: string, time: string) => `${SET}(${value}, ${time})`;
    if (length === 0) return [set(level, end)];
    if (!isApproach(here))
      return [
        ...(shape.kind === "smoothed" ? [set(level, start)] : []),
        `${METHODS[shape.kind] ?? SET}(${level}, ${end})`,
      ];

    const amount = shapeAmount(shape);
    const constants = shape.kind === "curve" ? -amount : SMOOTHING_DECAY / amount;
    const approach = (target: string, time: string) =>
      `setTargetAtTime(${target}, ${time}, ${this.constantOf(index, length / constants)})`;
    if (shape.kind === "curve")
      return [approach(between(from, level, -1 / Math.expm1(amount)), start), set(level, end)];
    this.reached = between(from, level, 1 - smoothedRemainder(amount, 1));
    const next = index < this.last ? envelope.points[index + 1] : undefined;
    const endsItself = next
      ? isApproach(next) && next.x > here.x
      : Math.abs(constants - OPEN_CONSTANTS) < 1e-9;
    if (endsItself) return [approach(level, start)];
    return [approach(level, start), set(this.reached, end), ...(next ? [] : [approach(level, end)])];
  }

  private constantOf(index: number, wanted: number): string {
    const { value, span } = this.makersOf(index).find(({ method }) => method === "target")?.length ?? {};
    const text = span && this.source.given.slice(span.from, span.to);
    if (!text || !value || !("value" in value) || !value.value) return number(wanted);
    return Math.abs(wanted / value.value - 1) < 1e-7
      ? text
      : hasName(text)
        ? scaled(text, wanted / value.value)
        : number(wanted);
  }
}

export function reshapeNote(
  source: Source,
  layout: Layout,
  { attack, release }: Note,
  provenance: Provenance,
  plan: Plan,
): Replacement[] {
  if (release && plan.envelope.sticky === null)
    throw new Refusal("the function that ends the note needs a sticky point to release from");
  return [attack, ...(release ? [release] : [])].flatMap((run) => {
    const editor = new CallEditor(source, layout, run);
    new Part(source, plan, provenance, run === release).write(editor);
    return editor.changes;
  });
}
