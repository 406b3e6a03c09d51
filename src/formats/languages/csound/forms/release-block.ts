/** The statements that Stickpoint writes for a loop or a release of several segments, read back as one envelope. */
import type { Expression } from "../../../program/syntax.ts";
import {
  lookedUp,
  minus,
  NOWHERE,
  type Operand,
  over,
  plus,
  type Term,
  termOf,
  valueOf,
} from "../../../program/term.ts";
import type { Value } from "../../../program/value.ts";
import type { Draft } from "../../../reading/draft.ts";
import { isBend } from "../../../reading/sketch.ts";
import { layoutOf } from "../opcodes.ts";
import { type Invocation, isInvocation, mentions } from "../parsing/expressions.ts";
import type { Output, Step } from "../parsing/steps.ts";
import { type Arguments, take } from "./drawing.ts";
import { readSegments, SKIPPED } from "./segments.ts";

interface Part extends Arguments {
  readonly opcode: string;
}

export interface ReleaseBlock {
  /** That of `xtratim`, with the span of the whole block. */
  readonly invocation: Invocation;
  readonly output: Output;
  /** Its number of steps. */
  readonly count: number;
  readonly extra: Part;
  readonly attack: Part;
  readonly release: Part;
  /** The time at which the laps take over, and their opcode. */
  readonly loop: readonly [start: Part, laps: Part] | null;
  /** The level that the release is written from, and the share of the difference that is left along it. */
  readonly shift: readonly [level: Part, fade: Part] | null;
}

/** A letter for each step, so that the block's layout can be matched as a word. */
function letterOf(step: Step, output: string): string {
  if (step.kind === "jump") return step.test ? "?" : ">";
  if (step.kind === "damage") return "!";
  const isOutput = step.outputs[0]?.name === output;
  if (step.kind === "assignment") {
    const [value] = step.values;
    const readsOutput = value !== undefined && mentions(value, output);
    return isOutput ? (readsOutput ? "f" : "s") : value?.kind === "name" && readsOutput ? "h" : "!";
  }
  const { name } = step.invocation;
  if (/^(?:lin|exp|cos|tran)seg$/.test(name) && isOutput) return "s";
  return name === "vaget" ? "h" : name === "interp" && isOutput ? "i" : /^loopt?seg$/.test(name) ? "l" : "!";
}

const LAYOUT = /^\?(?:s|\?s>li?)(?:>s|h>sf)$/;
const itemsOf = (expression?: Expression | null): readonly Expression[] =>
  expression?.kind === "call" ? expression.items : [];
const isCall = (expression: Expression | null | undefined, name: RegExp) =>
  expression?.kind === "call" && name.test(expression.name);

/** The block that starts with the `xtratim` at `index`, if one does. */
export function releaseBlockAt(
  steps: readonly Step[],
  index: number,
  evaluate: (item: Expression) => Value,
): ReleaseBlock | null {
  const [first, flag, test] = [steps[index], steps[index + 1], steps[index + 2]];
  if (first?.kind !== "operation" || first.invocation.name !== "xtratim") return null;
  if (flag?.kind !== "operation" || flag.invocation.name !== "release" || test?.kind !== "jump") return null;
  const exit = steps[test.target - 1];
  const [tested, zero] = itemsOf(test.test);
  const isHeld =
    isCall(test.test, /^==$/) &&
    tested &&
    mentions(tested, flag.outputs[0]?.name ?? "") &&
    zero?.kind === "number" &&
    zero.value === 0;
  const otherwise = steps[test.target];
  const output = otherwise && otherwise.kind !== "jump" ? otherwise.outputs[0] : undefined;
  if (!isHeld || exit?.kind !== "jump" || exit.target > index + 16 || !output) return null;
  const body = steps.slice(index + 2, exit.target);
  const letters = body.map((step) => letterOf(step, output.name)).join("");
  if (!LAYOUT.test(letters)) return null;

  const part = (opcode: string, items: readonly Expression[], places = items): Part => ({
    opcode,
    operands: items.map(evaluate),
    places,
    whole: first,
  });
  const partAt = (at: number): Part => {
    const step = body[at];
    return step?.kind === "operation"
      ? part(step.invocation.name, step.invocation.items)
      : part("linseg", step?.kind === "assignment" ? step.values : []);
  };
  const [timer, last] = [body[1], body.at(-1)];
  const [difference, fade] = itemsOf(itemsOf(last?.kind === "assignment" ? last.values[0] : null)[1]);
  const isShifted = letters.endsWith("f");
  if (isShifted && !(difference?.kind === "call" && fade && isInvocation(fade) && /seg$/.test(fade.name)))
    return null;
  if (timer?.kind === "jump" && !isCall(itemsOf(timer.test)[0], /^timeinsts$/)) return null;
  return {
    invocation: { ...first.invocation, to: test.to },
    output,
    count: exit.target - index,
    extra: part("xtratim", first.invocation.items),
    attack: partAt(letters.indexOf("s")),
    release: partAt(letters.lastIndexOf("s")),
    loop:
      timer?.kind === "jump"
        ? [part("timeinsts", itemsOf(timer.test).slice(1)), partAt(letters.indexOf("l"))]
        : null,
    shift:
      difference?.kind === "call" && fade?.kind === "call" && isShifted
        ? [part(difference.name, difference.items.slice(1)), part(fade.name, fade.items)]
        : null,
  };
}

