/** What an `AudioParam` plays for a run of automation calls. */
import {
  EXPONENTIAL,
  exponentialIsDefined,
  HOLD,
  LINEAR,
  type Shape,
  SMOOTHING_DECAY,
  smoothedRemainder,
} from "../../../envelope/shape.ts";
import {
  type Binding,
  constant,
  isKnown,
  minus,
  NOWHERE,
  omitted,
  type Operand,
  operation,
  over,
  plus,
  type Term,
  termOf,
  times,
  unknown,
  valueOf,
  walk,
} from "../../program/term.ts";
import { isTerm } from "../../program/value.ts";
import type { Draft } from "../../reading/draft.ts";
import { type Bend, eachTerm, isBend, type Remarks } from "../../reading/sketch.ts";
import { tidy } from "../../values.ts";
import { type Given, rootOf } from "./objects.ts";
import { originOf } from "./run-times.ts";
import type { AutomationCall, Note, Run } from "./runs.ts";
import { approachOf, numberIn, timeIn } from "./tone-form.ts";
import { APPROACH } from "./tone-options.ts";
import { frequencyIn } from "./tone-units.ts";

/** An approach that nothing ends is drawn for this many time constants, after which under 0.1% of it is left. */
export const OPEN_CONSTANTS = 7;
/** Tone.js ramps to this in place of 0. */
const TONE_FLOOR = 1e-7;

export interface Surroundings {
  readonly clock: Term;
  readonly tempo: number;
  readonly usesTone: boolean;
  /** Whether no number can be changed by itself. */
  readonly isFrozen: boolean;
  /** Whether this is the level that a parameter has at the moment. */
  readonly isLevelOfTheMoment: (root: Term) => boolean;
}

/** How a note's points come from its calls. */
export interface Provenance {
  /** For each point, the calls that make it. */
  readonly makers: AutomationCall[][];
  /** For the attack and the release, the text of the moment that their times count from. */
  readonly origins: (string | null)[];
}

interface Event {
  readonly source: AutomationCall;
  readonly x: Term;
}

/** A time that is the moment itself gains an offset after its `end`. */
const omittedOffset = (end: number): Term =>
  omitted(0, "offset", (texts) => [{ from: end, to: end, text: ` + ${texts.get("offset") ?? 0}` }]);

class Timeline {
  readonly provenance: Provenance = { makers: [], origins: [] };
  /** When the functions stop their sources. */
  readonly stops: Term[] = [];
  private readonly draft: Draft;
  private readonly surroundings: Surroundings;
  /** Where the last point has got to, which for an approach is short of its level. */
  private reached: Operand = 0;
  /** The level at the start of the run, and what the run calls it. */
  private opening: { level: Operand; root: Term | null } = { level: 0, root: null };

  constructor(draft: Draft, surroundings: Surroundings) {
    this.draft = draft;
    this.surroundings = surroundings;
  }

  addRun(run: Run, isRelease: boolean): void {
    const { draft } = this;
    const base = isRelease ? (draft.nodes.at(-1)?.time ?? 0) : 0;
    const events = this.eventsOf(run, base);
    const [first] = events;
    if (run.doubt)
      draft.notices.add(
        `Which calls are made depends on line ${draft.source.lineAt(run.doubt.from)}, and is known only when the code runs`,
      );
    const given = first?.source.method === "set" ? first.source.level?.value : undefined;
    const root = isTerm(given) ? rootOf(given) : null;
    const continues = root?.kind === "unknown" && (isRelease || this.surroundings.isLevelOfTheMoment(root));
    const startsItself = (given && !continues) || first?.source.method === "curve";
    const level = isRelease
      ? this.reached
      : startsItself
        ? 0
        : draft.take(
            run.initial ?? unknown(run.site, { name: `${run.label}.value`, standIn: 0 }),
            "level",
            run.site,
          );
    this.opening = { level, root: continues ? root : null };
    if (!isRelease && !startsItself) {
      const isRamp =
        first && !first.source.isFromTime && /^(?:linear|exponential)$/.test(first.source.method);
      this.add(first && !isRamp ? first.x : 0, level, first && continues ? [first.source] : [], LINEAR);
    }
    for (let index = continues ? 1 : 0; index < events.length;) index += this.addEvent(events, index);
  }

