/**
 * Brings JavaScript and TypeScript into the evaluator's syntax. What that has no kind for is a call with a name
 * that no function can have, which `walk.ts` works out: "." reads a member, "()" calls, "{}" makes an object.
 */
import type { SyntaxNode, Tree } from "@lezer/common";
import { call, type Expression } from "../../program/syntax.ts";
import { NOWHERE } from "../../program/term.ts";
import type { Source, Span } from "../../text/source.ts";
import { fitted } from "../../values.ts";
import { parse } from "./code.ts";
import { number, opaque, sequence, symbol, variable } from "./expressions.ts";
import { Nodes } from "./nodes.ts";
import { Statements } from "./statements.ts";

export class Syntax extends Nodes {
  readonly program: Expression;
  private readonly statements: Statements;

  constructor(source: Source) {
    super(source);
    this.statements = new Statements(this);
    const pieces = parse(source).map(({ tree, shift, isFaultless }) => {
      this.shift = shift;
      if (!isFaultless) this.noteDamage(tree);
      return this.statements.block(this.childrenOf(tree.topNode), this.spanOf(tree.topNode), false);
    });
    this.program = sequence(pieces, NOWHERE);
  }

  private noteDamage(tree: Tree): void {
    let outermost = NOWHERE;
    const cursor = tree.cursor();
    const tops = this.childrenOf(tree.topNode).map((each) => this.spanOf(each));
    for (let top = 0; cursor.next();) {
      if (!cursor.type.isError) continue;
      while ((tops[top]?.to ?? Infinity) < cursor.from + this.shift) top++;
      if (tops[top] !== outermost) this.layout.damaged.push((outermost = tops[top] ?? this.spanOf(cursor)));
    }
  }

  protected convert(node: SyntaxNode, span: Span, name?: string): Expression {
    if (node.type.isError && span.from === span.to) return variable(`the ${name ?? "number"}`, span);
    switch (node.name) {
      case "Number": {
        const digits = this.textOf(node);
        const value = Number(digits.includes("_") ? digits.replaceAll("_", "") : digits);
        return Number.isNaN(value) ? opaque([], span) : number(value, span);
      }
      case "BooleanLiteral":
        return number(Number(this.textOf(node) === "true"));
      case "String":
        return symbol(this.textOf(node).slice(1, -1), span);
      case "VariableName":
      case "this":
      case "super":
      case "null":
        return variable(this.textOf(node), span);
      case "FunctionExpression":
      case "ArrowFunction":
        return this.statements.function(node, name);
      case "ClassExpression":
        return this.statements.class(node, name);
      case "ObjectExpression":
        return call(
          "{}",
          this.partsOf(node).map((each) => this.property(each)),
          span,
          name,
        );
      case "ArrayExpression":
        return call("[]", this.items(node), span);
      case "UnaryExpression":
      case "PostfixExpression":
      case "BinaryExpression":
      case "AssignmentExpression":
        return this.operation(node, span, name);
    }
    const parts = this.partsOf(node);
    const [first, second] = parts;
    switch (node.name) {
      case "ParenthesizedExpression":
      case "AwaitExpression":
      case "InstantiationExpression":
        return parts.length === 1 ? this.expression(first, name) : opaque(this.items(node), span);
      case "PrefixCast":
        return this.expression(parts.at(-1), name);
      case "TemplateString":
        return first ? opaque(this.items(node), span) : symbol(this.textOf(node).slice(1, -1), span);
      case "SequenceExpression":
        return sequence(this.items(node), span);
      case "ConditionalExpression":
        return call(
          "if",
          parts.map((each) => this.expression(each, name)),
          span,
        );
      case "MemberExpression":
        return call(".", [this.expression(first, name), this.key(second)], span);
      case "NewExpression":
        return call("new", this.items(second, [this.expression(first)]), span, name);
      case "CallExpression": {
        // In `const synth = new Synth().toDestination()`, the name is the synth's.
        const callee = this.expression(first, name);
        const list = parts.at(-1);
        const event = /^\(\s*["'](\w+)["']/.exec(
          this.textOf(list && { from: list.from, to: list.from + 60 }),
        )?.[1];
        return call("()", this.items(list, [callee], event), span, name);
      }
    }
    return this.statements.statement(node, span, parts) ?? opaque(this.items(node), span);
  }

  /** `items`, and then those of an array or of a call. A function among them is named after its `event`. */
  private items(node: SyntaxNode | undefined, items: Expression[] = [], event?: string): Expression[] {
    let isSpread = false;
    for (const each of this.partsOf(node)) {
      if (each.name !== "Spread") {
        const item = this.expression(
          each,
          event && each.name.includes("Function") ? `on ${event}` : undefined,
        );
        items.push(isSpread ? call("...", [item], item) : item);
      }
      isSpread = each.name === "Spread";
    }
    return fitted(items);
  }

  private property(node: SyntaxNode): Expression {
    const span = this.spanOf(node);
    const [first, second] = this.partsOf(node);
    if (node.name !== "Property") return opaque(this.items(node), span);
    if (first?.name === "Spread") return call("...", [this.expression(second)], span);
    const key = this.key(first);
    const name = key.kind === "symbol" ? key.name : undefined;
    if (second?.name === "ParamList") return call(":", [key, this.statements.function(node, name)], span);
    if (second) return call(":", [key, this.expression(second, name)], span);
    this.layout.shorthands.add(span.from);
    return call(":", [key, variable(name ?? "", span)], span);
  }

  private operation(node: SyntaxNode, span: Span, name?: string): Expression {
    const children = this.childrenOf(node);
    const [first, second, third] = children;
    const isPrefix = node.name === "UnaryExpression";
    const sign = this.textOf(isPrefix ? first : second);
    const operand = isPrefix ? second : first;
    if (children.some(({ type }) => type.isError)) return opaque(this.items(node), span);
    if (sign === "as" || sign === "satisfies" || (sign === "!" && !isPrefix))
      return this.expression(first, name);
    if (sign === "=") {
      const target = this.textOf(first).replace(/^(?:this|window)\./, "");
      const value = this.expression(third, /^[\w$.]+$/.test(target) ? target : undefined);
      return { ...this.statements.assignment(first, value, false), ...span };
    }
    const isStep = sign === "++" || sign === "--";
    if (isStep || node.name === "AssignmentExpression") {
      const by = isStep ? number(1) : this.expression(third);
      // No factor can go on the left of `+=`.
      const old = { ...this.expression(operand), ...NOWHERE };
      const stepped = this.statements.assignment(operand, call(sign.slice(0, -1), [old, by], NOWHERE), false);
      if (!isStep || isPrefix) return stepped;
      return call(sign === "++" ? "-" : "+", [stepped, by], NOWHERE);
    }
    if (isPrefix) return call(sign, [this.expression(second)], span);
    const operands = [this.expression(first, name), this.expression(third, name)];
    return call(sign.replace(/^([=!]=)=$/, "$1"), operands, span);
  }
}
