/** Csound's envelope opcodes and tables of segments, as the piece's own notes play them. */
import type { Expression } from "../../program/syntax.ts";
import { type Binding, isKnown, type Term, walk } from "../../program/term.ts";
import { isTerm, type Value } from "../../program/value.ts";
import { type Found, type Reader, type Setting, Sign } from "../../reader.ts";
import type { Draft } from "../../reading/draft.ts";
import { eachTerm } from "../../reading/sketch.ts";
import { infix } from "../../solving/notation.ts";
import { once, type Source } from "../../text/source.ts";
import { Performance } from "./evaluating/performance.ts";
import type { Tables } from "./evaluating/tables.ts";
import type { Sighting } from "./evaluating/world.ts";
import { csound, csoundTable } from "./format.ts";
import { readReleaseBlock } from "./forms/release-block.ts";
import { loop, type Played, segments } from "./forms/segments.ts";
import { adsr, envlpx, envlpxr, linen, linenr, xadsr } from "./forms/stages.ts";
import { readTable } from "./forms/tables.ts";
import { isInvocation } from "./parsing/expressions.ts";
import { STAND_INS } from "./parsing/functions.ts";
import { ENVELOPE_OPCODES, isEnvelopeOpcode, scalesItsInput } from "./parsing/opcode-names.ts";
import { parsePiece, type Piece } from "./parsing/piece.ts";
import { hasScoreLines } from "./parsing/sections.ts";
import { isChanging } from "./parsing/steps.ts";
import { opcodeTarget, reshapeOpcode } from "./reshaping/opcodes.ts";
import { reshapeTable, SCORE_NOTATION, TABLE_TARGET } from "./reshaping/tables.ts";

const STAGE_FORMS = new Map(
  Object.entries({ adsr, madsr: adsr, xadsr, mxadsr: xadsr, linen, linenr, envlpx, envlpxr }),
);
const ORCHESTRA_NOTATION = infix();

const isTable = ({ release, invocation }: Sighting) => !release && !isEnvelopeOpcode(invocation.name);

/** Whether an amplitude is a signal. A number that is only unknown, such as a velocity, is asked for instead. */
function isSignal(item: Expression | undefined, value: Value | undefined): boolean {
  if (!item || isChanging(item)) return item !== undefined;
  const isMade = (each: Expression): boolean =>
    isInvocation(each)
      ? !Object.hasOwn(STAND_INS, each.name) && !/^(?:ampdb|db)/.test(each.name)
      : each.kind === "call" && each.items.some(isMade);
  return !(isTerm(value) && isKnown(value)) && isMade(item);
}

function playedOf({ invocation, operands, step, duration, rise = null }: Sighting): Played {
  const { name: opcode, items, places, rate } = invocation;
  const shapesSignal = scalesItsInput(opcode) && isSignal(items[0], operands[0]);
  const outputRate = step && step.kind !== "jump" ? step.outputs[0]?.rate : undefined;
  return {
    opcode,
    operands,
    places,
    whole: invocation,
    duration,
    rise,
    shapesSignal,
    isAudio: (rate ?? outputRate) === "a",
  };
}

function draw(draft: Draft, sighting: Sighting): void {
  const { invocation, operands, step, release } = sighting;
  const { name, places } = invocation;
  if (step?.kind === "damage") {
    const fault =
      step.fault.from < invocation.from || step.fault.from > invocation.to ? invocation : step.fault;
    throw draft.source.error(
      `expected "," or the end of the line, or a whole expression, at ${draft.source.quote(fault)}`,
      fault,
    );
  }
  if (release) return readReleaseBlock(draft, release);
  if (!isEnvelopeOpcode(name))
    return readTable(draft, { operands: operands.slice(2), places: places.slice(2), whole: invocation });
  if (/^(?:trig|gt)/.test(name))
    throw draft.source.error(`${name} waits for a trigger, and is not read`, invocation.word);
  const form = STAGE_FORMS.get(name) ?? (/^(?:loop|lps)/.test(name) ? loop : segments);
  form(draft, playedOf(sighting));
}

/** A name that also sets the note's length, through `xtratim` or p3, is still the envelope's own. */
function addContext(draft: Draft, { pass, isAside }: Sighting): void {
  if (isAside && pass.note)
    draft.notices.add(`Note ${pass.note.number} does not take the branch that holds this envelope`);
  if (!pass.lengths.length && !pass.notices.size) return;
  const bindings = new Set<Binding | null>();
  eachTerm(draft, (term) =>
    walk(term, (part) => {
      if (part.kind === "named" && part.binding) bindings.add(part.binding);
      const notice = pass.notices.get(part);
      if (notice) draft.notices.add(notice);
    }),
  );
  const isOwn = (part: Term) => part.kind === "named" && bindings.has(part.binding);
  for (const length of pass.lengths) walk(length, (part) => !(isOwn(part) && draft.companions.push(part)));
}