  /** In the order of their times, less those that are cancelled. */
  private eventsOf({ calls, stops }: Run, base: Operand): Event[] {
    const { draft, surroundings } = this;
    const { clock, tempo } = surroundings;
    const opens = calls.findIndex(({ method }) => method !== "cancel");
    const timed = calls.slice(Math.max(0, opens)).map((source) => {
      const { time, call } = source;
      if (!time && !source.isFromTime) throw draft.source.error("this call has no time", call);
      if (!time || isTerm(time.value))
        return { source, time: time && isTerm(time.value) ? time.value : clock };
      const seconds = timeIn(draft, time, tempo);
      return {
        source,
        time: time.value.kind === "word" && time.value.text.startsWith("+") ? plus(clock, seconds) : seconds,
      };
    });
    const [first] = timed;
    const opensOnTime =
      first !== undefined &&
      (first.source.isFromTime || !/^(?:linear|exponential)$/.test(first.source.method));
    const origin = originOf(
      timed.map(({ time }) => time),
      opensOnTime,
      clock,
    );
    const bare = timed.find(({ time, source }) => source.time && !origin.since(time))?.source.time?.span;
    const written = bare ?? (origin.term && origin.term.from >= 0 ? origin.term : null);
    this.provenance.origins.push(written && draft.source.given.slice(written.from, written.to));
    for (const stop of stops) this.stops.push(origin.since(stop) ?? stop);

    let events: Event[] = [];
    for (const { source, time } of timed) {
      const { to } = source.time?.span ?? { to: -1 };
      const offset = origin.since(time) ?? (to < 0 ? constant(0) : omittedOffset(to));
      const x = plus(draft.take(offset, "time", source.time?.span ?? source.call), base);
      if (source.method === "cancel") events = events.filter((each) => each.x.value < x.value);
      else if (source.method === "hold" && events.some((each) => each.x.value > x.value))
        throw draft.source.error("this call cuts a ramp short, which is not followed", source.call);
      else events.push({ source, x });
    }
    if (events.every(({ x }) => isKnown(x))) events.sort((a, b) => tidy(a.x.value) - tidy(b.x.value));
    // Holding the level does nothing if another is set at once.
    const [head, second] = events;
    const isNeedless =
      head?.source.method === "hold" && second?.source.method === "set" && second.x.value === head.x.value;
    return isNeedless ? events.slice(1) : events;
  }

  /** Returns how many events it has taken. */
  private addEvent(events: readonly Event[], index: number): number {
    const { draft } = this;
    const { source, x } = events[index] ?? { source: null, x: constant(0) };
    if (!source) return 1;
    const { method, call } = source;
    if (method === "hold" || method === "target" || source.isFromTime) this.stayUntil(x);
    if (method === "hold") return 1;
    if (method === "target") return this.addTarget(source, x, events.slice(index + 1, index + 4));
    if (method === "curve") {
      this.addCurve(source, x);
      return 1;
    }
    const level = this.levelOf(source.level, source);
    const end = source.isFromTime ? plus(x, this.lengthOf(source)) : x;
    if (method === "approach") {
      const length = this.lengthOf(source);
      const approach = approachOf(this.reached, level, length);
      if (length.value > 0)
        this.add(plus(x, times(length, APPROACH)), approach.level, [source], approach.shape, {
          derived: true,
        });
    }
    if (method !== "exponential") {
      this.add(end, level, [source], method === "set" && draft.nodes.length ? HOLD : LINEAR);
      return 1;
    }
    const { usesTone } = this.surroundings;
    if (level.value === 0 && !usesTone)
      throw draft.source.error("an exponential ramp cannot end at 0: Web Audio throws an error", call);
    if (source.isFromTime && valueOf(this.reached) === 0)
      this.add(x, TONE_FLOOR, [source], LINEAR, { derived: true });
    const y = level.value === 0 ? constant(TONE_FLOOR) : level;
    const isDefined = exponentialIsDefined(valueOf(this.reached), y.value);
    if (!isDefined && !draft.missing.size)
      draft.notices.add(
        "An exponential ramp cannot start at 0 or cross it, so the level stays and then jumps",
      );
    this.add(end, y, [source], isDefined ? EXPONENTIAL : HOLD);
    return 1;
  }

  /** An approach goes on until the next event. */
  private addTarget(source: AutomationCall, x: Term, [next, resumed, beyond]: readonly Event[]): number {
    const { draft } = this;
    const [target, constantOfTime] = [this.levelOf(source.level, source), this.lengthOf(source)];
    if (next && !next.source.isFromTime && /^(?:linear|exponential)$/.test(next.source.method)) {
      draft.notices.add("A ramp takes the place of a setTargetAtTime just before it");
      return 1;
    }
    if (constantOfTime.value === 0) {
      this.add(x, target, [source], HOLD);
      return 1;
    }
    if (!next) {
      const shape = { kind: "smoothed", smoothing: SMOOTHING_DECAY / OPEN_CONSTANTS } as const;
      this.add(plus(x, times(constantOfTime, OPEN_CONSTANTS)), target, [source], shape);
      return 1;
    }
    if (tidy(next.x.value) === tidy(x.value)) return 1;
    const constants = over(minus(next.x, x), constantOfTime);
    const smoothed = { kind: "smoothed", amount: over(SMOOTHING_DECAY, constants) } as const;
    const pinned = next.source.method === "set" ? this.levelOf(next.source.level, next.source) : null;
    const way = valueOf(this.reached) - target.value;
    const arrives =
      pinned &&
      Math.abs(target.value + way * Math.exp(-constants.value) - pinned.value) <=
        2e-6 * (1 + Math.abs(way) * Math.min(1, constants.value) + Math.abs(pinned.value));
    if (!pinned || !arrives) {
      this.add(next.x, target, [source], smoothed);
      return 1;
    }
    // The level that it has reached is set, so that a ramp can follow. Then the approach may be taken up again.
    const goesOn =
      resumed?.source.method === "target" &&
      !beyond &&
      resumed.x.value === next.x.value &&
      this.levelOf(resumed.source.level, resumed.source).value === target.value &&
      this.lengthOf(resumed.source).value === constantOfTime.value;
    if (goesOn) this.add(next.x, target, [source, next.source, resumed.source], smoothed);
    else
      this.add(next.x, pinned, [source, next.source], {
        kind: "curve",
        amount: minus(0, constants),
        derived: true,
      });
    return goesOn ? 3 : 2;
  }

