/** Collects the Tone.js envelopes of a program: those that it makes, and options that stand by themselves. */
import type { Call } from "../../program/syntax.ts";
import { isTerm } from "../../program/value.ts";
import type { Span } from "../../text/source.ts";
import { lookUp } from "../../values.ts";
import {
  asItIs,
  type Given,
  JsObject,
  type JsValue,
  literalOf,
  type ObjectLiteral,
  thing,
} from "./objects.ts";
import {
  BARE_ENVELOPE,
  type EnvelopeKind,
  INSTRUMENTS,
  STAGES,
  TELLING_OPTIONS,
} from "./tone-instruments.ts";
import type { Position, Walk } from "./walk.ts";

/** Where an option that is left out can be added: in an object, under `path`, or among a call's arguments. */
export type Opening =
  | { readonly literal: ObjectLiteral; readonly path: readonly string[] }
  | { readonly call: Call; readonly operands: readonly Given[]; readonly path: readonly string[] };

export interface ToneEnvelope {
  readonly kind: EnvelopeKind;
  /** Its class. For options that stand by themselves this is a guess. */
  readonly maker: string;
  readonly isGuessed: boolean;
  readonly name: string | null;
  readonly instrument: string | null;
  readonly object: JsObject;
  readonly options: Map<string, Given>;
  readonly notices: string[];
  readonly position: Position;
  /** Where it is made. A function that is called twice makes it twice, and it is listed once. */
  readonly site: Span;
  place: Span;
  opening: Opening;
  isMentioned: boolean;
  /** Options that only running the program would tell. */
  hidden: Span | null;
}

const OPTION = /^(?:(?:attack|decay|release)(?:Curve)?|sustain|curve|baseFrequency|octaves|exponent)$/;
/** These mark the options of something else that has an attack, a decay or a release. */
const OTHER_OPTIONS = ["threshold", "ratio", "knee", "urls", "baseUrl", "attackNoise", "wet", "preDelay"];
const OTHER_CLASSES = /Compressor|Reverb|Follower|^Gate$|Limiter|PluckSynth/i;

export class ToneEnvelopes {
  private readonly walk: Walk;
  private readonly all: ToneEnvelope[] = [];
  /** By the envelope, and by the instrument or voice that has it, with the keys that lead there. */
  private readonly within = new Map<JsObject, { envelope: ToneEnvelope; path: readonly string[] }[]>();
  private readonly families: ToneEnvelope[][] = [];
  private readonly literals = new Map<JsObject, Position>();

  constructor(walk: Walk) {
    this.walk = walk;
  }

  written(object: JsObject): void {
    this.literals.set(object, this.walk.position);
  }

  made(maker: string, operands: readonly Given[], call: Call): JsObject | undefined {
    if (OTHER_CLASSES.test(maker)) for (const { value } of operands) hide(literalOf(value));
    if (maker === "PolySynth") return this.polyphonic(operands, call);
    return this.instrument(maker, operands, call, operands);
  }

  /** `envelope.attack = 0.1` */
  set(owner: JsObject, key: string, given: Given): void {
    const envelope = this.within.get(owner)?.find(({ path }) => !path.length)?.envelope;
    if (!envelope || !OPTION.test(key)) return;
    if (this.isSureAfter(envelope.position)) {
      envelope.options.set(key, asItIs(given));
      envelope.isMentioned = true;
    } else {
      const line = this.walk.evaluator.source.lineAt(given.span.from);
      envelope.notices.push(`${key} is set again on line ${line}, by code that may run later`);
    }
  }

  /** `synth.set({ envelope: { attack: 0.1 } })`. If that may run later, it gives an envelope of its own. */
  setAll(owner: JsObject, given: Given): void {
    for (const { envelope, path } of this.within.get(owner) ?? []) {
      const options = path.reduce((each, key) => literalOf(each?.given(key)?.value), literalOf(given.value));
      if (!options?.literal || ![...options.members.keys()].some((key) => OPTION.test(key))) continue;
      const { literal } = options;
      const isSure = this.isSureAfter(envelope.position);
      const own = isSure
        ? envelope
        : { ...envelope, options: new Map(envelope.options), notices: [], site: literal };
      if (!isSure) this.all.push(own);
      if (!isSure || !own.isMentioned) Object.assign(own, { place: literal, opening: { literal, path: [] } });
      adopt(own, options);
    }
  }

