/** The document in front, and the only ways to change it: a command, a gesture, undo and redo. */
import { batch, createMemo, createSignal } from "solid-js";
import * as History from "../../document/history.ts";
import type { Snap } from "../../document/points.ts";
import { type Command, currentLane, type EditorState, select } from "../../document/state.ts";
import { Refusal } from "../../envelope/envelope.ts";
import type { Messages } from "./messages.ts";
import type { SourceState } from "./source.ts";
import type { Workspace } from "./workspace.ts";

export interface Gesture {
  /** Shows and plays what `command` makes of the state in which the gesture began. */
  update(command: Command): boolean;
  /** Only plays it, until `show`: the screen has no use for what comes between two of its frames. */
  play(command: Command): boolean;
  /** Shows what was last played: in the graphs at once, and as numbers soon. */
  show(): void;
  /** Commits the last update as one undo step. Returns false if a source could not take it. */
  approve(): boolean;
  cancel(): void;
}

interface Preview {
  readonly base: History.History;
  readonly state: EditorState;
}

interface Needs {
  readonly messages: Messages;
  readonly source: SourceState;
  readonly workspace: Workspace;
}

/** Digits cannot be read any faster, and the frames between are left to the graphs. */
const READ_OUT_MS = 100;

export function createEditor({ messages, source, workspace }: Needs) {
  const { inStep } = source;
  const { announce, refuse } = messages;
  const { activeHistory, setActiveHistory } = workspace;

  /** A gesture's work so far. It shows only while the history that it started from is still the one in front. */
  const [shown, setShown] = createSignal<Preview | null>(null);
  const [played, setPlayed] = createSignal<Preview | null>(null);

  const [readOut, setReadOut] = createSignal<Preview | null>(null);

  const stateOf = (preview: Preview | null): EditorState =>
    preview?.base === activeHistory() ? preview.state : activeHistory().present;
  const editorState = (): EditorState => stateOf(shown());

  /** In a drag it may be a move ahead of `liveDocument`. */
  const playedDocument = createMemo(() => stateOf(played()).document);

  /** For fields and code. In a drag it may be a few moves behind `editorState`. */
  const readOutState = createMemo(() => stateOf(readOut()));

  /** The document as it is seen, a gesture in progress included; its selection; its current lane. */
  const liveDocument = createMemo(() => editorState().document);
  const selection = createMemo(() => editorState().selection);
  const lane = createMemo(() => currentLane(editorState()));
  const isGesturing = createMemo(() => editorState() !== activeHistory().present);

  /** Runs a command as one undo step. Throws its refusal, for callers that show it themselves. */
  const apply = (command: Command): void => setActiveHistory(History.run(activeHistory(), inStep(command)));

  /** Runs a command with no undo step of its own: it only changes what is on show, or adds to the last step. */
  function adjust(command: Command): void {
    const history = activeHistory();
    const present = inStep(command).apply(history.present);
    if (present !== history.present) setActiveHistory({ ...history, present });
  }

  const tryAdjusting = (command: Command): boolean => reportingRefusal(() => adjust(command));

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
  const perform = (command: Command): boolean =>
    reportingRefusal(() => {
      apply(command);
      announce(command.name);
    });

  /** Selecting is no undo step. */
  function selectPoints(laneId: number, points: Iterable<number>, current?: number): void {
    const history = activeHistory();
    setActiveHistory({ ...history, present: select(history.present, laneId, points, current) });
  }

  function selectLane(laneId: number): void {
    if (laneId !== selection().lane) selectPoints(laneId, [0]);
  }

  /** Begins a drag or the like. Any other change to the history, selecting included, cancels it. */
  function beginGesture(snap?: Snap): Gesture {
    const base = activeHistory();
    let result: Command | null = null;
    let ended = false;
    const isLive = () => !ended && activeHistory() === base;
    let readOutTimer: ReturnType<typeof setTimeout> | undefined;
    const end = () => {
      clearTimeout(readOutTimer);
      if (!ended) batch(() => [setPlayed(null), setShown(null), setReadOut(null)]);
      ended = true;
    };
    const play = (command: Command) =>
      isLive() &&
      batch(() => {
        const applied = reportingRefusal(() => {
          const state = inStep(command, "dragging", snap).apply(base.present);
          result = base.present.document.source
            ? inStep(command, "dropped", snap)
            : { ...command, apply: () => state };
          setPlayed({ base, state });
        });
        // The first move is shown at once, so that all that is played of a gesture is known to be one.
        if (applied && !isGesturing()) showAll();
        return applied;
      });
    const showAll = () => void (isLive() && setReadOut(setShown(played())));
    const show = () => {
      if (!isLive()) return;
      setShown(played());
      readOutTimer ??= setTimeout(() => {
        readOutTimer = undefined;
        if (isLive()) setReadOut(shown());
      }, READ_OUT_MS);
    };
    return {
      play,
      show,
      update: (command) => batch(() => play(command) && (showAll(), true)),
      approve: () =>
        batch(() => {
          const last = isLive() ? result : null;
          end();
          return !last || reportingRefusal(() => setActiveHistory(History.run(base, last)));
        }),
      cancel: end,
    };
  }

  const undoName = () => History.undoName(activeHistory());
  const redoName = () => History.redoName(activeHistory());

  function undo(): void {
    announce(`Undid ${undoName() ?? "nothing"}`);
    setActiveHistory(History.undo(activeHistory()));
  }

  function redo(): void {
    announce(`Redid ${redoName() ?? "nothing"}`);
    setActiveHistory(History.redo(activeHistory()));
  }

  return {
    editorState,
    liveDocument,
    playedDocument,
    readOutState,
    selection,
    lane,
    isGesturing,
    apply,
    adjust,
    tryAdjusting,
    perform,
    selectPoints,
    selectLane,
    beginGesture,
    undoName,
    redoName,
    undo,
    redo,
  };
}

export type Editor = ReturnType<typeof createEditor>;
