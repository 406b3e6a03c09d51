/** The text pane's edits: each readable version of the text is heard at once, and a run of typing is one undo step. */
import { batch, createEffect, createMemo, createSignal, on } from "solid-js";
import type { Lane } from "../../../document/document.ts";
import { parseDocument } from "../../../document/file.ts";
import { run, undo } from "../../../document/history.ts";
import { pasteEntries } from "../../../document/imports.ts";
import { retype } from "../../../document/retype.ts";
import { type Command, createState } from "../../../document/state.ts";
import { type Envelope, Refusal } from "../../../envelope/envelope.ts";
import { type FormatId, FORMATS } from "../../../formats/index.ts";
import { onlyEntry } from "../../../formats/only.ts";
import { readText } from "../../../formats/sources.ts";
import type { Model } from "../../model/model.ts";
import { isProgram } from "../../model/text/programs.ts";
import { useModel } from "../../shared/context.ts";

/** A longer pause in the typing begins a new undo step. */
const PAUSE_MS = 2000;

const readOne = (text: string, from?: FormatId) =>
  onlyEntry(readText(text, { from }).entries, "Paste it into a graph to pick one.");

/** Whether text that is put into the pane is a program. Among other text, only an instrument is taken for one. */
export function isWholeProgram(text: string, replacesAll: boolean): boolean {
  try {
    const { entries } = readText(text);
    return replacesAll ? isProgram(text, entries) : entries.some(({ instrument }) => instrument !== null);
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/** What the pane held when the typing began. */
export interface Written {
  readonly lane: Lane;
  readonly text: string;
  /** What that text reads as, which is found at the first keystroke. */
  envelope?: Envelope;
}

/** `written` is null once all of it has been replaced: the text may then be in any format. */
function commandFor(model: Model, text: string, written: Written | null): Command {
  const format = FORMATS.find(({ id }) => id === model.output.outputFormat());
  if (!format) {
    const document = parseDocument(text);
    return { name: "Edit Text", apply: () => createState(document) };
  }
  if (!written) {
    const entry = readOne(text);
    return {
      name: "Edit Text",
      apply: (state) => pasteEntries(state, [entry]).command.apply(state),
    };
  }
  const before = (written.envelope ??= readOne(written.text, format.id).envelope);
  const after = readOne(text, format.id).envelope;
  return retype({
    lane: written.lane,
    before,
    after,
    timed: format.timed,
    decimals: model.output.decimals() ?? 3,
  });
}

interface Draft {
  readonly text: string;
  readonly written: Written | null;
  readonly fault: Refusal | null;
  /** Whether the document's last undo step is this typing. */
  readonly isRecorded: boolean;
}

export function createTyping() {
  const model = useModel();
  const { liveDocument, selection } = model.editor;
  const { outputFormat } = model.output;
  const { activeHistory, setActiveHistory } = model.workspace;
  const [draft, setDraft] = createSignal<Draft | null>(null);
  let lastTyped = { at: -Infinity, history: activeHistory() };
  let ownDocument = liveDocument();

  /** Returns whether the text made an undo step. */
  function applyText(text: string, written: Written | null): boolean {
    const continuesRun =
      performance.now() - lastTyped.at < PAUSE_MS && activeHistory().past === lastTyped.history.past;
    const base = continuesRun ? undo(activeHistory()) : activeHistory();
    const history = run(base, model.source.inStep(commandFor(model, text, written)));
    const isRecorded = history.past !== base.past;
    lastTyped = { at: isRecorded ? performance.now() : -Infinity, history };
    ownDocument = history.present.document;
    setActiveHistory(continuesRun ? { ...history, future: [] } : history);
    return isRecorded;
  }

  /** `shown` is what the pane holds while there is no draft. */
  function type(text: string, shown: Written | null, replacesAll: boolean) {
    const written = replacesAll || text.trim() === "" ? null : (draft() ?? { written: shown }).written;
    try {
      // Together, or the field would show the rewritten text for a moment and lose its caret.
      batch(() => setDraft({ text, written, fault: null, isRecorded: applyText(text, written) }));
    } catch (fault) {
      if (!(fault instanceof Refusal)) throw fault;
      setDraft({ text, written, fault, isRecorded: false });
    }
  }

  const discard = () => setDraft(null);
  // A draft describes one version of one lane in one format.
  const laneId = createMemo(() => selection().lane);
  createEffect(on(liveDocument, (document) => document !== ownDocument && discard()));
  createEffect(on([laneId, outputFormat], discard));
  return { draft, type, discard };
}
