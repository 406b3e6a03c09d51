/** The commands on a document's source. */
import { Refusal } from "../../envelope/envelope.ts";
import { type Knob, MAX_TEXT_SIZE, type ReadEntry } from "../../formats/index.ts";
import { literalsOf, previewKnob, setKnob } from "../../formats/sources.ts";
import { applied } from "../../formats/text/replacements.ts";
import type { Document, Source } from "../document.ts";
import { type Command, createState, currentLane, type EditorState, select } from "../state.ts";
import { type Change, changesBetween } from "./changes.ts";
import { follow, moved, previewed } from "./follow.ts";
import { companionsOf, readEntries, showEntries, withFormat } from "./lanes.ts";
import { entryOf, samePlace } from "./reading.ts";

const onSource = (name: string, change: (source: Source, state: EditorState) => EditorState): Command => ({
  name,
  apply(state) {
    if (!state.document.source) throw new Refusal("This document has no source");
    return change(state.document.source, state);
  },
});

function retyped(state: EditorState, source: Source, changes: readonly Change[]): EditorState {
  if (changes.length === 0) return state;
  const text = applied(source.text, changes);
  if (text.length > MAX_TEXT_SIZE) throw new Refusal("The text would be over the limit of 32 MB");
  const isAllNew = changes.some(({ from, to }) => to - from === source.text.length);
  return follow(
    state,
    withFormat({ ...source, text, format: isAllNew ? null : source.format }),
    changes,
    true,
  );
}

/** `changes` are in order. */
export const editText = (changes: readonly Change[]): Command =>
  onSource("Typing", (source, state) => retyped(state, source, changes));

/** The text alone, for a gesture to show until `editText` has it read. */
export const previewText = (changes: readonly Change[]): Command =>
  onSource("Typing", (source, state) => {
    const lanes = state.document.lanes.map((lane) => moved(lane, changes));
    return {
      ...state,
      document: { ...state.document, lanes, source: { ...source, text: applied(source.text, changes) } },
    };
  });

export const replaceText = (name: string, text: string): Command =>
  onSource(name, (source, state) => retyped(state, source, changesBetween(source.text, text)));

export const withText = (document: Document, text: string): Document =>
  replaceText("", text).apply(createState(document)).document;

const reread = (name: string, change: (source: Source) => Partial<Source>): Command =>
  onSource(name, (source, state) => follow(state, { ...source, ...change(source) }, [], true));

export const setFiles = (files: Source["files"]): Command => reread("Change on Disk", () => ({ files }));

/** A tried-out p-field gives way to the new note's. */
export const chooseNote = (note: number): Command =>
  reread("Choose Note", ({ values }) => ({
    note,
    values: Object.fromEntries(Object.entries(values).filter(([name]) => !/^p\d+$/.test(name))),
  }));

/** Gives a name a value that stays out of the text; with null, takes it away. */
export const tryValue = (name: string, value: number | null): Command =>
  reread(value === null ? `Reset ${name}` : `Try ${name}`, ({ values }) => {
    const others = Object.entries(values).filter(([each]) => each !== name);
    return { values: Object.fromEntries(value === null ? others : [...others, [name, value]]) };
  });

export interface OpenKnob extends Knob {
  readonly entry: ReadEntry;
}

/** The names that the open envelopes depend on, each once. Those that the text defines come first. */
export function knobsOf({ lanes, source }: Document): OpenKnob[] {
  const entries = lanes.flatMap((lane) => (source && entryOf(source, lane)) ?? []);
  const knobs = entries.flatMap((entry) => entry.knobs.map((knob) => ({ ...knob, entry })));
  return [...new Map(knobs.map((knob) => [`${knob.name} ${knob.literal?.from}`, knob])).values()].sort(
    (a, b) => Number(!a.literal) - Number(!b.literal),
  );
}

