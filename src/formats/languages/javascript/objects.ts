/** JavaScript's objects. What the program gets from outside has members too, which are unknown but keep their identity. */
import type { Evaluator } from "../../program/evaluator.ts";
import type { Variable } from "../../program/scope.ts";
import {
  type Binding,
  constant,
  isWritten,
  lookedUp,
  named,
  NOWHERE,
  type Term,
  unknown,
} from "../../program/term.ts";
import { isTerm, type Value } from "../../program/value.ts";
import type { Span } from "../../text/source.ts";

export type JsValue = Value<JsObject>;

/** A value with the expression that gave it. */
export interface Given {
  readonly value: JsValue;
  readonly span: Span;
}

/** An object as it is written. */
export interface ObjectLiteral extends Span {
  readonly name: string | null;
  readonly properties: readonly Span[];
}

export class JsObject {
  readonly members = new Map<string, Variable<JsObject>>();
  /** What its output is connected to. */
  readonly outputs: JsObject[] = [];
  literal: ObjectLiteral | null = null;
  /** The class of Web Audio or Tone.js that made it, without "Node". */
  kind: string | null = null;
  /** Whether only running the program tells what it is. */
  isForeign = false;
  /** Whether the program reads its members itself, or has handed it to a class that is known. */
  isUsed = false;
  /** What is spread into it that only running the program tells. */
  unseen: Span | null = null;
  /** The object that it is a member of, and its key there or its name. */
  owner: JsObject | null = null;
  key = "";
  /** Of a parameter: what the program has set `value` to. Reading `value` gives the level of the moment. */
  initial: Variable<JsObject> | null = null;
  /** The expression that last set each member. Most objects come from outside, and have none. */
  private spans: Map<string, Span> | null = null;

  noteSpan(key: string, span: Span): void {
    (this.spans ??= new Map()).set(key, span);
  }

  given(key: string): Given | undefined {
    const [value, span] = [this.members.get(key)?.[0], this.spans?.get(key)];
    return value && span && value.kind !== "nil" ? { value, span } : undefined;
  }
}

export const thing = (own: JsObject): JsValue => ({ kind: "thing", own });
export const literalOf = (value?: JsValue): JsObject | null =>
  value?.kind === "thing" && value.own.literal ? value.own : null;

/** With the items that a list has now: the program may change them, and leaving a function undoes its changes. */
export const asItIs = ({ value, span }: Given): Given => ({
  value: value.kind === "list" ? { ...value, items: [...value.items] } : value,
  span,
});

/** What a name stands for, through any other names. */
export function rootOf(term: Term): Term {
  let root = term;
  while (root.kind === "named") root = root.meaning;
  return root;
}

export class Objects {
  private readonly evaluator: Evaluator<JsObject>;
  private readonly others = new Map<object, JsObject>();
  private readonly bindings = new Map<Term, Binding>();

  constructor(evaluator: Evaluator<JsObject>) {
    this.evaluator = evaluator;
  }

  of(value: JsValue): JsObject {
    if (value.kind === "thing") return value.own;
    const root = isTerm(value) ? rootOf(value) : value;
    let object = this.others.get(root);
    if (!object) {
      this.others.set(root, (object = new JsObject()));
      object.isForeign = true;
    }
    return object;
  }

  /** Something unknown that is known as `key`. */
  foreign(key: string, owner: JsObject | null = null): Term {
    const term = unknown();
    const object = this.of(term);
    object.owner = owner;
    object.key = key;
    return term;
  }

  variable(object: JsObject, key: string): Variable<JsObject> {
    const variable = object.members.get(key) ?? [this.foreign(key, object)];
    object.members.set(key, variable);
    return variable;
  }

  /** A member is a name like any other, so a number in it is changed where it is set if only envelopes use it. */
  read(owner: JsValue, key: string | null, site: Span): JsValue {
    const { evaluator } = this;
    if (key === null) return unknown(site);
    if (owner.kind === "list") {
      const item =
        key === "length" ? constant(owner.items.length) : (owner.items[Number(key)] ?? unknown(site));
      return isTerm(item) && isWritten(site) ? lookedUp(item, site) : item;
    }
    const object = this.of(owner);
    const [value] = this.variable(object, key);
    if (!isTerm(value)) return value;
    object.isUsed = true;
    const binding = this.bindings.get(value) ?? { uses: new Set<number>() };
    this.bindings.set(value, binding);
    binding.uses.add(site.from);
    const name = isWritten(site) ? evaluator.source.words(site) : null;
    return (name !== null && evaluator.given(name, site)) || named(name, value, site, "definition", binding);
  }

  write(owner: JsValue, key: string | null, { value, span }: Given): void {
    const { evaluator } = this;
    if (owner.kind === "list") {
      const index = Number(key ?? NaN);
      const indices =
        key === null ? [...owner.items.keys()] : index >= 0 && index <= owner.items.length ? [index] : [];
      evaluator.spend(indices.length, span);
      for (const each of indices) evaluator.store(owner.items, each, key === null ? unknown(NOWHERE) : value);
      return;
    }
    if (key === null) return;
    const object = this.of(owner);
    if (key === "value" && object.isForeign) evaluator.store((object.initial ??= [unknown()]), 0, value);
    else evaluator.store(this.variable(object, key), 0, value);
    object.noteSpan(key, span);
  }
}
