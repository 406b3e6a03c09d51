import type { Value } from "./value.ts";

/** A variable is a list of one value, so that it is changed, and the change undone, as a list's item is. */
export type Variable<Own> = [Value<Own>];

export class Scope<Own = never> {
  private readonly variables = new Map<string, Variable<Own>>();
  private readonly outer: Scope<Own> | null;

  constructor(outer: Scope<Own> | null = null) {
    this.outer = outer;
  }

  find(name: string): Variable<Own> | undefined {
    return this.variables.get(name) ?? this.outer?.find(name);
  }

  declare(name: string, value: Value<Own>): Variable<Own> {
    const variable: Variable<Own> = [value];
    this.variables.set(name, variable);
    return variable;
  }
}
