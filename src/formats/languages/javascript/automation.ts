/** Code that plays an envelope on a Web Audio `AudioParam`. */
import { reachedAt } from "../../../envelope/curve.ts";
import { type Envelope, lastIndex, pointAt } from "../../../envelope/envelope.ts";
import { shapeAmount, SMOOTHING_DECAY, smoothedRemainder } from "../../../envelope/shape.ts";
import { SETTLE_EXPONENT, SETTLE_TIME } from "../../../envelope/settling.ts";
import type { Adapted, Target } from "../../format.ts";
import { capitalised, type Pen } from "../../writing/pen.ts";

/** A curve that slows down is an approach to a target beyond its end. One that barely bends would aim too far. */
export const AUTOMATION: Target = {
  plays: (shape) => shape.kind !== "sine" && (shape.kind !== "curve" || shape.curvature <= -0.05),
  sticky: true,
  followsLevel: true,
  timed: true,
};

const RAMPS = { linear: "linearRampToValueAtTime", exponential: "exponentialRampToValueAtTime" };
const SET = "setValueAtTime";

/** A segment, as the automation call that plays it. */
function segmentAt(envelope: Envelope, index: number) {
  const { x, y, shape } = pointAt(envelope, index);
  const start = pointAt(envelope, index - 1).x;
  const kind = x === start ? "hold" : shape.kind;
  const amount = shapeAmount(shape);
  const constants = kind === "curve" ? -amount : SMOOTHING_DECAY / amount;
  return {
    start,
    end: x,
    y,
    from: reachedAt(envelope, index - 1),
    method: kind === "linear" || kind === "exponential" ? RAMPS[kind] : SET,
    isJump: kind === "smoothed" && amount === 0,
    /** Of an approach: its time constant, and how many times the way to y it aims. */
    approach:
      (kind === "smoothed" && amount > 0) || kind === "curve"
        ? {
            constant: Number(((x - start) / constants).toPrecision(6)),
            aim: kind === "curve" ? -1 / Math.expm1(amount) : 1,
          }
        : null,
    /** The share of its start value that is left at its end. */
    remainder: kind === "smoothed" ? smoothedRemainder(amount, 1) : 0,
  };
}

/** `constant + factor * term`, with nothing needless. */
function sum(pen: Pen, constant: number, factor: number, term: string): string {
  const size = pen.short(Math.abs(factor));
  if (Math.abs(factor) < 1e-7) return pen.short(constant);
  const product = size === "1" ? term : `${size} * ${term}`;
  if (pen.round(constant) === 0) return factor < 0 ? `-${product}` : product;
  return `${pen.short(constant)} ${factor < 0 ? "-" : "+"} ${product}`;
}

/** The calls for the segments after point `first`, up to `last`. A release starts from the variable `level`. */
export function calls(
  envelope: Adapted,
  first: number,
  last: number,
  isRelease: boolean,
  pen: Pen,
): string[] {
  const origin = pointAt(envelope, first).x;
  const at = (x: number) => (x === origin ? "time" : `time + ${pen.duration(origin, x)}`);
  const lines: string[] = [];
  let [constant, factor] = isRelease ? [0, 1] : [pointAt(envelope, first).y, 0];
  for (let index = first + 1; index <= last; index++) {
    const { start, end, y, method, isJump, approach, remainder } = segmentAt(envelope, index);
    if (approach) {
      const target = sum(pen, constant + (y - constant) * approach.aim, factor * (1 - approach.aim), "level");
      lines.push(`setTargetAtTime(${target}, ${at(start)}, ${approach.constant})`);
    }
    const fade = isRelease ? (envelope.fade?.[index] ?? 0) : 0;
    [constant, factor] = fade
      ? [y - fade * reachedAt(envelope, first), fade]
      : [y + (constant - y) * remainder, factor * remainder];
    if (isJump) lines.push(`${SET}(${pen.exact(y)}, ${at(start)})`);
    lines.push(`${method}(${sum(pen, constant, factor, "level")}, ${at(end)})`);
    // A held note goes on approaching its level.
    if (approach && remainder > 0 && index === envelope.sticky)
      lines.push(`setTargetAtTime(${pen.exact(y)}, ${at(end)}, ${approach.constant})`);
    else if (remainder > 0 && index === lastIndex(envelope)) {
      lines.push(
        `setTargetAtTime(${pen.exact(y)}, ${at(end)}, ${(SETTLE_TIME / -SETTLE_EXPONENT).toPrecision(3)})`,
        `${SET}(${pen.exact(y)}, ${at(end + SETTLE_TIME)})`,
      );
    }
  }
  return lines;
}

