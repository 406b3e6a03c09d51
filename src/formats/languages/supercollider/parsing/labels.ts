/** An envelope takes the name of what it is assigned to. */
import type { Call, Expression } from "../../../program/syntax.ts";

/** The part of `call` that it is a form of. */
function coreOf({ name: selector, items }: Call, name: string): Expression | undefined {
  const [receiver, first] = items;
  if (receiver?.kind === "name" && receiver.name.endsWith("EnvGen"))
    return items.find(({ key }) => key === "envelope") ?? first;
  // In `sig = sig * EnvGen.kr(...)` the name is the signal's, not the envelope's.
  const isOnTheRight = receiver?.kind === "number" || (receiver?.kind === "name" && /env/i.test(name));
  return (selector === "*" || selector === "+") && isOnTheRight ? first : receiver;
}

/** In `env = EnvGen.kr(Env.perc) * amp`, all three messages get the name. */
export function label(value: Expression, name: string): void {
  for (let next: Expression | undefined = value; next?.kind === "call"; next = coreOf(next, name)) {
    if ("label" in next) next.label = name;
  }
}
