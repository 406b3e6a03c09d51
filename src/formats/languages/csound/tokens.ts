/** The tokens of `csound.grammar` that take a look ahead. */
import { ExternalTokenizer, type InputStream } from "@lezer/lr";
import { Label, Markup, outputWord, ScoreTag, word } from "./csound.terms.generated.ts";

const code = (character: string) => character.charCodeAt(0);
const [COLON, SPACE, TAB, ANGLE, ZERO] = [code(":"), code(" "), code("\t"), code("<"), code("0")];

const isLetter = (next: number) => (next >= 97 && next <= 122) || (next >= 65 && next <= 90) || next === 95;
const isWordPart = (next: number) => isLetter(next) || (next >= 48 && next <= 57);

function isAt(input: InputStream, text: string, offset = 0): boolean {
  for (let index = 0; index < text.length; index++) {
    if (input.peek(offset + index) !== text.charCodeAt(index)) return false;
  }
  return true;
}

/** Where the word that starts `offset` ahead ends; `offset` itself if none starts there. */
function wordEnd(input: InputStream, offset = 0): number {
  const first = input.peek(offset);
  if (!isLetter(first)) return first === ZERO && isAt(input, "0dbfs", offset) ? offset + 5 : offset;
  while (isWordPart(input.peek(offset))) offset++;
  return offset;
}

function afterSpaces(input: InputStream, offset: number): number {
  while (input.peek(offset) === SPACE || input.peek(offset) === TAB) offset++;
  return offset;
}

/** Takes in a rate that is given after a word, as in `linseg:a`. */
function withRate(input: InputStream, end: number): number {
  if (input.peek(end) !== COLON || wordEnd(input, end + 1) !== end + 2) return end;
  return "akiS".includes(String.fromCharCode(input.peek(end + 1))) ? end + 2 : end;
}

export const words = new ExternalTokenizer((input) => {
  const end = wordEnd(input);
  if (end) input.acceptToken(word, withRate(input, end));
});

const VARIABLE = /^(?:g?[aikSfw]|p\d+$)/;
/** Csound's words that start as a variable does, and may start a statement. */
const NO_VARIABLE =
  /^(?:if|fi|for|instr|[ik]goto|while|alwayson|ihold|initc\d+|inrg|inz|insglobal|insremot|ficlose|fin[ik]?|flashtxt|fout(?:i|ir|k)?|fprintk?s|ft(?:free|loadk?|morf|print|savek?|set|slicei?)|writescratch)$/;

/**
 * Only a table of opcodes could tell `aout noise` from `outall asig` for sure. Without one, a word is an output
 * if a subscript or an assignment follows it, or if it looks like a variable and a comma or an opcode follows it.
 */
export const statementStart = new ExternalTokenizer(
  (input, stack) => {
    const plainEnd = wordEnd(input);
    if (!plainEnd) return;
    const end = withRate(input, plainEnd);
    const after = afterSpaces(input, end);
    const next = String.fromCharCode(input.peek(after));
    const isFirst = stack.canShift(Label);
    if (isFirst && next === ":") return input.acceptToken(Label, after + 1);
    const isAssigned = next === "[" || next === "=" || ("+-*/".includes(next) && isAt(input, "=", after + 1));
    if (isAssigned || !isFirst) return input.acceptToken(outputWord, end);
    if (next !== "," && next !== "\\" && !isLetter(code(next))) return;
    let name = "";
    for (let index = 0; index < Math.min(end, 16); index++) name += String.fromCharCode(input.peek(index));
    if (end === plainEnd && (!VARIABLE.test(name) || NO_VARIABLE.test(name))) return;
    const afterOpcode = String.fromCharCode(input.peek(afterSpaces(input, wordEnd(input, after))));
    if (next === "," || !",*[".includes(afterOpcode)) input.acceptToken(outputWord, end);
  },
  { contextual: true },
);

const LONGEST_PREAMBLE = 20_000;

/** Whether the text is a .csd that starts with prose. */
function hasPreamble(input: InputStream): boolean {
  for (let offset = 0; offset < LONGEST_PREAMBLE && input.peek(offset) >= 0; offset++) {
    if (input.peek(offset) === ANGLE && isAt(input, "<CsoundSynthesi", offset)) return true;
  }
  return false;
}

/** All of a .csd that is neither orchestra nor score, from one tag up to the next code. */
export const markup = new ExternalTokenizer((input) => {
  if (isAt(input, "<CsScore")) {
    while (input.next >= 0 && input.next !== code(">")) input.advance();
    return input.acceptToken(ScoreTag, input.next < 0 ? 0 : 1);
  }
  const isTag = input.next === ANGLE && (isLetter(input.peek(1)) || isAt(input, "</"));
  if (!isTag && !(input.pos === 0 && hasPreamble(input))) return;
  for (; input.next >= 0 && !isAt(input, "\n<CsScore"); input.advance()) {
    if (isAt(input, "<CsInstruments>")) return input.acceptToken(Markup, "<CsInstruments>".length);
  }
  if (input.pos > 0) input.acceptToken(Markup);
});
