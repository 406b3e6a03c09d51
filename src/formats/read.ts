import type { Entry, ReadOptions } from "./entry.ts";
import { Budget } from "./program/budget.ts";
import type { Files, Reader } from "./reader.ts";
import { readerOf, READERS } from "./readers.ts";
import { type Program, type Reading, readFound } from "./reading/reading.ts";
import { likelyReaders } from "./reading/signs.ts";
import { type FormatId, formatById } from "./table.ts";
import { LimitError, Source, type TextError } from "./text/source.ts";

const MAX_ENVELOPES = 100_000;

/** Kept while any entry holds its options, so that an edit need not start by reading the text again. */
const programs = new WeakMap<ReadOptions, Program>();

export const programOf = (entry: Entry): Program | undefined =>
  entry.status === "read" ? programs.get(entry.options) : undefined;

const LEAVES_FOLDER = /^(?:[/\\~]|[a-z]+:)|(?:^|[/\\])\.\.(?:[/\\]|$)/i;

const confined = (files: Files): Files => ({
  name: files.name,
  beside: (path) => (LEAVES_FOLDER.test(path) ? null : files.beside(path)),
});

/** Every envelope in `source`, by the first format that finds any. */
export function readSource(source: Source, options: ReadOptions): Program {
  const chosen = options.from && readerOf(formatById(options.from));
  const budget = new Budget(source);
  for (const { format, find } of chosen ? [chosen] : likelyReaders(source, READERS)) {
    const readings: Reading[] = [];
    const settled = { ...options, values: options.values ?? {}, from: format.id as FormatId };
    for (const found of find(source, { ...options, files: options.files && confined(options.files) })) {
      if (readings.length === MAX_ENVELOPES) {
        throw source.error("the text is over the limit of 100,000 envelopes", found, LimitError);
      }
      readings.push(readFound(found, { source, budget, options: settled }));
    }
    if (!readings.length) continue;
    const program = {
      source,
      options: settled,
      readings: readings.sort((a, b) => a.found.from - b.found.from),
    };
    programs.set(settled, program);
    return program;
  }
  throw whyNoEnvelope(source, chosen);
}

function whyNoEnvelope(source: Source, chosen?: Reader): TextError {
  const from = source.text.search(/\S/);
  if (from < 0) return source.error("the text is empty", { from: 0, to: 0 });
  const readers = chosen ? [chosen] : READERS;
  for (const [pattern, cause] of readers.flatMap(({ unread }) => (unread ? [unread] : []))) {
    const match = pattern.exec(source.text);
    if (match) return source.error(cause, { from: match.index, to: match.index + match[0].length });
  }
  const cause = chosen
    ? `found no envelope in the format ${chosen.format.id}, which looks like ${chosen.format.example}`
    : "found no envelope: no list of x and y, table with two columns of numbers, or code such as linseg or Env";
  return source.error(cause, { from, to: from + 1 });
}

/**
 * Finds the envelopes in `text`, which is parsed and never run. There is at least one entry: a text with no
 * envelope, or one that breaks a limit, throws a TextError.
 */
export function readText(text: string, options: ReadOptions = {}): { format: FormatId; entries: Entry[] } {
  const entries = readSource(new Source(text), options).readings.map(({ entry }) => entry);
  return { format: entries[0]?.format ?? "musickit", entries };
}
