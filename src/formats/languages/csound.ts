/** Csound's segment opcodes. A file's tables are listed along with them. */
import { type Envelope, lastIndex, type Point, point, pointAt } from "../../envelope/envelope.ts";
import { EXPONENTIAL, LINEAR, type Shape, SINE } from "../../envelope/shape.ts";
import { type Format, type Found, Sign } from "../format.ts";
import { type Dialect, lookUp } from "../reading/arithmetic.ts";
import { type Draft, tidy } from "../reading/draft.ts";
import { parseFound } from "../reading/found.ts";
import { spanOf } from "../reading/rows.ts";
import { type Expression, parseExpression } from "../text/expression.ts";
import { Scanner } from "../text/scanner.ts";
import type { Source, Span } from "../text/source.ts";
import { asCurve } from "../writing/adapt.ts";
import { commented, type Pen } from "../writing/pen.ts";
import { type Layout, playsCurve, readSegments, writeSegments } from "./csound-segments.ts";
import { dialectOf, GRAMMAR, IGNORED, outputBefore, parseArguments, variableFor } from "./csound-syntax.ts";
import { csoundTable } from "./csound-table.ts";

const FAMILIES: Record<string, Shape | null> = {
  linseg: LINEAR,
  expseg: EXPONENTIAL,
  cosseg: SINE,
  transeg: null,
};
const OPCODE = String.raw`\b(?:(?:lin|exp|cos|tran)seg[rb]?|expsegb?a|m?adsr)(?=(?::[ak])?(?:[ \t]*\(|[ \t]+[-+.\w$(]))`;
const NEXT_OPCODE = new RegExp(OPCODE, "y");
const START = new RegExp(
  String.raw`${OPCODE}|\bxtratim[ \t]+[\d.]+\s+(\w+)[ \t]+release\s+if \1 == 0 then\s+(\w+)`,
  "g",
);
const MAX_ARGUMENTS = 1990;

const familyOf = (opcode: string) => opcode.replace(/(?<=seg).*/, "");
const layoutOf = (opcode: string): Layout => ({
  shape: lookUp(FAMILIES, familyOf(opcode)) ?? null,
  absolute: opcode.includes("segb"),
});

function readAdsr(draft: Draft, items: readonly Expression[], opcode: string): void {
  const place = spanOf(items);
  const [attack = 0, decay = 0, level = 0, release, delay = 0] = items
    .slice(0, 5)
    .map((item) => draft.number(item));
  if (release === undefined)
    throw draft.source.error(`${opcode} needs attack, decay, sustain and release`, place);
  draft.add(0, 0, place, LINEAR);
  if (delay > 0) {
    draft.addAfter(delay, 0, place, LINEAR);
    draft.notices.add(
      "The delay is read as Csound's manual describes it; Csound 6.18 starts the attack at once",
    );
  }
  draft.addAfter(attack, 1, place, LINEAR);
  draft.addAfter(decay, level, place, LINEAR);
  if (opcode === "madsr") draft.mark("sticky", place);
  else {
    const p3 = draft.number({ kind: "name", name: "p3", ...place });
    if (p3 > draft.end + release) draft.add(tidy(p3 - release), level, place, LINEAR);
  }
  draft.addAfter(release, 0, place, LINEAR);
}

function readOpcode(draft: Draft, opcode: string, items: readonly Expression[]): void {
  if (opcode.endsWith("adsr")) readAdsr(draft, items, opcode);
  else readSegments(draft, items, layoutOf(opcode));
  if (opcode.endsWith("segr") && draft.points.length > 1) draft.sticky = draft.points.length - 2;
  if (draft.points[1]?.x === 0)
    draft.notices.add("The first duration is 0, so Csound would skip this envelope");
}

/** Csound skips an opcode whose first duration is 0, so a part starts from the last of its opening points. */
const trimmed = (points: readonly Point[]) =>
  points.slice(points.findLastIndex(({ x }) => x === points[0]?.x));

/** The opcode and arguments for `points`. It keeps to the opcode `was` if that plays them. */
function opcodeFor(points: readonly Point[], releases: boolean, pen: Pen, was = ""): [string, string] {
  const moving = points.filter((each, index) => index && each.x !== points[index - 1]?.x);
  const all = (kind: string) => moving.every(({ shape }) => shape.kind === kind);
  const staysExponential =
    was.startsWith("exp") && all("exponential") && points.every(({ y }) => y * (points[0]?.y ?? 0) > 0);
  const family = staysExponential
    ? "expseg"
    : all("linear") && !was.startsWith("tran")
      ? "linseg"
      : all("sine")
        ? "cosseg"
        : "transeg";
  const opcode = releases ? `${family}r` : family === familyOf(was) && !was.endsWith("r") ? was : family;
  const curved = points.map((each, index) => ({
    ...each,
    shape: asCurve(each.shape, points[index - 1]?.y ?? 0, each.y),
  }));
  const items = writeSegments(
    curved.map((each) => roundedCurve(each, pen)),
    layoutOf(opcode),
    pen,
  );
  if (items.length > MAX_ARGUMENTS)
    pen.notices.add("Csound takes fewer than 2,000 arguments to an opcode; this has more");
  return [opcode, items.join(", ")];
}

