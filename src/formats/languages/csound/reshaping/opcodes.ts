/** Gives an envelope opcode other points, shapes or marks, and takes its expressions along. */
import { activeLoop, type Envelope, type Point, Refusal } from "../../../../envelope/envelope.ts";
import { sameShape, segmentValue, shapeAmount } from "../../../../envelope/shape.ts";
import { isWritten } from "../../../program/term.ts";
import type { Target } from "../../../format.ts";
import { infix, type Sign } from "../../../solving/notation.ts";
import type { Plan, Stage } from "../../../solving/plan.ts";
import { type Item, separatorOf, splice } from "../../../solving/splice.ts";
import type { Replacement, Source, Span } from "../../../text/source.ts";
import { tidy } from "../../../values.ts";
import { asCurve } from "../../../writing/adapt.ts";
import type { Pen } from "../../../writing/pen.ts";
import { isAssumed } from "../forms/drawing.ts";
import type { Invocation } from "../parsing/expressions.ts";
import { csound } from "../format.ts";
import { layoutOf } from "../opcodes.ts";
import { loopHeadOf, loopShapeOf, type Played, segmentOpcodeOf } from "../forms/segments.ts";
import { helpersOf } from "../variables.ts";
import type { Sighting } from "../evaluating/world.ts";

/** A point with the texts that state it. */
export type Row = Stage & Point;

const MAX_ARGUMENTS = 1990;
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

/** An exponential gets the curvature that plays it, in case the opcode takes one. */
export function rowsOf({ stages, envelope: { points } }: Plan): Row[] {
  return stages.map((stage, index) => {
    const { x = 0, y = 0 } = points[index] ?? {};
    const same =
      stage.shape.kind === "exponential" ? asCurve(stage.shape, points[index - 1]?.y ?? y, y) : null;
    return { ...stage, x, y, bend: same ? String(Number(shapeAmount(same).toPrecision(7))) : stage.bend };
  });
}

export const isAll = (rows: readonly Row[], kind: string): boolean =>
  rows.every(({ x, y, shape }, index) => {
    const before = rows[index - 1];
    return !before || shape.kind === kind || x === before.x || y === before.y;
  });

export const isExponential = (rows: readonly Row[]): boolean =>
  isAll(rows, "exponential") && rows.every(({ y }) => y * (rows[0]?.y ?? 0) > 0);

function combined(left: string, sign: Sign, right: string): string {
  const [a, b] = [Number(left), Number(right)];
  if (Number.isNaN(a + b) || sign === "/")
    return right === "0" ? left : (infix().combine?.(left, sign, right) ?? left);
  return String(tidy(sign === "+" ? a + b : a - b));
}

/** For rows whose times count from the start. */
export const withDurations = (rows: readonly Row[]): Row[] =>
  rows.map((row, index) => ({
    ...row,
    time: combined(row.time, "-", index ? (rows[index - 1]?.time ?? "0") : "0"),
  }));

type Column = "time" | "bend" | "level";

/** The arguments for `rows`. `oldIndex` gives the place among the old arguments of a point's column, if it had one. */
export function itemsOf(
  rows: readonly Row[],
  columns: readonly Column[],
  oldIndex?: (point: number, column: Column) => number,
): Item[] {
  return rows.flatMap((row, index) =>
    (index ? columns : (["level"] as const)).map((column) => {
      const was = row.was === null || !oldIndex ? -1 : oldIndex(row.was, column);
      return { was: was < 0 ? null : was, text: row[column] };
    }),
  );
}

/** Where a list with these columns, which has its first value at `first`, holds each point's. */
export const indexIn =
  (columns: readonly Column[], first: number) =>
  (point: number, column: Column): number => {
    if (!point) return column === "level" ? first : -1;
    return columns.includes(column) ? first + 1 + (point - 1) * columns.length + columns.indexOf(column) : -1;
  };

/** Changes the arguments of `invocation` to `items`. */
export function spliceArguments(
  source: Source,
  { places, items: old, word, to }: Invocation,
  items: readonly Item[],
  separator: string,
): Replacement[] {
  if (
    places.some((place, index) => place.from < (places[index - 1] ?? word).to || place.to > to) ||
    !isWritten(word)
  ) {
    throw new Refusal("a macro puts its arguments together, so only their values can change");
  }
  const checked = items.map(({ was, text }): Item => {
    const kept = old[was ?? -1];
    // An argument that stays keeps the brackets around it.
    return !kept
      ? { was: null, text }
      : text === source.given.slice(kept.from, kept.to)
        ? { was }
        : { was, text };
  });
  return splice(source, places, checked, separatorOf(source, places.slice(-2), separator));
}

const columnsOf = (opcode: string): Column[] =>
  layoutOf(opcode).shape ? ["time", "level"] : ["time", "bend", "level"];
const textsOf = (items: readonly Item[]) => items.map(({ text }) => text).join(", ");

/** `keepsExponential` is false where `expseg` would run on past the last point. */
function familyFor(rows: readonly Row[], was: string, keepsExponential = true): string {
  const wasExponential = /^(?:exp|m?xadsr)/.test(was);
  if (
    keepsExponential &&
    isExponential(rows) &&
    (wasExponential || (!isAll(rows, "linear") && !was.startsWith("tran")))
  )
    return "expseg";
  if (was.startsWith("cos") && isAll(rows, "sine")) return "cosseg";
  if (isAll(rows, "linear") && !was.startsWith("tran")) return "linseg";
  return isAll(rows, "sine") && !isAll(rows, "linear") ? "cosseg" : "transeg";
}

/** Csound skips an opcode whose first duration is 0, so it starts from the last of its opening points. */
function trimmed(rows: readonly Row[]): Row[] {
  const start = rows.findIndex(({ time }, index) => index > 0 && Number(time) !== 0);
  return rows.slice(start < 0 ? -1 : start - 1);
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

function reshapeLoop(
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

/** The statements for a loop or a release of several segments, as `opcodes.ts` lays them out, but with names. */
function blockFor(rows: readonly Row[], envelope: Envelope, output: string, was: string): string[] {
  const [sticky, loop] = [envelope.sticky ?? 0, activeLoop(envelope)];
  const [{ released, held, lap }, rate] = [helpersOf(output), /^g?k/.test(output) ? "k" : "a"];
  const lengthOf = (part: readonly Row[]) =>
    part.slice(2).reduce((sum, { time }) => combined(sum, "+", time), part[1]?.time ?? "0");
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
    const call = `${isStraight ? "loopseg" : "looptseg"} ${combined("1", "/", lengthOf(laps))}, 0, 0, ${items}`;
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

const indentAt = ({ given }: Source, offset: number) =>
  /[ \t]*$/.exec(given.slice(Math.max(0, offset - 99), offset))?.[0] ?? "";

/** Comments among the arguments that are written anew go above them. */
function commentsIn({ given }: Source, { from, to }: Span): string[] {
  return given.slice(from, to).match(/(?:;|\/\/)[^\r\n]*|\/\*[^]*?\*\//g) ?? [];
}

/** Makes the `linen` or `envlpx` of a signal a product of that signal and `factor`. */
function asProduct(source: Source, { invocation, step }: Sighting, factor: string): Replacement[] {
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

function reshapeAsBlock(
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
  if (wasAbsolute && !staysAbsolute) rows = withDurations(rows);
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
  if (items.length > MAX_ARGUMENTS)
    pen.notices.add("Csound takes fewer than 2,000 arguments to an opcode; this has more");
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
