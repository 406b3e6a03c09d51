/** SuperCollider's `Env`. */
import { fitSamples } from "../../../envelope/fit.ts";
import { curve, EXPONENTIAL, exponentialIsDefined, LINEAR } from "../../../envelope/shape.ts";
import { type Reader, type Found, Sign } from "../../reader.ts";
import { isList, lookUp, type Value } from "../../reading/arithmetic.ts";
import { type Draft, tidy } from "../../reading/draft.ts";
import { parseFound } from "../../reading/found.ts";
import { type Expression, parseItems } from "../../text/expression.ts";
import { Scanner } from "../../text/scanner.ts";
import type { Source, Span } from "../../text/source.ts";
import { sameByMaker, writeArguments } from "./arguments.ts";
import { argumentsOf, NIL, SHAPES } from "./env.ts";
import { supercollider } from "./format.ts";
import { type Maker, MAKERS, NEW, wrapped } from "./makers.ts";
import { dialectOf, GRAMMAR, IGNORED } from "./syntax.ts";

const START = /\bEnv(?:\s*\.([a-z]\w*)|(?=\s*\())/g;
const NOT_MAKERS = /^(?:shapeN|help|open|browse|dump|inspect|class)/;
const CHANGES_IT = /\.(?:range|exprange|curverange|delay|circle|blend|[a-z]\w*_)\b/y;
const ASSIGNMENT_OR_SETTER =
  /(?<![\w.~])(~?[a-z]\w*)(?:\s*=(?!=)\s*|(\.(?:levels|times|curves|releaseNode|loopNode|offset|duration)(?=_|\s*=(?!=))))/g;

const SHORT_NAMES: Record<string, string> = {
  linear: "lin",
  exponential: "exp",
  sine: "sin",
  welch: "wel",
  squared: "sqr",
  cubed: "cub",
};

const byRoot = (power: number) => (from: number, to: number, u: number) =>
  (from ** (1 / power) * (1 - u) + to ** (1 / power) * u) ** power;

/** The shapes that have no equal here. */
const FOREIGN: Record<string, (from: number, to: number, u: number) => number> = {
  wel: (from, to, u) =>
    from < to
      ? from + (to - from) * Math.sin((Math.PI * u) / 2)
      : to + (from - to) * Math.cos((Math.PI * u) / 2),
  sqr: byRoot(2),
  cub: byRoot(3),
};
const FIT = { samples: 128, tolerance: 8e-4 };

function addSegment(draft: Draft, duration: number, y: number, bend: Value, place: Span): void {
  const from = draft.points.at(-1)?.y ?? y;
  if (typeof bend === "number") return draft.addAfter(duration, y, place, bend === 0 ? LINEAR : curve(bend));
  if (isList(bend)) throw draft.source.error("this envelope has several channels", place);
  const name = lookUp(SHORT_NAMES, bend) ?? bend;
  const [shape, foreign] = [lookUp(SHAPES, name), lookUp(FOREIGN, name)];
  if (!shape && !foreign) throw draft.source.error(`\\${bend} is not a shape`, place);
  if (shape === EXPONENTIAL && !exponentialIsDefined(from, y)) {
    draft.notices.add("An exponential segment cannot touch or cross zero, so it is read as a straight one");
  }
  if (!foreign || !(duration > 0) || !(Math.abs(y - from) > 0))
    return draft.addAfter(duration, y, place, shape ?? LINEAR);
  if (name !== "wel" && Math.min(from, y) < 0)
    throw draft.source.error(`\\${bend} is not defined for negative levels`, place);
  const start = draft.end;
  const samples = Array.from({ length: FIT.samples + 1 }, (_, index) => ({
    x: tidy(start + (duration * index) / FIT.samples),
    y: index === FIT.samples ? y : foreign(from, y, index / FIT.samples),
  }));
  draft.spend(10 * FIT.samples, place);
  for (const piece of fitSamples(samples, FIT.tolerance * Math.abs(y - from), { curved: true }).slice(1)) {
    draft.add(piece.x, piece.y, place, piece.shape);
  }
  draft.notices.add(`\\${bend} has no equal here, and is read as a few segments within 0.1% of it`);
}

function readEnv(draft: Draft, maker: Maker, items: readonly Expression[], place: Span): void {
  const fail = (cause: string, at: Span = place) => draft.source.error(cause, at);
  const parameters = Object.keys(maker.defaults);
  const given = { ...maker.defaults };
  items.forEach((item, index) => {
    const name = item.key ?? parameters[index];
    if (!name || !parameters.includes(name))
      throw fail(`there is no such argument; they are ${parameters.join(", ")}`, item);
    const value = draft.value(item);
    if (/^(?:levels|pairs|xyc)$/.test(name) && !isList(value))
      throw fail(`${draft.source.quote(item)} is not an array in this text`, item);
    if (value !== NIL) given[name] = value;
  });
  const number = (value: Value | undefined, what: string) => {
    if (typeof value === "number") return value;
    throw fail(isList(value) ? "this envelope has several channels" : `${what} is not a number`);
  };
  const made = { ...NEW.defaults, ...maker.expand(given, (name) => number(given[name], name)) };
  const nodes = (isList(made.levels) ? made.levels : []).map((level, index) => {
    const y = tidy(number(level, "a level"));
    if (index)
      addSegment(
        draft,
        number(wrapped(made.times, index - 1), "a time"),
        y,
        wrapped(made.curve, index - 1) ?? "lin",
        place,
      );
    else draft.add(number(made.offset, "the offset"), y, place, LINEAR);
    return draft.points.length - 1;
  });
  const node = (name: string) => {
    const index = made[name] === NIL ? NaN : number(made[name], name);
    // SuperCollider neither holds nor loops at the last node, or at one that is not there.
    if (index < 0 || index >= nodes.length - 1)
      draft.notices.add(`${name} ${index} has no segment after it, and is passed over`);
    return index < nodes.length - 1 ? (nodes[Math.trunc(index)] ?? null) : null;
  };
  [draft.sticky, draft.loop] = [node("releaseNode"), node("loopNode")];
}

function nameBefore(code: string, offset: number): string | null {
  const before = code.slice(Math.max(0, offset - 100), offset);
  return /(?<![\w.])~?([a-z]\w*)\s*[=:]\s*(?:EnvGen\.[ak]r\(\s*)?$/.exec(before)?.[1] ?? null;
}

/** By where a variable's value starts, the first statement that changes that value, such as `e.curves = 2`. */
function laterChanges(code: string): Map<number, Span> {
  const values = new Map<string, number>();
  const changes = new Map<number, Span>();
  for (const { 0: text, 1: name = "", 2: setter, index } of code.matchAll(ASSIGNMENT_OR_SETTER)) {
    const [value, to] = [values.get(name), index + text.length];
    if (!setter) values.set(name, to);
    else if (value !== undefined && !changes.has(value)) changes.set(value, { from: index, to });
  }
  return changes;
}

function* find(source: Source): Iterable<Found> {
  const scanner = new Scanner(source, source.without(IGNORED));
  const dialect = dialectOf(source);
  const changes = laterChanges(scanner.code);
  for (let match; (match = scanner.seek(START));) {
    const { index: from, 1: method = "new" } = match;
    if (NOT_MAKERS.test(method)) continue;
    const word = scanner.since(from);
    yield parseFound(
      scanner,
      { name: nameBefore(scanner.code, from), format: supercollider, dialect, from },
      () => {
        const maker = lookUp(MAKERS, method);
        if (!maker) throw source.error(`Env.${method} is not among the forms that can be read`, word);
        const items = scanner.take(/(?<!\n\s*)\(/y) ? parseItems(scanner, GRAMMAR, ")") : [];
        const whole = scanner.since(from);
        const change = new Scanner(source, scanner.code, whole.to).take(CHANGES_IT);
        let offset = 0;
        return {
          read: (draft) => {
            readEnv(draft, maker, items, whole);
            offset = draft.points[0]?.x ?? 0;
            if (change)
              draft.notices.add(`${change}, which follows, changes the envelope and is passed over`);
            const later = changes.get(from);
            if (later) {
              const line = source.lineAt(later.from);
              draft.notices.add(`${source.quote(later)} is set on line ${line}, which is passed over`);
            }
          },
          rewrite: (envelope, pen) => {
            const wanted = argumentsOf(envelope, pen);
            const own =
              maker === NEW ? { ...wanted, offset } : offset ? null : sameByMaker(method, maker, wanted, pen);
            if (own)
              return [{ from: word.to, to: whole.to, text: `(${writeArguments(maker, own, pen, items)})` }];
            return [{ ...whole, text: `Env(${writeArguments(NEW, { ...wanted, offset }, pen)})` }];
          },
        };
      },
    );
  }
}

export const supercolliderReader: Reader = {
  format: supercollider,
  detect: (source) =>
    /\bEnv(?:\.[a-z]|\(|\s+\(\s*#?\[)/.test(source.without(IGNORED)) ? Sign.keyword + 0.5 : Sign.none,
  find,
  comments: IGNORED,
};
