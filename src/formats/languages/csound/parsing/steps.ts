/** Brings statements into a flat list of steps. Branches and loops become jumps, as they do in Csound itself. */
import type { TreeCursor } from "@lezer/common";
import { call, type Expression } from "../../../program/syntax.ts";
import { NOWHERE } from "../../../program/term.ts";
import type { Span } from "../../../text/source.ts";
import { fitted } from "../../../values.ts";
import { parser } from "../parser.ts";
import { ExpressionReader, type Invocation, unplaced, variableName } from "./expressions.ts";
import { ENVELOPE_OPCODES } from "./opcode-names.ts";

export interface Output extends Span {
  readonly name: string;
  readonly rate: string;
  /** Empty for a whole array, as in `iLevels[]`. */
  readonly subscripts: readonly Expression[];
  readonly isArray: boolean;
}

export interface Assignment extends Span {
  readonly kind: "assignment";
  readonly outputs: readonly Output[];
  readonly values: readonly Expression[];
}

export interface Operation extends Span {
  readonly kind: "operation";
  readonly outputs: readonly Output[];
  readonly invocation: Invocation;
}

/** The first jump of an `if` has the span of the whole `if`. */
export interface Jump extends Span {
  readonly kind: "jump";
  /** The index of a step. */
  target: number;
  /** It jumps if the test is true, or with `unless`, if it is false. */
  readonly test: Expression | null;
  readonly unless: boolean;
  /** Whether it jumps while the note is set up, or only while it plays. */
  readonly pass: "init" | "performance";
}

/** A statement with a syntax error. */
export interface Damage extends Span {
  readonly kind: "damage";
  /** The variables that it may have been meant to set. */
  readonly outputs: readonly Output[];
  /** The envelope opcodes in it that cannot be read. The one item of each is its output, if it has one. */
  readonly envelopes: readonly Invocation[];
  readonly fault: Span;
}

export type Step = Assignment | Operation | Jump | Damage;

/** "i", "k", "a", "S" and so on. */
export const rateOf = (name: string): string => (name[0] === "g" ? name[1] : name[0]) ?? "";

const CHANGING = /^(?:changed2?|metro2?|trigger|timeinst[ks]|time[ks]|release|lastcycle|active|k)$/;

/** Whether the value may change while the note plays. */
export function isChanging(expression: Expression): boolean {
  if (expression.kind === "name") return /^g?[ka](?!r$|smps$)/.test(expression.name);
  if (expression.kind === "branch") return isChanging(expression.test);
  if (expression.kind !== "call" || /^(?:i|lenarray)$/.test(expression.name)) return false;
  const rate = "rate" in expression ? expression.rate : null;
  return rate ? rate !== "i" : CHANGING.test(expression.name) || expression.items.some(isChanging);
}

const COUNTING_LOOPS: Readonly<Record<string, readonly [step: string, test: string]>> = {
  loop_lt: ["+", "<"],
  loop_le: ["+", "<="],
  loop_gt: ["-", ">"],
  loop_ge: ["-", ">="],
};

export const outputNamed = (name: string): Output => ({
  name,
  rate: rateOf(name),
  subscripts: [],
  isArray: false,
  ...NOWHERE,
});

const REST = String.raw`(?:[^\n,]|,\s{0,999}(?![\s]|\w+[ \t]+[a-z=])|,)*`;
const REST_OF_STATEMENT = new RegExp(REST, "y");
const ENVELOPE_STATEMENT = new RegExp(
  String.raw`(\bg?[aki]\w{0,99}[ \t]{1,99})?\b(${ENVELOPE_OPCODES}|ftgen\w*)\b(?=[^\n,]{0,200},)${REST}`,
  "g",
);

export class StepReader extends ExpressionReader {
  /** Whether what was last read has a syntax error. */
  isBroken = false;
  private damagedUntil = 0;
  private steps: Step[] = [];
  private labels = new Map<string, number>();
  private labelled: [Jump, string][] = [];

  /** The steps of all statements under the cursor. */
  read(cursor: TreeCursor): Step[] {
    [this.steps, this.labels, this.labelled, this.isBroken] = [[], new Map<string, number>(), [], false];
    this.block(cursor, () => undefined);
    // A jump to a label that is not there goes nowhere.
    for (const [jump, label] of this.labelled) jump.target = this.labels.get(label) ?? jump.target;
    return this.steps;
  }