const roundedCurve = (each: Point, pen: Pen): Point =>
  each.shape.kind === "curve"
    ? { ...each, shape: { kind: "curve", curvature: pen.round(each.shape.curvature) } }
    : each;

/** The one opcode that plays `envelope`, if there is one: the `r` forms release in a single segment. */
function singleOpcode(envelope: Envelope, pen: Pen, was?: string): [string, string] | null {
  const { points, sticky } = envelope;
  const kept = trimmed(points);
  if (kept.length < 2) return null;
  if (sticky !== null && sticky !== lastIndex(envelope) - 1) return null;
  return opcodeFor(kept, sticky !== null, pen, was);
}

function statement(output: string, points: readonly Point[], pen: Pen): string {
  const kept = trimmed(points);
  return kept.length < 2
    ? `${output} = ${pen.exact(kept[0]?.y ?? 0)}`
    : `${output} ${opcodeFor(kept, false, pen).join(" ")}`;
}

/** Statements for a release of several segments. Its first one is shifted to start from the level reached. */
function releaseBlock(envelope: Envelope, output: string, pen: Pen): string[] {
  const { points, sticky } = envelope;
  if (sticky === null) return [statement(output, points, pen)];
  const [attack, release] = [points.slice(0, sticky + 1), points.slice(sticky)];
  const [held, next] = [pointAt(envelope, sticky), pointAt(envelope, sticky + 1)];
  const rate = /^g?k/.test(output) ? "k" : "a";
  const stem = output.replace(/^g?[ak]/, "");
  const shape = next.shape.kind === "exponential" ? asCurve(next.shape, held.y, next.y) : next.shape;
  const fade = opcodeFor([point(held.x, 1), point(next.x, 0, shape)], false, pen);
  const shifts = trimmed(attack).length > 1 && next.x > held.x;
  return [
    `xtratim ${pen.duration(held.x, pointAt(envelope, lastIndex(envelope)).x)}`,
    `k${stem}Released release`,
    `if k${stem}Released == 0 then`,
    `  ${statement(output, attack, pen)}`,
    shifts && `  k${stem}Held ${rate === "a" ? "vaget ksmps - 1," : "="} ${output}`,
    "else",
    `  ${statement(output, release, pen)}`,
    shifts &&
      `  ${output} += (k${stem}Held ${held.y < 0 ? "+" : "-"} ${pen.exact(Math.abs(held.y))}) * ${fade[0]}:${rate}(${fade[1]})`,
    "endif",
  ].filter((line) => line !== false);
}

function statements(envelope: Envelope, output: string, pen: Pen, indent = ""): string {
  const single = singleOpcode(envelope, pen);
  return single ? `${output} ${single.join(" ")}` : releaseBlock(envelope, output, pen).join(`\n${indent}`);
}

const indentAt = (code: string, offset: number) =>
  /[ \t]*$/.exec(code.slice(Math.max(0, offset - 40), offset))?.[0] ?? "";

/** The arguments of `madsr`, or of `adsr` for a note of the same length, if `envelope` still has that form. */
function adsrArguments({ points, sticky }: Envelope, opcode: string, p3: number, pen: Pen): string | null {
  const [start, peak, decayed] = points;
  const [held, end] = points.slice(-2);
  if (!start || !peak || !decayed || !held || !end || points.some(({ shape }) => shape.kind !== "linear"))
    return null;
  const hasForm =
    opcode === "madsr"
      ? points.length === 4 && sticky === 2
      : points.length === 5 && sticky === null && end.x === p3;
  if (!hasForm || start.y !== 0 || peak.y !== 1 || peak.x === 0 || end.y !== 0 || held.y !== decayed.y)
    return null;
  return [
    pen.duration(0, peak.x),
    pen.duration(peak.x, decayed.x),
    pen.exact(held.y),
    pen.duration(held.x, end.x),
  ].join(", ");
}

