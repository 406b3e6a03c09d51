/** Csound's function tables of segments, in a score's `f` statement or in `ftgen`. */
import { indexAfter, valueAt } from "../../../envelope/curve.ts";
import { type Envelope, pointAt } from "../../../envelope/envelope.ts";
import { curve, EXPONENTIAL, LINEAR, shapeAmount } from "../../../envelope/shape.ts";
import { type Reader, type Found, Sign } from "../../reader.ts";
import type { Draft } from "../../reading/draft.ts";
import { parseFound } from "../../reading/found.ts";
import { type Expression, parseExpression } from "../../text/expression.ts";
import { Scanner, UNSIGNED } from "../../text/scanner.ts";
import { once, type Source, spanOf } from "../../text/source.ts";
import { generatorFor, GENERATORS } from "./generators.ts";
import { type Layout, playsCurve } from "./segments.ts";
import { dialectOf, GRAMMAR, IGNORED, outputBefore, parseArguments } from "./syntax.ts";
import { csoundTable } from "./format.ts";
import { readSegments, refuseZeroCrossing } from "./segment-reader.ts";

const GEN = String.raw`-?0?(?:5|7|16|25|27)(?![\d.])`;
const FIELD = String.raw`(?:\[[^\]\n]{0,99}\]|[^\s\[]{1,40})[ \t]+`;
const START = new RegExp(
  String.raw`^[ \t]*f[ \t]*(?=\d)(?=(?:${FIELD}){3}${GEN})|\bftgen(?:once|tmp)?(?::i)?(?=[ \t(](?:[^,\n]{1,99},\s*){3}${GEN})`,
  "gm",
);
const SCORE_NUMBER = new RegExp(`[+-]?${UNSIGNED}(?![\\w.])`, "y");

/** A score statement's fields, which may run on over the next lines. */
function parseFields(scanner: Scanner): Expression[] {
  const items: Expression[] = [];
  for (;;) {
    const from = scanner.next;
    const [digits, macro] = [
      scanner.take(SCORE_NUMBER),
      scanner.code[from] === "$" && scanner.take(GRAMMAR.name),
    ];
    if (digits) scanner.collect(items, { kind: "number", value: Number(digits), ...scanner.since(from) });
    else if (macro) scanner.collect(items, { kind: "name", name: macro, ...scanner.since(from) });
    else if (scanner.take("[")) {
      const inner = parseExpression(scanner, GRAMMAR);
      scanner.expect("]");
      scanner.collect(items, { ...inner, ...scanner.since(from) });
    } else if (!scanner.peek() || scanner.code.slice(scanner.at, from).includes("\n")) return items;
    else throw scanner.unexpected("a number");
  }
}

/** What lies beyond `size` locations is cut, and what is left over stays zero. A size of 2^n + 1 counts a guard point. */
function fitToSize(draft: Draft, size: number, { shape }: Layout, place: Expression): void {
  const whole = draft.finish(place);
  // GEN 16 alone also fills the location that its last segment ends on.
  const filled = draft.end + (shape ? 0 : 1);
  if (draft.end > size + 1 && size > pointAt(whole, 0).x) {
    const cut = indexAfter(whole, size);
    const [last, beyond] = [pointAt(whole, cut - 1), pointAt(whole, cut)];
    const [y, share] = [valueAt(whole, size), (size - last.x) / (beyond.x - last.x)];
    draft.points.length = cut;
    if (share > 0)
      draft.add(
        size,
        y,
        place,
        beyond.shape.kind === "curve" ? curve(shapeAmount(beyond.shape) * share) : beyond.shape,
      );
    draft.notices.add(`The segments run past the table's ${size} locations, and are cut there`);
  } else if (filled < size - (Number.isInteger(Math.log2(size - 1)) ? 1 : 0)) {
    draft.notices.add(`The segments end at ${draft.end} of ${size} locations; the rest of the table is zero`);
    if (draft.points.at(-1)?.y !== 0) draft.add(filled, 0, place, LINEAR);
    draft.add(size, 0, place, LINEAR);
  }
}

/** The largest value that the table holds. It misses a peak at its end or at a step by one location. */
function peakOf(envelope: Envelope, size: number): number {
  const largest = (values: readonly number[]) => values.reduce((most, y) => Math.max(most, Math.abs(y)), 0);
  const drawn = largest(envelope.points.map(({ y }) => y));
  const locations = envelope.points.flatMap(({ x }) => [x - 1, x]).filter((x) => x >= 0 && x < size);
  const held = largest(locations.map((x) => valueAt(envelope, x)));
  return held > 0.999 * drawn ? drawn : held;
}