  /** `other` is called at each child that is no statement, such as the test of an `if`. */
  private block(cursor: TreeCursor, other: () => void): void {
    this.descend(this.place(cursor));
    /** The latest simple statement, and the number of steps before it. */
    let last: (Span & { count: number }) | null = null;
    const isParent = cursor.firstChild();
    for (let isChild = isParent; isChild; isChild = cursor.nextSibling()) {
      const [from, to, count] = [this.offset + cursor.from, this.offset + cursor.to, this.steps.length];
      const previous: (Span & { count: number }) | null = last;
      [last, this.fault] = [null, -1];
      if (to <= this.damagedUntil && from < this.damagedUntil) continue;
      if (cursor.type.isError) {
        this.isBroken = true;
        const follows = previous && /^[ \t]*\S/.test(this.code.text.slice(previous.to, from + 200));
        if (follows) this.damage(previous.from, to, from, previous.count);
        else if (to > from) this.damage(from, to, from, count);
      } else if (!this.simple(cursor)) {
        if (!this.compound(cursor, other)) other();
      } else if (this.fault >= 0) this.damage(from, to, this.fault, count);
      else last = { from, to, count };
    }
    if (isParent) cursor.parent();
    this.depth--;
  }

  /**
   * Replaces the steps from `first` on. The fault may lie before an envelope opcode, as in a line of prose, or in
   * the line above, so each is parsed again from its own start.
   */
  private damage(from: number, to: number, fault: number, first: number): void {
    const [{ text: code }, { offset }] = [this.code, this];
    const start = Math.max(from, this.damagedUntil);
    REST_OF_STATEMENT.lastIndex = Math.max(start, to - 1);
    const end = (this.damagedUntil = REST_OF_STATEMENT.test(code) ? REST_OF_STATEMENT.lastIndex : to);
    const text = code.slice(start, end);
    const outputs = [...text.matchAll(/^[ \t]*(g?[ik]\w*|p\d+)/gm)].map(({ 1: name = "" }) =>
      outputNamed(name),
    );
    const envelopes: Invocation[] = [];
    this.steps.length = first;
    this.steps.push({
      kind: "damage",
      outputs,
      envelopes,
      fault: this.spanOf(fault, fault + 1),
      ...this.spanOf(start, end),
    });
    this.isBroken = true;
    for (const { 0: statement, 1: output = "", 2: name = "", index } of text.matchAll(ENVELOPE_STATEMENT)) {
      const [at, count, written] = [
        start + index,
        this.steps.length,
        statement.replace(/,\s*$/, "").trimEnd(),
      ];
      const cursor = parser.parse(written).cursor();
      [this.offset, this.fault] = [at, -1];
      const isWhole =
        cursor.firstChild() && cursor.to === written.length && this.simple(cursor) && !cursor.nextSibling();
      if (isWhole && this.fault < 0) continue;
      this.steps.length = count;
      const word = this.spanOf(at + output.length, at + output.length + name.length);
      const named = output ? [{ kind: "name", name: output.trim(), ...NOWHERE } as const] : [];
      envelopes.push({
        ...call(name, named, this.spanOf(at, at + written.length)),
        word,
        rate: null,
        places: [],
      });
    }
    this.offset = offset;
  }

  private simple(cursor: TreeCursor): boolean {
    const kind = cursor.name;
    if (kind === "Assignment") this.assignment(cursor);
    else if (kind === "Operation") this.operation(cursor);
    else if (kind === "Jump") this.goto(cursor, null);
    else if (kind === "ConditionalJump") {
      let test: Expression | null = null;
      this.children(cursor, () => {
        if (cursor.name === "Jump") this.goto(cursor, test);
        else if (cursor.name !== "if") test = this.expression(cursor);
      });
    } else return false;
    return true;
  }

  private compound(cursor: TreeCursor, other: () => void): boolean {
    const kind = cursor.name;
    if (kind === "Label") this.labels.set(this.text(cursor).slice(0, -1).trim(), this.steps.length);
    else if (kind === "Instrument" || kind === "OpcodeDefinition") this.block(cursor, other);
    else if (kind === "If" || kind === "Switch") this.branches(cursor);
    else if (kind === "Loop" || kind === "For") this.loop(cursor);
    else return false;
    return true;
  }

  private outputs(cursor: TreeCursor): Output[] {
    const outputs: Output[] = [];
    this.children(cursor, () => {
      const subscripts: Expression[] = [];
      let [written, isArray] = ["", false];
      this.children(cursor, () => {
        if (cursor.name === "Name") written = this.text(cursor);
        else this.children(cursor, () => subscripts.push(this.expression(cursor)));
        isArray = cursor.name !== "Name";
      });
      const [name, { from, to }] = [variableName(written), this.place(cursor)];
      const rate = name === written ? rateOf(name) : written.slice(-1);
      outputs.push({ name, rate, subscripts, isArray, from, to });
    });
    return fitted(outputs);
  }

  private assignment(cursor: TreeCursor): void {
    const span = this.place(cursor);
    let [outputs, values, operator] = [[] as Output[], [] as Expression[], ""];
    this.children(cursor, () => {
      if (cursor.name === "Outputs") outputs = this.outputs(cursor);
      else if (cursor.name === "AssignOp") operator = this.text(cursor).slice(0, -1);
      else values.push(this.expression(cursor));
    });
    const [output] = outputs;
    if (operator && output) {
      const whole: Expression = { kind: "name", name: output.name, ...unplaced(output) };
      const old = output.subscripts.reduce((array, index) => call("[]", [array, index], NOWHERE), whole);
      values = [call(operator, [old, ...values], NOWHERE)];
    }
    this.steps.push({ kind: "assignment", outputs, values: fitted(values), from: span.from, to: span.to });
  }

