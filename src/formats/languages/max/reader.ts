/** Max: patch files, and bare lists for `line~` (target, time) and `curve~` (target, time, bend). */
import { playedShape } from "../../../envelope/envelope.ts";
import { type Found, type Reader, type Setting, Sign } from "../../reader.ts";
import type { Cell } from "../../reading/rows.ts";
import { type Source, spanOf } from "../../text/source.ts";
import { type BareLanguage, findBare, hasArguments, linesOf, opensWithJump } from "../patches/bare.ts";
import { findMessages, unreadObject } from "../patches/envelopes.ts";
import { curveWith, LINE } from "../patches/generators.ts";
import type { Box } from "../patches/graph.ts";
import type { Generator } from "../patches/ramps.ts";
import { foundAdsr } from "./adsr.ts";
import { max } from "./format.ts";
import { foundFunctions } from "./function.ts";
import { parsePatch, patchStart } from "./patch.ts";

const UNREAD = new Set(["live.adsr~", "live.adsrui", "zigzag~"]);

/** Six numbers are three pairs or two triples: the reading with fewer times of a millisecond or less wins. */
function holdsTriples(lists: readonly (readonly Cell[])[]): boolean {
  const fits = (width: number) => lists.every((list) => list.length % width === 0);
  const cells = lists.flat();
  if (!fits(3) || cells.some(({ value }, index) => index % 3 === 2 && Math.abs(value) > 1)) return false;
  const tiny = (width: number) =>
    width * cells.filter(({ value }, index) => index % width === 1 && value <= 1).length;
  const hasNegativeTime = cells.some(({ value }, index) => index % 2 === 1 && value < 0);
  return !fits(2) || hasNegativeTime || tiny(3) < tiny(2);
}

const BARE: BareLanguage = {
  format: max,
  generatorFor(lines, draft) {
    const replacing = lines.find((lists) => lists.length > 1)?.[1];
    if (replacing) {
      throw draft.source.error(
        "in Max this list would cancel the one before it: leave out the comma",
        spanOf(replacing),
      );
    }
    if (!holdsTriples(lines.flat())) return LINE;
    draft.notices.add("The list is read as triples for curve~");
    return curveWith();
  },
  grownFor(generator, { envelope }, pen) {
    const isStraight = envelope.points.every(
      (_, index) => !index || playedShape(envelope, index).kind === "linear",
    );
    if (generator !== LINE || isStraight) return generator;
    pen.notices.add("These are now triples for curve~");
    return curveWith();
  },
};

function generatorOf({ kind, atoms }: Box): Generator | null {
  if (kind !== "line~" && kind !== "curve~") return null;
  const [initial = 0, bend = 0] = atoms[0]?.text.startsWith("@")
    ? []
    : atoms.slice(0, 2).map(({ text }) => Number(text) || 0);
  return { ...(kind === "curve~" ? curveWith(bend) : LINE), initial };
}

function findInPatch(source: Source, setting: Setting, at: number): Found[] {
  const { patch, functions } = parsePatch(source, at);
  const found = [
    ...findMessages(patch, { format: max, comma: ", ", generatorOf }, setting),
    ...functions.flatMap((each) => foundFunctions(patch, each)),
    ...patch.boxes.filter(({ kind }) => kind === "adsr~").map((box) => foundAdsr(patch, box)),
    ...patch.boxes
      .filter(({ kind, head }) => head && UNREAD.has(kind))
      .map((box) => unreadObject(patch, max, box, `${box.kind} is not read`)),
  ];
  if (found.length > 0) return found;
  throw source.error(
    "found no envelope in this Max patch: no function with points, adsr~, or message with a ramp that reaches line~ or curve~",
    { from: at, to: at + 1 },
  );
}

export const maxReader: Reader = {
  format: max,
  detect(source) {
    if (patchStart(source) >= 0) return Sign.patch;
    const lines = linesOf(source);
    return opensWithJump(lines) || hasArguments(lines) ? Sign.layout : Sign.none;
  },
  find(source, setting) {
    const at = patchStart(source);
    return at >= 0 ? findInPatch(source, setting, at) : findBare(source, BARE);
  },
  unread: [
    /begin_max5_patcher/,
    "a compressed Max patch is not read: use Copy in Max, or open the .maxpat file",
  ],
};
