/** What the commands that take a FILE share: reading it, and the options --from, --pick, --set and --score-note. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { createReadStream } from "node:fs";
import { basename } from "node:path";
import type { Document } from "../document/document.ts";
import { looksLikeDocument, parseDocument } from "../document/file.ts";
import { type Envelope, Refusal } from "../envelope/envelope.ts";
import { NATURAL_TIMING, type Timing } from "../envelope/timing.ts";
import type { Range } from "../envelope/range.ts";
import {
  decodeText,
  type Entry,
  type Files,
  type FormatId,
  FORMATS,
  MAX_TEXT_SIZE,
} from "../formats/index.ts";
import { readCompanions } from "./companions.ts";
import { finiteNumber, notify, numberThat } from "./terminal.ts";

export interface InputOptions {
  readonly from?: FormatId | "json";
  readonly pick?: string;
  readonly set?: Record<string, number>;
  readonly scoreNote?: number;
}

interface Listed {
  /** From 1, in the order of the file. */
  readonly number: number;
  readonly name: string | null;
  /** Null in a document. */
  readonly line: number | null;
  readonly role: string | null;
  /** Null in a document. */
  readonly entry: Entry | null;
}

export interface ReadItem extends Listed {
  readonly envelope: Envelope;
  readonly timing: Timing;
  /** The range that the text gave. A document's ranges belong to its roles, and stay in its lanes. */
  readonly range: Range | null;
  readonly notices: readonly string[];
}

/** One envelope of the input, or the reason why it could not be read. */
export type Item = ReadItem | (Listed & { readonly envelope: null; readonly problem: string });

export interface Input {
  /** The picked envelope, or all of them. Never empty. */
  readonly items: readonly Item[];
  /** If the input is a document: that document, with the lanes of `items`. */
  readonly document: Document | null;
  /** The input as it came, and as text. */
  readonly bytes: Uint8Array;
  readonly text: string;
  /** What the text includes, and an orchestra's score. */
  readonly files?: Files;
}

// A document may hold a recording, which makes it larger than any text of envelopes.
const MAX_DOCUMENT_SIZE = 8 * MAX_TEXT_SIZE;

function parseSetting(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, name, value] = /^\s*(\S(?:.*\S)?)\s*=([^=]*)$/.exec(text) ?? [];
  if (!name || value === undefined) throw new InvalidArgumentError("Write it as NAME=VALUE, such as p3=2.");
  return { ...earlier, [name]: finiteNumber(value) };
}

export const addInputOptions = (command: Command): Command =>
  command
    .argument("<FILE>", "text with envelopes in it, or a Stickpoint document; - for standard input")
    .addOption(
      new Option("--from <FORMAT>", "the input's format, if it should not be detected").choices([
        ...FORMATS.map(({ id }) => id),
        "json",
      ]),
    )
    .option("--pick <NAME|NUMBER>", "take one envelope, by its name or its number in `stickpoint list`")
    .option("--set <NAME=VALUE>", "give a value to a name in the text; may be repeated", parseSetting)
    .option(
      "--score-note <N>",
      "take the p-fields from this one of the instrument's notes, counted from 1 in the order in which they start",
      numberThat("a whole number from 1", (count) => Number.isInteger(count) && count >= 1),
    );

/** Stops at the limit, so that an endless pipe is refused too. */
async function readWhole(file: string): Promise<Pick<Input, "bytes" | "text">> {
  const chunks: Buffer[] = [];
  let size = 0;
  let isDocument = false;
  for await (const chunk of (file === "-"
    ? process.stdin
    : createReadStream(file)) as AsyncIterable<Buffer>) {
    if (!size) isDocument = looksLikeDocument(chunk.toString());
    chunks.push(chunk);
    size += chunk.length;
    if (size > (isDocument ? MAX_DOCUMENT_SIZE : MAX_TEXT_SIZE)) {
      throw new Refusal(
        `The input is over the limit of ${isDocument ? "256 MB for a document" : "32 MB of text"}`,
      );
    }
  }
  const bytes = Buffer.concat(chunks);
  return { bytes, text: size > MAX_TEXT_SIZE ? bytes.toString() : decodeText(bytes) };
}

