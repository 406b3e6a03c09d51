/** The text follows the graphs: whatever a command does to a source's envelopes is written into it. */
import { Refusal } from "../../envelope/envelope.ts";
import type { ReadEntry, SourceEdit, UpdateOptions } from "../../formats/index.ts";
import { previewUpdate, updateSource } from "../../formats/sources.ts";
import type { Lane, Source } from "../document.ts";
import type { Snap } from "../points.ts";
import { type Command, currentLane, type EditorState } from "../state.ts";
import { follow, previewed, sameEnvelope } from "./follow.ts";
import { entryOf, isQuickToRead, withReading } from "./reading.ts";

export interface Manner {
  /** Whether a point leaves behind what shares a definition with it. */
  readonly alone: boolean;
  /** A value that is typed is exact. A gesture's may be a little off, for a shorter number. */
  readonly stage: "typed" | "dragging" | "dropped";
  /** What a pointer's drag rounds to. */
  readonly snap?: Snap;
}

/** Half a pixel or so, as a share of a graph's width or height. */
const HALF_PIXEL = 1e-3;

interface LaneEdit extends SourceEdit {
  readonly entry: ReadEntry;
  readonly lane: Lane;
}

/** How far off a gesture's value may be written. One that a key or a grid has chosen must look as it is. */
function slackOf({ limits: { xmin, xmax, ymin, ymax } }: Lane, snap?: Snap) {
  const along = (span: number, step = Infinity, grid?: unknown) =>
    span * HALF_PIXEL * (grid || step > span * HALF_PIXEL ? 0.05 : 1);
  return { x: along(xmax - xmin, snap?.x, snap?.xGrid), y: along(ymax - ymin, snap?.y, snap?.yGrid) };
}

function editOf(source: Source, lane: Lane, before: EditorState): LaneEdit[] {
  const old = before.document.lanes.find(({ id }) => id === lane.id);
  if (!old || !lane.place) return [];
  // Timing is the user's own way of listening, unless the text gives a length.
  const { length } = lane.timing;
  const isRetimed = length !== old.timing.length && length !== null && !!entryOf(source, old)?.length;
  if (!isRetimed && sameEnvelope(old.envelope, lane.envelope)) {
    if (lane.name !== old.name && lane.envelope === old.envelope)
      throw new Refusal("Its name is the one in the code. Change it there.");
    return [];
  }
  if (lane.place.to === 0) throw new Refusal("The source has no envelope yet. Type one into the code.");
  const entry = entryOf(source, old);
  if (!entry || (!sameEnvelope(entry.envelope, old.envelope) && entry.broken)) {
    throw new Refusal(`The code of ${old.name} cannot be read just now. Mend it first, or undo.`);
  }
  const timing = isRetimed ? { length, attack: null, release: null } : undefined;
  return [{ entry, lane, envelope: lane.envelope, timing }];
}

function writeBack(before: EditorState, state: EditorState, { alone, stage, snap }: Manner): EditorState {
  const { source, lanes } = state.document;
  if (!source || source !== before.document.source) return state;
  const edits = lanes.flatMap((lane) => editOf(source, lane, before));
  const [edit, another] = edits;
  // A lane that was closed comes back as the text has it now.
  if (!edit) return before.deleted?.lane.place && !state.deleted ? follow(state, source, [], false) : state;

  const isPointMove = edit.envelope.points.length === edit.entry.envelope.points.length;
  const options: UpdateOptions = {
    shared: alone ? "alone" : isPointMove ? "follow" : "exact",
    within: stage === "typed" ? undefined : slackOf(edit.lane, snap),
  };
  if (stage === "dragging") {
    const preview = !another && previewUpdate(source.text, edit, options);
    const frame = preview && previewed(state, source, preview);
    // In a long text, what takes more than a change of numbers is written when the drag ends.
    if (frame || !isQuickToRead(source)) return frame || state;
  }
  const { text, replacements, entries, notices } = updateSource(source.text, edits, options);
  const written =
    text === source.text ? source : withReading({ ...source, text }, { entries, remarks: notices });
  const followed = follow(state, written, replacements, false);
  return stage === "dragging" ? withLimitsOf(state, followed) : followed;
}

/** In mid-drag, the graph must not slide from under the pointer. */
function withLimitsOf({ document }: EditorState, state: EditorState): EditorState {
  const lanes = state.document.lanes.map((lane) => ({
    ...lane,
    limits: document.lanes.find(({ id }) => id === lane.id)?.limits ?? lane.limits,
  }));
  return { ...state, document: { ...state.document, lanes } };
}

function withDerivedKnown(command: Command, state: EditorState): EditorState {
  const [{ source }, lane] = [state.document, currentLane(state)];
  const entry = source && entryOf(source, lane);
  if (!entry?.derived.length || !sameEnvelope(entry.envelope, lane.envelope)) return command.apply(state);
  const told = { ...state, derived: entry.derived };
  const result = command.apply(told);
  return result === told ? state : { ...result, derived: undefined };
}

/** `command`, with the text rewritten in the same step. It refuses an edit that the text cannot take. */
export const inSource = (command: Command, manner: Manner): Command => ({
  name: command.name,
  apply(state) {
    const { source } = state.document;
    const isHurried = manner.stage === "dragging" && source && !isQuickToRead(source);
    return (
      (isHurried && command.sketch?.(state)) || writeBack(state, withDerivedKnown(command, state), manner)
    );
  },
});
