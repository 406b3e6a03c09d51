/** A `Tone.Envelope`, for an envelope that one plays. */
import { type Envelope, type Point, pointAt } from "../../../envelope/envelope.ts";
import { shapeAmount } from "../../../envelope/shape.ts";
import type { Pen } from "../../writing/pen.ts";

/** Tone's "exponential" approaches its target for this share of the time, and then goes straight to it. */
export const APPROACH = 0.9;

/** The curvature of that approach, in a stage of `time` seconds. */
export const approachCurvature = (time: number): number =>
  (-APPROACH * time * Math.log(200)) / Math.log1p(time);

export const USUAL_CURVES = { attack: "linear", decay: "exponential", release: "exponential" } as const;

/** The curve of the stage that runs through `points`, "any" if that makes no difference, or null if Tone has none. */
export function curveThrough(points: readonly Point[]): string | null {
  const [from, bend = from, to, more] = points;
  if (!from || !bend || more) return null;
  if (!to) return bend.x === from.x ? "any" : bend.shape.kind === "linear" ? "linear" : null;
  const time = to.x - from.x;
  const curvature = approachCurvature(time);
  const isApproach =
    to.shape.kind === "linear" &&
    bend.shape.kind === "curve" &&
    Math.abs(bend.x - from.x - APPROACH * time) < 2e-6 &&
    Math.abs(shapeAmount(bend.shape) - curvature) < 1e-3 &&
    Math.abs(bend.y - to.y - (from.y - to.y) * Math.exp(curvature)) < 2e-6;
  return isApproach ? "exponential" : null;
}

/** All four stages are given, as each of Tone's instruments has other defaults for them. */
export function toneEnvelope(envelope: Envelope, pen: Pen): string | null {
  const { points, sticky } = envelope;
  const peak = points.findIndex(({ y }) => y === 1);
  if (sticky === null || peak < 0 || peak > sticky) return null;
  const [start, top, held] = [pointAt(envelope, 0), pointAt(envelope, peak), pointAt(envelope, sticky)];
  const end = pointAt(envelope, points.length - 1);
  // With a decay of 0, Tone stays at the peak whatever the sustain.
  const decays = held.x > top.x || held.y === 1;
  if ((peak > 0 && start.y !== 0) || end.y !== 0 || held.y < 0 || held.y > 1 || !decays) return null;
  const decay = points.slice(peak, sticky + 1);
  const curves = [
    ["attack", curveThrough(points.slice(0, peak + 1))],
    ["decay", decay.every(({ y }) => y === 1) ? "any" : curveThrough(decay)],
    ["release", curveThrough(points.slice(sticky))],
  ] as const;
  if (curves.some(([, curve]) => curve === null)) return null;
  const options = [
    `attack: ${pen.duration(start.x, top.x)}`,
    `decay: ${pen.duration(top.x, held.x)}`,
    `sustain: ${pen.exact(held.y)}`,
    `release: ${pen.duration(held.x, end.x)}`,
    ...curves.flatMap(([stage, curve]) =>
      curve === "any" || curve === USUAL_CURVES[stage] ? [] : `${stage}Curve: "${curve}"`,
    ),
  ];
  // The ending keeps the name apart from JavaScript's own words.
  const name = pen.identifier("env").replace(/(?<!env|envelope)$/i, "Envelope");
  return `const ${pen.declare(name)} = new Tone.Envelope({ ${options.join(", ")} });`;
}