function nameOf({ invocation, step, release }: Sighting): string | null {
  if (!step) return isEnvelopeOpcode(invocation.name) ? null : invocation.name;
  if (step.kind === "jump") return null;
  if (step.kind === "damage") return invocation.items[0]?.kind === "name" ? invocation.items[0].name : null;
  const isItsOwn = step.kind === "assignment" || step.invocation === invocation;
  return release?.output.name ?? (isItsOwn ? (step.outputs[0]?.name ?? null) : null);
}

/** Whether a syntax error in the header may hide the value of a global variable. */
const hasBrokenDefinition = once(({ orchestra }: Piece) =>
  orchestra.header.some(({ steps }) =>
    steps.some((step) => step.kind === "damage" && step.outputs.length > 0),
  ),
);

function foundOf(source: Source, piece: Piece, sighting: Sighting): Found {
  const { invocation, step, block, pass, signal } = sighting;
  const inTable = isTable(sighting);
  const isAssigned = step?.kind === "assignment" && step.values[0] === invocation && step.from >= 0;
  return {
    name: nameOf(sighting),
    from: inTable ? Math.max(invocation.from, invocation.word.from) : (isAssigned ? step : invocation).from,
    to: invocation.to,
    format: inTable ? csoundTable : csound,
    instrument: pass.instrument,
    role: signal.role,
    notes: pass.notes,
    note: pass.note?.number ?? null,
    broken: Boolean(block?.isBroken) || hasBrokenDefinition(piece),
    notation: block ? ORCHESTRA_NOTATION : SCORE_NOTATION,
    grain: inTable ? 1 : undefined,
    target: inTable ? TABLE_TARGET : opcodeTarget(sighting),
    read: (draft) => {
      draw(draft, sighting);
      addContext(draft, sighting);
    },
    reshape: (plan, pen) =>
      inTable
        ? reshapeTable(source, sighting, plan)
        : reshapeOpcode(source, sighting, playedOf(sighting), plan, pen),
  };
}

function find(
  source: Source,
  setting: Setting,
  isWanted: (sighting: Sighting, tables: Tables) => boolean,
): Found[] {
  const piece = parsePiece(source, setting.files);
  const { sightings, tables } = new Performance(source, piece, setting).world;
  return [...sightings.values()]
    .filter((each) => isWanted(each, tables))
    .map((each) => foundOf(source, piece, each));
}

const FRAME =
  /^[ \t]{0,99}(?:<Cs(?:oundSynthesizer|Instruments|Score)>|end(?:in|op)\b|instr[ \t]+\w+[ \t]*$)|<CsInstruments>/m;
const ARGUMENT = String.raw`(?::[ak])?(?:[ \t]{0,999}\(|[ \t]+[-+.\w$])`;
/** `Env.adsr(` and `(adsr 1 2)` belong to other languages, and `line` is a word of prose unless it has an output. */
const OPCODE = new RegExp(
  String.raw`\b(?<![.(-])(?:(?:lin|exp|cos|tran)seg[rb]?|expsegb?a|m?x?adsr)${ARGUMENT}|\((?:lin|exp|cos|tran)seg|\b(?:${ENVELOPE_OPCODES}):[ak]\(|^[ \t]{0,99}g?[ak]\w+[ \t=]{1,99}(?:${ENVELOPE_OPCODES})[ \t(][^\n,]{1,200},[^\n,]{1,200},(?<![a-z] [a-z]+ [a-z]+,)`,
  "m",
);
const TABLE = /\bftgen(?:once|tmp)?(?::i)?[ \t(][^\n,]{1,99},/;

export const csoundReader: Reader = {
  format: csound,
  detect: (source) =>
    FRAME.test(source.text) ? Sign.program : OPCODE.test(source.text) ? Sign.keyword : Sign.none,
  find: (source, setting) =>
    find(source, setting, ({ invocation }, tables) => !tables.isOnlyRise(invocation)),
};

export const csoundTableReader: Reader = {
  format: csoundTable,
  detect: (source) => (TABLE.test(source.text) || hasScoreLines(source.text) ? Sign.keyword : Sign.none),
  find: (source, setting) => find(source, setting, isTable),
};
