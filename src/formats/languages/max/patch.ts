/** Max's patch files, and what its Copy puts on the clipboard: JSON, with patchers inside patchers. */
import type { Source } from "../../text/source.ts";
import { type Atom, type Box, Patch, type Placed, portsAmong } from "../patches/graph.ts";
import { itemsOf, type Json, memberOf, numberOf, parseJson, stringOf } from "./json.ts";

const START = /^[ \t]{0,9}\{\s*"(?:patcher"\s*:\s*\{|boxes"\s*:\s*\[)/m;
/** Inside a JSON string, `\r` parts words, and `\\` keeps a comma inside one. */
const WORD = /\\[rnt]|[,;]|(?:\\\\[,;]|\\[^rnt]|[^\s,;\\]){1,2000}/g;
const SPACE = /^\\[rnt]$/;

export interface FunctionBox {
  readonly box: Box;
  readonly json: Json;
}

/** Where the patch starts, or -1. */
export const patchStart = ({ text }: Source): number => text.search(START);

function atomsOf({ text }: Source, json: Json | undefined): Atom[] {
  if (json?.kind !== "string") return [];
  return [...text.slice(json.from, json.to).matchAll(WORD)]
    .filter(([word]) => !SPACE.test(word))
    .map(({ 0: word, index }) => ({
      text: word,
      from: json.from + index,
      to: json.from + index + word.length,
    }));
}

function addPatcher(patch: Patch, functions: FunctionBox[], patcher: Json, subpatch: string | null): Placed {
  const { source } = patch;
  const placed = new Map<string, Placed>();
  const own: { box: Box; x: number }[] = [];
  for (const item of itemsOf(memberOf(patcher, "boxes"))) {
    const json = memberOf(item, "box");
    if (!json) continue;
    const string = (key: string) => stringOf(source, memberOf(json, key));
    const [kind, label, inner] = [
      string("maxclass").replace(/^mc\./, ""),
      string("varname") || null,
      memberOf(json, "patcher"),
    ];
    const atoms = kind === "newobj" || kind === "message" ? atomsOf(source, memberOf(json, "text")) : [];
    if (inner) {
      const name = atoms
        .slice(1)
        .map(({ text }) => text)
        .join(" ")
        .replace(/ ?@.*|\\"/g, "");
      placed.set(string("id"), addPatcher(patch, functions, inner, name || label || subpatch));
      continue;
    }
    const parts = { subpatch, label };
    const box = kind === "newobj" ? patch.addObject(atoms, parts) : patch.add(kind, { atoms, ...parts });
    placed.set(string("id"), box);
    own.push({ box, x: numberOf(source, itemsOf(memberOf(json, "patching_rect"))[0]) || 0 });
    if (kind === "function") functions.push({ box, json });
  }
  for (const line of itemsOf(memberOf(patcher, "lines"))) {
    const endOf = (key: string) => {
      const [id, port] = itemsOf(memberOf(memberOf(line, "patchline"), key));
      return [placed.get(stringOf(source, id)), numberOf(source, port)] as const;
    };
    patch.connect(...endOf("source"), ...endOf("destination"));
  }
  return portsAmong(own);
}

export function parsePatch(source: Source, at: number): { patch: Patch; functions: FunctionBox[] } {
  const [patch, functions] = [new Patch(source), [] as FunctionBox[]];
  const json = parseJson(source, at);
  addPatcher(patch, functions, memberOf(json, "patcher") ?? json, null);
  return { patch, functions };
}
