/** The syntax tree that every language is brought into. */
import type { Span } from "../text/source.ts";

export interface Parameter extends Span {
  readonly name: string;
  readonly default?: Expression;
}

export type Expression = Span & {
  /** The keyword that an argument was given under. */
  readonly key?: string;
} & (
    | { readonly kind: "number"; readonly value: number }
    /** Strings are symbols too. */
    | { readonly kind: "name" | "symbol"; readonly name: string }
    | { readonly kind: "list"; readonly items: readonly Expression[] }
    /** Operators, methods and a language's own statements are calls too. */
    | { readonly kind: "call"; readonly name: string; readonly items: readonly Expression[] }
    /** Without `declares`, it sets the nearest variable of that name, and makes one here if there is none. */
    | {
        readonly kind: "assign";
        readonly name: string;
        readonly value: Expression;
        readonly declares?: boolean;
      }
    /** Its value is that of the last item. */
    | { readonly kind: "sequence"; readonly items: readonly Expression[]; readonly scoped?: boolean }
    | {
        readonly kind: "branch";
        readonly test: Expression;
        readonly then: Expression;
        readonly otherwise?: Expression;
      }
    | { readonly kind: "function"; readonly parameters: readonly Parameter[]; readonly body: Expression }
  );

export type Call = Extract<Expression, { kind: "call" }>;
export type Lambda = Extract<Expression, { kind: "function" }>;

export const call = (name: string, items: readonly Expression[], { from, to }: Span, key?: string): Call => ({
  kind: "call",
  name,
  items,
  from,
  to,
  key,
});
