/** Chooses the Csound opcodes that play an envelope. */
import {
  activeLoop,
  type Envelope,
  lastIndex,
  type Point,
  point,
  pointAt,
} from "../../../envelope/envelope.ts";
import { curve, EXPONENTIAL, LINEAR, type Shape, shapeAmount, SINE } from "../../../envelope/shape.ts";
import type { Adapted } from "../../format.ts";
import { lookUp } from "../../values.ts";
import { asCurve } from "../../writing/adapt.ts";
import type { Pen } from "../../writing/pen.ts";
import { restarted } from "../../writing/restarts.ts";
import { type Layout, writeSegments } from "./segments.ts";
import { helpersOf } from "./variables.ts";

const MAX_ARGUMENTS = 1990;
const FAMILIES: Record<string, Shape | null> = {
  linseg: LINEAR,
  expseg: EXPONENTIAL,
  cosseg: SINE,
  transeg: null,
};

const familyOf = (opcode: string) => opcode.replace(/(?<=seg).*/, "");
export const layoutOf = (opcode: string): Layout => ({
  shape: lookUp(FAMILIES, familyOf(opcode)) ?? null,
  absolute: opcode.includes("segb"),
});

/** Csound skips an opcode whose first duration is 0, so a part starts from the last of its opening points. */
const trimmed = (points: readonly Point[]) =>
  points.slice(points.findLastIndex(({ x }) => x === points[0]?.x));

export function warnOfArguments(count: number, pen: Pen): void {
  if (count > MAX_ARGUMENTS)
    pen.notices.add("Csound takes fewer than 2,000 arguments to an opcode; this has more");
}

/** The opcode and arguments for `points`. */
function opcodeFor(points: readonly Point[], releases: boolean, pen: Pen): [string, string] {
  const moving = points.filter((each, index) => index && each.x !== points[index - 1]?.x);
  const all = (kind: string) => moving.every(({ shape }) => shape.kind === kind);
  const opcode = (all("linear") ? "linseg" : all("sine") ? "cosseg" : "transeg") + (releases ? "r" : "");
  const items = writeSegments(withCurves(points, pen), layoutOf(opcode), pen);
  warnOfArguments(items.length, pen);
  return [opcode, items.join(", ")];
}

/** `transeg` plays an exponential as the curve that it is. */
const withCurves = (points: readonly Point[], pen: Pen): Point[] =>
  points.map(({ x, y, shape }, index) => {
    const same = shape.kind === "exponential" ? asCurve(shape, points[index - 1]?.y ?? 0, y) : shape;
    return point(x, y, same.kind === "curve" ? curve(pen.round(same.curvature)) : same);
  });

/** The one opcode that plays `envelope`, if there is one: the `r` forms release in a single segment. */
function singleOpcode(envelope: Envelope, pen: Pen): [string, string] | null {
  const { points, sticky } = envelope;
  const kept = trimmed(points);
  if (kept.length < 2 || activeLoop(envelope) !== null) return null;
  if (sticky !== null && sticky !== lastIndex(envelope) - 1) return null;
  return opcodeFor(kept, sticky !== null, pen);
}

function statement(output: string, points: readonly Point[], pen: Pen): string {
  const kept = trimmed(points);
  return kept.length < 2
    ? `${output} = ${pen.exact(kept[0]?.y ?? 0)}`
    : `${output} ${opcodeFor(kept, false, pen).join(" ")}`;
}

const rateOf = (output: string) => (/^g?k/.test(output) ? "k" : "a");
const indented = (lines: readonly string[]) => lines.map((line) => `  ${line}`);