  private addCurve(source: AutomationCall, x: Term): void {
    const { level, call } = source;
    const values = level?.value.kind === "list" ? level.value.items : null;
    if (!level || !values || values.length < 2) {
      const cause = values
        ? "a curve needs two values"
        : "the values of this curve are known only when the code runs";
      throw this.draft.source.error(cause, level?.span ?? call);
    }
    const length = this.lengthOf(source);
    values.forEach((value, index) => {
      const y = this.levelOf({ value, span: level.span }, source);
      const shape = index || !this.draft.nodes.length ? LINEAR : HOLD;
      const repeats =
        !index &&
        this.draft.nodes.length &&
        tidy(x.value) === this.draft.end &&
        y.value === valueOf(this.reached);
      if (!repeats)
        this.add(index ? plus(x, times(length, index / (values.length - 1))) : x, y, [source], shape);
    });
  }

  private stayUntil(x: Term): void {
    if (tidy(x.value) > this.draft.end) this.add(x, this.reached, [], LINEAR);
  }

  private lengthOf({ length, call }: AutomationCall): Term {
    if (!length) throw this.draft.source.error("this call lacks an argument", call);
    const term = timeIn(this.draft, length, this.surroundings.tempo);
    if (term.value < 0) throw this.draft.source.error(`the time ${term.value} is negative`, length.span);
    return term;
  }

  private levelOf(given: Given | undefined, { call }: AutomationCall): Term {
    const { draft, opening, surroundings } = this;
    if (!given) throw draft.source.error("this call has no value", call);
    const { value, span } = given;
    if (value.kind === "word") return numberIn(draft, value, span, frequencyIn, "a level");
    const withLevel = (term: Term): Term => {
      const root = rootOf(term);
      if (isKnown(root)) return term;
      if (root === opening.root || surroundings.isLevelOfTheMoment(root)) {
        return constant(valueOf(opening.level));
      }
      if (root.kind !== "operation") return term;
      const operands = root.operands.map(withLevel);
      return operands.every((each, index) => each === root.operands[index])
        ? term
        : operation(root.name, root.apply, operands, term);
    };
    return draft.take(isTerm(value) ? withLevel(value) : value, "level", span);
  }

  private add(
    x: Operand,
    y: Operand,
    makers: AutomationCall[],
    shape: Shape | Bend,
    remarks?: Remarks,
  ): void {
    const { draft } = this;
    // A release that opens by setting the level that the note holds anyway adds no point.
    const isRepeat =
      draft.sticky === draft.nodes.length - 1 &&
      tidy(valueOf(x)) === draft.end &&
      valueOf(y) === valueOf(this.reached);
    if (isRepeat) {
      draft.companions.push(termOf(y));
      return;
    }
    const place = makers[0]?.call ?? NOWHERE;
    if (!this.surroundings.isFrozen) draft.add(x, y, place, shape, remarks);
    else
      draft.add(
        tidy(valueOf(x)),
        tidy(valueOf(y)),
        place,
        isBend(shape) ? { ...shape, amount: constant(Number(shape.amount.value.toPrecision(5))) } : shape,
      );
    this.provenance.makers.push(makers);
    const smoothing =
      shape.kind !== "smoothed" ? 0 : "amount" in shape ? shape.amount.value : shape.smoothing;
    this.reached = smoothing
      ? valueOf(y) + (valueOf(this.reached) - valueOf(y)) * smoothedRemainder(smoothing, 1)
      : y;
  }
}

/** `osc.stop(now + release)` follows the envelope, so it is no reason to leave the definition of `release` alone. */
function adoptStops(draft: Draft, stops: readonly Term[]): void {
  const own = new Set<Binding | null>();
  eachTerm(draft, (term) => walk(term, (each) => void (each.kind === "named" && own.add(each.binding))));
  own.delete(null);
  for (const stop of stops)
    walk(stop, (each) => each.kind !== "named" || !own.has(each.binding) || void draft.companions.push(each));
}

export function readNote(draft: Draft, { attack, release }: Note, surroundings: Surroundings): Provenance {
  const timeline = new Timeline(draft, surroundings);
  timeline.addRun(attack, false);
  if (release) {
    draft.mark("sticky", attack.site);
    timeline.addRun(release, true);
  }
  adoptStops(draft, timeline.stops.filter(isKnown));
  return timeline.provenance;
}
