import type { SyntaxNode } from "@lezer/common";
import { parser } from "@lezer/javascript";
import type { Expression } from "../../program/syntax.ts";
import { NOWHERE } from "../../program/term.ts";
import { MAX_DEPTH, type Source, type Span } from "../../text/source.ts";
import { opaque, symbol } from "./expressions.ts";
import { Layout } from "./layout.ts";

const UNSEEN =
  /^(?:Line|Block)Comment$|^Type(?:Annotation|ArgList|ParamList)$|^(?:Optional|Privacy|Decorator)$/;
const PUNCTUATION = /^(?:\W{1,2}|[a-z]+|Equals|Arrow|Star|\w+Op|Interpolation(?:Start|End))$/;
const KEYWORD_VALUES = new Set(["this", "super", "null"]);

/** By the id of a node's type. */
const IS_CHILD = parser.nodeSet.types.map(({ name }) => !UNSEEN.test(name));
const IS_PART = parser.nodeSet.types.map(
  ({ name, isError }) =>
    isError || KEYWORD_VALUES.has(name) || !(UNSEEN.test(name) || PUNCTUATION.test(name)),
);

function childrenAmong(node: SyntaxNode | undefined, isWanted: readonly boolean[]): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node?.firstChild; child; child = child.nextSibling)
    if (isWanted[child.type.id]) children.push(child);
  return children;
}

/** The parser's nodes, with the offsets and the text that they have in the source. */
export abstract class Nodes {
  readonly layout = new Layout();
  protected shift = 0;
  private readonly source: Source;
  private depth = 0;

  constructor(source: Source) {
    this.source = source;
  }

  spanOf({ from, to }: Span): Span {
    const { length } = this.source.text;
    return {
      from: Math.min(length, Math.max(0, from + this.shift)),
      to: Math.min(length, Math.max(0, to + this.shift)),
    };
  }

  textOf(node: Span | undefined): string {
    return node ? this.source.text.slice(node.from + this.shift, node.to + this.shift) : "";
  }

  /** Without comments and types. */
  childrenOf(node: SyntaxNode | undefined): SyntaxNode[] {
    return childrenAmong(node, IS_CHILD);
  }

  /** Without punctuation and keywords either. */
  partsOf(node: SyntaxNode | undefined): SyntaxNode[] {
    return childrenAmong(node, IS_PART);
  }

  /** Runs `work` one level further in. */
  nested<Result>(span: Span, work: () => Result): Result {
    if (++this.depth > MAX_DEPTH) throw this.source.tooDeep(span);
    const result = work();
    this.depth--;
    return result;
  }

  /** `name` is what the value is given as, which an object, a function or an instrument is then known by. */
  expression(node: SyntaxNode | undefined, name?: string): Expression {
    if (!node) return opaque([], NOWHERE);
    const span = this.spanOf(node);
    if (++this.depth > MAX_DEPTH) throw this.source.tooDeep(span);
    const expression = this.convert(node, span, name);
    this.depth--;
    return expression;
  }

  /** The key of a property, a method or a member. */
  key(node: SyntaxNode | undefined): Expression {
    const isPlain = node && /Property(?:Name|Definition)$|^VariableDefinition$/.test(node.name);
    return isPlain ? symbol(this.textOf(node), this.spanOf(node)) : this.expression(node);
  }

  protected abstract convert(node: SyntaxNode, span: Span, name?: string): Expression;
}
