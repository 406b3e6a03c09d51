/** The commands on a document's lanes, and the pieces from which other commands are made. */
import type { Extent } from "../envelope/curve.ts";
import type { Edit } from "../envelope/edit.ts";
import { type Envelope, Refusal } from "../envelope/envelope.ts";
import type { Tone } from "../synth/patch.ts";
import { createLane, type Document, type Lane, laneById, type LaneSettings, type Side } from "./document.ts";
import {
  type Command,
  currentLane,
  type EditorState,
  keepingIndices,
  mapSelection,
  selectionOf,
} from "./state.ts";

const withDocument = (state: EditorState, changes: Partial<Document>): EditorState => ({
  ...state,
  document: { ...state.document, ...changes },
});

export const isOnX = (side: Side): boolean => side === "xmin" || side === "xmax";

/** A lane has only the optional settings that are in use, so that one without them is stored as it always was. */
function trimmed({ typedLimits, yGrid, ...lane }: Lane): Lane {
  return { ...lane, ...(typedLimits?.length && { typedLimits }), ...(yGrid && { yGrid }) };
}

/** While x is linked, gives every lane the x limits of `leader`. */
function followingX(state: EditorState, leader: Lane): EditorState {
  if (!state.document.linkX) return state;
  const { xmin, xmax } = leader.limits;
  const typedX = ({ typedLimits = [] }: Lane) => typedLimits.filter(isOnX);
  const lanes = state.document.lanes.map((lane) => {
    const follows = lane.limits.xmin === xmin && lane.limits.xmax === xmax;
    if (follows && typedX(lane).join() === typedX(leader).join()) return lane;
    const typedLimits = [...typedX(leader), ...(lane.typedLimits ?? []).filter((side) => !isOnX(side))];
    return trimmed({ ...lane, limits: { ...lane.limits, xmin, xmax }, typedLimits });
  });
  return withDocument(state, { lanes });
}

/** A typed limit stays so until something else sets it, or the limits are fitted to another envelope. */
function stillTyped(old: Lane, { limits = old.limits, envelope }: LaneSettings): readonly Side[] {
  const isRefitted = envelope !== undefined && limits !== old.limits;
  return isRefitted ? [] : (old.typedLimits ?? []).filter((side) => limits[side] === old.limits[side]);
}

function checkLimits({ xmin, xmax, ymin, ymax }: Extent): void {
  if (![xmin, xmax, ymin, ymax].every(Number.isFinite)) throw new Refusal("The limits must be finite");
  if (xmin >= xmax) throw new Refusal("xmin must be less than xmax");
  if (ymin >= ymax) throw new Refusal("ymin must be less than ymax");
}

function withLane(state: EditorState, lane: Lane): EditorState {
  checkLimits(lane.limits);
  const lanes = state.document.lanes.map((each) => (each.id === lane.id ? lane : each));
  return followingX(withDocument(state, { lanes }), lane);
}

/** Edits the envelope of a lane, by default the current one, and carries the selection along. */
export const editEnvelope = (
  name: string,
  change: (envelope: Envelope, state: EditorState) => Envelope | Edit,
  laneId?: number,
): Command => ({
  name,
  apply(state) {
    const lane = laneById(state.document, laneId ?? state.selection.lane);
    const result = change(lane.envelope, state);
    const edit = "points" in result ? keepingIndices(result) : result;
    const edited = withLane(state, { ...lane, envelope: edit.envelope });
    return lane.id === state.selection.lane ? mapSelection(edited, edit) : edited;
  },
});

/** Changes any settings of a lane, by default the current one. */
export const editLane = (
  name: string,
  change: LaneSettings | ((lane: Lane, state: EditorState) => LaneSettings),
  laneId?: number,
): Command => ({
  name,
  apply(state) {
    const old = laneById(state.document, laneId ?? state.selection.lane);
    const settings = typeof change === "function" ? change(old, state) : change;
    const lane = trimmed({ ...old, typedLimits: stillTyped(old, settings), ...settings, id: old.id });
    const edited = withLane(state, lane);
    return lane.id === state.selection.lane ? mapSelection(edited, keepingIndices(lane.envelope)) : edited;
  },
});

