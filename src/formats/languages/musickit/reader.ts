/** MusicKit's `[(x,y,smoothing)|...]`, bare as the original editor has it, or declared in a scorefile. */
import type { Format } from "../../format.ts";
import { Evaluator } from "../../program/evaluator.ts";
import { COMMON_FUNCTIONS, decibels, type Functions } from "../../program/functions.ts";
import type { EntryRole } from "../../program/roles.ts";
import { Scope } from "../../program/scope.ts";
import { constant, lookedUp, type Term, unknown } from "../../program/term.ts";
import type { Value } from "../../program/value.ts";
import { type Found, type OmittedSmoothing, type Reader, type Setting, Sign } from "../../reader.ts";
import type { Draft } from "../../reading/draft.ts";
import { parseFound } from "../../reading/found.ts";
import { infix } from "../../solving/notation.ts";
import { Scanner } from "../../text/scanner.ts";
import { LimitError, type Source, type Span, TextError } from "../../text/source.ts";
import { musickit, scorefile } from "./format.ts";
import { pitch } from "./pitch.ts";
import { reshapeList } from "./reshape.ts";
import { IGNORED, type Item, parseExpression, parseList } from "./syntax.ts";

/** A declaration, a bare list, or a name with what follows it: an assignment, or a parameter's envelope. */
const NEXT =
  /\b(envelope|waveTable)\s+(?:(\w+)\s*(?:=\s*)?)?\[|\[(?=\s*(?:\|\s*)?\()|(?<![\w.])([A-Za-z_]\w*)(?:\s*(=(?!=))|\s*:\s*(?=([A-Za-z_]\w*)|\[))?/g;
const END_OF_VALUE = /\s*[;,]/y;
const BRANCHES = /^(?:if|while|repeat|do)$/;
const FUNCTIONS: Functions = {
  ...COMMON_FUNCTIONS,
  "^": Math.pow,
  "%": (a = 0, b = 1) => a % b,
  dB: decibels,
};
const ROLES: readonly (readonly [parameter: RegExp, EntryRole])[] = [
  [/^ampEnv$/, "amplitude"],
  [/^freqEnv$/, "pitch"],
  [/^m\dIndEnv$/, "fm-index"],
];
const NOTATION = infix();
const USUAL_SMOOTHING = constant(1);

function readList(
  draft: Draft,
  items: readonly Item<Value>[],
  omitted: OmittedSmoothing,
  isBare: boolean,
): void {
  let repeated: Term = USUAL_SMOOTHING;
  for (const item of items) {
    if (!item.fields) {
      draft.mark("sticky", item);
      continue;
    }
    const [x, y, smoothing, extra] = item.fields;
    if (!x || !y || extra) throw draft.source.error("a point is (x,y) or (x,y,smoothing)", item);
    if (smoothing) repeated = draft.take(smoothing, "time", item);
    else if (repeated.value !== 1 && isBare && !draft.ambiguousSmoothing) {
      draft.ambiguousSmoothing = true;
      const start = `Point ${draft.points.length} gives no smoothing, which is read as`;
      draft.notices.add(
        omitted === "one"
          ? `${start} 1; a MusicKit score would repeat ${repeated.value}`
          : `${start} ${repeated.value}, as in a MusicKit score; the original editor would use 1`,
      );
    }
    const amount = smoothing || omitted === "repeat" ? repeated : USUAL_SMOOTHING;
    draft.add(draft.take(x, "time", item), draft.take(y, "level", item), item, { kind: "smoothed", amount });
  }
}

/** The right side of an assignment, if it is arithmetic and nothing else. The scanner then stands after it. */
function assignedValue(scanner: Scanner, evaluator: Evaluator, scope: Scope): Value {
  const start = scanner.at;
  try {
    const expression = parseExpression(scanner);
    END_OF_VALUE.lastIndex = scanner.at;
    if (END_OF_VALUE.test(scanner.code)) return evaluator.evaluate(expression, scope);
  } catch (error) {
    if (!(error instanceof TextError) || error instanceof LimitError) throw error;
  }
  scanner.at = start;
  return unknown();
}

function find(source: Source, bare: Format, { values, omittedSmoothing = "one" }: Setting): Found[] {
  const scanner = new Scanner(source, source.without(IGNORED));
  const scope = new Scope();
  const free = (name: string, site: Span) =>
    pitch(name) === undefined ? undefined : lookedUp(constant(pitch(name) ?? NaN), site);
  const evaluator = new Evaluator(source, { functions: FUNCTIONS, free }, values);
  const found: Found[] = [];
  /** By the envelope's name, or by where it starts. */
  const roles = new Map<string | number, EntryRole>();
  let hasBranched = false;

  for (let match; (match = scanner.seek(NEXT));) {
    const [, keyword, name = null, word, equals, parameterValue] = match;
    if (word) {
      const role = ROLES.find(([parameter]) => parameter.test(word))?.[1];
      if (role && !roles.has(parameterValue ?? scanner.at)) roles.set(parameterValue ?? scanner.at, role);
      hasBranched ||= BRANCHES.test(word);
      if (equals) {
        const value = assignedValue(scanner, evaluator, scope);
        // After a branch or a loop, a second assignment may or may not have run.
        evaluator.assign(word, hasBranched && scope.find(word) ? unknown() : value, scope);
      } else if (scope.find(word)) evaluator.read(word, scanner.since(match.index), scope);
    } else if (keyword !== "waveTable") {
      const format = keyword ? scorefile : bare;
      const isBare = format !== scorefile;
      const parse = (): Pick<Found, "read" | "reshape"> => {
        const items = parseList(scanner);
        const worked = items.map(({ fields, from, to }) => ({
          fields: fields && evaluator.all(fields, scope),
          from,
          to,
        }));
        return {
          read: (draft) => readList(draft, worked, isBare ? omittedSmoothing : "repeat", isBare),
          reshape: (plan) => reshapeList(source, items, plan),
        };
      };
      found.push(parseFound(scanner, { name, format, from: scanner.at - 1, notation: NOTATION }, parse));
    }
  }
  return found.map((each) => ({ ...each, role: roles.get(each.name ?? each.from) }));
}

export const musickitReader: Reader = {
  format: musickit,
  detect: (source) =>
    /\[\s*(?:\|\s*)?\([^()]*[,)]/.test(source.without(IGNORED)) ? Sign.brackets : Sign.none,
  find: (source, setting) => find(source, musickit, setting),
};

export const scorefileReader: Reader = {
  format: scorefile,
  detect: (source) =>
    /\benvelope\s+\w+\s*=\s*\[\s*[(|]/.test(source.without(IGNORED)) ? Sign.keyword : Sign.none,
  find: (source, setting) => find(source, scorefile, setting),
};
