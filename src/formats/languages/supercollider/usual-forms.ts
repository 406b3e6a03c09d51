/** `Env.adsr`, `Env.perc` and their kin, where one of them gives the very arguments that `Env` would get. */
import type { Envelope } from "../../../envelope/envelope.ts";
import type { Value } from "../../values.ts";
import type { Pen } from "../../writing/pen.ts";
import { argumentsOf, literal, NIL } from "./env.ts";

/** A value, its default, and a keyword if users give it by that after leaving another out. */
type Argument = readonly [value: Value | undefined, usual: Value, keyword?: string];

function call(method: string, items: readonly Argument[], pen: Pen): string {
  const isNeeded = ([value, usual]: Argument) => value !== usual;
  let placed = items.findLastIndex((each) => isNeeded(each) && !each[2]) + 1;
  // A keyword argument may go by place only if all before it are there anyway.
  for (let next; (next = items[placed])?.[2] && isNeeded(next);) placed++;
  const written = items.flatMap((each, index) => {
    const text = literal(each[0] ?? NIL, pen);
    return index < placed ? [text] : isNeeded(each) ? [`${each[2]}: ${text}`] : [];
  });
  return `Env.${method}${written.length ? `(${written.join(", ")})` : ""}`;
}

export function usualForm(envelope: Envelope, pen: Pen): string | null {
  if (envelope.points.length > 5 || envelope.loop !== null) return null;
  const { levels, times, curve } = argumentsOf(envelope, pen);
  const are = (sticky: number | null, ...wanted: number[]) =>
    envelope.sticky === sticky &&
    levels.length === wanted.length &&
    wanted.every((y, index) => pen.round(y) === levels[index]);
  const [bias = 0, level = 0] = levels;
  const [first = 0, second, third] = times;

  if (are(0, bias, 0))
    return call(
      "cutoff",
      [
        [first, 0.1],
        [bias, 1, "level"],
        [curve, "lin", "curve"],
      ],
      pen,
    );
  if (are(1, 0, level, 0))
    return call(
      "asr",
      [
        [first, 0.01],
        [level, 1],
        [second, 1],
        [curve, -4, "curve"],
      ],
      pen,
    );
  if (are(null, 0, level, 0)) {
    if (first === second && (curve === "lin" || curve === "sin"))
      return call(
        curve === "lin" ? "triangle" : "sine",
        [
          [2 * first, 1],
          [level, 1, "level"],
        ],
        pen,
      );
    return call(
      "perc",
      [
        [first, 0.01],
        [second, 1],
        [level, 1, "level"],
        [curve, -4, "curve"],
      ],
      pen,
    );
  }
  if (are(null, 0, level, level, 0))
    return call(
      "linen",
      [
        [first, 0.01],
        [second, 1],
        [third, 1],
        [level, 1, "level"],
        [curve, "lin", "curve"],
      ],
      pen,
    );

  const delays = levels.length === 5 ? [bias] : [];
  const [attack, decay, release] = times.slice(-3);
  const peak = pen.round((levels.at(-3) ?? 0) - bias);
  const sustain = pen.round(((levels.at(-2) ?? 0) - bias) / (peak || 1));
  if (!are(delays.length + 2, ...delays, bias, bias + peak, bias + peak * sustain, bias)) return null;
  const stages: Argument[] = [
    [attack, 0.01],
    [decay, 0.3],
    [sustain, 0.5],
    [release, 1],
  ];
  const rest: Argument[] = [
    [peak, 1, "peakLevel"],
    [curve, -4, "curve"],
    [bias, 0, "bias"],
  ];
  return delays.length
    ? call("dadsr", [[first, 0.1], ...stages, ...rest], pen)
    : call("adsr", [...stages, ...rest], pen);
}
