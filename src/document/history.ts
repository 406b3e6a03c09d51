import type { Command, EditorState } from "./state.ts";

interface Step {
  readonly name: string;
  /** The state on the other side of the step. */
  readonly state: EditorState;
}

/** Undo and redo as whole states, which share all that a step left alone. The nearest step is last. */
export interface History {
  readonly present: EditorState;
  readonly past: readonly Step[];
  readonly future: readonly Step[];
}

export const MAX_UNDO_STEPS = 1000;
/** Each edit of an envelope keeps a list of its points, so very large ones get fewer steps. */
const MAX_REMEMBERED_POINTS = 10_000_000;

export const createHistory = (present: EditorState): History => ({ present, past: [], future: [] });

/** Deep equality of plain data, quick where the two share their parts. */
function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b || ArrayBuffer.isView(a)) return false;
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => sameData(item, b[index]));
  }
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, value]) => sameData(value, Reflect.get(b, key)))
  );
}

function bounded(past: readonly Step[], present: EditorState): readonly Step[] {
  const points = present.document.lanes.reduce(
    (most, lane) => Math.max(most, lane.envelope.points.length),
    0,
  );
  return past.slice(-Math.min(MAX_UNDO_STEPS, Math.floor(MAX_REMEMBERED_POINTS / points)));
}

/** Runs a command. One that leaves the document as it was makes no undo step. */
export function run(history: History, command: Command): History {
  const before = history.present;
  const present = command.apply(before);
  if (sameData(present.document, before.document)) {
    return { ...history, present: { ...present, document: before.document } };
  }
  const past = bounded([...history.past, { name: command.name, state: before }], present);
  return { present, past, future: [] };
}

export function undo(history: History): History {
  const step = history.past.at(-1);
  if (!step) return history;
  const future = [...history.future, { name: step.name, state: history.present }];
  return { present: step.state, past: history.past.slice(0, -1), future };
}

export function redo(history: History): History {
  const step = history.future.at(-1);
  if (!step) return history;
  const past = [...history.past, { name: step.name, state: history.present }];
  return { present: step.state, past, future: history.future.slice(0, -1) };
}

export const undoName = (history: History): string | undefined => history.past.at(-1)?.name;
export const redoName = (history: History): string | undefined => history.future.at(-1)?.name;
