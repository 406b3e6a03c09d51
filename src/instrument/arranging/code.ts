/** Ways into an instrument's code. */
import { isInvocation, type Invocation } from "../../formats/languages/csound/parsing/expressions.ts";
import type { Block, Orchestra } from "../../formats/languages/csound/parsing/orchestra.ts";
import type { Step } from "../../formats/languages/csound/parsing/steps.ts";
import type { Expression } from "../../formats/program/syntax.ts";

/** `expression` and all that is within it, the innermost first. */
export function partsOf(expression: Expression | null | undefined): Expression[] {
  if (!expression) return [];
  const { kind } = expression;
  const inner =
    kind === "branch"
      ? [expression.test, expression.then, expression.otherwise]
      : "items" in expression
        ? expression.items
        : [];
  return [...inner.flatMap(partsOf), expression];
}

export function expressionsIn(step: Step): Expression[] {
  if (step.kind === "assignment") return step.values.flatMap(partsOf);
  if (step.kind === "operation") return partsOf(step.invocation);
  return step.kind === "jump" ? partsOf(step.test) : [];
}

export const namesIn = (parts: readonly Expression[]): string[] =>
  parts.flatMap((part) => (part.kind === "name" ? [part.name] : []));

export const outputsOf = (step: Step): string[] =>
  "outputs" in step ? step.outputs.map(({ name }) => name) : [];

export const invocationsIn = (steps: readonly Step[]): Invocation[] =>
  steps.flatMap(expressionsIn).filter(isInvocation);

/** `block`, and the user-defined opcodes that it calls, directly or not. */
export function withOpcodes(block: Block, { opcodes }: Orchestra): Block[] {
  const found = new Set([block]);
  for (const { steps } of found) {
    const called = new Set(invocationsIn(steps).map(({ name }) => name));
    for (const definition of opcodes.values())
      if (called.has(definition.names[0] ?? "")) found.add(definition);
  }
  return [...found];
}

export const stepsOf = (block: Block, orchestra: Orchestra): Step[] =>
  withOpcodes(block, orchestra).flatMap(({ steps }) => steps);
