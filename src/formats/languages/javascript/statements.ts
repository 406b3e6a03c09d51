/** JavaScript's statements, patterns, functions and classes, as expressions. */
import type { SyntaxNode } from "@lezer/common";
import { call, type Expression, type Parameter } from "../../program/syntax.ts";
import { NOWHERE } from "../../program/term.ts";
import type { Span } from "../../text/source.ts";
import { number, opaque, sequence, symbol, variable } from "./expressions.ts";
import type { Nodes } from "./nodes.ts";

const NOTHING = variable("undefined");
const IS_TARGET = /^(?:VariableDefinition|ObjectPattern|ArrayPattern)$/;
const ONLY_TYPES = /^(?:Interface|TypeAlias|Ambient|Enum)Declaration$/;

const declared = (name: string, value: Expression, declares = true): Expression => ({
  kind: "assign",
  name,
  value,
  declares,
  from: NOWHERE.from,
  to: NOWHERE.to,
});
const member = (owner: Expression, key: Expression) => call(".", [owner, key], NOWHERE);

interface Declarator {
  readonly target: SyntaxNode;
  readonly value?: SyntaxNode;
  readonly isRest: boolean;
}

export class Statements {
  private readonly syntax: Nodes;
  private instrument: string | null = null;
  private inClass = false;
  private parent: Expression = NOTHING;

  constructor(syntax: Nodes) {
    this.syntax = syntax;
  }

  /** Functions can be called before the statement that declares them. Its value is what it returns. */
  block(nodes: readonly SyntaxNode[], span: Span, scoped = true): Expression {
    const isHoisted = (node: SyntaxNode) =>
      (node.name === "ExportDeclaration" ? node.lastChild : node)?.name === "FunctionDeclaration";
    const ordered = [...nodes.filter(isHoisted), ...nodes.filter((node) => !isHoisted(node))];
    return sequence(this.run(ordered), span, scoped);
  }

  /** Null if `node` is no statement. */
  statement(node: SyntaxNode, span: Span, parts: readonly SyntaxNode[]): Expression | null {
    const { syntax } = this;
    const [first, second] = parts;
    switch (node.name) {
      case "Block":
        return this.block(parts, span);
      case "ExpressionStatement":
        if (first && /^(?:Block|Script|SwitchBody)$/.test(node.parent?.name ?? ""))
          syntax.layout.statements.set(syntax.spanOf(first).to, span);
        return sequence(
          parts.map((each) => syntax.expression(each)),
          span,
        );
      case "ReturnStatement":
        return first ? syntax.expression(first) : NOTHING;
      case "VariableDeclaration": {
        const assignments = this.declarators(node).map(({ target, value }) =>
          this.assignment(
            target,
            syntax.expression(value, syntax.textOf(target).match(/^[\w$]+$/)?.[0]),
            true,
          ),
        );
        for (const each of parts) if (each.type.isError) assignments.push(syntax.expression(each));
        return sequence(assignments, span);
      }
      case "FunctionDeclaration":
      case "ClassDeclaration": {
        const name = first?.name === "VariableDefinition" ? syntax.textOf(first) : undefined;
        return declared(
          name ?? "default",
          node.name === "ClassDeclaration" ? this.class(node, name) : this.function(node, name),
        );
      }
      case "ImportDeclaration": {
        const renamed = [...syntax.textOf(node).matchAll(/(?<![\w$])([\w$]+)\s+as\s+([\w$]+)/g)];
        return sequence(
          renamed.map(([, name = "", alias = ""]) => declared(alias, variable(name))),
          span,
        );
      }
      case "IfStatement":
        return call(
          "if",
          parts.map((each) => syntax.expression(each)),
          span,
        );
      case "SwitchStatement":
        return sequence(
          [declared("switch", syntax.expression(first)), this.cases(syntax.partsOf(second))],
          span,
          true,
        );
      case "WhileStatement":
        return call("loop", [syntax.expression(first), syntax.expression(second)], span);
      case "DoStatement":
        return call("loop", [opaque([syntax.expression(second)], NOWHERE), syntax.expression(first)], span);
      case "ForStatement":
        return sequence(this.loop(first, syntax.expression(second), span), span, true);
      case "CatchClause":
        return call("if", [number(0), syntax.expression(parts.at(-1))], span);
    }
    return ONLY_TYPES.test(node.name) ? NOTHING : null;
  }

