/** Brings Csound's expressions from the parse tree into the shared syntax, with their places in the file. */
import type { TreeCursor } from "@lezer/common";
import { type Call, call, type Expression } from "../../../program/syntax.ts";
import { isWritten, NOWHERE } from "../../../program/term.ts";
import { MAX_DEPTH, type Source, type Span } from "../../../text/source.ts";
import { fitted } from "../../../values.ts";
import type { Expansion } from "./expansion.ts";

/** An opcode with its arguments, as a statement or as a function. Its name has no rate. */
export interface Invocation extends Call {
  readonly word: Span;
  /** The rate that it is given, as in `linseg:a`. */
  readonly rate: string | null;
  /** The text of each argument, with any brackets around it. */
  readonly places: readonly Span[];
}

export const isInvocation = (each: Expression): each is Invocation => "word" in each;

/** For a use of a name where no factor can go, as on the left of `*=`. It is told from other uses, yet not written. */
export const unplaced = ({ from }: Span): Span => ({ from: -2 - Math.max(from, -1), to: -1 });

/** Whether `expression` holds the name, or one that passes the test. */
export function mentions(expression: Expression, name: string | ((name: string) => boolean)): boolean {
  if (expression.kind === "name")
    return typeof name === "string" ? expression.name === name : name(expression.name);
  const parts =
    expression.kind === "branch"
      ? [expression.then, expression.otherwise]
      : "items" in expression
        ? expression.items
        : [];
  return parts.some((part) => part !== undefined && mentions(part, name));
}

/** The parser would take long over such a text, or run out of stack. A chain of operators nests as brackets do. */
export function refuseDeepNesting(source: Source, code: string, place: Span): void {
  if (code.length <= MAX_DEPTH) return;
  let [depth, chain, goesOn] = [0, 0, false];
  for (let index = 0; index < code.length; index++) {
    const character = code.charAt(index);
    if (character === " " || character === "\t") continue;
    if (character === ")" || character === "]") depth = Math.max(0, depth - 1);
    else if (character === "(" || character === "[") depth++;
    if (character === "," || (character === "\n" && !goesOn)) chain = 0;
    else if (character !== "\n" && (goesOn = OPERATORS.has(character))) chain++;
    if (depth > MAX_DEPTH || chain > 2 * MAX_DEPTH) throw source.tooDeep(inFile(place));
  }
}

const OPERATORS = new Set("+-*/%^&|#<>=!~@?[");

const inFile = (span: Span) => (isWritten(span) ? span : { from: 0, to: 0 });

const SPELLINGS: Readonly<Record<string, string>> = { "=": "==" };

/** Reads the nodes under a cursor. Each method leaves the cursor where it found it. */
export class ExpressionReader {
  /** Where the latest syntax error lies in the expanded code. */
  fault = -1;
  /** The offset in the expanded code of what the cursor's tree was parsed from. */
  offset = 0;
  protected readonly source: Source;
  protected readonly code: Expansion;
  protected depth = 0;

  constructor(source: Source, code: Expansion) {
    this.source = source;
    this.code = code;
  }

  /** The place in the file of a stretch of the expanded code; `NOWHERE` if it is in another file. */
  spanOf(from: number, to: number): Span {
    return this.code.placeOf(from, to) ?? NOWHERE;
  }

  /** A macro that stands for a whole expression is kept as its name: a call `$NAME` on what it stands for. */
  underMacro(inner: Expression, from: number, to: number): Expression {
    const use = this.code.macroFilling(from, to);
    return use?.name ? call(use.name, [inner], use.site ?? NOWHERE) : inner;
  }

  expression(cursor: TreeCursor): Expression {
    const from = this.offset + cursor.from;
    const to = this.offset + cursor.to;
    const span = this.spanOf(from, to);
    this.descend(span);
    const inner = this.bare(cursor, span);
    this.depth--;
    return this.underMacro(inner, from, to);
  }

  protected descend(place: Span): void {
    if (++this.depth > 2 * MAX_DEPTH) throw this.source.tooDeep(inFile(place));
  }

  protected text(cursor: TreeCursor): string {
    return this.code.text.slice(this.offset + cursor.from, this.offset + cursor.to);
  }

  protected place(cursor: TreeCursor): Span {
    return this.spanOf(this.offset + cursor.from, this.offset + cursor.to);
  }

  /** Calls `visit` at each child of the cursor's node that is not a syntax error. */
  protected children(cursor: TreeCursor, visit: () => void): void {
    if (!cursor.firstChild()) return;
    do {
      if (cursor.type.isError) this.fault = this.offset + cursor.from;
      else visit();
    } while (cursor.nextSibling());
    cursor.parent();
  }

  /** Reads an opcode and what follows it. `other` gets the children that come before the opcode. */
  protected invocation(cursor: TreeCursor, { from, to }: Span, other?: () => void): Invocation {
    let [written, word] = ["", NOWHERE];
    const [items, places] = [[] as Expression[], [] as Span[]];
    const take = () => {
      const item = this.expression(cursor);
      items.push(item);
      places.push(cursor.name === "Group" ? this.place(cursor) : item);
    };
    this.children(cursor, () => {
      if (!written && (cursor.name === "Opcode" || cursor.name === "Macro")) {
        [written, word] = [this.text(cursor), this.place(cursor)];
      } else if (!written) other?.();
      // Brackets that hold all the arguments are the call's own.
      else if (cursor.name === "Group" && !items.length && !cursor.node.nextSibling)
        this.children(cursor, take);
      else take();
    });
    const [name = "", rate = null] = written.includes(":") ? written.split(":") : [written];
    return { kind: "call", name, items: fitted(items), from, to, word, rate, places: fitted(places) };
  }

  private bare(cursor: TreeCursor, span: Span): Expression {
    const { from, to } = span;
    const kind = cursor.name;
    if (kind === "Number") return { kind: "number", value: Number(this.text(cursor)), from, to };
    if (kind === "Name") return { kind: "name", name: variableName(this.text(cursor)), from, to };
    if (kind === "Macro") return { kind: "name", name: this.text(cursor).replace(/\.$/, ""), from, to };
    if (kind === "String") return { kind: "symbol", name: unquoted(this.text(cursor)), from, to };
    if (kind === "Call") return this.invocation(cursor, span);
    const items: Expression[] = [];
    let operator = "";
    this.children(cursor, () => {
      if (cursor.name === "Operator") operator = this.text(cursor);
      else items.push(this.expression(cursor));
    });
    const [first, then, otherwise] = items;
    if (kind === "Group" && first && !then) return first;
    if (kind === "Array") return { kind: "list", items, from, to };
    // Under a call, the value of either side has the whole choice as its text.
    if (kind === "Choice" && first && then)
      return call("?", [{ kind: "branch", test: first, then, otherwise, ...NOWHERE }], span);
    return call(kind === "Index" ? "[]" : (SPELLINGS[operator] ?? operator), fitted(items), span);
  }
}

/** Version 7 may give a variable's rate after its name. */
export const variableName = (written: string): string =>
  written.at(-2) === ":" ? written.slice(0, -2) : written;

const unquoted = (text: string): string =>
  text.startsWith("{{")
    ? text.slice(2, -2).replaceAll("\v", "\n")
    : text.slice(1, -1).replace(/\\(.)/g, (_, escaped: string) => (escaped === "n" ? "\n" : escaped));
