/** Text comes in by paste, drop or Open: it is read, chosen from where need be, and reported on. */
import { createComputed, createMemo, createRoot, on } from "solid-js";
import type { SourceText } from "../../../document/document.ts";
import { looksLikeDocument, parseDocument } from "../../../document/file.ts";
import { documentOfEntries, pasteEntries } from "../../../document/imports.ts";
import { Refusal } from "../../../envelope/envelope.ts";
import type { ReadEntry, ReadOptions } from "../../../formats/index.ts";
import { readText } from "../../../formats/sources.ts";
import { showCount } from "../../kit/controls/numbers.ts";
import { editorState, lane, perform } from "../editor.ts";
import { announce, dismiss, type Notice, notify } from "../messages.ts";
import { openUntitled } from "../workspace.ts";
import { formatLabel, outputFormat, setOutputFormat } from "./output.ts";

const TOPIC = "import";

// The notice and its offers are about one reading, so they go when the current envelope is from another.
createRoot(() => {
  const source = createMemo(() => lane().origin?.source);
  createComputed(on(source, () => dismiss(TOPIC)));
});

const commandFor = (source: SourceText) => (source.file ? "Open" : "Paste");

function offersFor(source: SourceText, [entry, another]: readonly ReadEntry[]): Notice["offers"] {
  if (!entry) return [];
  const other =
    (entry.options.omittedSmoothing ?? (entry.format === "scorefile" ? "repeat" : "one")) === "one"
      ? "repeat"
      : "one";
  return [
    entry.ambiguousSmoothing &&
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

function accept(source: SourceText, entries: readonly ReadEntry[]): void {
  let explanations;
  if (source.file) {
    const opened = documentOfEntries(source, entries);
    openUntitled(opened.document, source.file.name.replace(/(?<=.)\.\w+$/, ""));
    explanations = opened.explanations;
  } else {
    const pasted = pasteEntries(editorState(), source, entries);
    if (!perform(pasted.command)) return;
    explanations = pasted.explanations;
  }
  const points = entries.reduce((sum, { envelope }) => sum + envelope.points.length, 0);
  const summary = `Read ${showCount(points)} points as ${formatLabel(entries[0]?.format ?? "musickit")}.`;
  announce(summary);
  const remarks = [...new Set([...entries.flatMap(({ notices }) => notices), ...explanations])];
  const offers = offersFor(source, entries);
  if (remarks.length === 0 && !offers?.length) dismiss(TOPIC);
  else notify({ topic: TOPIC, kind: "info", text: [summary, ...remarks].join("\n"), offers });
}

/** Shows the picker, where the format, the values of names and the envelopes themselves are chosen. */
export async function importByChoice(source: SourceText): Promise<void> {
  const { showPicker } = await import("../../features/text/Picker.tsx");
  const entries = await showPicker(commandFor(source), source);
  if (entries) accept(source, entries);
}

/** A text with one envelope is taken at once, and one with more goes to the picker. A bad one changes nothing. */
export async function importText(source: SourceText, options?: ReadOptions): Promise<void> {
  const isDocument = looksLikeDocument(source.text);
  try {
    if (isDocument) return openUntitled(parseDocument(source.text), "Pasted");
    const [first, second] = readText(source.text, options).entries;
    if (second || !first || first.status === "needs-values") return await importByChoice(source);
    if (first.status === "refused") throw first.error;
    accept(source, [first]);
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

export const pasteText = (text: string): Promise<void> => importText({ text, file: null });
