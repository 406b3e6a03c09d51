/** Variables by name, inside those of an outer environment. */
export class Environment<Held> {
  /** A variable is a list of one value, so that it is changed, and the change undone, as a list's item is. */
  private readonly variables = new Map<string, [Held]>();
  private readonly outer: Environment<Held> | null;

  constructor(outer: Environment<Held> | null = null) {
    this.outer = outer;
  }

  find(name: string): [Held] | undefined {
    return this.variables.get(name) ?? this.outer?.find(name);
  }

  declare(name: string, value: Held): [Held] {
    const variable: [Held] = [value];
    this.variables.set(name, variable);
    return variable;
  }
}
