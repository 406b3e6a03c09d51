/** Gives an opcode of the `loopseg` family other points or shapes. */
import { Refusal } from "../../../../envelope/envelope.ts";
import { sameShape } from "../../../../envelope/shape.ts";
import type { Plan } from "../../../solving/plan.ts";
import type { Replacement, Source } from "../../../text/source.ts";
import { loopHeadOf, loopShapeOf } from "../forms/segments.ts";
import type { Invocation } from "../parsing/expressions.ts";
import { type Column, indexIn, isAll, itemsOf, type Row, spliceArguments } from "./rows.ts";

export function reshapeLoop(
  source: Source,
  invocation: Invocation,
  rows: Row[],
  { envelope, old }: Plan,
): Replacement[] {
  const { name, items, word } = invocation;
  const head = loopHeadOf(name);
  if (head > 1 ? envelope.loop !== 0 || envelope.sticky !== rows.length - 1 : envelope.sticky !== null) {
    throw new Refusal(
      head > 1 ? `${name} loops from its first point to its last` : `${name} has no sticky point`,
    );
  }
  const own = loopShapeOf(name);
  const fits = (shape: Row["shape"] | null) =>
    shape &&
    rows.every((row, index) => !index || row.x === rows[index - 1]?.x || sameShape(row.shape, shape));
  const opcode = fits(own)
    ? name
    : isAll(rows, "linear") && own
      ? `loopseg${head > 1 ? "" : "p"}`
      : "looptseg";
  if (opcode === "looptseg" && head === 1) throw new Refusal(`${name} has one shape for all its segments`);
  const columns = (each: string): Column[] =>
    each === "looptseg" ? ["bend", "time", "level"] : ["time", "level"];
  const [before, last] = rows.slice(-2);
  // The step back to the first value needs no argument, and nor does that value, where it had none.
  const returns = last?.was === old.points.length - 1 && last.y === rows[0]?.y;
  const isStep = returns && before?.x === last.x && opcode !== "looptseg";
  const listed = itemsOf(isStep ? rows.slice(0, -1) : rows, columns(opcode), indexIn(columns(name), head));
  if (returns && !isStep && (listed.at(-1)?.was ?? 0) >= items.length) listed.pop();
  const kept = items.slice(0, head).map((_, was) => ({ was }));
  return [
    { from: word.from, to: word.from + name.length, text: opcode },
    ...spliceArguments(source, invocation, [...kept, ...listed], ", "),
  ];
}