/** The statements while the key is down. A loop's later laps keep time by a phase, so they never drift. */
function whileHeld(envelope: Adapted, sticky: number, output: string, pen: Pen): string[] {
  const firstPass = statement(output, envelope.points.slice(0, sticky + 1), pen);
  const loop = activeLoop(envelope);
  if (loop === null) return [firstPass];
  const held = pointAt(envelope, sticky);
  const lap = restarted(envelope, loop, sticky, held.y).points.map((each) => ({
    ...each,
    y: pen.round(each.y),
  }));
  const isStraight = lap.slice(1).every(({ shape }) => shape.kind === "linear");
  // Unlike transeg, looptseg takes a segment's curvature before its time.
  const items = withCurves(lap, pen).flatMap(({ x, y, shape }, index) => {
    const before = lap[index - 1];
    const bend = isStraight ? [] : [pen.exact(shapeAmount(shape))];
    return before ? [...bend, pen.duration(before.x, x), pen.exact(y)] : [pen.exact(y)];
  });
  const rate = `1 / ${pen.duration(pointAt(envelope, loop).x, held.x)}`;
  const laps = `${isStraight ? "loopseg" : "looptseg"} ${rate}, 0, 0, ${items.join(", ")}`;
  const helper = helpersOf(output).lap;
  return [
    `if timeinsts() <= ${pen.duration(pointAt(envelope, 0).x, held.x)} then`,
    `  ${firstPass}`,
    "else",
    ...indented(
      rateOf(output) === "k"
        ? [`${output} ${laps}`]
        : [`${helper} ${laps}`, `${output} interp ${helper}, 0, 1`],
    ),
    "endif",
  ];
}

/** How much of the level at note-off is left along the release. */
function fadeOf({ points, fade }: Adapted, sticky: number, pen: Pen): Point[] {
  const shares = withCurves(points, pen)
    .slice(sticky)
    .map((each, offset) => ({ ...each, y: offset ? pen.round(fade?.[sticky + offset] ?? 0) : 1 }));
  return shares.slice(0, shares.findLastIndex(({ y }) => y > 0) + 2);
}

/** Statements for a loop, or a release of several segments, which is shifted to start from the level reached. */
function releaseBlock(envelope: Adapted, output: string, pen: Pen): string[] {
  const { points, sticky } = envelope;
  if (sticky === null) return [statement(output, points, pen)];
  const { released, held } = helpersOf(output);
  const { x, y } = pointAt(envelope, sticky);
  const rate = rateOf(output);
  const fade = trimmed(fadeOf(envelope, sticky, pen));
  const shifts = trimmed(points.slice(0, sticky + 1)).length > 1 && fade.length > 1;
  const [fadeOpcode, fadeItems] = opcodeFor(fade, false, pen);
  return [
    `xtratim ${pen.duration(x, pointAt(envelope, lastIndex(envelope)).x)}`,
    `${released} release`,
    `if ${released} == 0 then`,
    ...indented(whileHeld(envelope, sticky, output, pen)),
    shifts && `  ${held} ${rate === "a" ? "vaget ksmps - 1," : "="} ${output}`,
    "else",
    `  ${statement(output, points.slice(sticky), pen)}`,
    shifts &&
      `  ${output} += (${held} ${y < 0 ? "+" : "-"} ${pen.exact(Math.abs(y))}) * ${fadeOpcode}:${rate}(${fadeItems})`,
    "endif",
  ].filter((line) => line !== false);
}

/** The arguments of `madsr`, if it plays `envelope`. It is silent for an attack of 0, and needs a decay. */
function madsrArguments(envelope: Envelope, pen: Pen): string | null {
  const { points, sticky } = envelope;
  const [start, peak, held, end] = points;
  if (!start || !peak || !held || !end || points.length > 4 || sticky !== 2 || activeLoop(envelope) !== null)
    return null;
  const isStraight = [peak, held, end].every(
    ({ x, shape }, index) => shape.kind === "linear" && x !== points[index]?.x,
  );
  if (!isStraight || start.y !== 0 || peak.y !== 1 || held.y < 0 || held.y > 1 || end.y !== 0) return null;
  const times = [pen.duration(start.x, peak.x), pen.duration(peak.x, held.x), pen.duration(held.x, end.x)];
  return times.toSpliced(2, 0, pen.exact(held.y)).join(", ");
}

export function statements(envelope: Adapted, output: string, pen: Pen, indent = ""): string {
  const adsr = madsrArguments(envelope, pen);
  const single = adsr ? ["madsr", adsr] : singleOpcode(envelope, pen);
  return single ? `${output} ${single.join(" ")}` : releaseBlock(envelope, output, pen).join(`\n${indent}`);
}