  private operation(cursor: TreeCursor): void {
    const span = this.place(cursor);
    let outputs: Output[] = [];
    const invocation = this.invocation(cursor, span, () => (outputs = this.outputs(cursor)));
    if (!outputs.length && this.jumpingOpcode(invocation)) return;
    this.steps.push({ kind: "operation", outputs, invocation, from: span.from, to: span.to });
  }

  /** `cigoto`, `loop_lt`, `timout` and their kin. */
  private jumpingOpcode({ name, items, from, to }: Invocation): boolean {
    const [first, by, limit] = items;
    const label = items.at(-1);
    if (!first || label?.kind !== "name") return false;
    const counting = Object.hasOwn(COUNTING_LOOPS, name) ? COUNTING_LOOPS[name] : undefined;
    if (counting && first.kind === "name" && by && limit) {
      const values = [call(counting[0], [{ ...first, ...unplaced(first) }, by], NOWHERE)];
      this.steps.push({ kind: "assignment", outputs: [outputNamed(first.name)], values, from, to });
      this.jumpTo(label.name, call(counting[1], [first, limit], NOWHERE));
    } else if (/^c(?:[igkn]|in|nk)goto$/.test(name)) {
      this.jumpTo(label.name, first, name.includes("n"), name.includes("k") ? "performance" : undefined);
    } else if (name === "timout")
      this.jumpTo(label.name, call(name, items.slice(0, 2), NOWHERE), false, "performance");
    else return false;
    return true;
  }

  private goto(cursor: TreeCursor, test: Expression | null): void {
    const [word, label = ""] = this.text(cursor).split(/\s+/);
    this.jumpTo(label, test, false, word === "kgoto" ? "performance" : undefined);
  }

  private jumpTo(label: string, test: Expression | null, unless = false, pass?: Jump["pass"]): void {
    this.labelled.push([this.jump(test, unless, pass), label]);
  }

  private jump(test: Expression | null, unless = false, pass?: Jump["pass"]): Jump {
    pass ??= test && isChanging(test) ? "performance" : "init";
    const jump: Jump = { kind: "jump", target: this.steps.length + 1, test, unless, pass, ...NOWHERE };
    this.steps.push(jump);
    return jump;
  }

  /** A test with a syntax error cannot be known. */
  private test(cursor: TreeCursor): Expression {
    this.fault = -1;
    const test = this.expression(cursor);
    this.isBroken ||= this.fault >= 0;
    return this.fault < 0 ? test : call("", [], test);
  }

  private branches(cursor: TreeCursor): void {
    const [exits, first, { from, to }] = [[] as Jump[], this.steps.length, this.place(cursor)];
    let [skip, test, subject] = [null, null, null] as [Jump | null, Expression | null, Expression | null];
    let isChangingChain = false;
    const open = () => {
      skip = this.jump(test, true, isChangingChain ? "performance" : undefined);
      isChangingChain = skip.pass === "performance";
    };
    const part = () => {
      const kind = cursor.name;
      if (kind === "ElseIf" || kind === "Else" || kind === "Case") {
        if (skip) {
          exits.push(this.jump(null, false, skip.pass));
          skip.target = this.steps.length;
        }
        [skip, subject, test] = [null, kind === "Case" ? (subject ?? test) : null, null];
        this.block(cursor, part);
      } else if (kind.endsWith("then")) {
        isChangingChain ||= kind === "kthen";
        open();
      } else if (/^[A-Z]/.test(kind) && kind !== "Directive") {
        const own = this.test(cursor);
        if (!subject) test = own;
        else {
          // A further value of a `case` widens the test that its first one opened.
          const equal = call("==", [subject, own], NOWHERE);
          if (test) this.steps.pop();
          test = test ? call("||", [test, equal], NOWHERE) : equal;
          open();
        }
      }
    };
    this.block(cursor, part);
    for (const jump of skip ? [...exits, skip] : exits) jump.target = this.steps.length;
    if (this.steps[first]?.kind === "jump") Object.assign(this.steps[first], { from, to });
  }

  /** The items of a `for` are not followed: its names and its test are unknown. */
  private loop(cursor: TreeCursor): void {
    const top = this.steps.length;
    let exit = cursor.name === "For" ? this.jump(call("", [], NOWHERE)) : null;
    let isWhile = false;
    const part = () => {
      if (cursor.name === "while") isWhile = true;
      else if (cursor.name === "Body") this.block(cursor, () => undefined);
      else if (/^[A-Z]/.test(cursor.name)) exit ??= this.jump(this.test(cursor), isWhile);
    };
    this.block(cursor, part);
    this.jump(null, false, exit?.pass).target = top;
    if (exit) exit.target = this.steps.length;
  }
}
