/** Matches a message's arguments, by place and by keyword, to the parameters of its method. */
import type { Call } from "../../../program/syntax.ts";
import { type Filler, omitted, unknown } from "../../../program/term.ts";
import { NIL } from "../../../program/value.ts";
import type { Replacement, Source } from "../../../text/source.ts";
import { isMessage } from "../parsing/expressions.ts";
import { type Item, itemOf } from "./objects.ts";

/** Each parameter, in order, with its default. */
export type Parameters<Name extends string = string> = Readonly<Record<Name, number | Item>>;

/** What `operands` give each of `names`. The first operand is the receiver, and belongs to none. */
export function byName<Operand>(names: readonly string[], { items }: Call, operands: readonly Operand[]) {
  const given: (Operand | undefined)[] = [];
  let stray: string | null = null;
  for (let index = 1; index < operands.length; index++) {
    const key = items.length === operands.length ? items[index]?.key : undefined;
    const place = key === undefined ? index - 1 : names.indexOf(key);
    if (place >= 0 && place < names.length) given[place] = operands[index];
    else stray ??= `argument ${key ?? index}`;
  }
  return { given, stray };
}

/** The text of each of `names` in `message`. */
export const written = (names: readonly string[], message: Call) =>
  byName(names, message, message.items).given;

/** Adds arguments to `message`: by place while they follow on from the others, and then by keyword. */
export function withArguments(
  source: Source,
  message: Call,
  names: readonly string[],
  texts: ReadonlyMap<string, string>,
): Replacement[] {
  if (!isMessage(message) || !message.brackets) return [];
  const { brackets } = message;
  const own = message.items.slice(1);
  let next = own.some(({ key }) => key !== undefined) ? -1 : own.length;
  const added = names.flatMap((name, place) => {
    const text = texts.get(name);
    if (text === undefined) return [];
    // A bare node number says nothing to a reader.
    next = place === next && !name.endsWith("Node") ? next + 1 : -1;
    return [next < 0 ? `${name}: ${text}` : text];
  });
  if (brackets.from === brackets.to) return [{ ...brackets, text: `(${added.join(", ")})` }];
  const last = message.items.findLast(({ from }) => from > brackets.from && from < brackets.to);
  if (!last) return [{ from: brackets.from + 1, to: brackets.from + 1, text: added.join(", ") }];
  const comma = /,[ \t]*(?=[^\s/])/.exec(source.text.slice(brackets.from, last.to))?.[0] ?? ", ";
  return [{ from: last.to, to: last.to, text: added.map((each) => comma + each).join("") }];
}

/** The value of each parameter. One that the text leaves out knows how to add itself. */
export function argumentsOf<Name extends string>(
  source: Source,
  parameters: Parameters<Name>,
  message: Call,
  operands: readonly Item[],
): { values: Record<Name, Item>; stray: string | null } {
  const names = Object.keys(parameters) as Name[];
  const { given, stray } = byName(names, message, operands);
  const fill: Filler = (texts) => withArguments(source, message, names, texts);
  const values = {} as Record<Name, Item>;
  names.forEach((name, place) => {
    const [value, usual] = [given[place], parameters[name]];
    // A variable that is still nil has to be asked for; `nil` itself stands for the default.
    const unset = value === NIL && typeof usual === "number" ? written(names, message)[place] : undefined;
    if (unset && source.words(unset) !== "nil") values[name] = unknown(unset);
    else if (value) values[name] = value === NIL ? itemOf(usual) : value;
    else values[name] = typeof usual === "number" ? omitted(usual, name, fill) : usual;
  });
  return { values, stray };
}
