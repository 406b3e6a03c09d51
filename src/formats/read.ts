import { type Envelope, MAX_POINTS, Refusal } from "../envelope/envelope.ts";
import type { Range } from "../envelope/range.ts";
import { type Found, type OmittedSmoothing, type Reader, Sign } from "./reader.ts";
import { readerOf, READERS } from "./readers.ts";
import type { Context } from "./reading/arithmetic.ts";
import { Draft } from "./reading/draft.ts";
import { type FormatId, formatById } from "./table.ts";
import { LimitError, Source, type Span, TextError } from "./text/source.ts";
import { inWords } from "./writing/losses.ts";

export interface ReadOptions {
  /** Overrides detection. */
  readonly from?: FormatId;
  /** Values for names. They override the text's own assignments. */
  readonly values?: Readonly<Record<string, number>>;
  /** By default "one" for a bare `[...]` and "repeat" in a scorefile. */
  readonly omittedSmoothing?: OmittedSmoothing;
}

interface Place extends Span {
  readonly name: string | null;
  readonly line: number;
  readonly format: FormatId;
}

export interface ReadEntry extends Place {
  readonly status: "read";
  readonly envelope: Envelope;
  readonly notices: string[];
  /** In seconds, where the text gives one apart from x. */
  readonly length: number | null;
  readonly range: Range | null;
  /** Whether its points were written with names or arithmetic. */
  readonly computed: boolean;
  /** The names that were not set and took a usual value, such as p3. */
  readonly assumed: Record<string, number>;
  /** Whether the other choice of `omittedSmoothing` gives another curve. */
  readonly ambiguousSmoothing: boolean;
  /** The options that give this reading again. */
  readonly options: ReadOptions;
}

/** One envelope of a text. */
export type Entry =
  | ReadEntry
  | (Place & { readonly status: "needs-values"; readonly names: string[]; readonly error: TextError })
  | (Place & { readonly status: "refused"; readonly error: TextError });

export interface Reading {
  readonly found: Found;
  readonly entry: Entry;
  /** The names and sums in its points. */
  readonly computed: readonly Span[];
}

const MAX_ENVELOPES = 100_000;

function readEntry(found: Found, draft: Draft, options: ReadOptions): Entry {
  const { source, assumed } = draft;
  const { name, from, to } = found;
  const place = { name, from, to, line: source.lineAt(from), format: found.format.id as FormatId };
  try {
    found.read(draft);
    const [firstMissing] = draft.missing.values();
    if (firstMissing) {
      const names = [...draft.missing.keys()];
      const cause = `${inWords(names)} ${names.length > 1 ? "need values" : "needs a value"}`;
      return { ...place, status: "needs-values", names, error: source.error(cause, firstMissing) };
    }
    const assumptions = Object.entries(assumed).map(([each, value]) => `${each} is taken as ${value}`);
    return {
      ...place,
      status: "read",
      envelope: draft.finish(found),
      notices: [...assumptions, ...draft.notices, ...(draft.doubt ? [draft.doubt] : [])],
      length: draft.length,
      range: draft.range,
      computed: draft.computed.length > 0,
      assumed,
      ambiguousSmoothing: draft.ambiguousSmoothing,
      options: { ...options, values: Object.fromEntries(draft.given) },
    };
  } catch (error) {
    if (!(error instanceof TextError) || error instanceof LimitError) throw error;
    if (draft.doubt)
      return { ...place, status: "refused", error: source.error(`${error.cause}. ${draft.doubt}`, error) };
    const guessed = Object.entries(assumed).map(([each, value]) => `${each} is ${value}`);
    if (!guessed.length || !/negative|goes back/.test(error.cause))
      return { ...place, status: "refused", error };
    // The fault may lie in the value that was assumed.
    const names = [...Object.keys(assumed), ...draft.missing.keys()];
    return {
      ...place,
      status: "needs-values",
      names,
      error: source.error(`${error.cause} if ${inWords(guessed)}`, error),
    };
  }
}

function likelyReaders(source: Source): Reader[] {
  const signs = READERS.map((reader) => ({ reader, sign: reader.detect?.(source) ?? Sign.none }));
  // The stray numbers of a program that has no envelope are not a table.
  const isCode = signs.some(({ sign }) => sign >= Sign.keyword);
  return signs
    .filter(({ sign }) => sign >= (isCode ? Sign.brackets : Sign.numbers))
    .sort((a, b) => b.sign - a.sign)
    .map(({ reader }) => reader);
}

/** Every envelope in `source`, by the first format that finds any. */
export function readSource(source: Source, options: ReadOptions): Reading[] {
  const named = options.from && formatById(options.from);
  const chosen = named && readerOf(named);
  if (named && !chosen) throw new Refusal(`${named.label} can be written, but not read`);
  const budget = 10 * MAX_POINTS + 4 * source.text.length;
  const context: Context = { source, values: options.values ?? {}, budget };
  for (const { format, find } of chosen ? [chosen] : likelyReaders(source)) {
    const readings: Reading[] = [];
    const settled = { ...options, from: format.id as FormatId };
    for (const found of find(source, options.omittedSmoothing)) {
      if (readings.length === MAX_ENVELOPES) {
        throw source.error("the text is over the limit of 100,000 envelopes", found, LimitError);
      }
      const draft = new Draft(context, found.dialect);
      readings.push({ found, entry: readEntry(found, draft, settled), computed: draft.computed });
    }
    if (readings.length) return readings.sort((a, b) => a.found.from - b.found.from);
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
  const entries = readSource(new Source(text), options).map(({ entry }) => entry);
  return { format: entries[0]?.format ?? "musickit", entries };
}
