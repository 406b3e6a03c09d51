/** The tokens of the grammar that depend on what is around them. */
import { ExternalTokenizer, type InputStream } from "@lezer/lr";
import { BlockComment, lineEnd, trailingPoint } from "./supercollider.terms.generated.ts";

const codesOf = (characters: string) => new Set(Array.from(characters, (each) => each.charCodeAt(0)));
const [NEWLINE, SPACE, TAB, SLASH, STAR, POINT] = codesOf("\n \t/*.");
const AFTER_A_NUMBER = codesOf(",)];");
/** At the start of an indented line, these carry on the line before. */
const CARRIES_ON = codesOf("{!@%&*-+=|<>?/");

/** How far the next token is from the start of its line; null if it is not the first there. */
function indentation(input: InputStream): number | null {
  let width = 0;
  while (input.peek(-width - 1) === SPACE || input.peek(-width - 1) === TAB) width++;
  return input.peek(-width - 1) === NEWLINE ? width : null;
}

export const layout = new ExternalTokenizer((input, stack) => {
  const { next } = input;
  if (next === POINT) {
    if (AFTER_A_NUMBER.has(input.peek(1)) && stack.canShift(trailingPoint))
      input.acceptToken(trailingPoint, 1);
    return;
  }
  if (next <= 32 || next === SLASH) return;
  const width = indentation(input);
  if (width !== null && !(width && CARRIES_ON.has(next)) && stack.canShift(lineEnd))
    input.acceptToken(lineEnd);
});

/** Block comments nest. */
export const comments = new ExternalTokenizer((input) => {
  if (input.next !== SLASH || input.peek(1) !== STAR) return;
  let depth = 0;
  do {
    const [first, second] = [input.peek(0), input.peek(1)];
    const change = first === SLASH && second === STAR ? 1 : first === STAR && second === SLASH ? -1 : 0;
    depth += change;
    input.advance(change ? 2 : 1);
  } while (depth && input.peek(0) >= 0);
  input.acceptToken(BlockComment);
});
