/** Adds options to a Tone.js envelope, and changes its curves. */
import { valueAt } from "../../../envelope/curve.ts";
import { type Envelope, type Point, pointAt, Refusal } from "../../../envelope/envelope.ts";
import { sameShape } from "../../../envelope/shape.ts";
import type { Plan } from "../../solving/plan.ts";
import type { Replacement, Source } from "../../text/source.ts";
import { tidy } from "../../values.ts";
import type { Pen } from "../../writing/pen.ts";
import type { ObjectLiteral } from "./objects.ts";
import type { ToneEnvelope } from "./tone-envelopes.ts";
import { curveKeyOf, optionOf, type TimedStage, usualCurveOf } from "./tone-form.ts";
import { STAGES } from "./tone-instruments.ts";
import { curveThrough } from "./tone-options.ts";

type Texts = ReadonlyMap<string, string>;
const MOST_STEPS = 64;

const inserted = (at: number, text: string): Replacement => ({ from: at, to: at, text });

/** Properties in the usual order, nested under `path`. */
function properties(texts: Texts, path: readonly string[], keyed = (key: string) => `${key}: `): string[] {
  const place = (key: string) => STAGES.findIndex((stage) => stage === key) >>> 0;
  const own = [...texts].sort(([a], [b]) => place(a) - place(b)).map(([key, text]) => keyed(key) + text);
  return path.reduceRight((inner, key) => [`${keyed(key)}{ ${inner.join(", ")} }`], own);
}

