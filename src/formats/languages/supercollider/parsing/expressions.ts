/** Brings the grammar's tree into the evaluator's syntax, where nearly everything is a message. */
import type { Tree, TreeCursor } from "@lezer/common";
import { type Call, call, type Expression, type Lambda, type Parameter } from "../../../program/syntax.ts";
import { MAX_DEPTH, type Source, type Span } from "../../../text/source.ts";
import { label } from "./labels.ts";
import { numberOf, wordOf } from "./literals.ts";

/** `a.max(b)`, `max(a, b)` and `a max: b` are one message, whose first item is the receiver. */
export interface Message extends Call {
  /** Where the parentheses are, or an empty span where they would be. Null for an operator. */
  readonly brackets: Span | null;
  /** The name of what it is assigned to. */
  label: string | null;
}

export const isMessage = (expression: Expression): expression is Message => "brackets" in expression;

/** The names of what is written with punctuation or a keyword. None of them can be a selector. */
export const Syntax = {
  assign: "(=)",
  share: "(#)",
  fault: "(fault)",
  event: "(event)",
  series: "(..)",
  slice: "[..]",
  spread: "(*)",
  rest: "(...)",
  group: "()",
  function: "{}",
  /** A construct that is walked for its envelopes, and has no value that can be known. */
  other: "(other)",
} as const;

/** The two lists are complete once the statements have been gone through. */
export interface Program {
  readonly statements: Iterable<Expression>;
  /** The syntax errors, in order. */
  readonly faults: readonly Span[];
  /** Each message to a class that makes or plays envelopes. */
  readonly sites: readonly Message[];
}

/** A node of the tree, with its children already in the evaluator's syntax. */
interface Node extends Span {
  readonly type: string;
  children: readonly Node[];
  /** Null for a keyword, a selector or a list of arguments: the node above makes sense of those. */
  expression: Expression | null;
}

const ENVELOPE_CLASSES = /^(?:Env|EnvGen|X?Line|Linen)$/;
const NO_CHILDREN: readonly Node[] = [];

function expressionsIn(nodes: readonly Node[], found: Expression[] = []): Expression[] {
  for (const { expression, children } of nodes) {
    if (expression) found.push(expression);
    else expressionsIn(children, found);
  }
  return found;
}

const hasValue = ({ children }: Node) => expressionsIn(children).length > 1;

const name = (text: string, { from, to }: Span): Expression => ({ kind: "name", name: text, from, to });
const symbol = (text: string, { from, to }: Span): Expression => ({ kind: "symbol", name: text, from, to });
const nil = ({ to }: Span) => name("nil", { from: to, to });

const sequence = (items: readonly Expression[], { from, to }: Span, scoped = false): Expression => ({
  kind: "sequence",
  items,
  scoped,
  from,
  to,
});

const message = (
  selector: string,
  items: readonly Expression[],
  { from, to }: Span,
  brackets: Span | null = null,
): Message => ({ kind: "call", name: selector, items, from, to, brackets, label: null });

/** Outside a list of arguments, `a: 1` is the two items `\a` and 1. */
const unkeyed = (nodes: readonly Node[]) =>
  nodes.flatMap((node) => {
    const { expression } = node;
    return expression?.key === undefined ? expressionsIn([node]) : [symbol(expression.key, node), expression];
  });

function parameterOf(node: Node): Parameter | null {
  const [word, usual] = expressionsIn(node.children);
  if (word?.kind !== "name") return null;
  const { from, to } = word;
  // What a rest parameter holds is left unknown.
  if (node.type === "Rest") return { name: word.name, from, to, default: call(Syntax.rest, [], node) };
  if (usual) label(usual, word.name);
  const isBroken = node.children.some(({ type }) => type === "⚠");
  return { name: word.name, from, to, default: isBroken ? undefined : usual };
}

class Translator {
  readonly faults: Span[] = [];
  readonly sites: Message[] = [];
  private readonly source: Source;
  /** Each `_` that has yet to find the expression which it makes a function of. */
  private placeholders: Parameter[] = [];

