/** Gives an envelope opcode other points, shapes or marks, and takes its expressions along. */
import { activeLoop, Refusal } from "../../../../envelope/envelope.ts";
import { sameShape, segmentValue } from "../../../../envelope/shape.ts";
import type { Target } from "../../../format.ts";
import type { Plan } from "../../../solving/plan.ts";
import type { Replacement, Source } from "../../../text/source.ts";
import type { Pen } from "../../../writing/pen.ts";
import type { Sighting } from "../evaluating/world.ts";
import { csound } from "../format.ts";
import { isAssumed } from "../forms/drawing.ts";
import { loopShapeOf, type Played, segmentOpcodeOf } from "../forms/segments.ts";
import { layoutOf, warnOfArguments } from "../opcodes.ts";
import { reshapeLoop } from "./loops.ts";
import {
  columnsOf,
  familyFor,
  indexIn,
  isExponential,
  itemsOf,
  type Row,
  rowsOf,
  spliceArguments,
  textsOf,
  trimmed,
  withDurations,
  withPlaces,
} from "./rows.ts";
import { asProduct, commentsIn, indentAt, reshapeAsBlock } from "./statements.ts";

const isLoop = (opcode: string) => /^(?:loop|lps)/.test(opcode);

export function opcodeTarget({ invocation: { name } }: Sighting): Target {
  const own = isLoop(name) ? loopShapeOf(name) : null;
  const plays: Target["plays"] = (shape, all) =>
    shape.kind === "exponential" ||
    (own?.kind === "hold" &&
      shape.kind === "hold" &&
      all.points.every(
        (each, index) => !index || each.shape.kind === "hold" || each.x === all.points[index - 1]?.x,
      )) ||
    (csound.target.plays(shape, all) && !(isLoop(name) && shape.kind === "sine"));
  return isLoop(name) ? { plays, sticky: true, loop: true } : { ...csound.target, plays };
}

/** Whether the last row is only where the one before runs on to. */
function isRunOn(rows: readonly Row[], { old }: Plan, { operands, opcode }: Played): boolean {
  const [a, b, c] = rows.slice(-3);
  if (
    !a ||
    !b ||
    !c ||
    c.was !== old.points.length - 1 ||
    c.was <= (operands.length - 1) / 2 ||
    !/^(?:exp|line$)/.test(opcode)
  )
    return false;
  const expected = segmentValue(c.shape, a.y, c.y, (b.x - a.x) / (c.x - a.x));
  return (
    c.x === old.points.at(-1)?.x &&
    sameShape(b.shape, c.shape) &&
    Math.abs(expected - b.y) <= 1e-6 * Math.abs(b.y)
  );
}

export function reshapeOpcode(
  source: Source,
  sighting: Sighting,
  played: Played,
  plan: Plan,
  pen: Pen,
): Replacement[] {
  const { invocation, release, duration } = sighting;
  const { name, word } = invocation;
  const { envelope } = plan;
  const { sticky } = envelope;
  let rows = rowsOf(plan);
  if (isLoop(name)) return reshapeLoop(source, invocation, rows, plan);
  if (rows[0]?.x) throw new Refusal("in Csound an envelope starts when its note does, at 0");
  const was = segmentOpcodeOf(release?.attack.opcode ?? name);
  const wasAbsolute = layoutOf(was).absolute === true;
  const staysAbsolute =
    wasAbsolute && sticky === null && !(played.isAudio && !was.startsWith("exp")) && rows[1]?.x !== 0;
  if (wasAbsolute) rows = staysAbsolute ? withPlaces(rows) : withDurations(withPlaces(rows));
  if (
    activeLoop(envelope) !== null ||
    (sticky !== null && (sticky !== rows.length - 2 || trimmed(rows).length < 2))
  ) {
    return reshapeAsBlock(source, sighting, played, rows, envelope);
  }
  const runsOn = sticky === null && name !== "line" && isRunOn(rows, plan, played) && isExponential(rows);
  rows = trimmed(runsOn ? rows.slice(0, -1) : rows);
  if (rows.length < 2) throw new Refusal("in Csound an envelope needs a duration above 0");
  const [before, last] = rows.slice(-2);
  const holds =
    sticky !== null ||
    runsOn ||
    before?.y === last?.y ||
    isAssumed(duration) ||
    !(duration.value > (last?.x ?? 0) * (1 + 1e-9));
  const family = familyFor(rows, was, holds);
  const opcode =
    sticky !== null
      ? `${family}r`
      : was.startsWith(family) && !was.endsWith("r") && staysAbsolute === wasAbsolute
        ? was
        : family + (staysAbsolute ? "b" : "");
  const items = itemsOf(
    rows,
    columnsOf(opcode),
    was.includes("seg") && !release ? indexIn(columnsOf(was), 0) : undefined,
  );
  warnOfArguments(items.length, pen);
  if (release) {
    const lines = [...commentsIn(source, invocation), `${release.output.name} ${opcode} ${textsOf(items)}`];
    return [
      {
        from: invocation.from,
        to: invocation.to,
        text: lines.join(`\n${indentAt(source, invocation.from)}`),
      },
    ];
  }
  if (played.shapesSignal)
    return asProduct(source, sighting, `${opcode}:${played.isAudio ? "a" : "k"}(${textsOf(items)})`);
  return [
    ...spliceArguments(source, invocation, items, ", "),
    { from: word.from, to: word.from + name.length, text: opcode },
  ];
}
