/** Parses a program in parts, such as its functions, so that an edit has only its own part parsed again. */
import { Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { quickParser } from "./quick-parser.ts";

export interface Grammar {
  /** Matches each comment, string and bracket, and each line end at which a statement is sure to have ended. */
  readonly landmarks: RegExp;
  /** Null for a part with a syntax error. */
  readonly parsePart: (part: string) => Tree | null;
  /** For all from such a part on: it may have been cut in the wrong place. */
  readonly parseRest: (rest: string) => Tree;
}

export interface Parsed {
  readonly tree: Tree;
  readonly isFaultless: boolean;
}

/** A parse that gives null in place of a tree with an error. */
export function faultlessly(parser: LRParser, dialect?: string): (text: string) => Tree | null {
  const strict = quickParser(parser, { dialect, strict: true });
  return (text) => {
    try {
      return strict.parse(text);
    } catch (error) {
      if (error instanceof SyntaxError) return null;
      throw error;
    }
  };
}

function endsOfParts(text: string, landmarks: RegExp): number[] {
  const ends: number[] = [];
  let depth = 0;
  landmarks.lastIndex = 0;
  for (let match; (match = landmarks.exec(text));) {
    const mark = match[0];
    if (mark === "(" || mark === "[" || mark === "{") depth++;
    else if (mark === ")" || mark === "]" || mark === "}") depth--;
    else if (mark === "\n" && depth === 0) ends.push(landmarks.lastIndex);
  }
  return [...ends, text.length];
}

/** Keeps the tree of each part of the latest text. Call the result once for each text, and parse its parts with that. */
export function keepingTrees<Result>(parse: (part: string) => Result): () => (part: string) => Result {
  let latest = new Map<string, Result>();
  return () => {
    const [earlier, trees] = [latest, new Map<string, Result>()];
    latest = trees;
    return (part) => {
      const tree = earlier.get(part) ?? parse(part);
      trees.set(part, tree);
      return tree;
    };
  };
}

export function createParse({ landmarks, parsePart, parseRest }: Grammar): (text: string) => Parsed {
  const startText = keepingTrees(parsePart);
  return (text) => {
    const treeOf = startText();
    const [children, positions] = [[] as Tree["children"][number][], [] as number[]];
    let [from, type, isFaultless] = [0, Tree.empty.type, true];
    for (const to of endsOfParts(text, landmarks)) {
      const faultless = treeOf(text.slice(from, to));
      const tree = faultless ?? parseRest(text.slice(from));
      for (const child of tree.children) children.push(child);
      for (const position of tree.positions) positions.push(from + position);
      [from, type, isFaultless] = [to, tree.type, faultless !== null];
      if (!faultless) break;
    }
    return { tree: new Tree(type, children, positions, text.length), isFaultless };
  };
}
