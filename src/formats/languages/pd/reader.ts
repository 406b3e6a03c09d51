/** Pd: patch files, and bare messages for `vline~`. */
import { type Found, type Reader, type Setting, Sign } from "../../reader.ts";
import type { Source } from "../../text/source.ts";
import { findBare, hasArguments, type Line, linesOf, opensWithJump } from "../patches/bare.ts";
import { findMessages, unreadObject } from "../patches/envelopes.ts";
import { curveWith, LINE, SINGLE_LINE, VLINE } from "../patches/generators.ts";
import type { Box } from "../patches/graph.ts";
import type { Generator } from "../patches/ramps.ts";
import { findEnvgens } from "./envgen.ts";
import { pd } from "./format.ts";
import { parsePatch, PATCH_START } from "./patch.ts";

/** Envelopes of libraries, and the abstraction of Pd's own examples. */
const UNREAD = new Set(["adsr", "adsr~", "asr~", "ead~", "eadsr~", "function", "function~"]);

function generatorOf({ kind, head, atoms }: Box): Generator | null {
  if (kind === "vline~") return VLINE;
  if (head?.text === "line~") return SINGLE_LINE;
  if (kind !== "line~" && kind !== "Line~" && kind !== "curve~") return null;
  // These are cyclone's ports of Max's objects.
  const [initial = 0, bend = 0] = atoms.slice(0, 2).map(({ text }) => Number(text) || 0);
  return { ...(kind === "curve~" ? curveWith(bend) : LINE), initial, endsOnJump: true };
}

function findInPatch(source: Source, setting: Setting, at: number): Found[] {
  const patch = parsePatch(source);
  const found = [
    ...findMessages(patch, { format: pd, comma: " \\, ", generatorOf }, setting),
    ...findEnvgens(patch, setting),
    ...patch.boxes
      .filter(({ kind }) => UNREAD.has(kind))
      .map((box) => unreadObject(patch, pd, box, `${box.kind} is no part of Pd itself, and is not read`)),
  ];
  if (found.length > 0) return found;
  throw source.error(
    "found no envelope in this Pd patch: no message with a ramp reaches vline~, line~, curve~ or envgen~",
    { from: at, to: at + 1 },
  );
}

/** With no start value a message looks like triples, but its third numbers grow and it would not do as points. */
function areDelayedRamps(message: Line): boolean {
  const ramps = message.map(([y, , delay]) => ({ y: y?.value ?? 0, delay: delay?.value ?? 0 }));
  const firstDelayed = ramps.findIndex(({ delay }) => delay !== 0);
  const delaysGrow = ramps.every(
    ({ delay }, index) => index < firstDelayed || (delay > 1 && delay >= (ramps[index - 1]?.delay ?? 0)),
  );
  const goesBack = ramps.some(({ y }, index) => y < (ramps[index - 1]?.y ?? y));
  const [, time, delay] = message[0] ?? [];
  return firstDelayed > 0 && delaysGrow && (goesBack || (!delay && (time?.value ?? 0) > 1));
}

function detect(source: Source): number {
  if (PATCH_START.test(source.text)) return Sign.patch;
  const messages = linesOf(source);
  if (!messages.every((message) => message.every((list) => list.length <= 3))) return Sign.none;
  // A first delay of under a millisecond is more likely the bend of a `curve~`.
  const bends = (message: Line) => {
    const delay = message.find((list) => list.length > 1)?.[2]?.value ?? 0;
    return delay !== 0 && delay < 1;
  };
  if (opensWithJump(messages)) {
    const isPd = messages.some((message) => message.length > 2 || message.some((list) => list.length === 3));
    return isPd && !messages.some(bends) ? Sign.layout + 0.5 : Sign.none;
  }
  if (hasArguments(messages) && (messages[0]?.length ?? 0) > 1) return Sign.layout + 0.5;
  return messages.length <= 2 && areDelayedRamps(messages[0] ?? []) ? Sign.layout : Sign.none;
}

export const pdReader: Reader = {
  format: pd,
  detect,
  find(source, setting) {
    const at = source.text.search(PATCH_START);
    return at >= 0
      ? findInPatch(source, setting, at)
      : findBare(source, { format: pd, generatorFor: () => VLINE });
  },
};