const asShellWord = (word: string) => (/^[\w.=-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

export function itemOf(entry: Entry, index: number): Item {
  const listed = { number: index + 1, name: entry.name, line: entry.line, role: entry.role, entry };
  if (entry.status !== "read") {
    const settings =
      entry.status === "needs-values"
        ? entry.names.map((name) => `--set ${asShellWord(`${name}=VALUE`)}`)
        : [];
    const advice = settings.length ? `; add ${settings.join(" ")}` : "";
    return { ...listed, envelope: null, problem: entry.error.message + advice };
  }
  const notices = entry.notices.map((notice) => {
    const assumed = Object.keys(entry.assumed).find((name) => notice.startsWith(`${name} is taken`));
    if (assumed) return `${notice}; change it with --set ${asShellWord(`${assumed}=VALUE`)}`;
    return notice.includes("would repeat") ? `${notice}; --from scorefile reads it that way` : notice;
  });
  const { envelope, length, range } = entry;
  return { ...listed, envelope, timing: { ...NATURAL_TIMING, length }, range, notices };
}

function picked(items: readonly Item[], pick: string | undefined): readonly Item[] {
  if (pick === undefined) return items;
  const numbered = items.filter(({ number }) => String(number) === pick);
  const matches = numbered.length ? numbered : items.filter(({ name }) => name === pick);
  if (matches.length === 1) return matches;
  const numbers =
    matches
      .slice(0, 20)
      .map(({ number }) => number)
      .join(", ") + (matches.length > 20 ? ", …" : "");
  throw new Refusal(
    matches.length
      ? `${matches.length} envelopes are named "${pick}": pick one by its number (${numbers})`
      : `There is no envelope "${pick}" among the ${items.length} found; \`stickpoint list\` shows them`,
  );
}

async function filesBeside(file: string, text: string): Promise<Files | undefined> {
  if (file === "-") return undefined;
  const companions = await readCompanions(file, text);
  return { name: basename(file), beside: (path) => companions.get(path) ?? null };
}

function checkScoreNote(items: readonly Item[], scoreNote: number): void {
  const most = items.reduce((count, { entry }) => Math.max(count, entry?.notes.length ?? 0), 0);
  if (scoreNote > most)
    throw new Refusal(`There is no note ${scoreNote}: the score plays ${most} on this instrument`);
  for (const { number, entry } of items) {
    if (entry?.note && entry.note !== scoreNote)
      notify(`Envelope ${number} has no note ${scoreNote}, and is read for note ${entry.note}`);
  }
}

export async function readInput(
  file: string,
  { from, pick, set = {}, scoreNote }: InputOptions,
): Promise<Input> {
  const { bytes, text } = await readWhole(file);
  if (from === "json" || (!from && looksLikeDocument(text))) {
    const document = parseDocument(text);
    const all = document.lanes.map(({ name, envelope, timing, role }, index) => ({
      number: index + 1,
      name,
      line: null,
      role,
      entry: null,
      envelope,
      timing,
      range: null,
      notices: [],
    }));
    const items = picked(all, pick);
    return {
      items,
      bytes,
      text,
      document: { ...document, lanes: items.flatMap(({ number }) => document.lanes[number - 1] ?? []) },
    };
  }
  // The parsers take longer to load than a document takes to read.
  const { readText } = await import("../formats/sources.ts");
  const files = await filesBeside(file, text);
  const { entries } = readText(text, { from, values: set, scoreNote, files });
  for (const name of Object.keys(set)) {
    if (!text.replace(/\s+/g, " ").includes(name) && name !== "p3")
      notify(`The text has no name ${name}, so --set has no effect on it`);
  }
  const items = picked(entries.map(itemOf), pick);
  if (scoreNote !== undefined) checkScoreNote(items, scoreNote);
  return { items, document: null, bytes, text, files };
}

/** Prints `messages` about `item`, saying which envelope they mean if the input has several. */
export function notifyAbout(item: Item, { items }: Input, messages: readonly string[]): void {
  const place = item.envelope && item.line !== null ? `, line ${item.line}` : "";
  const title = `Envelope ${item.number}${item.name === null ? "" : ` (${item.name})`}${place}: `;
  for (const message of messages) notify(items.length > 1 ? title + message : message);
}

/** The first envelope of `input`, after printing its notices. Refuses if it could not be read. */
export function firstEnvelope(input: Input): ReadItem {
  const [item] = input.items;
  if (!item?.envelope) throw new Refusal(item?.problem);
  notifyAbout(item, input, item.notices);
  return item;
}
