/** What a Tone.js envelope plays for its options. */
import { fitSamples } from "../../../envelope/fit.ts";
import { LINEAR } from "../../../envelope/shape.ts";
import {
  constant,
  type Filler,
  isKnown,
  minus,
  omitted,
  type Operand,
  operation,
  plus,
  type Term,
  times,
  valueOf,
} from "../../program/term.ts";
import { isTerm, word, type Word } from "../../program/value.ts";
import type { Draft } from "../../reading/draft.ts";
import type { Span } from "../../text/source.ts";
import type { Given, JsValue } from "./objects.ts";
import { namedCurve } from "./tone-curves.ts";
import type { ToneEnvelope } from "./tone-envelopes.ts";
import type { Stage } from "./tone-instruments.ts";
import { APPROACH, approachCurvature, USUAL_CURVES } from "./tone-options.ts";
import { followsTempo, frequencyIn, secondsIn } from "./tone-units.ts";

export type TimedStage = keyof typeof USUAL_CURVES;

/** A named curve is read as a few segments within this share of its height, at so many places within each step. */
const FIT = { tolerance: 6e-4, within: 4 };

/** The option, unless the instrument pays no heed to it. */
export const optionOf = ({ kind, options }: ToneEnvelope, key: string): Given | undefined =>
  kind.fixed?.includes(key) ? undefined : options.get(key);

export const curveKeyOf = ({ kind }: ToneEnvelope, stage: TimedStage): string =>
  kind.curveKey ?? `${stage}Curve`;

export const usualCurveOf = (envelope: ToneEnvelope, stage: TimedStage): string =>
  String(envelope.kind.defaults[curveKeyOf(envelope, stage)] ?? USUAL_CURVES[stage]);

/** A string as a number. One that a name holds may serve other code, so it is left as it is. */
export function numberIn(
  draft: Draft,
  text: Word,
  span: Span,
  convert: (text: Word) => Term | null,
  what: string,
): Term {
  const term = convert(text);
  if (!term) throw draft.source.error(`${draft.source.quote(text)} is not ${what} that can be read`, span);
  return text.from === span.from ? term : constant(term.value);
}

export function timeIn(draft: Draft, { value, span }: Given, tempo: number): Term {
  if (value.kind !== "word") return draft.take(value, "time", span);
  if (followsTempo(value)) draft.notices.add(`Note values are taken at ${tempo} beats a minute`);
  return numberIn(draft, value, span, (text) => secondsIn(text, tempo), "a time");
}

/** The end of the part of Tone's "exponential" that approaches `to`. A straight line takes the rest of `time`. */
export function approachOf(from: Operand, to: Operand, time: Operand) {
  const amount = operation("approach", approachCurvature, [time]);
  const level = plus(to, times(minus(from, to), operation("exp", Math.exp, [amount])));
  return { level, shape: { kind: "curve", amount, derived: true } as const };
}

class Form {
  /** The index of the point at which the attack ends. */
  peak = 0;
  private readonly draft: Draft;
  private readonly envelope: ToneEnvelope;
  private readonly tempo: number;
  private readonly fill: Filler;

  constructor(draft: Draft, envelope: ToneEnvelope, tempo: number, fill: Filler) {
    this.draft = draft;
    this.envelope = envelope;
    this.tempo = tempo;
    this.fill = fill;
  }

  read(): void {
    const { draft, envelope } = this;
    const { place, hidden, kind, maker } = envelope;
    if (hidden)
      throw draft.source.error(
        `its options come from ${draft.source.quote(hidden)}, which is known only when the code runs`,
        hidden,
      );
    for (const notice of envelope.notices) draft.notices.add(notice);
    for (const key of kind.fixed ?? [])
      if (envelope.options.has(key)) draft.notices.add(`Tone.${maker} pays no heed to ${key}`);
    const [attack, decay, sustain, release] = [
      this.stage("attack"),
      this.stage("decay"),
      this.stage("sustain"),
      this.stage("release"),
    ];
    if (sustain.value < 0 || sustain.value > 1)
      throw draft.source.error("sustain must be from 0 to 1", this.placeOf("sustain"));

    draft.add(0, 0, place, LINEAR);
    this.addStage("attack", attack, 1);
    this.peak = draft.nodes.length - 1;
    // With no decay, or a sustain of 1, Tone stays where the attack ends.
    if (decay.value !== 0 && (sustain.value !== 1 || valueOf(this.level) === 1))
      this.addStage("decay", decay, sustain);
    draft.mark("sticky", place);
    this.addStage("release", release, 0);
    if ("octaves" in kind.defaults) this.addRange();
  }

  private get level(): Operand {
    return this.draft.nodes.at(-1)?.level ?? 0;
  }

  private placeOf(key: string): Span {
    return optionOf(this.envelope, key)?.span ?? this.envelope.place;
  }

