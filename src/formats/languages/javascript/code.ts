/** Finds the JavaScript in a text, and parses it: a program, the scripts of a page, or options pasted by themselves. */
import { parser } from "@lezer/javascript";
import { createParse, faultlessly, type Parsed } from "../../program/parsing.ts";
import { quickParser } from "../../program/quick-parser.ts";
import { anyOf, C_COMMENT } from "../../text/scanner.ts";
import { blanked, type Source } from "../../text/source.ts";

/** A syntax tree whose offsets, plus `shift`, are those of the text. */
export interface Piece extends Parsed {
  readonly shift: number;
}

const TYPESCRIPT = quickParser(parser, { dialect: "ts" });
const WITH_MARKUP = quickParser(parser, { dialect: "jsx ts" });
const [parsePlain, parseTyped] = [faultlessly(parser), faultlessly(parser, "ts")];
/** As in `new PolySynth<Synth>()`, which is JavaScript too, with another meaning. */
const TYPE_ARGUMENTS = /[^=\s]>[(`]/;

const parseCode = createParse({
  landmarks: anyOf(
    C_COMMENT,
    String.raw`"(?:[^"\\\n]|\\[^]){0,9999}"|'(?:[^'\\\n]|\\[^]){0,9999}'|\x60[^\x60]*\x60|[()[\]{}]`,
    String.raw`\n(?=(?:function|class|const|let|var|export|import) )`,
  ),
  // Allowing for types costs a third more.
  parsePart: (part) => (TYPE_ARGUMENTS.test(part) ? null : parsePlain(part)) ?? parseTyped(part),
  parseRest: (rest) => (/<\/[\w>]|\/>/.test(rest) ? WITH_MARKUP : TYPESCRIPT).parse(rest),
});

const SCRIPT = /(<script\b[^<>]*>)([^]*?)(?:<\/script\b|$)/gi;
const IS_PAGE = /^\s*<[!?a-z]/i;
const COMMENT = new RegExp(C_COMMENT, "y");
const BRACES = anyOf(C_COMMENT, String.raw`"[^"\n]*"|'[^'\n]*'|[{}]`);
const KEY = String.raw`(?:[\w$]+|"[^"\n]*"|'[^'\n]*')`;
const OBJECT = new RegExp(String.raw`${KEY}\s*[:,]`, "y");
const PROPERTIES = new RegExp(String.raw`${KEY}\s*:\s*[{"'\d.]`, "y");

/** Of a page, only the scripts are left. */
function scriptsOf({ text }: Source): string {
  if (!IS_PAGE.test(text)) return text;
  let [code, end] = ["", 0];
  for (const { 1: tag = "", 2: script = "", index } of text.matchAll(SCRIPT)) {
    const isCode = !/type\s*=\s*["']?(?!module|text\/(?:java|type)script|text\/babel|["'])/i.test(tag);
    if (!isCode) continue;
    code += `${blanked(text.slice(end, index + tag.length - 1))};${script}`;
    end = code.length;
  }
  return end ? code : text;
}

function matchesAt(pattern: RegExp, code: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(code);
}

function afterSpace(code: string, offset: number): number {
  for (;;) {
    if (/[\s,;]/.test(code.charAt(offset))) offset++;
    else if (matchesAt(COMMENT, code, offset)) offset = COMMENT.lastIndex;
    else return offset;
  }
}

function endOfObject(code: string, from: number): number {
  BRACES.lastIndex = from;
  for (let depth = 0, match; (match = BRACES.exec(code));) {
    if (match[0] === "{") depth++;
    if (match[0] === "}" && --depth === 0) return BRACES.lastIndex;
  }
  return code.length;
}

export function parse(source: Source): Piece[] {
  const code = scriptsOf(source);
  const pieces: Piece[] = [];
  const add = (from: number, to: number, before = "", after = "") =>
    pieces.push({ shift: from - before.length, ...parseCode(before + code.slice(from, to) + after) });

  // To JavaScript, a brace that starts a statement opens a block, and a key is a label.
  let at = afterSpace(code, 0);
  while (code[at] === "{" && matchesAt(OBJECT, code, afterSpace(code, at + 1))) {
    const end = endOfObject(code, at);
    add(at, end, "(", ")");
    at = afterSpace(code, end);
  }
  if (matchesAt(PROPERTIES, code, at)) add(at, code.trimEnd().replace(/;$/, "").length, "({", "\n})");
  else add(at, code.length);
  return pieces;
}
