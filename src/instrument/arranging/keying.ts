/** Recognises the p-fields that hold an instrument's pitch and level. */
import type { Invocation } from "../../formats/languages/csound/parsing/expressions.ts";
import type { Step } from "../../formats/languages/csound/parsing/steps.ts";
import type { Expression } from "../../formats/program/syntax.ts";
import {
  type Field,
  FIRST_FIELD,
  type KeyedField,
  type Keying,
  type LevelUnit,
  type PitchUnit,
} from "../arrangement.ts";
import { expressionsIn, invocationsIn, namesIn, outputsOf, partsOf } from "./code.ts";

/** An opcode or a name, the unit of the p-field that reaches it, and for an opcode the argument. */
type Clue<Unit> = readonly [RegExp, Unit, argument?: number];

const OSCILLATOR =
  /^(?:oscil[i3s]?|oscilikts?|poscil3?|vco2?|foscili?|g?buzz|pluck|loscil3?|fof2?|grain|wg(?:bow|brass|clar|flute|bowedbar)|fm(?:b3|bell|metal|percfl|rhode|voice|wurlie)|marimba|vibes|moog|mandol|voice|adsynt2?|scans)$/;

const PITCH_OPCODES: readonly Clue<PitchUnit>[] = [
  [/^(?:cpspch|octpch|cps2pch|cpsxpch|pchtom|midinoteonpch)$/, "pch", 0],
  [/^(?:cpsmidinn|octmidinn|pchmidinn|mtof|midinoteonkey)$/, "midi", 0],
  [/^(?:cpsoct|pchoct|midinoteonoct)$/, "oct", 0],
  [/^(?:octcps|ftom|midinoteoncps)$/, "hz", 0],
];
const PITCH_ARGUMENTS: readonly Clue<PitchUnit>[] = [
  [OSCILLATOR, "hz", 1],
  [/^(?:phasor|oscbnk|osciliktp|squinewave)$/, "hz", 0],
  [/^(?:wgpluck2|repluck)$/, "hz", 2],
];
const PITCH_NAMES: readonly Clue<PitchUnit>[] = [[/^[ik]_?(?:fre?q|cps|pitch|hz|fund|fqc)/i, "hz"]];

const LEVEL_OPCODES: readonly Clue<LevelUnit>[] = [
  [/^(?:ampdb|ampdbfs|db)$/, "db", 0],
  [/^midinoteon/, "velocity", 1],
];
const LEVEL_NAMES: readonly Clue<LevelUnit>[] = [
  [/^[ik]_?vel/i, "velocity"],
  [/^[ik]_?(?:amp|vol|lev|gain)(?:l|litude|ume|el)?$/i, "amplitude"],
];
const LEVEL_ARGUMENTS: readonly Clue<LevelUnit>[] = [
  [OSCILLATOR, "amplitude", 0],
  [/^(?:linenr?|envlpxr?|randi?|noise|pinkish|outs?)$/, "amplitude", 0],
];

/** The flags with which a file has MIDI notes fill its p-fields. They are only read for this. */
const PITCH_FLAGS = { "key-cps": "hz", "key-pch": "pch", "key-oct": "oct", key: "midi" } as const;
const LEVEL_FLAGS = { "velocity-amp": "amplitude", velocity: "velocity" } as const;

const AUDIBLE = { low: 16, high: 20_000 };

function flagged<Unit>(options: string, flags: Record<string, Unit>): KeyedField<Unit>[] {
  return Object.entries(flags).flatMap(([flag, unit]) => {
    const [, field] = new RegExp(`--midi-${flag}=(\\d{1,3})\\b`).exec(options) ?? [];
    return field ? [{ field: Number(field), unit }] : [];
  });
}

const ENVELOPE = /^(?:(?:lin|exp|cos|tran)seg[abr]*|line|expon|m?x?adsr)$/;

/** Follows p-fields through assignments and an envelope's levels. */
class FieldTracer {
  readonly variables = new Map<string, number[]>();

  constructor(steps: readonly Step[]) {
    for (const step of steps) {
      const whole = expressionsIn(step).at(-1);
      outputsOf(step).forEach((name, index) => {
        const isPassed = step.kind === "operation" && step.invocation.name === "passign";
        const fields = isPassed ? [index + 1] : this.fieldsOf(whole);
        this.variables.set(name, [...(this.variables.get(name) ?? []), ...fields].slice(0, 8));
      });
    }
  }

  fieldsOf(expression: Expression | undefined): number[] {
    if (expression?.kind !== "call") {
      const names = namesIn(partsOf(expression));
      return names.flatMap((name) =>
        /^p\d+$/.test(name) ? Number(name.slice(1)) : (this.variables.get(name) ?? []),
      );
    }
    const { name, items } = expression;
    if (!("word" in expression) || /^(?:init|port|portk|[ika]|int|abs)$/.test(name))
      return items.flatMap((item) => this.fieldsOf(item));
    if (/^linenr?$/.test(name)) return this.fieldsOf(items[0]);
    if (!ENVELOPE.test(name) || name.endsWith("adsr")) return [];
    const stride = name.startsWith("transeg") ? 3 : 2;
    return items.flatMap((item, index) => (index % stride === 0 ? this.fieldsOf(item) : []));
  }
}

/** `fields` are the chosen note's, from p4 on; null if the score has no note. */
export function keyingOf(steps: readonly Step[], fields: readonly Field[] | null, options: string): Keying {
  const tracer = new FieldTracer(steps);
  const invocations = invocationsIn(steps);
  // An oscillator at control rate is a vibrato or a tremolo.
  const slow = new Set(
    steps.flatMap((step) => (outputsOf(step)[0]?.startsWith("k") ? expressionsIn(step) : [])),
  );
  const audible = invocations.filter((each) => !slow.has(each) || !OSCILLATOR.test(each.name));

  const byOpcode = <Unit>(clues: readonly Clue<Unit>[], among: readonly Invocation[]) =>
    clues.flatMap(([pattern, unit, argument = 0]) =>
      among
        .filter(({ name }) => pattern.test(name))
        .flatMap(({ items }) => tracer.fieldsOf(items[argument]).map((field) => ({ field, unit }))),
    );
  const byName = <Unit>(clues: readonly Clue<Unit>[]) =>
    clues.flatMap(([pattern, unit]) =>
      [...tracer.variables].flatMap(([name, found]) =>
        pattern.test(name) ? found.map((field) => ({ field, unit })) : [],
      ),
    );

  const pitch = [
    ...flagged(options, PITCH_FLAGS),
    ...byOpcode(PITCH_OPCODES, invocations),
    ...byOpcode(PITCH_ARGUMENTS, audible),
    ...byName(PITCH_NAMES),
  ].find(({ field, unit }) => {
    const value = Number(fields ? (fields[field - FIRST_FIELD] ?? 0) : NaN);
    return field >= FIRST_FIELD && !(unit === "hz" && (value < AUDIBLE.low || value > AUDIBLE.high));
  });
  const level = [
    ...flagged(options, LEVEL_FLAGS),
    ...byOpcode(LEVEL_OPCODES, invocations),
    ...byName(LEVEL_NAMES),
    ...byOpcode(LEVEL_ARGUMENTS, audible),
  ].find(({ field }) => field >= FIRST_FIELD && field !== pitch?.field);
  return { pitch: pitch ?? null, level: level ?? null };
}
