/** The document in front, and the only ways to change it: a command, a gesture, undo and redo. */
import { batch, createMemo, createRoot, createSignal } from "solid-js";
import * as History from "../../document/history.ts";
import { type Command, currentLane, type EditorState, select } from "../../document/state.ts";
import { Refusal } from "../../envelope/envelope.ts";
import { announce, refuse } from "./messages.ts";
import { activeHistory, setActiveHistory } from "./workspace.ts";

/** A gesture's work so far. It shows only while the history that it started from is still the one in front. */
const [preview, setPreview] = createSignal<{ base: History.History; state: EditorState } | null>(null);

export const editorState = (): EditorState => {
  const shown = preview();
  return shown?.base === activeHistory() ? shown.state : activeHistory().present;
};

/** The document as it is seen and heard, a gesture in progress included; its selection; its current lane. */
export const { liveDocument, selection, lane, isGesturing } = createRoot(() => {
  const liveDocument = createMemo(() => editorState().document);
  const selection = createMemo(() => editorState().selection);
  const lane = createMemo(() => currentLane(editorState()));
  const isGesturing = createMemo(() => editorState() !== activeHistory().present);
  return { liveDocument, selection, lane, isGesturing };
});

/** Runs a command as one undo step. Throws its refusal, for callers that show it themselves. */
export const apply = (command: Command): void => setActiveHistory(History.run(activeHistory(), command));

function reportingRefusal(change: () => void): boolean {
  try {
    change();
    return true;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    refuse(error.message);
    return false;
  }
}

/** Runs a command and announces it, or else its refusal. Returns whether it ran. */
export const perform = (command: Command): boolean =>
  reportingRefusal(() => {
    apply(command);
    announce(command.name);
  });

/** Selecting is no undo step. */
export function selectPoints(laneId: number, points: Iterable<number>, current?: number): void {
  const history = activeHistory();
  setActiveHistory({ ...history, present: select(history.present, laneId, points, current) });
}

export function selectLane(laneId: number): void {
  if (laneId !== selection().lane) selectPoints(laneId, [0]);
}

export interface Gesture {
  /** Shows and plays what `command` makes of the state in which the gesture began. */
  update(command: Command): boolean;
  /** Commits the last update as one undo step. */
  approve(): void;
  cancel(): void;
}

/** Begins a drag or the like. Any other change to the history, selecting included, cancels it. */
export function beginGesture(): Gesture {
  const base = activeHistory();
  let result: Command | null = null;
  let ended = false;
  const isLive = () => !ended && activeHistory() === base;
  const end = () => {
    if (!ended) setPreview(null);
    ended = true;
  };
  return {
    update: (command) =>
      isLive() &&
      reportingRefusal(() => {
        const state = command.apply(base.present);
        result = { name: command.name, apply: () => state };
        setPreview({ base, state });
      }),
    approve: () =>
      batch(() => {
        if (result && isLive()) apply(result);
        end();
      }),
    cancel: end,
  };
}

export const undoName = () => History.undoName(activeHistory());
export const redoName = () => History.redoName(activeHistory());

export function undo(): void {
  announce(`Undid ${undoName() ?? "nothing"}`);
  setActiveHistory(History.undo(activeHistory()));
}

export function redo(): void {
  announce(`Redid ${redoName() ?? "nothing"}`);
  setActiveHistory(History.redo(activeHistory()));
}