  /** Sets a name or a member, or shares `value` out over a pattern. */
  assignment(target: SyntaxNode | undefined, value: Expression, declares: boolean): Expression {
    const { syntax } = this;
    if (!target) return value;
    if (target.name.startsWith("Variable")) return declared(syntax.textOf(target), value, declares);
    const span = syntax.spanOf(target);
    if (target.name === "MemberExpression") {
      const place = syntax.expression(target);
      return place.kind === "call"
        ? call("set", [...place.items, value], { from: span.from, to: Math.max(span.to, value.to) })
        : value;
    }
    const whole = variable(`pattern ${span.from}`);
    const shares = syntax.nested(span, () => {
      const isArray = target.name === "ArrayPattern";
      const declarators = isArray
        ? this.declarators(target)
        : syntax.partsOf(target).flatMap((each) => this.declarators(each));
      return declarators.map(({ target: inner, value: usual, isRest }) => {
        const key = isArray
          ? number(target.getChildren(",").filter(({ from }) => from < inner.from).length)
          : syntax.key(syntax.partsOf(inner.parent ?? undefined)[0]);
        const share = isRest ? opaque([], NOWHERE) : member(whole, key);
        return this.assignment(
          inner,
          usual ? call("??", [share, syntax.expression(usual)], NOWHERE) : share,
          declares,
        );
      });
    });
    return sequence([declared(`pattern ${span.from}`, value), ...shares], span);
  }

  /** A function, a method or an arrow. `opening` goes before its own statements. */
  function(
    node: SyntaxNode | undefined,
    given?: string,
    opening: readonly Expression[] = [],
    span?: Span,
  ): Expression {
    const { syntax } = this;
    const place = span ?? (node ? syntax.spanOf(node) : NOWHERE);
    const parts = syntax.partsOf(node);
    const name = (parts[0]?.name === "VariableDefinition" ? syntax.textOf(parts[0]) : given) ?? null;
    const outer = this.instrument;
    const isInstrument = !this.inClass && name !== null && !/^on |\.on[a-z]+$/.test(name);
    const instrument = (this.instrument = isInstrument ? name.replace(/\.prototype\..*/, "") : outer);

    const unpacking: Expression[] = [];
    const parameters = this.declarators(parts.find((each) => each.name === "ParamList")).map(
      ({ target, value, isRest }): Parameter => {
        const isName = target.name === "VariableDefinition";
        const own = isName ? syntax.textOf(target) : `parameter ${target.from}`;
        if (isRest || !isName)
          unpacking.push(this.assignment(target, isRest ? opaque([], NOWHERE) : variable(own), true));
        // TypeScript's `private attack = 0.1` declares a property too.
        if (/^(?:Privacy|readonly)$/.test(target.prevSibling?.name ?? ""))
          unpacking.push(call("set", [variable("this"), symbol(own), variable(own)], NOWHERE));
        const { from, to } = syntax.spanOf(target);
        return { name: own, default: value && syntax.expression(value), from, to };
      },
    );
    const last = parts.at(-1);
    const own = last && last.name !== "ParamList" ? syntax.expression(last) : NOTHING;
    this.instrument = outer;
    const body = call("body", [sequence([...unpacking, ...opening, own], place)], place);
    const { from, to } = place;
    const facts = { name, instrument, from, to };
    syntax.layout.functions.set(body, facts);
    if (name) syntax.layout.byName.set(name, facts);
    return call("function", [{ kind: "function", parameters, body, from, to }], place);
  }

  /** A class is its constructor, which first gives `this` the methods and the fields. */
  class(node: SyntaxNode, given?: string): Expression {
    const { syntax } = this;
    const parts = syntax.partsOf(node);
    const name = parts[0]?.name === "VariableDefinition" ? syntax.textOf(parts[0]) : given;
    const outer = [this.instrument, this.inClass, this.parent] as const;
    const parent = node.getChild("extends")?.nextSibling;
    [this.instrument, this.inClass] = [name ?? null, true];
    this.parent = parent ? syntax.expression(parent) : NOTHING;

    const [methods, fields, statics]: Expression[][] = [[], [], []];
    let constructor: SyntaxNode | undefined;
    for (const each of syntax.partsOf(parts.at(-1))) {
      const [first, second] = syntax.partsOf(each);
      const [key, isMethod] = [syntax.textOf(first), each.name === "MethodDeclaration"];
      if (isMethod && key === "constructor") constructor = each;
      else if (!isMethod && each.name !== "PropertyDeclaration") methods?.push(syntax.expression(each));
      else if (each.getChild("get") ?? each.getChild("set")) methods?.push(this.function(each, key));
      else if (isMethod || second) {
        const isStatic = each.getChild("static") !== null;
        const value = isMethod ? this.function(each, key) : syntax.expression(second, key);
        const set = call(
          "set",
          [variable(isStatic ? "class" : "this"), syntax.key(first), value],
          syntax.spanOf(each),
        );
        (isStatic ? statics : isMethod ? methods : fields)?.push(set);
      }
    }
    const inherited = call("inherit", [this.parent], NOWHERE);
    const opening = [
      declared("super", this.parent),
      ...(constructor ? [] : [inherited]),
      ...(methods ?? []),
      ...(fields ?? []),
    ];
    const made = this.function(constructor, name ?? "Class", opening, syntax.spanOf(node));
    [this.instrument, this.inClass, this.parent] = outer;
    return sequence(
      [declared("class", made), ...(statics ?? []), variable("class")],
      syntax.spanOf(node),
      true,
    );
  }

