/** The musical grid: note values on x, and semitones or equal steps on y. */
import { Refusal } from "../envelope/envelope.ts";
import { tidy, tidySum } from "../envelope/numbers.ts";
import { clockOf } from "../envelope/timing.ts";
import { editLane } from "./commands.ts";
import type { Document, Lane, NoteValue } from "./document.ts";
import { beatOf } from "./schema.ts";
import type { Command } from "./state.ts";
import { measureOf, ratesOf, ROLE_UNITS, xAfter } from "./units.ts";

export const DEFAULT_TEMPO = 120;

/** An axis's lines, numbered in order. */
export interface Ruler {
  /** Where a value lies among the lines: a whole number on one of them. */
  readonly placeOf: (value: number) => number;
  readonly lineAt: (place: number) => number;
}

export function nearestLine({ placeOf, lineAt }: Ruler, value: number): number {
  const line = lineAt(Math.round(placeOf(value)));
  return Number.isFinite(line) ? line : value;
}

/** A value that was rounded for a text still counts as on its line. */
const ON_THE_LINE = 1e-4;

/** The line that is `count` lines on from a value, or back from it. */
export function lineBeyond({ placeOf, lineAt }: Ruler, value: number, count: number): number {
  const place = placeOf(value);
  const line = lineAt((count > 0 ? Math.floor(place + ON_THE_LINE) : Math.ceil(place - ON_THE_LINE)) + count);
  return Number.isFinite(line) ? line : value;
}

const evenRuler = (origin: number, step: number): Ruler => ({
  placeOf: (value) => (value - origin) / step,
  lineAt: (place) => tidySum(origin, tidy(place * step)),
});

/** In quarter notes. */
export function beatsIn(note: NoteValue): number {
  const plain = 4 / parseInt(note);
  return note.endsWith("t") ? (plain * 2) / 3 : note.endsWith(".") ? plain * 1.5 : plain;
}

/** Lines every so many beats, in a lane's own x. */
export function beatRuler(
  { tempo = DEFAULT_TEMPO }: Pick<Document, "tempo">,
  lane: Lane,
  beats: number,
): Ruler {
  const seconds = (beats * 60) / tempo;
  const { attack, release } = ratesOf(lane);
  if (attack === 1 && release === 1) return evenRuler(0, seconds);
  const timeOf = clockOf(lane.envelope, lane.timing);
  return { placeOf: (x) => timeOf(x) / seconds, lineAt: (place) => xAfter(lane, place * seconds) };
}

export const xRulerOf = (document: Document, lane: Lane): Ruler | undefined =>
  document.xGrid && beatRuler(document, lane, beatsIn(document.xGrid));

export const hasPitch = ({ role }: Pick<Lane, "role">): boolean =>
  ["st", "Hz", "×"].includes(ROLE_UNITS[role]);

export function yRulerOf(lane: Pick<Lane, "yGrid" | "role" | "range">): Ruler | undefined {
  const { yGrid } = lane;
  if (yGrid !== "semitones") return yGrid && evenRuler(yGrid.from, (yGrid.to - yGrid.from) / yGrid.steps);
  const measure = measureOf(lane);
  if (!measure || !hasPitch(lane)) return undefined;
  const { unit, playedAt, yFor } = measure;
  // Numbered so that y rises with the lines, also where the range runs downward.
  const sign = Math.sign(playedAt(1) - playedAt(0));
  if (unit === "st") return { placeOf: (y) => sign * playedAt(y), lineAt: (place) => yFor(sign * place) };
  const reference = unit === "Hz" ? 440 : 1;
  return {
    placeOf: (y) => sign * 12 * Math.log2(playedAt(y) / reference),
    // Six digits are far finer than a cent, and keep the exported text short.
    lineAt: (place) => yFor(Number((reference * 2 ** ((sign * place) / 12)).toPrecision(6))),
  };
}

function setBeat(name: string, change: Pick<Document, "tempo" | "xGrid">): Command {
  return {
    name,
    apply(state) {
      const { tempo, xGrid, ...rest } = { ...state.document, ...change };
      return { ...state, document: { ...rest, ...beatOf({ tempo, xGrid }) } };
    },
  };
}

/** The points stay where they are: it is the grid that moves. */
export const setTempo = (tempo: number): Command =>
  setBeat("Set Tempo", { tempo: tempo === DEFAULT_TEMPO ? undefined : tempo });

export const setXGrid = (xGrid: NoteValue | undefined): Command => setBeat("Set X Grid", { xGrid });

/** A number of equal steps divides the limits as they are now. */
export const setYGrid = (grid: "semitones" | number | undefined): Command =>
  editLane("Set Y Grid", (lane) => {
    if (grid === "semitones" && !hasPitch(lane)) throw new Refusal("Only a pitch or a cutoff has semitones");
    return {
      yGrid: typeof grid === "number" ? { steps: grid, from: lane.limits.ymin, to: lane.limits.ymax } : grid,
    };
  });
