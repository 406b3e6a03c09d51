/** Brings the forms of Scheme and Common Lisp into the shared syntax tree. */
import { call, type Expression, type Parameter } from "../../program/syntax.ts";
import type { Span } from "../../text/source.ts";
import { type Form, headOf, isList, itemsOf, type List, nameOf } from "./syntax.ts";

/** Calls that no program can spell, since a name has no space. */
export const OWN = {
  /** Its operands are names that some code may or may not have set. */
  forget: "forget these",
  /** Its operands are assignments, all worked out before any is made, and then a body. */
  let: "let at once",
  /** Its operands are a name and a function. */
  define: "define function",
  /** Its operand is a list that is written out. */
  list: "list here",
  /** A value that is never known. */
  opaque: "not known",
} as const;

const BUILDS_LIST = /^(?:list|vector|float-vector|vct)$/;
const DEFINES_NAME = /^(?:define|def(?:var|parameter|constant)|define-(?:constant|envelope))$/;
const DEFINES_FUNCTION = /^(?:define(?:\*|-macro\*?)?|def(?:un|macro|method|instrument|animal)\*?)$/;
const LOOPS = /^(?:loop|while|run\*?|dolist|dotimes)$/;

const sequence = (items: Expression[], { from, to }: Span, scoped = false): Expression => ({
  kind: "sequence",
  items,
  scoped,
  from,
  to,
});
const symbol = (name: string, { from, to }: Span): Expression => ({ kind: "symbol", name, from, to });
const opaque = (span: Span, items: Expression[] = []) => call(OWN.opaque, items, span);

const assign = (target: Form | undefined, value: Expression, declares: boolean): Expression => ({
  kind: "assign",
  name: nameOf(target),
  value,
  declares,
  from: value.from,
  to: value.to,
});

export class Lowering {
  /** The form behind each list that is written out, by where it starts. */
  readonly lists = new Map<number, List>();
  /** The names that have been set so far, in order. */
  private readonly changed: string[] = [];

