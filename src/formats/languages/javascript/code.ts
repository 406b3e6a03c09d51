/** Finds the JavaScript in a text, and parses it: a program, the scripts of a page, or options pasted by themselves. */
import type { Tree } from "@lezer/common";
import { parser } from "@lezer/javascript";
import { anyOf, C_COMMENT } from "../../text/scanner.ts";
import { blanked, type Source } from "../../text/source.ts";

/** A syntax tree whose offsets, plus `shift`, are those of the text. */
export interface Piece {
  readonly tree: Tree;
  readonly shift: number;
}

const TYPESCRIPT = parser.configure({ dialect: "ts" });
const WITH_MARKUP = parser.configure({ dialect: "jsx ts" });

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
  const chosen = /<\/[\w>]|\/>/.test(code) ? WITH_MARKUP : TYPESCRIPT;
  const pieces: Piece[] = [];
  const add = (from: number, to: number, before = "", after = "") =>
    pieces.push({ tree: chosen.parse(before + code.slice(from, to) + after), shift: from - before.length });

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
