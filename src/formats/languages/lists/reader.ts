/** The original's bare lists of pairs and triples. */
import type { Format } from "../../format.ts";
import { type Reader, type Found, Sign } from "../../reader.ts";
import type { Draft } from "../../reading/draft.ts";
import {
  type Cell,
  numbersOf,
  refuseStray,
  separatorAfter,
  splitAt,
  startsWithNumber,
} from "../../reading/rows.ts";
import type { Plan } from "../../solving/plan.ts";
import { splice } from "../../solving/splice.ts";
import { once, type Replacement, type Source, spanOf } from "../../text/source.ts";
import { commaPairs, commaTriples, pairs, triples } from "./format.ts";

function readPoints(draft: Draft, cells: readonly Cell[], width: number): void {
  for (let index = 0; index < cells.length; index += width) {
    const own = cells.slice(index, index + width);
    const [[x, y, amount], place] = [own, spanOf(own)];
    if (!x || !y || own.length < width) {
      const lack = `the last x has no y: there are ${cells.length} numbers`;
      throw draft.source.error(width === 3 ? "the last point needs x, y and smoothing" : lack, place);
    }
    draft.add(x, y, place, amount && { kind: "smoothed", amount });
  }
}

function reshapeList(source: Source, cells: readonly Cell[], width: number, { stages }: Plan): Replacement[] {
  const rows = cells.flatMap((_, index) =>
    index % width ? [] : [spanOf(cells.slice(index, index + width))],
  );
  const [within, between] = [separatorAfter(source, cells, 0), separatorAfter(source, cells, width - 1)];
  // In an array of arrays, a point's own brackets are part of what sets it apart.
  const items = stages.map(({ was, time, level, bend }) =>
    was === null ? { was, text: [time, level, bend].slice(0, width).join(within) } : { was },
  );
  return splice(source, rows, items, between);
}

/** A list may wrap over lines. The lines are envelopes of their own only if each is whole and starts over. */
function envelopesIn(cells: readonly Cell[], width: number): (readonly Cell[])[] {
  const lines = splitAt(cells, "\n");
  const startsOver = (line: Cell[], index: number) =>
    line.length >= 2 * width &&
    line.length % width === 0 &&
    (line[0]?.value ?? 0) < (lines[index - 1]?.at(-width)?.value ?? Infinity);
  return lines.length && lines.every(startsOver) ? lines : [cells];
}

const TELLING_CELLS = 600;

/** Which of the four layouts a text is in, by its start. */
const layoutOf = once((source: Source): string => {
  const cells = numbersOf(source).cells.slice(0, TELLING_CELLS);
  const areTriples = (groups: Cell[][]) => {
    // One point that is short of a number must get an error, not make pairs of all the others.
    const whole = groups.filter((group) => group.length === 3).length;
    return groups.length > 1 && whole >= groups.length / 2 && groups.every((group) => group.length <= 4);
  };
  const hasCommas = cells.some(({ gap }) => gap.includes(","));
  if (areTriples(splitAt(cells, " ", ", ", "\n")) || (hasCommas && areTriples(splitAt(cells, " ", "\n")))) {
    return "comma-triples";
  }
  if (areTriples(splitAt(cells, ",", ", ", "\n"))) return "triples";
  return hasCommas ? "comma-pairs" : "pairs";
});

/** Where points are set apart from each other, one with too few or too many numbers would shift the rest. */
function refuseRagged(source: Source, cells: readonly Cell[], width: number): void {
  const groupings = [splitAt(cells, "\n"), splitAt(cells, " ", "\n"), splitAt(cells, ",", ", ", "\n")];
  if (groupings.some((groups) => groups.length > 1 && groups.every((group) => group.length % width === 0)))
    return;
  for (const groups of groupings) {
    const ragged = groups.filter((group) => group.length % width !== 0);
    const whole = groups.filter((group) => group.length === width);
    if (ragged[0] && ragged[0] !== groups.at(-1) && whole.length >= ragged.length) {
      throw source.error(
        `other points have ${width} numbers, but this has ${ragged[0].length}`,
        spanOf(ragged[0]),
      );
    }
  }
}

const ROWS_HINT = "If these lines are a row of x and a row of y, begin them with the headings x and y";

/** Two lines of one length, the first of which rises all the way. Three numbers to a line are triples. */
const mayBeRowsOfXAndY = once((source: Source): boolean => {
  const [xs = [], ys = [], third] = splitAt(numbersOf(source).cells, "\n");
  const rises = xs.every(({ value }, index) => value > (xs[index - 1]?.value ?? -Infinity));
  return !third && xs.length > 3 && xs.length === ys.length && rises;
});

function listReader(format: Format, width: 2 | 3): Reader {
  return {
    format,
    detect: (source) =>
      startsWithNumber(source) && layoutOf(source) === format.id ? Sign.numbers : Sign.none,
    find: (source): Found[] => {
      const { cells, stray } = numbersOf(source);
      if (!cells.length) return [];
      return (stray ? [cells] : envelopesIn(cells, width)).map((own) => ({
        ...spanOf(own),
        name: null,
        format,
        reshape: (plan) => reshapeList(source, own, width, plan),
        read: (draft) => {
          if (mayBeRowsOfXAndY(source)) draft.doubt = ROWS_HINT;
          refuseStray(source);
          refuseStray(source, own.find(({ argument }) => argument) ?? null);
          refuseRagged(source, own, width);
          if (own.slice(1).every(({ gap }) => gap === "\n"))
            draft.notices.add("The single column is read as x and y in turn");
          readPoints(draft, own, width);
        },
      }));
    },
  };
}

export const pairsReader = listReader(pairs, 2);
export const commaPairsReader = listReader(commaPairs, 2);
export const commaTriplesReader = listReader(commaTriples, 3);
export const triplesReader = listReader(triples, 3);
