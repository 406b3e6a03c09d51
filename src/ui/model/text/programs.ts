/** Which texts open as a source, and which only give their envelopes. */
import type { Entry, FormatId, ReadEntry } from "../../../formats/index.ts";

const TABLES: readonly FormatId[] = ["csv", "pairs", "comma-pairs", "triples", "comma-triples"];

export const isTable = ({ format }: Entry): boolean => TABLES.includes(format);

const PATCH = /^\s*(#N canvas|\{\s*"(patcher|boxes)")/;

/** A pasted text is a program if it has an instrument, several envelopes, or names that need knobs. */
export const isProgram = (text: string, entries: readonly Entry[]): boolean =>
  entries.some(
    (entry) =>
      !isTable(entry) &&
      (entries.length > 1 ||
        entry.instrument !== null ||
        entry.status === "needs-values" ||
        PATCH.test(text)),
  );

/** Shorter than this, the text around an envelope is only its name, its output or its brackets. */
const MERE_WRAPPING = 24;

/** Whether an envelope's graph leaves out something of its text: names, sums, or the code around it. */
export const saysMore = (text: string, { computed, assumed, from, to }: ReadEntry): boolean =>
  computed || Object.keys(assumed).length > 0 || text.trim().length - (to - from) > MERE_WRAPPING;
