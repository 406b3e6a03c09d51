/** Text comes in by paste, drop or Open: it is read, chosen from where need be, and reported on. */
import { batch, createComputed, on } from "solid-js";
import { replaceRun, selectsRun } from "../../../document/excerpts.ts";
import { looksLikeDocument, parseDocument } from "../../../document/file.ts";
import { documentOfEntries, pasteEntries } from "../../../document/imports.ts";
import { Refusal } from "../../../envelope/envelope.ts";
import type { ReadEntry, ReadOptions } from "../../../formats/index.ts";
import type { Editor } from "../editor.ts";
import type { Messages, Notice } from "../messages.ts";
import type { Incoming, Prompts } from "../platform.ts";
import { loadSourceWork } from "../source.ts";
import type { Workspace } from "../workspace.ts";
import type { Clipboard } from "./clipboard.ts";
import { formatLabel, type Output } from "./output.ts";
import { isProgram, saysMore } from "./programs.ts";
import { loadedReaders, loadReaders, type Readers } from "./readers.ts";

const TOPIC = "import";

const commandFor = (source: Incoming) => (source.file ? "Open" : "Paste");

interface Needs {
  readonly clipboard: Clipboard;
  readonly editor: Editor;
  readonly messages: Messages;
  readonly output: Output;
  readonly prompts: Prompts;
  readonly workspace: Workspace;
}