/** They go last, spelled and laid out as the object's others are. */
function intoLiteral(
  { text }: Source,
  literal: ObjectLiteral,
  path: readonly string[],
  texts: Texts,
): Replacement[] {
  const last = literal.properties.at(-1);
  if (!last) return [inserted(literal.from + 1, ` ${properties(texts, path).join(", ")} `)];
  const [, quote = "", colon = ": "] =
    /^(["']?)[\w$]+\1([ \t]*:[ \t]*)/.exec(text.slice(last.from, last.to)) ?? [];
  const added = properties(texts, path, (key) => quote + key + quote + colon);
  const indent = /\n[ \t]*$/.exec(text.slice(Math.max(0, last.from - 200), last.from))?.[0];
  if (!indent) return [inserted(last.to, added.map((each) => `, ${each}`).join(""))];
  const [rest = "", comma] = /^[ \t]*(,)?[ \t]*\/\/.*\S/.exec(text.slice(last.to, last.to + 500)) ?? [];
  const lines = added.map((each) => indent + each).join(",");
  if (!rest) return [inserted(last.to, `,${lines}`)];
  return [...(comma ? [] : [inserted(last.to, ",")]), inserted(last.to + rest.length, lines + (comma ?? ""))];
}

export function addOptions(
  source: Source,
  { opening, kind, maker }: ToneEnvelope,
  texts: Texts,
): Replacement[] {
  if (!texts.size) return [];
  const lineEnd = /\r\n/.test(source.given.slice(0, 4000)) ? "\r\n" : "\n";
  if ("literal" in opening) {
    const changes = intoLiteral(source, opening.literal, opening.path, texts);
    return changes.map((each) => ({ ...each, text: each.text.replaceAll("\n", lineEnd) }));
  }
  const { call, operands, path } = opening;
  const last = operands.at(-1)?.span;
  const object = `{ ${properties(texts, path).join(", ")} }`;
  if (!last)
    return [
      source.text[call.to - 1] === ")" ? inserted(call.to - 1, object) : inserted(call.to, `(${object})`),
    ];
  if (operands.some(({ span }) => span.from < 0)) throw new Refusal("its arguments are spread from a list");
  // A bracket may close around the last argument, so the end is found from the call's own.
  const end = call.from + source.text.slice(call.from, call.to - 1).replace(/[\s,]+$/, "").length;
  if (!maker.endsWith("Envelope")) return [inserted(end, `, ${object}`)];

  const replaced = operands.flatMap(({ span }, index) => {
    const text = texts.get(STAGES[index] ?? "");
    return text === undefined ? [] : [{ from: span.from, to: span.to, text }];
  });
  const rest = new Map(
    [...texts].filter(([key]) => !STAGES.slice(0, operands.length).some((stage) => stage === key)),
  );
  if ([...rest.keys()].some((key) => key.endsWith("Curve"))) {
    const keys = operands.map(({ span }, index) =>
      inserted(span.from, `${index ? "" : "{ "}${STAGES[index]}: `),
    );
    return [...keys, ...replaced, inserted(end, `, ${properties(rest, []).join(", ")} }`)];
  }
  const added = STAGES.slice(operands.length, STAGES.findLastIndex((stage) => rest.has(stage)) + 1);
  return [
    ...replaced,
    inserted(end, added.map((stage) => `, ${rest.get(stage) ?? kind.defaults[stage]}`).join("")),
  ];
}

/** The levels at the fewest even steps that all of `points` fall on, if straight lines join them. */
function evenLevels(points: readonly Point[]): number[] | null {
  const [start = 0, end = 0] = [points[0]?.x, points.at(-1)?.x];
  const isRamp = ({ x, shape }: Point, index: number) =>
    !index || (shape.kind === "linear" && x > (points[index - 1]?.x ?? x));
  if (!points.every(isRamp) || end === start) return null;
  const path: Envelope = { points, sticky: null, loop: null, showSmooth: false };
  for (let steps = 1; steps <= MOST_STEPS; steps++) {
    const places = points.map(({ x }) => (steps * (x - start)) / (end - start));
    if (places.every((place) => Math.abs(place - Math.round(place)) < 1e-6))
      return Array.from({ length: steps + 1 }, (_, step) =>
        valueAt(path, start + ((end - start) * step) / steps),
      );
  }
  return null;
}

/** The curve option that plays `points`: a name in quotes, an array, or null if any will do. */
function curveFor(stage: TimedStage, points: readonly Point[], pen: Pen): string | null {
  const [from = 0, to = 0] = [points[0]?.y, points.at(-1)?.y];
  const endsRight = stage === "decay" || (stage === "attack" ? from === 0 && to === 1 : to === 0);
  const name = endsRight ? curveThrough(points) : null;
  if (name) return name === "any" ? null : `"${name}"`;
  // An array may open with a jump.
  const levels = stage === "decay" ? null : evenLevels(points.slice(points[1]?.x === points[0]?.x ? 1 : 0));
  if (!levels || (stage === "release" && from === 0)) {
    const array = stage === "decay" ? "" : ", or straight between evenly spaced points";
    throw new Refusal(`the ${stage} of a Tone.js envelope is straight or has Tone's own exponential${array}`);
  }
  const values = levels.map((y) => pen.exact(Number((stage === "release" ? y / from : y).toPrecision(9))));
  // Tone.js drops the second value of an attack that starts at 0.
  return `[${(stage === "attack" && levels[0] === 0 ? ["0", ...values] : values).join(", ")}]`;
}

function isSameStage(a: readonly Point[], b: readonly Point[]): boolean {
  const [ours = 0, theirs = 0] = [a[0]?.x, b[0]?.x];
  return (
    a.length === b.length &&
    a.every(({ x, y, shape }, index) => {
      const other = b[index];
      return (
        other &&
        y === other.y &&
        tidy(x - ours) === tidy(other.x - theirs) &&
        (!index || sameShape(shape, other.shape))
      );
    })
  );
}

/** `oldPeak` is the index of the point at which the attack ended. */
export function reshapeTone(
  source: Source,
  tone: ToneEnvelope,
  { stages, envelope, old }: Plan,
  oldPeak: number,
  pen: Pen,
): Replacement[] {
  const { points, sticky } = envelope;
  if (sticky === null) throw new Refusal("a Tone.js envelope always holds until the key comes up");
  if (pointAt(envelope, 0).x !== 0) throw new Refusal("a Tone.js envelope starts at once");
  // The highest point ends the attack, unless the one that did so is as high.
  const rising = points.slice(0, sticky + 1);
  const top = rising.reduce((most, { y }) => Math.max(most, y), -Infinity);
  const kept = stages.findIndex(
    ({ was }, index) =>
      was === oldPeak && index <= sticky && (points.length === old.points.length || points[index]?.y === top),
  );
  const peak = kept >= 0 ? kept : rising.findIndex(({ y }) => y === top);
  const parts = (each: Envelope, first: number, second: number) =>
    ({
      attack: each.points.slice(0, first + 1),
      decay: each.points.slice(first, second + 1),
      release: each.points.slice(second),
    }) as const;
  const [wanted, before] = [parts(envelope, peak, sticky), parts(old, oldPeak, old.sticky ?? 0)];

  const changes: Replacement[] = [];
  const added = new Map<string, string>();
  const put = (key: string, text: string, usual: string) => {
    const given = optionOf(tone, key);
    const was = given ? source.words(given.span).replaceAll("'", '"') : usual;
    if (was === text || Number(was) === Number(text)) return;
    if (tone.kind.fixed?.includes(key)) throw new Refusal(`Tone.${tone.maker} pays no heed to ${key}`);
    if (!given) added.set(key, text);
    else if (!/[a-z_$]/i.test(was.replace(/"[^"]*"|\de-?\d/g, "")))
      changes.push({ from: given.span.from, to: given.span.to, text });
    // A number that has a name is left to the solver.
    else if (key.endsWith("urve")) throw new Refusal(`${was} would have to give way to another curve`);
  };
  for (const stage of ["attack", "decay", "release"] as const) {
    const own = wanted[stage];
    if (isSameStage(own, before[stage])) continue;
    const lengthOf = (all: readonly Point[]) => tidy((all.at(-1)?.x ?? 0) - (all[0]?.x ?? 0));
    if (lengthOf(own) !== lengthOf(before[stage]))
      put(stage, pen.exact(lengthOf(own)), String(tone.kind.defaults[stage]));
    const curve = curveFor(stage, own, pen);
    if (curve) put(curveKeyOf(tone, stage), curve, `"${usualCurveOf(tone, stage)}"`);
  }
  const { y: sustain } = pointAt(envelope, sticky);
  if (peak < sticky && (sustain !== before.release[0]?.y || before.decay.length < 2))
    put("sustain", pen.exact(sustain), String(tone.kind.defaults.sustain));
  return [...changes, ...addOptions(source, tone, added)];
}
