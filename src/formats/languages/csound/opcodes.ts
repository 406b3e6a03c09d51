/** Chooses the Csound opcodes that play an envelope. */
import { type Envelope, lastIndex, type Point, point, pointAt } from "../../../envelope/envelope.ts";
import { EXPONENTIAL, LINEAR, type Shape, SINE } from "../../../envelope/shape.ts";
import { lookUp } from "../../values.ts";
import { asCurve } from "../../writing/adapt.ts";
import type { Pen } from "../../writing/pen.ts";
import { type Layout, writeSegments } from "./segments.ts";

const MAX_ARGUMENTS = 1990;
const FAMILIES: Record<string, Shape | null> = {
  linseg: LINEAR,
  expseg: EXPONENTIAL,
  cosseg: SINE,
  transeg: null,
};

export const familyOf = (opcode: string) => opcode.replace(/(?<=seg).*/, "");
export const layoutOf = (opcode: string): Layout => ({
  shape: lookUp(FAMILIES, familyOf(opcode)) ?? null,
  absolute: opcode.includes("segb"),
});

/** Csound skips an opcode whose first duration is 0, so a part starts from the last of its opening points. */
export const trimmed = (points: readonly Point[]) =>
  points.slice(points.findLastIndex(({ x }) => x === points[0]?.x));

/** The opcode and arguments for `points`. It keeps to the opcode `was` if that plays them. */
export function opcodeFor(points: readonly Point[], releases: boolean, pen: Pen, was = ""): [string, string] {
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
export function singleOpcode(envelope: Envelope, pen: Pen, was?: string): [string, string] | null {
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

export function statements(envelope: Envelope, output: string, pen: Pen, indent = ""): string {
  const single = singleOpcode(envelope, pen);
  return single ? `${output} ${single.join(" ")}` : releaseBlock(envelope, output, pen).join(`\n${indent}`);
}

/** The arguments of `madsr`, or of `adsr` for a note of the same length, if `envelope` still has that form. */
export function adsrArguments(
  { points, sticky }: Envelope,
  opcode: string,
  p3: number,
  pen: Pen,
): string | null {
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
