/** The options of a Tone.js `Envelope`. */
import { extentOf } from "../../../envelope/curve.ts";
import { type Envelope, lastIndex, pointAt } from "../../../envelope/envelope.ts";
import { clamp } from "../../../envelope/numbers.ts";
import { curve, LINEAR } from "../../../envelope/shape.ts";
import { type Reader, type Found, Sign } from "../../reader.ts";
import { COMMON_FUNCTIONS, type Dialect, lookUp } from "../../reading/arithmetic.ts";
import { type Draft, tidy } from "../../reading/draft.ts";
import { parseFound } from "../../reading/found.ts";
import { Names } from "../../reading/names.ts";
import {
  type Expression,
  type Grammar,
  parseExpression,
  parseItems,
  parsePlain,
  usualPrecedence,
} from "../../text/expression.ts";
import { anyOf, C_COMMENT, numberIn, Scanner, UNSIGNED } from "../../text/scanner.ts";
import type { Replacement, Source, Span } from "../../text/source.ts";
import type { Pen } from "../../writing/pen.ts";
import { tone } from "./format.ts";

const IGNORED = anyOf(`(?<!:)${C_COMMENT}`);
const OBJECT = /\{[^{}]*\}/g;
const PARAMETERS = /(?<!\b(?:if|while|switch) ?)\([^()]*\)(?=\s*(?:=>|\{))|(?<![\w$])[\w$]+(?= ?=>)/g;
const STAGE = /[{,]\s*["']?(?:attack|decay|sustain|release)["']?\s*[:,}]/g;
/** These have an attack, a decay or a release too. */
const NOT_ENVELOPE = /(?:Compressor|Reverb|Follower|Gate|PluckSynth)\(\s*$/;
const DEFAULTS = { attack: 0.01, decay: 0.1, sustain: 0.5, release: 1 };
type Stage = keyof typeof DEFAULTS;

const GRAMMAR: Grammar = {
  number: new RegExp(UNSIGNED, "y"),
  name: /[a-z_$][\w$.]*/iy,
  operator: /\*\*|[-+*/]/y,
  precedence: (operator) => (operator === "**" ? 3 : usualPrecedence(operator)),
  term: (scanner) => {
    const from = scanner.next;
    if (scanner.take("["))
      return { kind: "list", items: parseItems(scanner, GRAMMAR, "]"), ...scanner.since(from) };
    const text = scanner.take(/"[^"\n]*"|'[^'\n]*'/y);
    return text ? { kind: "symbol", name: text.slice(1, -1), ...scanner.since(from) } : null;
  },
};

function dialectOf(source: Source, code: string): Dialect {
  const names = new Names();
  const counts = new Map<string, number>();
  const count = (name: string) => counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const [parameters] of code.matchAll(PARAMETERS))
    for (const [name] of parameters.matchAll(/(?<![\w$]|=\s?)[a-z_$][\w$]*(?![\w$]|\s?=)/gi)) count(name);
  for (const { 0: head, 1: name = "", 2: operator, index } of code.matchAll(
    /(?<![\w$.])([a-z_$][\w$]*)\s*([-+*/]?)=(?![=>])/gi,
  )) {
    const from = index + head.length;
    const parse = () => parsePlain(new Scanner(source, code, from), GRAMMAR, /[ \t]*(?:[;,\n]|$)/y);
    count(name);
    // Where a name is set twice, or is a parameter too, its value depends on scope and on what has run.
    names.bind(name, { from, to: Infinity }, () => (operator || counts.get(name) !== 1 ? null : parse()));
  }
  return { functions: { ...COMMON_FUNCTIONS, "**": Math.pow }, names };
}

type Options = ReadonlyMap<string, Expression>;

function parseOptions(scanner: Scanner): Options {
  const options = new Map<string, Expression>();
  while (!scanner.take("}")) {
    const from = scanner.next;
    const key = scanner.take(/\w+|"\w+"|'\w+'/y)?.replace(/\W/g, "");
    if (!key) throw scanner.unexpected("the name of an option");
    const shorthand: Expression = { kind: "name", name: key, key, ...scanner.since(from) };
    options.set(key, scanner.take(":") ? parseExpression(scanner, GRAMMAR) : shorthand);
    if (!scanner.take(",") && scanner.peek() !== "}") throw scanner.unexpected('"," or "}"');
  }
  return options;
}

function stageValue(draft: Draft, options: Options, stage: Stage): number {
  const option = options.get(stage);
  if (!option) {
    draft.notices.add(`${stage} is not given, and is taken as ${DEFAULTS[stage]}, as in Tone.Envelope`);
    return DEFAULTS[stage];
  }
  if (option.kind !== "symbol") return draft.number(option);
  const [, count, unit = ""] = /^([1-9]\d*)(n\.?|t|m)$/.exec(option.name) ?? [];
  const bars = lookUp({ n: 1, "n.": 1.5, t: 2 / 3 }, unit);
  const value = count ? 2 * (bars ? bars / Number(count) : Number(count)) : numberIn(option.name);
  if (value === null)
    throw draft.source.error(`${draft.source.quote(option)} is not a time that can be read`, option);
  if (count) draft.notices.add("Note values are taken at 120 beats a minute");
  return value;
}

function readOptions(draft: Draft, options: Options, whole: Span): void {
  const addStage = (stage: Stage, y: number, usual: string) => {
    const time = stageValue(draft, options, stage);
    const place = options.get(stage) ?? whole;
    const option = options.get(`${stage}Curve`);
    const shape = option ? draft.value(option) : usual;
    if (shape !== "linear" && shape !== "exponential") {
      throw draft.source.error('only the curves "linear" and "exponential" can be read', option ?? whole);
    }
    const [start, from] = [draft.end, draft.points.at(-1)?.y ?? 0];
    if (shape === "linear" || !(time > 0) || from === y) return draft.addAfter(time, y, place, LINEAR);
    // Tone's "exponential" approaches its target for 90% of the time, and then goes straight to it.
    const curvature = (-0.9 * time * Math.log(200)) / Math.log1p(time);
    draft.addAfter(0.9 * time, y + (from - y) * Math.exp(curvature), place, curve(curvature));
    draft.add(tidy(start + time), y, place, LINEAR);
  };
  for (const key of ["baseFrequency", "octaves", "exponent"].filter((each) => options.has(each)))
    draft.notices.add(`${key} turns the envelope into a frequency, and is passed over`);
  draft.add(0, 0, whole, LINEAR);
  addStage("attack", 1, "linear");
  const sustain = stageValue(draft, options, "sustain");
  if (sustain < 0 || sustain > 1)
    throw draft.source.error("sustain must be from 0 to 1", options.get("sustain") ?? whole);
  // With no decay, Tone stays at the peak.
  if (stageValue(draft, options, "decay") !== 0) addStage("decay", sustain, "exponential");
  draft.mark("sticky", whole);
  addStage("release", 0, "exponential");
}

/** The four options that come nearest to `envelope`. The curves stay as the text has them. */
function rewriteOptions(envelope: Envelope, pen: Pen, options: Options, whole: Span): Replacement[] {
  const { ymax } = extentOf(envelope);
  const last = lastIndex(envelope);
  const held = pointAt(envelope, envelope.sticky ?? last - 1);
  const peak = Math.min(held.x, envelope.points.find(({ y }) => y === ymax)?.x ?? 0);
  const values = {
    attack: pen.exact(peak),
    decay: pen.duration(peak, held.x),
    sustain: pen.exact(clamp(held.y, 0, 1)),
    release: pen.duration(held.x, pointAt(envelope, last).x),
  };
  return Object.entries(values).flatMap(([stage, text]) => {
    const option = options.get(stage);
    if (option) return [{ from: option.from, to: option.to, text: option.key ? `${stage}: ${text}` : text }];
    const from = whole.from + 1;
    return Number(text) === DEFAULTS[stage as Stage]
      ? []
      : [{ from, to: from, text: ` "${stage}": ${text},` }];
  });
}

function* objectsIn(code: string): Iterable<RegExpExecArray> {
  for (const match of code.matchAll(OBJECT)) {
    const stages = match[0].replaceAll(",", ",,").match(STAGE) ?? [];
    if (!stages.length || /\b(?:threshold|ratio|knee)\b/.test(match[0])) continue;
    if (!NOT_ENVELOPE.test(code.slice(Math.max(0, match.index - 60), match.index))) yield match;
  }
}

function* find(source: Source): Iterable<Found> {
  const code = source.without(IGNORED);
  const dialect = dialectOf(source, code);
  for (const { index: from, 0: text } of objectsIn(code)) {
    const before = code.slice(Math.max(0, from - 100), from);
    const name = /(?<![\w$])([\w$]+)["']?\s*[:=]\s*(?:new [\w.]+\(\s*)?$/.exec(before)?.[1] ?? null;
    const scanner = new Scanner(source, code, from + 1);
    const whole = { from, to: from + text.length };
    yield parseFound(scanner, { name, format: tone, dialect, from }, () => {
      const options = parseOptions(scanner);
      return {
        read: (draft) => readOptions(draft, options, whole),
        rewrite: (envelope, pen) => rewriteOptions(envelope, pen, options, whole),
      };
    });
  }
}

export const toneReader: Reader = {
  format: tone,
  detect: (source) => ([...objectsIn(source.without(IGNORED))].length ? Sign.keyword : Sign.none),
  find,
  unread: [
    /\bTone\.\w*Envelope\(/,
    "give this envelope's stages by name: { attack, decay, sustain, release }",
  ],
};