  private stage(stage: Stage): Term {
    const { draft, envelope } = this;
    const given = optionOf(envelope, stage);
    if (given)
      return stage === "sustain" && given.value.kind !== "word"
        ? draft.take(given.value, "level", given.span)
        : timeIn(draft, given, this.tempo);
    const usual = Number(envelope.kind.defaults[stage]);
    if (envelope.kind.fixed?.includes(stage)) return constant(usual);
    if (envelope.isGuessed)
      draft.notices.add(`${stage} is not given, and is taken as ${usual}, as in Tone.${envelope.maker}`);
    return omitted(usual, stage, this.fill);
  }

  private addStage(stage: TimedStage, time: Term, to: Operand): void {
    const { draft, envelope } = this;
    const [place, key] = [this.placeOf(stage), curveKeyOf(envelope, stage)];
    const curve: JsValue = optionOf(envelope, key)?.value ?? word(usualCurveOf(envelope, stage));
    const name = curve.kind === "word" ? curve.text : "";
    const values = namedCurve(name, stage === "release");
    const isArray = curve.kind === "list" && stage !== "decay";
    if (!values && !isArray && name !== "linear" && name !== "exponential") {
      const cause =
        isTerm(curve) && !isKnown(curve)
          ? "is known only when the code runs"
          : "is not one that Tone.js takes";
      throw draft.source.error(`this ${key} ${cause}`, this.placeOf(key));
    }
    if (name === "linear" || !(time.value > 0)) draft.addAfter(time, to, place, LINEAR);
    else if (isArray)
      this.addValues(
        stage,
        time,
        curve.items.map((each) => draft.take(each, "level", this.placeOf(key))),
      );
    else if (values && stage !== "decay") this.addValues(stage, time, values, true);
    else {
      const { level, shape } = approachOf(this.level, to, time);
      draft.addAfter(times(time, APPROACH), level, place, shape, {
        derived: true,
        stated: { level: level.value },
      });
      draft.addAfter(times(time, 0.1), to, place, LINEAR);
    }
  }

  /** The values are evenly spaced. Those of a release are shares of the level that it starts from. */
  private addValues(stage: TimedStage, time: Term, given: readonly Operand[], isFitted = false): void {
    const { draft, level: from } = this;
    const place = this.placeOf(`${stage}Curve`);
    // An attack joins its curve where that rises through 0, and the level of the moment replaces the value there.
    const joins =
      stage === "attack"
        ? given.findIndex((each, at) => at > 0 && valueOf(given[at - 1] ?? 1) <= 0 && valueOf(each) >= 0)
        : -1;
    const values = joins < 0 ? given : [0, ...given.slice(joins + 1)];
    if (values.length < 2)
      throw draft.source.error(
        `this curve has no two values${joins < 0 ? "" : " once Tone.js has dropped its second"}`,
        place,
      );
    if (values.some((each) => valueOf(each) < 0 || valueOf(each) > 1))
      throw draft.source.error("a curve's values must be from 0 to 1", place);
    const scaled = (value: Operand) => (stage === "release" ? times(from, value) : value);
    const [first = 0] = values;
    const steps = values.length - 1;
    if (valueOf(first) !== (stage === "release" ? 1 : 0)) draft.addAfter(0, scaled(first), place, LINEAR);
    if (!isFitted) {
      for (const value of values.slice(1))
        draft.addAfter(times(time, steps > 1 ? 1 / steps : 1), scaled(value), place, LINEAR);
      return;
    }
    // Tone.js joins the values with straight lines, which the fit must follow between them too.
    const samples = Array.from({ length: FIT.within * steps + 1 }, (_, index) => {
      const at = index / FIT.within;
      const [low = 0, high = 0] = [Math.floor(at), Math.ceil(at)].map((each) => valueOf(values[each] ?? 0));
      return { x: at / steps, y: low + (high - low) * (at % 1) };
    });
    const pieces = fitSamples(samples, FIT.tolerance, { curved: true });
    pieces.forEach(({ x, y, shape }, index) => {
      const before = pieces[index - 1];
      if (before) draft.addAfter(times(time, x - before.x), scaled(y), place, shape, { derived: x < 1 });
    });
  }

  private addRange(): void {
    const { draft, envelope } = this;
    const [base, octaves, exponent] = ["baseFrequency", "octaves", "exponent"].map((key) => {
      const { value = constant(Number(envelope.kind.defaults[key])) } = optionOf(envelope, key) ?? {};
      const term = value.kind === "word" ? frequencyIn(value) : value;
      return term && isTerm(term) && isKnown(term) ? term : null;
    });
    if (base && octaves)
      draft.range = { atZero: base, atOne: times(base, operation("**", Math.pow, [2, octaves])) };
    else draft.notices.add("The frequencies that it sweeps are known only when the code runs");
    if (exponent?.value !== 1)
      draft.notices.add(
        `Tone.js raises this envelope to the power of ${exponent?.value ?? "its exponent"} before it sets the frequency`,
      );
  }
}

/** Returns the index of the point at which the attack ends. */
export function readTone(draft: Draft, envelope: ToneEnvelope, tempo: number, fill: Filler): number {
  const form = new Form(draft, envelope, tempo, fill);
  form.read();
  return form.peak;
}