function parseOpcode(scanner: Scanner, opcode: string, word: Span, dialect: Dialect): Found {
  const output = outputBefore(scanner.code, word.from);
  const start = {
    name: output?.name ?? null,
    format: csound,
    dialect,
    from: output?.isDirect ? output.from : word.from,
  };
  return parseFound(scanner, start, () => {
    const rate = scanner.take(/:[ak]/y) ?? output?.name ?? "";
    const misplays = /^(?:lin|tran)segb$/.test(opcode) && /^(?::|g?)a/.test(rate);
    const items = parseArguments(scanner);
    const whole = scanner.since(start.from);
    const isStatement =
      output?.isDirect && /^[ \t]*(?:\n|$)/.test(scanner.code.slice(whole.to, whole.to + 200));
    let length = 0;
    return {
      read: (draft) => {
        readOpcode(draft, opcode, items);
        length = draft.end;
        if (misplays)
          draft.notices.add(
            `${opcode} is read as Csound's manual describes it; 6.18 plays it so only at k-rate`,
          );
      },
      target: {
        ...csound.target,
        plays: (shape, all) => csound.target.plays(shape, all) || shape.kind === "exponential",
      },
      rewrite: (envelope, pen) => {
        const adsr = opcode.endsWith("adsr") ? adsrArguments(envelope, opcode, length, pen) : null;
        const single = adsr
          ? [opcode, adsr]
          : singleOpcode(envelope, pen, misplays ? familyOf(opcode) : opcode);
        if (!single && isStatement) {
          return [
            { ...whole, text: statements(envelope, output.name, pen, indentAt(scanner.code, whole.from)) },
          ];
        }
        const [name = "", text = ""] = single ?? opcodeFor(trimmed(envelope.points), false, pen);
        return [
          { ...word, text: name },
          { ...spanOf(items), text },
        ];
      },
    };
  });
}

/** Reads back what `releaseBlock` writes, as one envelope; null if the code goes on in another way. */
function parseReleaseBlock(scanner: Scanner, from: number, output: string, dialect: Dialect): Found | null {
  const parsePart = () => {
    const opcode = scanner.take("=") ?? scanner.take(NEXT_OPCODE);
    if (!opcode || /r$/.test(opcode)) return null;
    return opcode === "="
      ? { opcode: "linseg", items: [parseExpression(scanner, GRAMMAR)] }
      : { opcode, items: parseArguments(scanner) };
  };
  let parts: ReturnType<typeof parsePart>[] = [];
  const found = parseFound(scanner, { name: output, format: csound, dialect, from }, () => {
    const attack = parsePart();
    scanner.take(/k\w*Held\b.*/y);
    const release = scanner.take("else") && scanner.take(output) ? parsePart() : null;
    scanner.take(/\w+ \+= \(k\w*Held\b.*/y);
    parts = scanner.take("endif") ? [attack, release] : [];
    const whole = scanner.since(from);
    return {
      read: (draft) =>
        parts.forEach((part, index) => {
          if (index) draft.mark("sticky", whole);
          if (part) readSegments(draft, part.items, layoutOf(part.opcode));
        }),
      rewrite: (envelope, pen) => [
        { ...whole, text: statements(envelope, output, pen, indentAt(scanner.code, from)) },
      ],
    };
  });
  return parts[0] && parts[1] ? found : null;
}

function* find(source: Source): Iterable<Found> {
  const scanner = new Scanner(source, source.without(IGNORED));
  const dialect = dialectOf(source);
  for (let match; (match = scanner.seek(START));) {
    const word = scanner.since(match.index);
    const found = match[2]
      ? parseReleaseBlock(scanner, word.from, match[2], dialect)
      : parseOpcode(scanner, match[0], word, dialect);
    if (found) yield found;
    else scanner.at = word.to;
  }
  yield* csoundTable.find?.(source) ?? [];
}

/** `cosseg` has one shape for all its segments, and stalls on a step. */
const allSine = new WeakMap<Envelope, boolean>();
function isAllSine(envelope: Envelope): boolean {
  const { points } = envelope;
  const result =
    allSine.get(envelope) ??
    points.every(({ x, shape }, index) => !index || (shape.kind === "sine" && x !== points[index - 1]?.x));
  allSine.set(envelope, result);
  return result;
}

export const csound: Format<"csound"> = {
  id: "csound",
  label: "Csound",
  example: "aEnv linsegr 0, 0.1, 1, 0.5, 0",
  extension: "orc",
  target: {
    plays: (shape, all) => playsCurve(shape) || (shape.kind === "sine" && isAllSine(all)),
    sticky: true,
    timed: true,
  },
  detect: (source) => {
    if (/<CsInstruments>|^[ \t]*endin\b/m.test(source.text)) return Sign.keyword + 1;
    // `Env.adsr(` and `(adsr 1 2)` belong to other languages.
    return new RegExp(`(?<![.(-])${OPCODE}|\\((?:lin|exp|cos|tran)seg`).test(source.without(IGNORED))
      ? Sign.keyword
      : Sign.none;
  },
  find,
  caption: commented(";"),
  write: (envelope, pen) => statements(envelope, variableFor(pen, "a"), pen),
};