  /** What follows `if (test) return` is the other side of that branch. */
  private run(nodes: readonly SyntaxNode[]): Expression[] {
    const { syntax } = this;
    const items: Expression[] = [];
    for (const [index, node] of nodes.entries()) {
      const [test, then, otherwise] = node.name === "IfStatement" ? syntax.partsOf(node) : [];
      if (then && !otherwise && this.returns(then)) {
        const span = syntax.spanOf(node);
        const rest = syntax.nested(span, () => this.run(nodes.slice(index + 1)));
        const sides = [syntax.expression(test), syntax.expression(then), sequence(rest, span)];
        return [...items, call("if", sides, span)];
      }
      items.push(syntax.expression(node));
    }
    const last = nodes.at(-1);
    // A return from the depths of a loop, say, is not followed.
    const hidesReturn = nodes.some(
      (node) =>
        /^(?:If|For|While|Switch|Try)/.test(node.name) &&
        node !== last &&
        /\breturn\b/.test(syntax.textOf(node)),
    );
    return last && this.returns(last) && !hidesReturn ? items : [...items, opaque([], NOWHERE)];
  }

  private returns(node: SyntaxNode | undefined): boolean {
    for (let last = node; last; last = this.syntax.partsOf(last).at(-1)) {
      if (last.name === "IfStatement") return this.syntax.partsOf(last).length === 3;
      if (last.name !== "Block") return last.name === "ReturnStatement";
    }
    return false;
  }

  /** The names or patterns of a declaration or a parameter list, each with what follows its `=`. */
  private declarators(node: SyntaxNode | undefined): Declarator[] {
    const declarators: Declarator[] = [];
    this.syntax.childrenOf(node).forEach((target, index, all) => {
      if (!IS_TARGET.test(target.name)) return;
      const value = all[index + 1]?.name === "Equals" ? all[index + 2] : undefined;
      declarators.push({ target, value, isRest: index > 0 && all[index - 1]?.name === "Spread" });
    });
    return declarators;
  }

  /** The cases of a `switch`, as branches. One that falls through to the next is taken to break. */
  private cases(nodes: readonly SyntaxNode[]): Expression {
    const { syntax } = this;
    const cases: { tests: Expression[]; isDefault: boolean; body: SyntaxNode[]; span: Span }[] = [];
    for (const node of nodes) {
      const isLabel = node.name.endsWith("Label");
      if (!cases.length || (isLabel && cases.at(-1)?.body.length))
        cases.push({ tests: [], isDefault: false, body: [], span: syntax.spanOf(node) });
      const last = cases.at(-1);
      if (!isLabel) last?.body.push(node);
      else if (last && node.name === "DefaultLabel") last.isDefault = true;
      else
        last?.tests.push(
          call("==", [variable("switch"), syntax.expression(syntax.partsOf(node)[0])], NOWHERE),
        );
    }
    const ordered = cases.toSorted((a, b) => Number(a.isDefault) - Number(b.isDefault));
    return ordered.reduceRight((otherwise: Expression, { tests, isDefault, body, span }) => {
      const test = isDefault ? number(1) : call("+", tests, NOWHERE);
      return call("if", [test, this.block(body, span), otherwise], span);
    }, NOTHING);
  }

  private loop(head: SyntaxNode | undefined, body: Expression, span: Span): Expression[] {
    const { syntax } = this;
    const parts = syntax.partsOf(head);
    if (head?.name !== "ForSpec") {
      const over = syntax.expression(parts.at(-1));
      const step = sequence([this.assignment(parts[0], variable("each item"), true), body], span);
      return [call("each", [head?.name === "ForOfSpec" ? over : opaque([over], NOWHERE), step], span)];
    }
    const [start, test, step] = [0, 1, 2].map(() => [] as Expression[]);
    let section = 0;
    for (const child of syntax.childrenOf(head)) {
      if (parts.some(({ from, name }) => from === child.from && name === child.name))
        [start, test, step][section]?.push(syntax.expression(child));
      if (child.name === ";" || child.name === "VariableDeclaration") section++;
    }
    const pass = sequence([body, ...(step ?? [])], span);
    return [...(start ?? []), call("loop", [test?.[0] ?? opaque([], NOWHERE), pass], span)];
  }
}