/** Several commands as one undo step. */
export const together = (name: string, ...commands: readonly Command[]): Command => ({
  name,
  apply: (state) => commands.reduce((soFar, command) => command.apply(soFar), state),
});

export const setLimits = (limits: Partial<Extent>, laneId?: number): Command =>
  editLane("Set Limits", (lane) => ({ limits: { ...lane.limits, ...limits } }), laneId);

export const setLinkX = (linkX: boolean): Command => ({
  name: linkX ? "Link All X's" : "Unlink X's",
  apply: (state) => followingX(withDocument(state, { linkX }), currentLane(state)),
});

export const setTone = (name: string, tone: Partial<Tone>): Command => ({
  name,
  apply: (state) => withDocument(state, { tone: { ...state.document.tone, ...tone } }),
});

export function renameLane(name: string, laneId?: number): Command {
  return editLane(
    "Rename Envelope",
    () => {
      if (name.trim() === "") throw new Refusal("An envelope needs a name");
      return { name: name.trim() };
    },
    laneId,
  );
}

const positionOf = ({ document }: EditorState, laneId: number): number =>
  document.lanes.indexOf(laneById(document, laneId));

// The deleted lane's id stays taken, so that it can come back under it.
const unusedId = ({ document, deleted }: EditorState): number =>
  document.lanes.reduce((highest, lane) => Math.max(highest, lane.id), deleted?.lane.id ?? 0) + 1;

function insertLane(state: EditorState, lane: Lane, position: number): EditorState {
  checkLimits(lane.limits);
  const lanes = state.document.lanes.toSpliced(position, 0, lane);
  return {
    ...followingX(withDocument(state, { lanes }), currentLane(state)),
    selection: selectionOf(lane.id),
  };
}

/** Adds a lane at the bottom and makes it current. */
export const addLane = (settings: LaneSettings = {}): Command => ({
  name: "Add Envelope",
  apply: (state) => insertLane(state, createLane(unusedId(state), settings), state.document.lanes.length),
});

export const duplicateLane = (): Command => ({
  name: "Duplicate Envelope",
  apply(state) {
    const lane = currentLane(state);
    // The copy drives nothing yet: two of one role would change the sound.
    const copy: Lane = {
      ...lane,
      id: unusedId(state),
      name: `${lane.name} copy`,
      role: "none",
      solo: false,
      place: undefined,
    };
    return insertLane(state, copy, positionOf(state, lane.id) + 1);
  },
});

/** Deletes a lane, by default the current one. The only lane gives way to a new, flat one. */
export const deleteLane = (laneId?: number): Command => ({
  name: "Delete Envelope",
  apply(state) {
    const lane = laneById(state.document, laneId ?? state.selection.lane);
    const position = positionOf(state, lane.id);
    const others = state.document.lanes.toSpliced(position, 1);
    const heir = others[position] ?? others.at(-1) ?? createLane(unusedId(state), { role: "amplitude" });
    return {
      ...withDocument(state, { lanes: others.length > 0 ? others : [heir] }),
      selection: lane.id === state.selection.lane ? selectionOf(heir.id) : state.selection,
      deleted: { lane, position },
    };
  },
});

export const restoreDeletedLane = (): Command => ({
  name: "Restore Deleted Envelope",
  apply(state) {
    if (!state.deleted) throw new Refusal("No envelope has been deleted");
    return { ...insertLane(state, state.deleted.lane, state.deleted.position), deleted: null };
  },
});

/** Moves the current lane up (negative) or down the stack. */
export const moveLane = (places: number): Command => ({
  name: "Reorder Envelopes",
  apply(state) {
    const lane = currentLane(state);
    const from = positionOf(state, lane.id);
    const to = from + places;
    if (!state.document.lanes[to]) throw new Refusal(`Already at the ${places < 0 ? "top" : "bottom"}`);
    return withDocument(state, { lanes: state.document.lanes.toSpliced(from, 1).toSpliced(to, 0, lane) });
  },
});