/** Edits the number that defines a knob, or where the text has none, tries the value out. */
export function turnKnob({ name, literal, entry }: OpenKnob, value: number): Command {
  const command = literal
    ? onSource(`Set ${name}`, (source, state) =>
        retyped(state, source, setKnob(source.text, entry, name, value).replacements),
      )
    : tryValue(name, value);
  return {
    name: command.name,
    apply(state) {
      const turned = command.apply(state);
      const [before, after] = [state, turned].map(unreadLanes);
      const lost = after?.find(({ id }) => !before?.some((lane) => lane.id === id));
      if (lost) throw new Refusal(`With that value, ${lost.name} is no envelope`);
      return turned;
    },
    sketch(state) {
      const { source } = state.document;
      const preview = source && literal && previewKnob(source.text, entry, name, value);
      return preview ? previewed(state, source, preview) : null;
    },
  };
}

const unreadLanes = ({ document: { lanes, source } }: EditorState) =>
  lanes.filter((lane) => lane.place && source && !entryOf(source, lane));

const laneShowing = (state: EditorState, source: Source, entry: ReadEntry) =>
  state.document.lanes.find((lane) => entryOf(source, lane) === entry);

/** Opens an envelope with its instrument's others, unless it is open, and selects `point` in it. */
export const openEntry = (entry: ReadEntry, point?: number): Command =>
  onSource("Open Envelope", (source, state) => {
    let [shown, wanted] = [state, entry];
    if (!laneShowing(state, source, entry)) {
      // The note and the values that were tried were another instrument's.
      const isElsewhere = entryOf(source, currentLane(state))?.instrument !== entry.instrument;
      const isTried = source.note !== null || Object.keys(source.values).length > 0;
      const plain = isElsewhere && isTried ? { ...source, note: null, values: {} } : source;
      const same = readEntries(plain).find((each) => samePlace(each, entry) && each.name === entry.name);
      const next = same ? plain : source;
      wanted = same ?? entry;
      shown = showEntries(state, next, companionsOf(next, wanted));
    }
    const lane = laneShowing(shown, shown.document.source ?? source, wanted) ?? currentLane(shown);
    return point === undefined && lane.id === shown.selection.lane
      ? shown
      : select(shown, lane.id, [point ?? 0]);
  });

/** Opens an envelope beside those that are open, or closes it. */
export const toggleEntry = (entry: ReadEntry): Command =>
  onSource("Open Envelope", (source, state) => {
    const open = state.document.lanes.flatMap((lane) => entryOf(source, lane) ?? []);
    if (!open.includes(entry)) return openEntry(entry).apply(showEntries(state, source, [...open, entry]));
    if (state.document.lanes.length === 1) throw new Refusal("One envelope must stay open");
    return showEntries(
      state,
      source,
      open.filter((each) => each !== entry),
    );
  });

/** In a larger envelope, the cursor selects no point. */
const MAX_SEARCHED_POINTS = 2000;

/** Selects what the cursor is on: a point whose literal it touches, or else the envelope around it. */
export const selectAt = (offset: number): Command =>
  onSource("Select", (source, state) => {
    const touches = ({ from, to }: { from: number; to: number }) => from <= offset && offset <= to;
    const open = [currentLane(state), ...state.document.lanes].flatMap((lane) => entryOf(source, lane) ?? []);
    const around = readEntries(source).filter((entry) => touches(entry) && !entry.broken);
    for (const entry of [...around.filter((each) => open.includes(each)), ...around, ...open]) {
      const { points } = entry.envelope;
      if (points.length > MAX_SEARCHED_POINTS) continue;
      const comesFromHere = (point: number) => literalsOf(entry, point).some(touches);
      if (entry === open[0] && comesFromHere(state.selection.point)) return state;
      const point = points.findIndex((_, index) => comesFromHere(index));
      if (point >= 0) return openEntry(entry, point).apply(state);
    }
    return around[0] ? openEntry(around[0]).apply(state) : state;
  });