export const attackCalls = (envelope: Adapted, pen: Pen): string[] => [
  `${SET}(${pen.exact(pointAt(envelope, 0).y)}, time)`,
  ...calls(envelope, 0, envelope.sticky ?? lastIndex(envelope), false, pen),
];

/** What the code declares. With several envelopes in one text, each has its own. */
export function namesFor(pen: Pen) {
  const named = (stem: string) => {
    const own = (name: string) => (pen.hasCompany ? stem + capitalised(name) : name);
    return {
      noteOn: own("noteOn"),
      noteOff: own("noteOff"),
      noteStarts: own("noteStarts"),
      attackAt: own("attackAt"),
    };
  };
  return named(pen.declare(pen.identifier("env"), (stem) => Object.values(named(stem))));
}

interface Host {
  readonly noteOn: string;
  readonly noteOff: string;
  /** The name of what is automated. */
  readonly object: string;
  readonly onNoteOn: string[];
  /** Statements that stop the attack at `time` and set `level` to its value there. */
  readonly stop: string[];
}

/** The functions `noteOn` and `noteOff`. */
export function noteFunctions(
  envelope: Adapted,
  pen: Pen,
  { noteOn, noteOff, object, onNoteOn, stop }: Host,
): string {
  const { sticky } = envelope;
  const last = lastIndex(envelope);
  const on = (lines: string[]) => lines.map((line) => `${object}.${line};`);
  const define = (name: string, body: string[]) =>
    `function ${name}(${object}, time) {\n  ${body.join("\n  ")}\n}`;
  const attack = on(["cancelScheduledValues(time)", ...attackCalls(envelope, pen)]);
  if (sticky === null)
    return `${define(noteOn, attack)}\n\n${define(noteOff, ["// With no sticky point, the envelope runs to its end."])}`;
  const release = on(calls(envelope, sticky, last, true, pen));
  return `${define(noteOn, [...onNoteOn, ...attack])}\n\n${define(noteOff, [...stop, ...release])}`;
}

/** A function that tells where the attack is. Cancelling drops a ramp whole, so the part played is redone. */
export function attackFunction(envelope: Envelope, sticky: number, name: string, pen: Pen): string {
  const lines = [`if (t < 0) return ["${SET}", ${pen.exact(pointAt(envelope, 0).y)}];`];
  let held = pen.exact(pointAt(envelope, sticky).y);
  for (let index = 1; index <= sticky; index++) {
    const { start, end, y, from, method, isJump, approach, remainder } = segmentAt(envelope, index);
    const since = start ? `(t - ${pen.exact(start)})` : "t";
    const u = `${since} / ${pen.duration(start, end)}`;
    const target = from + (y - from) * (approach?.aim ?? 1);
    const value = approach
      ? sum(pen, target, from - target, `Math.exp(-${since} / ${approach.constant})`)
      : method === RAMPS.linear
        ? sum(pen, from, y - from, u)
        : method === RAMPS.exponential
          ? `${pen.short(from)} * (${pen.exact(y)} / ${pen.short(from)}) ** (${u})`
          : pen.short(isJump ? y : from);
    if (index === sticky && remainder > 0) held = value;
    else if (end > start) lines.push(`if (t < ${pen.exact(end)}) return ["${method}", ${value}];`);
  }
  lines.push(`return ["${SET}", ${held}];`);
  return `function ${name}(t) {\n  ${lines.join("\n  ")}\n}`;
}
