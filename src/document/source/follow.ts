/** The graphs follow the text: each lane finds its envelope again in a changed source. */
import { extentOf } from "../../envelope/curve.ts";
import { type Envelope, pointAt } from "../../envelope/envelope.ts";
import { sameShape } from "../../envelope/shape.ts";
import type { Entry, ReadEntry } from "../../formats/index.ts";
import type { Preview } from "../../formats/sources.ts";
import { applied } from "../../formats/text/replacements.ts";
import { fittingLimits, type Lane, type Source } from "../document.ts";
import { defaultRange, spanOf, SUITS } from "../roles.ts";
import type { EditorState } from "../state.ts";
import { type Change, mapPlace } from "./changes.ts";
import {
  around,
  refitted,
  firstEntries,
  lanesFor,
  lastIdOf,
  MAX_OPEN,
  onOneAxis,
  readEntries,
  withLanes,
} from "./lanes.ts";
import { entryAt, entryOf, nameOf, overlap, readingOf } from "./reading.ts";

export const sameEnvelope = (a: Envelope, b: Envelope): boolean =>
  a === b ||
  (a.sticky === b.sticky &&
    a.loop === b.loop &&
    a.showSmooth === b.showSmooth &&
    a.points.length === b.points.length &&
    a.points.every(({ x, y, shape }, index) => {
      const other = pointAt(b, index);
      return x === other.x && y === other.y && sameShape(shape, other.shape);
    }));

export const moved = (lane: Lane, changes: readonly Change[]): Lane =>
  lane.place && changes.length > 0 ? { ...lane, place: mapPlace(lane.place, changes) } : lane;

/** A frame of a drag, made without reading the text again. */
export function previewed(
  state: EditorState,
  source: Source,
  { replacements, envelopes }: Preview,
): EditorState {
  const { entries } = readingOf(source);
  const lanes = state.document.lanes.map((lane) => {
    const entry = entryOf(source, lane);
    const envelope = (entry && envelopes.get(entries.indexOf(entry))) ?? lane.envelope;
    return moved({ ...lane, envelope }, replacements);
  });
  const text = applied(source.text, replacements);
  return { ...state, document: { ...state.document, lanes, source: { ...source, text } } };
}

/** Whether one change has replaced all of a lane's code. */
const isWiped = ({ place }: Lane, changes: readonly Change[]): boolean =>
  !!place &&
  (place.from === place.to || changes.some(({ from, to }) => from <= place.from && place.to <= to));

/** For each lane, what stands for it now: the entry at its place, or else one with its name and instrument. */
function heirsOf(lanes: readonly Lane[], old: Source, source: Source, changes: readonly Change[]) {
  const free = new Set(readingOf(source).entries);
  const heirs = new Map<Lane, Entry>();
  const isThere = (lane: Lane, entry: Entry) => !!lane.place && overlap(mapPlace(lane.place, changes), entry);
  const isNamesake = (lane: Lane, { name, instrument }: Entry) => {
    const was = entryAt(old, lane);
    return name !== null && was?.name === name && was.instrument === instrument;
  };
  for (const matches of [
    (lane: Lane, entry: Entry) => isThere(lane, entry) && isNamesake(lane, entry),
    (lane: Lane, entry: Entry) => isThere(lane, entry) && !isWiped(lane, changes),
    (lane: Lane, entry: Entry) => isWiped(lane, changes) && isNamesake(lane, entry),
  ]) {
    for (const lane of lanes.filter((each) => each.place && !heirs.has(each))) {
      const heir = [...free].find((entry) => matches(lane, entry));
      if (heir && free.delete(heir)) heirs.set(lane, heir);
    }
  }
  return heirs;
}

/** `lane` as `entry` has it. Its limits are fitted afresh, or with `canShrink` off, only widened. */
function showing(lane: Lane, entry: ReadEntry, was: ReadEntry | undefined, canShrink: boolean): Lane {
  const { length, range } = entry;
  const isSame = sameEnvelope(lane.envelope, entry.envelope);
  const envelope = isSame ? lane.envelope : entry.envelope;
  const isRescaled = range?.atZero !== was?.range?.atZero || range?.atOne !== was?.range?.atOne;
  const wanted = (isRescaled && range) || lane.range;
  // A level that is typed as 10000 where it was 0.5 must not be played at that gain.
  const suits = (isSame && !isRescaled) || !canShrink || SUITS[lane.role](spanOf(envelope, wanted));
  return {
    ...lane,
    name: entry.name === was?.name && entry.name === null ? lane.name : nameOf(entry),
    envelope,
    limits: isSame
      ? lane.limits
      : refitted(lane, canShrink ? fittingLimits(envelope) : around([lane.limits, extentOf(envelope)])),
    timing: length === null ? lane.timing : { ...lane.timing, length },
    range: suits ? wanted : defaultRange(lane.role, envelope),
  };
}

/** The envelopes that a change has brought into the instruments that are open. */
function arrivals(
  lanes: readonly Lane[],
  old: Source,
  source: Source,
  changes: readonly Change[],
): ReadEntry[] {
  const open = lanes.flatMap((lane) => entryAt(source, lane) ?? []);
  const isNew = (entry: Entry) => !readEntries(old).some((each) => overlap(mapPlace(each, changes), entry));
  if (open.length === 0 && !lanes.some(({ place }) => place)) return firstEntries(source);
  return readEntries(source)
    .filter(
      (entry) => open.some(({ instrument }) => instrument === entry.instrument) && !open.includes(entry),
    )
    .slice(0, 10 * MAX_OPEN)
    .filter((entry) => !entry.broken && isNew(entry))
    .slice(0, Math.max(0, MAX_OPEN - lanes.length));
}

/**
 * `state` with `source`, whose text is the old one after `changes`. A lane whose code cannot be read just now keeps
 * its last envelope, and one whose code is deleted closes. After an edit of a graph, limits must not shrink.
 */
export function follow(
  state: EditorState,
  source: Source,
  changes: readonly Change[],
  canShrink: boolean,
): EditorState {
  const { lanes: before, source: old = source } = state.document;
  const heirs = heirsOf(before, old, source, changes);
  const kept = before.flatMap((lane) => {
    const heir = heirs.get(lane);
    if (!heir) return isWiped(lane, changes) ? [] : moved(lane, changes);
    const placed = { ...lane, place: { from: heir.from, to: heir.to } };
    // What an edit of the graph has written is whole, even where the code around it is not.
    const isReadable = heir.status === "read" && !(heir.broken && canShrink && changes.length > 0);
    return isReadable ? showing(placed, heir, entryOf(old, lane), canShrink) : placed;
  });
  const isTyped = canShrink && changes.length > 0;
  const shown = [
    ...kept,
    ...lanesFor(isTyped ? arrivals(kept, old, source, changes) : [], kept, lastIdOf(state)),
  ];
  const lanes = shown.length > 0 ? shown : before.map((lane) => ({ ...lane, place: { from: 0, to: 0 } }));
  const isRedrawn = lanes.some(({ envelope }, index) => envelope !== before[index]?.envelope);
  const document = { ...state.document, lanes, source };
  const deleted = state.deleted && { ...state.deleted, lane: moved(state.deleted.lane, changes) };
  return withLanes({ ...state, deleted }, onOneAxis(document, canShrink && isRedrawn));
}
