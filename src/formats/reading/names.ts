import type { Expression } from "../text/expression.ts";
import { countWhile, type Span } from "../text/source.ts";

/** The stretch of text in which a name has one meaning. */
export interface Binding extends Span {
  /** Null where the text does not fix the value: a parameter, say, or an opcode's output. */
  readonly value: () => Expression | null;
}

// Past this many bindings that have ended, a name is asked for: the search must not grow with the file.
const MAX_SEARCH = 200;

/** The assignments of a text. */
export class Names {
  private readonly bindings = new Map<string, Binding[]>();

  /** `parse` runs once, and only if the name is used. */
  bind(name: string, { from, to }: Span, parse: () => Expression | null = () => null): void {
    const known = this.bindings.get(name) ?? [];
    let parsed: Expression | null | undefined;
    const binding = { from, to, value: () => (parsed === undefined ? (parsed = parse()) : parsed) };
    known.splice(
      countWhile(known, (each) => each.from <= from),
      0,
      binding,
    );
    this.bindings.set(name, known);
  }

  /** The latest binding of `name` that is in force at `offset`. */
  find(name: string, offset: number): Binding | undefined {
    const known = this.bindings.get(name) ?? [];
    const started = countWhile(known, (each) => each.from <= offset);
    return known.slice(Math.max(0, started - MAX_SEARCH), started).findLast((each) => offset < each.to);
  }
}