/** GEN 5 and 7 drop the fraction of each segment's length. The others overshoot on one. */
function dropFractions(draft: Draft, { shape, absolute }: Layout): void {
  if (draft.points.every(({ x }) => Number.isInteger(x))) return;
  if (absolute || !shape) {
    draft.notices.add("Some points lie between locations, which Csound does not fill in exactly");
    return;
  }
  draft.notices.add("Csound drops the fraction of each segment's length");
  let end = 0;
  [...draft.points].forEach((each, index, all) => {
    end += Math.trunc(each.x - (all[index - 1]?.x ?? 0) + 1e-9);
    draft.points[index] = { ...each, x: end };
  });
}

function readTable(draft: Draft, [, , sizeItem, genItem, ...items]: readonly Expression[]): void {
  if (!sizeItem || !genItem) return;
  const [size, gen] = [Math.abs(draft.number(sizeItem)), draft.number(genItem)];
  const layout = GENERATORS.get(Math.abs(gen));
  if (!layout) throw draft.source.error(`GEN ${gen} does not make segments`, genItem);
  const spare = layout.absolute ? 0 : (items.length - 1) % (layout.shape ? 2 : 3);
  if (spare > 0) draft.notices.add("The last segment has no value to end on, and Csound passes over it");
  if (!layout.absolute) readSegments(draft, items.slice(0, items.length - spare), layout);
  else {
    draft.addPairs(items, layout.shape ?? LINEAR);
    if (layout.shape === EXPONENTIAL) draft.points.forEach(({ y }) => refuseZeroCrossing(draft, y, genItem));
  }
  if (draft.missing.size) return;
  dropFractions(draft, layout);
  const start = pointAt(draft.finish(genItem), 0).x;
  if (start) draft.notices.add(`Csound puts the first point, at ${start}, at the start of the table`);
  // GEN 16 passes over a segment of no length, where the others jump.
  const kept = draft.points.filter(({ x }, index) => layout.shape || x !== draft.points[index - 1]?.x);
  if (kept.length < draft.points.length) draft.notices.add("GEN 16 passes over a segment of no length");
  draft.points.length = 0;
  for (const { x, y, shape } of kept) draft.add(x - start, y, genItem, shape);
  fitToSize(draft, size, layout, genItem);
  const peak = peakOf(draft.finish(genItem), size);
  if (gen > 0 && peak > 0 && peak !== 1) {
    draft.points.forEach((each, index) => (draft.points[index] = { ...each, y: each.y / peak }));
    draft.notices.add(`GEN ${gen} rescales its values, so they are divided by ${peak}`);
  }
  draft.length = 1;
  draft.notices.add("x counts the table's locations; its length is taken as 1 s");
}

const isAllExponential = once(({ points }: Envelope) =>
  points.every(({ y, shape }, index) => y > 0 && (!index || shape.kind === "exponential")),
);

function* find(source: Source): Iterable<Found> {
  const scanner = new Scanner(source, source.without(IGNORED));
  let dialect;
  for (let match; (match = scanner.seek(START));) {
    const inScore = !match[0].includes("ftgen");
    const from = inScore ? match.index + match[0].indexOf("f") : match.index;
    const name = inScore
      ? `f${parseInt(scanner.code.slice(scanner.at, scanner.at + 20))}`
      : (outputBefore(scanner.code, from)?.name ?? null);
    // A generator's name is a string, whose blanking makes the next field look like its number.
    if (inScore && /^(?:\S+[ \t]+){3}"/.test(source.text.slice(scanner.at, scanner.at + 99))) continue;
    dialect ??= dialectOf(source);
    yield parseFound(scanner, { name, format: csoundTable, dialect, from }, () => {
      const items = inScore ? parseFields(scanner) : parseArguments(scanner);
      const was = items[3]?.kind === "number" ? items[3].value : -7;
      const isExponential = GENERATORS.get(Math.abs(was))?.shape === EXPONENTIAL;
      let size = 0;
      return {
        read: (draft) => {
          readTable(draft, items);
          size = draft.end;
        },
        target: {
          ...csoundTable.target,
          plays: (shape, all) =>
            playsCurve(shape) || (isExponential && shape.kind === "exponential" && isAllExponential(all)),
        },
        rewrite: (envelope, pen) => [
          {
            ...spanOf(items.slice(3)),
            text: generatorFor(envelope, size, pen, was).join(inScore ? " " : ", "),
          },
        ],
      };
    });
  }
}

export const csoundTableReader: Reader = {
  format: csoundTable,
  detect: (source) => (source.without(IGNORED).search(START) >= 0 ? Sign.keyword : Sign.none),
  find,
  comments: IGNORED,
};