  constructor(source: Source) {
    this.source = source;
  }

  /** One at a time, so that each can be walked and forgotten before the next is made. */
  *statementsOf(tree: Tree): Iterable<Expression> {
    const cursor = tree.cursor();
    for (let isThere = cursor.firstChild(); isThere; isThere = cursor.nextSibling()) {
      const node = this.nodeAt(cursor, 0);
      if (node) yield* expressionsIn([node]);
    }
  }

  /** Null for a comment. */
  private nodeAt(cursor: TreeCursor, depth: number): Node | null {
    const { type, from, to } = cursor;
    if (type.isError) this.faults.push({ from, to });
    else if (type.isSkipped) return null;
    const node: Node = { type: type.name, from, to, children: NO_CHILDREN, expression: null };
    if (cursor.firstChild()) {
      if (depth > MAX_DEPTH) throw this.source.tooDeep(cursor);
      const children: Node[] = (node.children = []);
      do {
        const child = this.nodeAt(cursor, depth + 1);
        if (child) children.push(child);
      } while (cursor.nextSibling());
      cursor.parent();
    }
    node.expression = this.translate(node);
    return node;
  }

  private text({ from, to }: Span): string {
    return this.source.text.slice(from, to);
  }

  private translate(node: Node): Expression | null {
    const { type, children, from, to } = node;
    switch (type) {
      case "Number":
        return { kind: "number", value: numberOf(this.text(node)), from, to };
      case "Name":
      case "ClassName":
      case "EnvironmentName":
      case "Constant":
        return name(this.text(node), node);
      case "Symbol":
      case "String":
      case "Character":
        return symbol(wordOf(this.text(node)), node);
      case "Placeholder":
        this.placeholders.push({ name: `_${from}`, from, to });
        return name(`_${from}`, node);
      case "Block":
        return this.block(node);
      case "Sequence":
        return sequence(expressionsIn(children), node);
      case "Function":
        return call(Syntax.function, [this.lambda(node)], node);
      case "Call":
      case "Message":
        return this.message(node);
      case "Array":
      case "LiteralArray":
        return { kind: "list", items: unkeyed(children.filter((each) => each.type !== "⚠")), from, to };
      case "Event":
        return call(Syntax.event, unkeyed(children), node);
      case "Variables":
        return sequence(expressionsIn(children), node);
      case "Class":
      case "Extension":
        // A member with no value of its own is set from outside, and so is asked for.
        return sequence(
          expressionsIn(
            children.flatMap((each) => (each.type === "Variables" ? each.children.filter(hasValue) : each)),
          ),
          node,
          true,
        );
      case "⚠":
        return children.length ? call(Syntax.fault, expressionsIn(children), node) : null;
      default:
        return this.compound(node);
    }
  }

  /** What has no meaning with a part missing or a stray one among them. */
  private compound(node: Node): Expression | null {
    const { type, children, from, to } = node;
    if (!children.length && type !== "Dots") return null;
    if (type === "Arguments" || type === "Parameters" || type === "Parameter") return null;
    const items = expressionsIn(children);
    const [first = nil(node)] = items;
    const last = items.at(-1) ?? first;
    if (children.some((each) => each.type === "⚠") && !/^(?:Assignment|Variable)$/.test(type))
      return call(Syntax.fault, items, node);
    switch (type) {
      case "Signed":
        return this.source.text[from] === "+" ? first : call("-", [first], node);
      case "Binary": {
        const selector = this.text(children.find(({ expression }) => !expression) ?? node).replace(/:$/, "");
        return items.length === 2 ? message(selector, items, node) : call(Syntax.other, items, node);
      }
      case "Assignment":
      case "Variable": {
        const isBroken = children.some((each) => each.type === "⚠");
        const given = items.length > 1 ? this.partial(last) : nil(node);
        const value = isBroken ? call(Syntax.fault, items.slice(1), { from: to, to }) : given;
        return this.assignment(first, value, node);
      }
      case "Destructuring":
        return call(Syntax.share, items, node);
      case "Rest":
        return call(Syntax.rest, items, node);
      case "Spread":
        return call(Syntax.spread, items, node);
      case "Pair":
        if (children[0]?.type !== "Key") return null;
        return this.keyed(this.text(children[0]).slice(0, -1), last);
      case "Index":
        if (items.length === 2 && last.kind === "call" && last.name === Syntax.slice) {
          return message("copyRange", [first, ...last.items.toSpliced(1, 1)], node);
        }
        return message(first.kind === "name" && /^[A-Z]/.test(first.name) ? "with" : "at", items, node);
      case "Dots":
        return null;
      case "Series":
      case "Slice": {
        const dots = children.findIndex((each) => each.type === "Dots");
        const [start = nil(node), second = nil(node)] = expressionsIn(children.slice(0, dots));
        const [end = nil(node)] = expressionsIn(children.slice(dots));
        return call(type === "Series" ? Syntax.series : Syntax.slice, [start, second, end], node);
      }
      case "Reference":
      case "Return":
        return first;
      case "Adverb":
      case "Comprehension":
        return call(Syntax.other, items, node);
      default:
        return null;
    }
  }