  code(form: Form): Expression {
    if (form.kind === "number") return form;
    if (form.kind === "name") return /^[:'"]|:$/.test(form.name) ? symbol(form.name, form) : form;
    const head = headOf(form);
    const [first, second] = form.items.slice(1);
    if (form.prefix === "`" && head) return opaque(form, this.all(form.items));
    if (form.prefix || form.items[0]?.kind === "number") return this.data(form, form.prefix === "`");
    if (!head)
      return itemsOf(form.items[0])[0]?.kind === "number"
        ? this.data(form, false)
        : opaque(form, this.all(form.items));
    if (head === "quote" && first) return this.data(first, false);
    if (BUILDS_LIST.test(head)) return this.list(form, this.all(form.items.slice(1)));
    if (DEFINES_FUNCTION.test(head) && isList(first))
      return this.function(first.items[0], first.items.slice(1), form, 2);
    if (DEFINES_FUNCTION.test(head) && !head.startsWith("define"))
      return this.function(first, itemsOf(second), form, 3);
    if (/^lambda\*?$/.test(head)) return this.function(undefined, itemsOf(first), form, 2);
    if (DEFINES_NAME.test(head) && nameOf(first)) {
      const value =
        head === "define-envelope"
          ? call(head, this.all(form.items.slice(2)), form)
          : this.optional(second, form);
      return assign(first, value, true);
    }
    return this.statement(head, form) ?? call(head, this.all(form.items.slice(1)), form);
  }

  private all(forms: readonly Form[]): Expression[] {
    return forms.map((each) => this.code(each));
  }

  private optional(form: Form | undefined, place: Span): Expression {
    return form ? this.code(form) : opaque(place);
  }

  private list(form: List, items: readonly Expression[]): Expression {
    this.lists.set(form.from, form);
    return call(OWN.list, [{ kind: "list", items, from: form.from, to: form.to }], form);
  }

  private data(form: Form, isTemplate: boolean): Expression {
    if (form.kind === "number" || (isTemplate && form.isUnquoted))
      return this.code({ ...form, isUnquoted: false });
    if (form.kind === "name") return symbol(form.name, form);
    return this.list(
      form,
      form.items.map((each) => (each.kind === "number" ? each : this.data(each, isTemplate))),
    );
  }

  private set(target: Form | undefined, value: Expression): Expression {
    if (!nameOf(target)) return opaque(value, target ? [this.code(target), value] : [value]);
    this.changed.push(nameOf(target));
    return assign(target, value, false);
  }

  /** `lower` gives code that runs any number of times, so nothing that it sets is known in it or after it. */
  private repeated(place: Span, lower: () => Expression): [forget: Expression, code: Expression] {
    const start = this.changed.length;
    const code = lower();
    const names = [...new Set(this.changed.splice(start))];
    for (const name of names) this.changed.push(name);
    return [
      call(
        OWN.forget,
        names.map((name) => symbol(name, place)),
        place,
      ),
      code,
    ];
  }

  private loop(form: List, variables: readonly (Form | undefined)[], body: readonly Form[]): Expression {
    const unknowns = variables.filter((each) => nameOf(each)).map((each) => assign(each, opaque(form), true));
    const [forget, code] = this.repeated(form, () => sequence([...unknowns, ...this.all(body)], form, true));
    return sequence([forget, code, forget, opaque(form)], form);
  }

  private function(
    name: Form | undefined,
    signature: readonly Form[],
    form: List,
    bodyAt: number,
  ): Expression {
    const parameters = signature
      .filter((each) => !/^[&.:]/.test(nameOf(each)))
      .map((each): Parameter => {
        const [own = each, usual] = itemsOf(each);
        // In a method, what follows a parameter's name is its class.
        const hasDefault =
          usual && !(headOf(form) === "defmethod" && nameOf(usual)) && !/^(?:#f|nil)$/.test(nameOf(usual));
        return {
          name: nameOf(own),
          default: hasDefault ? this.code(usual) : undefined,
          from: each.from,
          to: each.to,
        };
      });
    const [forget, body] = this.repeated(form, () => sequence(this.all(form.items.slice(bodyAt)), form));
    const lambda: Expression = { kind: "function", parameters, body, from: form.from, to: form.to };
    return sequence([forget, call(OWN.define, [symbol(nameOf(name), form), lambda], form)], form);
  }

  private let(head: string, form: List): Expression {
    const [, first, second] = form.items;
    const variableOf = (binding: Form) => itemsOf(binding)[0] ?? binding;
    const valuesOf = (bindings?: Form) => itemsOf(bindings).flatMap((each) => itemsOf(each).slice(1));
    if (head.startsWith("do")) {
      return this.loop(form, itemsOf(first).map(variableOf), [
        ...valuesOf(first),
        ...itemsOf(second),
        ...form.items.slice(3),
      ]);
    }
    // A named let is a loop.
    if (!isList(first))
      return this.loop(form, itemsOf(second).map(variableOf), [...valuesOf(second), ...form.items.slice(3)]);
    const assignments = first.items.map((each) =>
      assign(variableOf(each), this.optional(itemsOf(each)[1], each), true),
    );
    const body = sequence(this.all(form.items.slice(2)), form);
    return head === "let"
      ? call(OWN.let, [...assignments, body], form)
      : sequence([...assignments, body], form, true);
  }

  private statement(head: string, form: List): Expression | null {
    const { items, from, to } = form;
    const [, first, second, third] = items;
    const rest = (start: number) => sequence(this.all(items.slice(start)), form);
    const branch = (
      test: Form | undefined,
      then: () => Expression,
      otherwise?: () => Expression,
    ): Expression => ({
      kind: "branch",
      test: this.optional(test, form),
      then: then(),
      otherwise: otherwise?.(),
      from,
      to,
    });
    if (/^(?:let(?:rec|-temporarily)?|do)\*?$/.test(head)) return this.let(head, form);
    if (/^set[qf!]$/.test(head)) {
      const targets = items.filter((_, index) => index % 2 === 1);
      return sequence(
        targets.map((each, index) => this.set(each, this.optional(items[2 * index + 2], form))),
        form,
      );
    }
    if (/^(?:in|de)cf$/.test(head)) return this.set(first, opaque(form, this.all(items.slice(1))));
    if (/^(?:begin|progn)$/.test(head)) return rest(1);
    if (head === "if")
      return branch(first, () => this.optional(second, form), third && (() => this.code(third)));
    if (head === "when") return branch(first, () => rest(2));
    if (head === "unless")
      return branch(
        first,
        () => opaque(form),
        () => rest(2),
      );
    if (/^(?:cond|e?case|typecase)$/.test(head)) {
      // Which clause is taken is not worked out, and the keys of a `case` are no code.
      const parts = items
        .slice(1)
        .flatMap((each, index) =>
          head === "cond" ? itemsOf(each) : index ? itemsOf(each).slice(1) : [each],
        );
      const clauses = () => parts.map((each) => branch(undefined, () => this.code(each)));
      return opaque(form, clauses());
    }
    if (/^(?:flet|labels)$/.test(head)) {
      const functions = itemsOf(first)
        .filter(isList)
        .map((each) => this.function(each.items[0], itemsOf(each.items[1]), each, 2));
      return sequence([...functions, rest(2)], form, true);
    }
    if (/^(?:multiple-value|destructuring)-bind$/.test(head))
      return this.loop(form, itemsOf(first), items.slice(2));
    if (!LOOPS.test(head)) return null;
    const variables = head.startsWith("do")
      ? itemsOf(first).slice(0, 1)
      : items.filter((_, index) => /^(?:for|as|with|and)$/i.test(nameOf(items[index - 1])));
    return this.loop(form, variables, items.slice(1));
  }
}