const frozen = (operand: Operand): Term => lookedUp(termOf(operand), NOWHERE);

/**
 * The block says several numbers twice. Each copy is tied to its original, so that an edit changes both: a tie
 * comes to the last point's x as long as the two keep their distance, and only the copy can be turned through it.
 */
export function readReleaseBlock(
  draft: Draft,
  { invocation, extra, attack, release, loop, shift }: ReleaseBlock,
): void {
  readSegments(draft, attack, layoutOf(attack.opcode));
  draft.mark("sticky", invocation);
  if ([attack, release].some((part) => part.operands.length > 1 && take(draft, part, 1, "time").value === 0))
    draft.misplay = SKIPPED;
  const sticky = draft.nodes.length - 1;
  const releaseStart = take(draft, release, 0, "level");
  const { nodes } = draft;
  const held = nodes[sticky]?.level ?? 0;
  readSegments(draft, release, layoutOf(release.opcode));
  const lengthOf = (from: number, to: number) =>
    nodes.slice(from + 1, to + 1).reduce((sum: Operand, { time }) => plus(sum, time), 0);
  const firstReleased =
    nodes.length - (release.operands.length - 1) / (layoutOf(release.opcode).shape ? 2 : 3);
  const copies: [copy: Operand, original: Operand][] = [
    [take(draft, extra, 0, "time"), lengthOf(sticky, nodes.length - 1)],
  ];
  if (firstReleased === sticky + 1) copies.push([releaseStart, held]);
  /** Ties a list of segments that starts at the argument `first` to the nodes from `node` on. */
  const tieSegments = (
    part: Part,
    first: number,
    node: number,
    order: readonly ("time" | "bend" | "level" | null)[],
  ) => {
    for (let index = first; index < part.operands.length; index++) {
      const [slot, { time, level, shape } = {}] = [
        order[(index - first) % order.length],
        nodes[node + Math.floor((index - first) / order.length)],
      ];
      const original =
        slot === "time" ? time : slot === "level" ? level : isBend(shape) ? shape.amount : undefined;
      if (slot && original !== undefined) copies.push([take(draft, part, index, slot), original]);
    }
  };
  if (shift) {
    const [level, fade] = shift;
    const written = take(draft, level, 0, "level");
    copies.push([level.opcode === "+" ? minus(0, written) : written, releaseStart]);
    tieSegments(
      fade,
      1,
      firstReleased,
      layoutOf(fade.opcode).shape ? ["time", null] : ["time", "bend", null],
    );
  }
  if (loop) {
    const [start, laps] = loop;
    const order =
      laps.opcode === "loopseg" ? (["time", "level"] as const) : (["bend", "time", "level"] as const);
    draft.loop = Math.max(0, sticky - Math.floor((laps.operands.length - 4) / order.length));
    copies.push([take(draft, start, 0, "time"), lengthOf(0, sticky)], [take(draft, laps, 3, "level"), held]);
    const rate = take(draft, laps, 0, "time");
    const [one, period] = rate.kind === "operation" && rate.name === "/" ? rate.operands : [];
    copies.push([one?.value === 1 && period ? period : over(1, rate), lengthOf(draft.loop, sticky)]);
    tieSegments(laps, 4, draft.loop + 1, order);
  }
  const end = frozen(lengthOf(0, nodes.length - 1));
  const ties = copies.map(([copy, original]) =>
    plus(minus(copy, frozen(plus(original, valueOf(copy) - valueOf(original)))), end),
  );
  const last = nodes.at(-1);
  if (last) nodes[nodes.length - 1] = { ...last, ties };
}