  private keyed(key: string, value: Expression): Expression {
    if (key !== "envelope") label(value, key);
    return Object.assign(this.partial(value), { key });
  }

  private block(node: Node): Expression {
    const items = expressionsIn(node.children);
    const [only] = items;
    if (!only) return call(Syntax.event, [], node);
    if (items.length === 1 && node.children[0]?.type !== "Variables") return call(Syntax.group, [only], node);
    return sequence(items, node, true);
  }

  private assignment(target: Expression, value: Expression, node: Node): Expression {
    const { from, to } = node;
    if (target.kind === "name") {
      label(value, target.name.replace("~", ""));
      if (node.type === "Assignment") return call(Syntax.assign, [target, value], node);
      return { kind: "assign", name: target.name, value, declares: true, from, to };
    }
    if (!isMessage(target)) return call(Syntax.fault, [target, value], node);
    if (target.name !== "at") label(value, target.name);
    return message(target.name === "at" ? "put" : `${target.name}_`, [...target.items, value], node);
  }

  private lambda(node: Node): Lambda {
    const { children, from, to } = node;
    const declared = children.find(({ type }) => type === "Parameters");
    const parameters = (declared?.children ?? []).map(parameterOf).filter((each) => each !== null);
    const body = sequence(expressionsIn(children.filter((each) => each !== declared)), node);
    return { kind: "function", parameters, body, from, to };
  }

  private message(node: Node): Expression {
    const { type, children } = node;
    const [head] = children;
    const word = type === "Call" ? head : children.find((each) => each.type === "Selector");
    const brackets = children.find((each) => each.type === "Arguments");
    const items = head?.type === "Name" && type === "Call" ? [] : expressionsIn(children.slice(0, 1));
    for (const each of expressionsIn(children.slice(1))) items.push(this.partial(each));
    const selector = !word ? "value" : word.type === "ClassName" ? "new" : this.text(word);
    if (!items.length || (!word && !brackets)) return call(Syntax.fault, items, node);
    const end = (word ?? node).to;
    const sent = message(selector, items, node, { from: brackets?.from ?? end, to: brackets?.to ?? end });
    if (head?.type === "ClassName" && ENVELOPE_CLASSES.test(this.text(head))) this.sites.push(sent);
    return sent;
  }

  /** An argument with a `_` in it, as in `collect(_ * 2)`, is a function. A lone `_` belongs to the call. */
  private partial(body: Expression): Expression {
    const first = this.placeholders.findLastIndex(({ from }) => from < body.from) + 1;
    if (first === this.placeholders.length || body.kind === "name") return body;
    const parameters = this.placeholders.splice(first);
    return call(
      Syntax.function,
      [{ kind: "function", parameters, body, from: body.from, to: body.to }],
      body,
    );
  }
}

export function programOf(tree: Tree, source: Source): Program {
  const translator = new Translator(source);
  return { statements: translator.statementsOf(tree), faults: translator.faults, sites: translator.sites };
}