  /** An instrument whose options mention no other envelope has its amplitude's listed, which is all defaults. */
  listed(): ToneEnvelope[] {
    for (const [object, position] of this.literals) this.preset(object, position);
    for (const [object, position] of this.literals) this.bare(object, position);
    const isMain = ({ kind, maker }: ToneEnvelope) =>
      maker !== "Sampler" && (kind.path.at(-1) ?? "envelope") === "envelope";
    const shown = this.families.flatMap((family) => {
      const hasOthers = family.some((each) => each.isMentioned && !isMain(each));
      return family.filter((each) => each.isMentioned || (isMain(each) && !hasOthers && !each.isGuessed));
    });
    return [...shown, ...this.all];
  }

  private polyphonic(operands: readonly Given[], call: Call): JsObject | undefined {
    const named = literalOf(operands[0]?.value);
    const [voice, options] = named
      ? [named.given("voice"), named.given("options")]
      : operands.filter(({ value }) => !isTerm(value) || Number.isNaN(value.value));
    if (named && !options) return undefined;
    const maker = voice ? this.walk.objects.of(voice.value).key : "Synth";
    // Options follow the voice, so with no voice there is no place for them.
    return this.instrument(maker, options ? [options] : [], call, voice ? operands : null);
  }

  private instrument(
    maker: string,
    given: readonly Given[],
    call: Call,
    operands: readonly Given[] | null,
  ): JsObject | undefined {
    const kinds = lookUp(INSTRUMENTS, maker);
    if (!kinds) return undefined;
    const root = Object.assign(new JsObject(), { kind: maker });
    const { position } = this.walk;
    const isEnvelope = maker.endsWith("Envelope");
    const [first] = given;
    // A lone unknown argument may be an attack or all the options.
    const isByPlace =
      isEnvelope &&
      first &&
      !literalOf(first.value) &&
      (given.length > 1 || !isTerm(first.value) || !Number.isNaN(first.value.value));
    const family = kinds.map((kind) => {
      const envelope = blank(kind, maker, position, {
        name: isEnvelope
          ? (call.key ?? literalOf(first?.value)?.literal?.name ?? null)
          : kind.path.join(".") || (call.key ?? null),
        instrument:
          (isEnvelope ? null : call.key) ?? position.visit.facts?.instrument ?? (isEnvelope ? null : maker),
        object: this.memberAt(root, kind.path),
        site: call,
        opening: { call, operands: operands ?? [], path: operands ? kind.path : ["options", ...kind.path] },
      });
      if (!isByPlace) descend(envelope, first);
      else {
        STAGES.forEach((stage, index) => {
          const operand = given[index];
          if (operand && operand.value.kind !== "nil") envelope.options.set(stage, operand);
        });
      }
      // Both voices keep their order in the list, whichever of them gains options.
      if (isEnvelope ? !isApart(envelope.place, call) : maker === "DuoSynth") envelope.place = call;
      kind.path.concat("").forEach((_, depth) => {
        const holder = this.memberAt(root, kind.path.slice(0, depth));
        this.within.set(holder, [
          ...(this.within.get(holder) ?? []),
          { envelope, path: kind.path.slice(depth) },
        ]);
      });
      return envelope;
    });
    this.families.push(family);
    return root;
  }

  private memberAt(root: JsObject, path: readonly string[]): JsObject {
    return path.reduce((owner, key) => {
      if (!owner.members.has(key))
        owner.members.set(key, [thing(Object.assign(new JsObject(), { owner, key }))]);
      return this.walk.objects.of(this.walk.objects.variable(owner, key)[0]);
    }, root);
  }

  /** Whether the code that is being walked runs for certain once that at `position` has. */
  private isSureAfter({ start, sides }: Position): boolean {
    const now = this.walk.position;
    return (
      now.start === start &&
      [...now.sides].every(([fork, side]) => fork.test === side || sides.get(fork) === side)
    );
  }

