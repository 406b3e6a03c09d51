import type { Edit } from "../envelope/edit.ts";
import { type Envelope, lastIndex, Refusal } from "../envelope/envelope.ts";
import { clamp } from "../envelope/numbers.ts";
import { type Document, type Lane, laneById } from "./document.ts";

export interface Selection {
  /** The id of the current lane. */
  readonly lane: number;
  /** The current point: the one that the fields show. */
  readonly point: number;
  /** Every selected point in order, the current one among them. */
  readonly points: readonly number[];
}

/** What commands change and what undo brings back. Only `document` is saved. */
export interface EditorState {
  readonly document: Document;
  readonly selection: Selection;
  /** The lane that was deleted last and its place in the stack, until it is restored. */
  readonly deleted: { readonly lane: Lane; readonly position: number } | null;
  /** While a command is applied to a source: the points of the current lane that no argument states. */
  readonly derived?: readonly number[];
}

/** A named change. `apply` is pure, and throws a `Refusal` where the change cannot be made. */
export interface Command {
  /** As the Undo item shows it: "Move Point". */
  readonly name: string;
  apply(state: EditorState): EditorState;
  /** A quicker likeness of `apply`, for the frames of a gesture in a long source. Null where there is none. */
  sketch?(state: EditorState): EditorState | null;
}

export const selectionOf = (lane: number, point = 0): Selection => ({ lane, point, points: [point] });

export function createState(document: Document): EditorState {
  const [first] = document.lanes;
  if (!first) throw new Refusal("A document needs an envelope");
  return { document, selection: selectionOf(first.id), deleted: null };
}

export const currentLane = (state: EditorState): Lane => laneById(state.document, state.selection.lane);

/** Selects `points` of a lane. The current point is `point`, or else the first of them. */
export function select(
  state: EditorState,
  lane: number,
  points: Iterable<number>,
  point?: number,
): EditorState {
  const last = lastIndex(laneById(state.document, lane).envelope);
  const chosen = [...points].filter((index) => index >= 0 && index <= last);
  const current = clamp(point ?? chosen[0] ?? 0, 0, last);
  const ordered = [...new Set([...chosen, current])].sort((a, b) => a - b);
  return { ...state, selection: { lane, point: current, points: ordered } };
}

/** Carries the selection through an edit of the current lane. A removed point passes it to the one before. */
export function mapSelection(state: EditorState, { mapIndex }: Edit): EditorState {
  const { lane, point, points } = state.selection;
  let current = null;
  for (let index = point; current === null && index >= 0; index--) current = mapIndex(index);
  const survivors = points.map(mapIndex).filter((index) => index !== null);
  return select(state, lane, survivors, current ?? 0);
}

/** An edit that keeps each index for as long as the new envelope has it. */
export const keepingIndices = (envelope: Envelope): Edit => ({
  envelope,
  mapIndex: (index) => (index <= lastIndex(envelope) ? index : null),
});