export function createPasting({ clipboard, editor, messages, output, prompts, workspace }: Needs) {
  const { editorState, lane, perform } = editor;
  const { announce, dismiss, notify } = messages;
  const { outputFormat, setOutputFormat } = output;
  const { pickEntries } = prompts;
  const { openUntitled } = workspace;

  // The notice and its offers are about one reading, so they go with its undo, or when another envelope is current.
  let isAboutCurrent = () => true;
  createComputed(on(workspace.activeHistory, () => isAboutCurrent() || dismiss(TOPIC)));

  function report(notice: Omit<Notice, "topic">): void {
    const [documentId, laneId, steps] = [
      workspace.activeDocumentId(),
      lane().id,
      workspace.activeHistory().past.length,
    ];
    isAboutCurrent = () =>
      workspace.activeDocumentId() === documentId &&
      workspace.activeHistory().present.selection.lane === laneId &&
      workspace.activeHistory().past.length >= steps;
    notify({ topic: TOPIC, ...notice });
  }

  async function openAsSource({ text, file }: Incoming): Promise<void> {
    if (file) return file.openAsSource();
    const { documentOfSource, withLineFeeds } = await loadSourceWork();
    openUntitled(documentOfSource({ text: withLineFeeds(text), name: null }), "Pasted");
    announce("Opened the program. Save copies it back, with your edits");
  }

  const sourceOffer = (source: Incoming) => ({ label: "Open as Source", run: () => openAsSource(source) });

  /** An omitted smoothing is 1 here, as in the original. Only someone who writes scores will mean another. */
  const isSmoothingInDoubt = (entry: ReadEntry) =>
    entry.ambiguousSmoothing && output.pickedFormat() === "scorefile";

  /** An entry's notices. The one on smoothing is that which the other reading of the text does not share. */
  function noticesOf({ text }: Incoming, entry: ReadEntry): readonly string[] {
    if (!entry.ambiguousSmoothing || isSmoothingInDoubt(entry)) return entry.notices;
    const omittedSmoothing = entry.options.omittedSmoothing === "repeat" ? "one" : "repeat";
    const other = loadedReaders()
      ?.readText(text, { ...entry.options, omittedSmoothing })
      .entries.find(({ from }) => from === entry.from);
    return entry.notices.filter((notice) => other?.status !== "read" || other.notices.includes(notice));
  }

  function offersFor(source: Incoming, [entry, another]: readonly ReadEntry[]): Notice["offers"] {
    if (!entry) return [];
    const other =
      (entry.options.omittedSmoothing ?? (entry.format === "scorefile" ? "repeat" : "one")) === "one"
        ? "repeat"
        : "one";
    return [
      isSmoothingInDoubt(entry) &&
        !another && {
          label: other === "repeat" ? "Repeat the Smoothing" : "Read It as 1",
          run: () => importText(source, { ...entry.options, omittedSmoothing: other }),
        },
      (!!source.file || saysMore(source.text, entry)) && sourceOffer(source),
      entry.format !== outputFormat() && {
        label: `Copy Back as ${formatLabel(entry.format)}`,
        run: () => setOutputFormat(entry.format),
      },
    ].filter((offer) => offer !== false);
  }

  /** Makes lanes of the entries, and gives the sentences on how they will sound; null if it was refused. */
  function place(source: Incoming, entries: readonly ReadEntry[]): string[] | null {
    if (source.file) {
      const { document, explanations } = documentOfEntries(entries);
      openUntitled(document, source.file.name.replace(/(?<=.)\.\w+$/, ""));
      return explanations;
    }
    const { command, explanations } = pasteEntries(editorState(), entries);
    return perform(command) ? explanations : null;
  }

  /** `isWhole` is set where the text, read as it stands, is the one entry. */
  function accept(source: Incoming, entries: readonly ReadEntry[], isWhole = false): void {
    const [first, second] = entries;
    if (!first) return;
    if (!source.file && !second && selectsRun(editorState())) return void perform(replaceRun(first.envelope));
    const explanations = batch(() => {
      const placed = place(source, entries);
      if (placed) output.followPaste(first, lane().timing, isWhole ? source.text : undefined);
      return placed;
    });
    if (!explanations) return;
    const points = entries.reduce((sum, { envelope }) => sum + envelope.points.length, 0);
    const summary = `Read ${points.toLocaleString("en")} points as ${formatLabel(first.format)}.`;
    announce(summary);
    const remarks = [...new Set([...entries.flatMap((entry) => noticesOf(source, entry)), ...explanations])];
    const offers = offersFor(source, entries);
    if (remarks.length === 0 && !offers?.length) dismiss(TOPIC);
    else report({ kind: "info", text: [summary, ...remarks].join("\n"), offers });
  }

  /** Shows the picker, where the format and the envelopes are chosen. */
  async function importByChoice(source: Incoming): Promise<void> {
    const entries = await pickEntries(commandFor(source), source);
    if (entries) accept(source, entries);
  }

  /** The text is meant for the envelope that was current when it came, wherever the user has gone meanwhile. */
  async function waitForReaders(): Promise<Readers> {
    const [documentId, laneId] = [workspace.activeDocumentId(), lane().id];
    announce("Reading…");
    const readers = await loadReaders().finally(() => announce(""));
    if (workspace.findDocument(documentId)) workspace.activateDocument(documentId);
    if (editor.liveDocument().lanes.some(({ id }) => id === laneId)) editor.selectLane(laneId);
    return readers;
  }

  /** A program opens as a source, one envelope is taken at once, and a wide table goes to the picker. */
  async function importText(source: Incoming, options?: ReadOptions): Promise<void> {
    const isDocument = looksLikeDocument(source.text);
    try {
      if (isDocument) return openUntitled(parseDocument(source.text), "Pasted");
      const { readText } = loadedReaders() ?? (await waitForReaders());
      const { entries } = readText(source.text, options);
      if (isProgram(source.text, entries)) return await openAsSource(source);
      const [first, second] = entries;
      if (second || !first || first.status === "needs-values") return await importByChoice(source);
      if (first.status === "refused") throw first.error;
      accept(source, [first], !options);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      report({
        kind: "error",
        text: `${source.file ? `${source.file.name} was not opened` : "Nothing was pasted"}.\n${error.message}`,
        offers: isDocument
          ? []
          : [
              { label: "Choose a Format…", run: () => importByChoice(source) },
              ...(source.file ? [sourceOffer(source)] : []),
            ],
      });
    }
  }

  async function pasteText(text: string): Promise<void> {
    const run = clipboard.pasteOfRun(text);
    if (run) perform(run);
    else await importText({ text, file: null });
  }

  return { importByChoice, importText, pasteText };
}

export type Pasting = ReturnType<typeof createPasting>;