  private preset(object: JsObject, position: Position): void {
    const { literal, owner } = object;
    if (!literal || object.isUsed || (owner && /^voice[01]$/.test(object.key))) return;
    const maker = Object.entries(TELLING_OPTIONS).find(([key]) => object.given(key))?.[1];
    if (!maker) return;
    const family = (INSTRUMENTS[maker] ?? []).flatMap((kind) => {
      const options = kind.path.reduce(
        (each: JsObject | null, key) => literalOf(each?.given(key)?.value),
        object,
      );
      if (!options?.literal || options.isUsed) return [];
      const envelope = blank(kind, maker, position, {
        name: kind.path.join("."),
        instrument: literal.name,
        object: options,
        site: options.literal,
        opening: { literal: options.literal, path: [] },
        isGuessed: true,
      });
      adopt(envelope, options);
      return envelope;
    });
    this.families.push(family);
  }

  private bare(object: JsObject, position: Position): void {
    const { literal } = object;
    if (!literal || object.isUsed) return;
    const isTime = (value?: JsValue) => value !== undefined && (isTerm(value) || value.kind === "word");
    const stages = STAGES.filter((stage) => isTime(object.given(stage)?.value));
    if (!stages.length || OTHER_OPTIONS.some((key) => object.given(key))) return;
    if (OTHER_CLASSES.test(object.key)) return;
    const isOnlyOptions = [...object.members.keys()].every((key) => OPTION.test(key));
    if (stages.length === 1 && stages[0] !== "attack" && !isOnlyOptions) return;
    const maker = object.given("baseFrequency") ? "FrequencyEnvelope" : "Envelope";
    const kind = INSTRUMENTS[maker]?.[0] ?? BARE_ENVELOPE;
    const envelope = blank(
      object.key === "envelope" ? { ...kind, role: "amplitude" } : kind,
      maker,
      position,
      {
        name: literal.name,
        instrument: object.owner?.literal?.name ?? position.visit.facts?.instrument ?? null,
        object,
        site: literal,
        opening: { literal, path: [] },
        isGuessed: true,
      },
    );
    adopt(envelope, object);
    this.all.push(envelope);
  }
}

const isApart = (a: Span, b: Span) => a.to <= b.from || b.to <= a.from;

function hide(object: JsObject | null): void {
  if (!object || object.isUsed) return;
  object.isUsed = true;
  for (const [value] of object.members.values()) hide(literalOf(value));
}

type Facts = Pick<ToneEnvelope, "name" | "instrument" | "object" | "site" | "opening"> & {
  isGuessed?: boolean;
};

function blank(kind: EnvelopeKind, maker: string, position: Position, facts: Facts): ToneEnvelope {
  const unset = {
    options: new Map<string, Given>(),
    notices: [],
    isMentioned: false,
    hidden: null,
    isGuessed: false,
  };
  return { kind, maker, position, place: facts.site, ...unset, ...facts };
}

function adopt(envelope: ToneEnvelope, options: JsObject): void {
  options.isUsed = true;
  for (const key of options.members.keys()) {
    const given = OPTION.test(key) && options.given(key);
    if (!given) continue;
    envelope.options.set(key, asItIs(given));
    envelope.isMentioned = true;
  }
  if (envelope.kind.path.length) envelope.isMentioned = true;
  if (options.unseen)
    envelope.notices.push("Some of its options are known only when the code runs, and are passed over");
}

/** Follows the envelope's path down from the instrument's options, as far as the text goes. */
function descend(envelope: ToneEnvelope, start: Given | undefined): void {
  const { path } = envelope.kind;
  let given = start;
  for (let depth = 0; given && given.value.kind !== "nil"; depth++) {
    const options = literalOf(given.value);
    if (!options?.literal) {
      envelope.hidden = given.span;
      envelope.isMentioned ||= depth > 0;
      return;
    }
    envelope.opening = { literal: options.literal, path: path.slice(depth) };
    if (depth === path.length) {
      envelope.place = options.literal;
      return adopt(envelope, options);
    }
    options.isUsed = true;
    given = options.given(path[depth] ?? "");
    if (!given) envelope.hidden = options.unseen;
  }
}
