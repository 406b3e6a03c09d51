/** Edits that take more than other arguments: a product in place of `linen`, or several statements. */
import { activeLoop, type Envelope, Refusal } from "../../../../envelope/envelope.ts";
import { isWritten } from "../../../program/term.ts";
import { infix } from "../../../solving/notation.ts";
import type { Replacement, Source, Span } from "../../../text/source.ts";
import type { Sighting } from "../evaluating/world.ts";
import type { Played } from "../forms/segments.ts";
import { helpersOf } from "../variables.ts";
import { columnsOf, familyFor, itemsOf, type Row, sumOf, textsOf, trimmed } from "./rows.ts";

/** The statements for a loop or a release of several segments, as `opcodes.ts` lays them out, but with names. */
function blockFor(rows: readonly Row[], envelope: Envelope, output: string, was: string): string[] {
  const [sticky, loop] = [envelope.sticky ?? 0, activeLoop(envelope)];
  const [{ released, held, lap }, rate] = [helpersOf(output), /^g?k/.test(output) ? "k" : "a"];
  const lengthOf = (part: readonly Row[]) => sumOf(part.slice(1).map(({ time }) => time));
  const opcodeOf = (part: readonly Row[]) => {
    const opcode = familyFor(part, was, false);
    return [opcode, textsOf(itemsOf(part, columnsOf(opcode)))];
  };
  const statement = (part: Row[]) =>
    `${output} ${part.length > 1 ? opcodeOf(part).join(" ") : `= ${part[0]?.level}`}`;
  const [attack, release] = [trimmed(rows.slice(0, sticky + 1)), trimmed(rows.slice(sticky))];
  const [start, next] = release;
  const lines = { held: [statement(attack)], released: [statement(release)] };
  if (loop !== null && rows[sticky]) {
    const laps = [rows[sticky], ...rows.slice(loop + 1, sticky + 1)];
    const isStraight = laps.slice(1).every(({ shape }) => shape.kind === "linear");
    const items = textsOf(itemsOf(laps, isStraight ? ["time", "level"] : ["bend", "time", "level"]));
    const call = `${isStraight ? "loopseg" : "looptseg"} ${infix().combine?.("1", "/", lengthOf(laps))}, 0, 0, ${items}`;
    const looped = rate === "k" ? [`${output} ${call}`] : [`${lap} ${call}`, `${output} interp ${lap}, 0, 1`];
    lines.held = [
      `if timeinsts() <= ${lengthOf(attack)} then`,
      `  ${statement(attack)}`,
      "else",
      ...looped.map((line) => `  ${line}`),
      "endif",
    ];
  }
  if (attack.length > 1 && start && next && start.y === rows[sticky]?.y) {
    const [opcode, items] = opcodeOf([
      { ...start, y: 1, level: "1" },
      { ...next, y: 0, level: "0" },
    ]);
    lines.held.push(`${held} ${rate === "a" ? "vaget ksmps - 1," : "="} ${output}`);
    lines.released.push(
      `${output} += (${infix().combine?.(held, "-", start.level)}) * ${opcode}:${rate}(${items})`,
    );
  }
  const indented = (part: string[]) => part.map((line) => `  ${line}`);
  return [
    `xtratim ${lengthOf(release)}`,
    `${released} release`,
    `if ${released} == 0 then`,
    ...indented(lines.held),
    "else",
    ...indented(lines.released),
    "endif",
  ];
}

export const indentAt = ({ given }: Source, offset: number) =>
  /[ \t]*$/.exec(given.slice(Math.max(0, offset - 99), offset))?.[0] ?? "";

/** Comments among the arguments that are written anew go above them. */
export function commentsIn({ given }: Source, { from, to }: Span): string[] {
  return given.slice(from, to).match(/(?:;|\/\/)[^\r\n]*|\/\*[^]*?\*\//g) ?? [];
}

/** Makes the `linen` or `envlpx` of a signal a product of that signal and `factor`. */
export function asProduct(source: Source, { invocation, step }: Sighting, factor: string): Replacement[] {
  const [signal = invocation] = invocation.places;
  const isStatement = step?.kind === "operation" && step.invocation === invocation;
  const isWhole = isStatement || (step?.kind === "assignment" && step.values[0] === invocation);
  const product = infix().combine?.(source.given.slice(signal.from, signal.to), "*", factor) ?? "";
  const comments = commentsIn(source, { from: signal.to, to: invocation.to }).map(
    (each) => `${each}\n${indentAt(source, step?.from ?? 0)}`,
  );
  return [
    { from: step?.from ?? 0, to: step?.from ?? 0, text: comments.join("") },
    {
      from: invocation.word.from,
      to: invocation.to,
      text: isStatement ? `= ${product}` : isWhole ? product : `(${product})`,
    },
  ];
}

export function reshapeAsBlock(
  source: Source,
  sighting: Sighting,
  played: Played,
  rows: Row[],
  envelope: Envelope,
): Replacement[] {
  const { invocation, step, block, release } = sighting;
  if (!step || step.kind === "jump" || !isWritten(step))
    throw new Refusal("this place takes one opcode, which has no loop and releases in one segment");
  const isOwn =
    release ??
    (step.kind === "operation" ? step.invocation : step.kind === "assignment" && step.values[0]) ===
      invocation;
  const own = release?.output ?? step.outputs[0];
  const isFree = (name: string) =>
    ![name, ...Object.values(helpersOf(name))].some((each) => block?.code.includes(each));
  const takesOutput =
    isOwn &&
    own &&
    !own.isArray &&
    !played.shapesSignal &&
    (release || !block?.code.includes(helpersOf(own.name).released));
  let output = takesOutput ? own.name : `${played.isAudio ? "a" : "k"}Shape`;
  for (let number = 2; !takesOutput && !isFree(output); number++)
    output = output.replace(/\d*$/, String(number));
  const lines = blockFor(rows, envelope, output, release?.attack.opcode ?? invocation.name);
  const lineEnd = `\n${indentAt(source, step.from)}`;
  const whole = { from: step.from, to: invocation.to };
  if (takesOutput) return [{ ...whole, text: [...commentsIn(source, whole), ...lines].join(lineEnd) }];
  const before = { from: step.from, to: step.from, text: lines.join(lineEnd) + lineEnd };
  if (played.shapesSignal) return [before, ...asProduct(source, sighting, output)];
  const isStatement = step.kind === "operation" && step.invocation === invocation;
  return [
    before,
    { from: invocation.word.from, to: invocation.to, text: isStatement ? `= ${output}` : output },
  ];
}
