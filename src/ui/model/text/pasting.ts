/** Text comes in by paste, drop or Open: it is read, chosen from where need be, and reported on. */
import { batch, createComputed, createMemo, on } from "solid-js";
import type { SourceText } from "../../../document/document.ts";
import { replaceRun, selectsRun } from "../../../document/excerpts.ts";
import { looksLikeDocument, parseDocument } from "../../../document/file.ts";
import { documentOfEntries, pasteEntries } from "../../../document/imports.ts";
import { Refusal } from "../../../envelope/envelope.ts";
import { decodeText, MAX_TEXT_SIZE, type ReadEntry, type ReadOptions } from "../../../formats/index.ts";
import type { Editor } from "../editor.ts";
import type { Messages, Notice } from "../messages.ts";
import type { Prompts } from "../platform.ts";
import type { Workspace } from "../workspace.ts";
import type { Clipboard } from "./clipboard.ts";
import { formatLabel, type Output } from "./output.ts";
import { loadedReaders, loadReaders, type Readers } from "./readers.ts";

const TOPIC = "import";

const commandFor = (source: SourceText) => (source.file ? "Open" : "Paste");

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

  // The notice and its offers are about one reading, so they go when the current envelope is from another.
  const currentSource = createMemo(() => lane().origin?.source);
  createComputed(on(currentSource, () => dismiss(TOPIC)));

  /** An omitted smoothing is 1 here, as in the original. Only someone who writes scores will mean another. */
  const isSmoothingInDoubt = (entry: ReadEntry) =>
    entry.ambiguousSmoothing && output.pickedFormat() === "scorefile";

  /** An entry's notices. The one on smoothing is that which the other reading of the text does not share. */
  function noticesOf({ text }: SourceText, entry: ReadEntry): readonly string[] {
    if (!entry.ambiguousSmoothing || isSmoothingInDoubt(entry)) return entry.notices;
    const omittedSmoothing = entry.options.omittedSmoothing === "repeat" ? "one" : "repeat";
    const other = loadedReaders()
      ?.readText(text, { ...entry.options, omittedSmoothing })
      .entries.find(({ from }) => from === entry.from);
    return entry.notices.filter((notice) => other?.status !== "read" || other.notices.includes(notice));
  }

  function offersFor(source: SourceText, [entry, another]: readonly ReadEntry[]): Notice["offers"] {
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
      Object.keys(entry.assumed).length > 0 && {
        label: `Set ${Object.keys(entry.assumed).join(", ")}…`,
        run: () => importByChoice(source),
      },
      entry.format !== outputFormat() && {
        label: `Copy Back as ${formatLabel(entry.format)}`,
        run: () => setOutputFormat(entry.format),
      },
    ].filter((offer) => offer !== false);
  }

  /** Makes lanes of the entries, and gives the sentences on how they will sound; null if it was refused. */
  function place(source: SourceText, entries: readonly ReadEntry[]): string[] | null {
    if (source.file) {
      const { document, explanations } = documentOfEntries(source, entries);
      openUntitled(document, source.file.name.replace(/(?<=.)\.\w+$/, ""));
      return explanations;
    }
    const { command, explanations } = pasteEntries(editorState(), source, entries);
    return perform(command) ? explanations : null;
  }

  /** `isWhole` is set where the text, read as it stands, is the one entry. */
  function accept(source: SourceText, entries: readonly ReadEntry[], isWhole = false): void {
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
    else notify({ topic: TOPIC, kind: "info", text: [summary, ...remarks].join("\n"), offers });
  }

  /** Shows the picker, where the format, the values of names and the envelopes themselves are chosen. */
  async function importByChoice(source: SourceText): Promise<void> {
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

  /** A text with one envelope is taken at once, and one with more goes to the picker. A bad one changes nothing. */
  async function importText(source: SourceText, options?: ReadOptions): Promise<void> {
    const isDocument = looksLikeDocument(source.text);
    try {
      if (isDocument) return openUntitled(parseDocument(source.text), "Pasted");
      const { readText } = loadedReaders() ?? (await waitForReaders());
      const [first, second] = readText(source.text, options).entries;
      if (second || !first || first.status === "needs-values") return await importByChoice(source);
      if (first.status === "refused") throw first.error;
      accept(source, [first], !options);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      notify({
        topic: TOPIC,
        kind: "error",
        text: `${source.file ? `${source.file.name} was not opened` : "Nothing was pasted"}.\n${error.message}`,
        offers: isDocument ? [] : [{ label: "Choose a Format…", run: () => importByChoice(source) }],
      });
    }
  }

  async function pasteText(text: string): Promise<void> {
    const run = clipboard.pasteOfRun(text);
    if (run) perform(run);
    else await importText({ text, file: null });
  }

  async function openSourceFile(file: File): Promise<void> {
    if (file.size > MAX_TEXT_SIZE) throw new Refusal(`${file.name} is over the limit of 32 MB`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    await importText({ text: decodeText(bytes), file: { name: file.name, bytes } });
  }

  return { importByChoice, importText, pasteText, openSourceFile };
}

export type Pasting = ReturnType<typeof createPasting>;
