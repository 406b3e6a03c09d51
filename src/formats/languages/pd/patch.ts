/** Pd's patch files: records that end at a semicolon. */
import type { Source } from "../../text/source.ts";
import { type Atom, type Box, Patch, type Placed, portsAmong } from "../patches/graph.ts";

export const PATCH_START = /^[ \t]{0,9}#N\s+canvas\s+-?\d/m;
/** A backslash keeps a comma, a semicolon or a space inside a word. */
const WORD = /(?:[^\s,;\\]|\\[^]){1,2000}|[,;]/g;
/** The records that are boxes, and so count in `#X connect`, though nothing is read from them. */
const OTHER_BOXES = new Set(["text", "floatatom", "symbolatom", "listbox", "array", "scalar"]);

interface Canvas {
  readonly name: string | null;
  readonly placed: Placed[];
  readonly own: { box: Box; x: number }[];
}

/** Each record's words, up to the comma before a box's width. */
function* recordsOf({ text }: Source): Generator<Atom[], void> {
  let [record, isOver]: [Atom[], boolean] = [[], false];
  for (const { 0: word, index: from } of text.matchAll(WORD)) {
    if (word === ";") {
      yield record;
      [record, isOver] = [[], false];
    } else if (word === ",") isOver = true;
    else if (!isOver) record.push({ text: word, from, to: from + word.length });
    // Whatever stands before the patch is no part of its first record.
    if (word === "#N" && record.length > 1 && text[from - 1] === "\n") record = record.slice(-1);
  }
  yield record;
}

export function parsePatch(source: Source): Patch {
  const patch = new Patch(source);
  const canvases: Canvas[] = [];
  for (const record of recordsOf(source)) {
    const [tag, type = "", ...fields] = record.slice(0, 8).map(({ text }) => text);
    const canvas = canvases.at(-1);
    if (tag === "#N" && type === "canvas") {
      const name = canvas && fields[4] !== "(subpatch)" ? fields[4]?.replaceAll("\\", "") : null;
      canvases.push({ name: name ?? canvas?.name ?? null, placed: [], own: [] });
    }
    if (tag !== "#X" || !canvas) continue;
    const parts = { subpatch: canvas.name };
    if (type === "obj" || type === "msg" || OTHER_BOXES.has(type)) {
      const atoms = record.slice(4);
      const box =
        type === "obj"
          ? patch.addObject(atoms, parts)
          : type === "msg"
            ? patch.add("message", { atoms, ...parts })
            : patch.add(type);
      canvas.placed.push(box);
      canvas.own.push({ box, x: Number(fields[0]) });
    } else if (type === "connect") {
      const [from = -1, outlet = 0, to = -1, inlet = 0] = fields.map(Number);
      patch.connect(canvas.placed[from], outlet, canvas.placed[to], inlet);
    } else if (type === "restore" && canvases.length > 1) {
      canvases.pop();
      canvases.at(-1)?.placed.push(portsAmong(canvas.own));
    }
  }
  return patch;
}
