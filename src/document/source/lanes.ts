/** Which of a source's envelopes are open, and as what. */
import { type Extent, extentOf } from "../../envelope/curve.ts";
import type { ReadEntry } from "../../formats/index.ts";
import { createLane, DEFAULT_TONE, type Document, type Lane, type Source } from "../document.ts";
import { importLanes } from "../imports.ts";
import { createState, type EditorState, select } from "../state.ts";
import { entryOf, nameOf, readingOf, withReading } from "./reading.ts";

/** More graphs than this are too small to work in. The outline opens the others. */
export const MAX_OPEN = 6;

export const readEntries = (source: Source): ReadEntry[] =>
  readingOf(source).entries.filter((entry) => entry.status === "read");

/** The envelopes that open with `entry`: those of its instrument, or outside any, all of them if they are few. */
export function companionsOf(source: Source, entry: ReadEntry): ReadEntry[] {
  const all = readEntries(source).filter(({ instrument }) => instrument === entry.instrument);
  if (entry.instrument === null && all.length > MAX_OPEN) return [entry];
  const first = all.indexOf(entry) - (all.indexOf(entry) % MAX_OPEN);
  return all.slice(first, first + MAX_OPEN);
}

export function firstEntries(source: Source): ReadEntry[] {
  const all = readEntries(source);
  const first = all.find(({ instrument }) => instrument !== null) ?? all[0];
  return first ? companionsOf(source, first) : [];
}

/** New lanes for `entries`, to play beside `present`, with ids after `lastId`. */
export function lanesFor(entries: readonly ReadEntry[], present: readonly Lane[], lastId: number): Lane[] {
  const { lanes } = importLanes(entries, present);
  return entries.map((entry, index) => {
    const place = { from: entry.from, to: entry.to };
    return createLane(lastId + 1 + index, { ...lanes[index], name: nameOf(entry), place });
  });
}

export const lastIdOf = ({ document, deleted }: EditorState): number =>
  Math.max(deleted?.lane.id ?? 0, ...document.lanes.map(({ id }) => id));

export const around = (extents: readonly Extent[]): Extent => ({
  xmin: Math.min(...extents.map(({ xmin }) => xmin)),
  xmax: Math.max(...extents.map(({ xmax }) => xmax)),
  ymin: Math.min(...extents.map(({ ymin }) => ymin)),
  ymax: Math.max(...extents.map(({ ymax }) => ymax)),
});

/** A lane's limits with `wanted` in their place, but for those that the user typed. */
export function refitted({ limits, typedLimits = [] }: Lane, wanted: Partial<Extent>): Extent {
  const next = {
    ...limits,
    ...wanted,
    ...Object.fromEntries(typedLimits.map((side) => [side, limits[side]])),
  };
  return next.xmin < next.xmax && next.ymin < next.ymax ? next : limits;
}

/** While x is linked, gives all lanes the x limits that just hold them, or with `canShrink` off, at least theirs. */
export function onOneAxis(document: Document, canShrink: boolean): Document {
  const [first] = document.lanes;
  if (!document.linkX || !first) return document;
  const all = around(
    document.lanes.flatMap(({ envelope, limits }) => [extentOf(envelope), ...(canShrink ? [] : [limits])]),
  );
  const { xmin, xmax } = refitted(first, { xmin: all.xmin, xmax: all.xmax });
  const lanes = document.lanes.map((lane) =>
    lane.limits.xmin === xmin && lane.limits.xmax === xmax
      ? lane
      : { ...lane, limits: { ...lane.limits, xmin, xmax } },
  );
  return { ...document, lanes };
}

/** Lanes share an axis only if all count x alike: in seconds, or in the units that one length stretches. */
export const countAlike = (lanes: readonly Lane[]): boolean => {
  const stretched = lanes.filter(({ timing }) => timing.length !== null);
  const ends = new Set(stretched.map(({ envelope }) => extentOf(envelope).xmax));
  return stretched.length === 0 || (stretched.length === lanes.length && ends.size === 1);
};

/** `state` with other lanes. The selection stays if its lane does. */
export function withLanes(state: EditorState, document: Document): EditorState {
  const { lane, points, point } = state.selection;
  const fresh = { ...createState(document), deleted: state.deleted };
  return document.lanes.some(({ id }) => id === lane) ? select(fresh, lane, points, point) : fresh;
}

/** Makes `entries` the open envelopes of the source. Lanes that are not from it stay. */
export function showEntries(state: EditorState, source: Source, entries: readonly ReadEntry[]): EditorState {
  const isShown = (entry: ReadEntry, lane: Lane) => entryOf(source, lane) === entry;
  const kept = state.document.lanes.filter(
    (lane) => !lane.place || entries.some((entry) => isShown(entry, lane)),
  );
  const missing = entries.filter((entry) => !kept.some((lane) => isShown(entry, lane)));
  const lanes = [...kept, ...lanesFor(missing, kept, lastIdOf(state))];
  return withLanes(state, onOneAxis({ ...state.document, source, lanes, linkX: countAlike(lanes) }, true));
}

/** A document that shows the first instrument of a program. With no envelope to show, it has an empty graph. */
export function documentOfSource(given: Pick<Source, "text" | "name"> & Partial<Source>): Document {
  const source = withFormat({ format: null, files: {}, note: null, values: {}, ...given });
  const found = lanesFor(firstEntries(source), [], 0);
  const lanes =
    found.length > 0 ? found : [createLane(1, { name: "No envelope", place: { from: 0, to: 0 } })];
  // A filter is not heard on a sine.
  const wave = lanes.some(({ role }) => role === "cutoff")
    ? "saw"
    : lanes.some(({ role }) => role === "fm-index")
      ? "fm"
      : "sine";
  return onOneAxis({ lanes, tone: { ...DEFAULT_TONE, wave }, linkX: countAlike(lanes), source }, true);
}

/** Settles the language once the text shows it, so that half-typed code is never taken for another. */
export function withFormat(source: Source): Source {
  const format = source.format ?? readEntries(source)[0]?.options.from ?? null;
  return format === source.format ? source : withReading({ ...source, format }, readingOf(source));
}
