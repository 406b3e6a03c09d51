/** What the commands that take a FILE share: reading it, and the options --from, --pick and --set. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { createReadStream } from "node:fs";
import type { Document } from "../document/document.ts";
import { looksLikeDocument, parseDocument } from "../document/file.ts";
import { type Envelope, Refusal } from "../envelope/envelope.ts";
import { NATURAL_TIMING, type Timing } from "../envelope/timing.ts";
import type { Range } from "../envelope/range.ts";
import { decodeText, type Entry, type FormatId, FORMATS, MAX_TEXT_SIZE } from "../formats/index.ts";
import { readText } from "../formats/sources.ts";
import { finiteNumber, notify } from "./terminal.ts";

export interface InputOptions {
  readonly from?: FormatId | "json";
  readonly pick?: string;
  readonly set?: Record<string, number>;
}

interface Listed {
  /** From 1, in the order of the file. */
  readonly number: number;
  readonly name: string | null;
  /** Null in a document. */
  readonly line: number | null;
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
}

// A document may hold a recording, which makes it larger than any text of envelopes.
const MAX_DOCUMENT_SIZE = 8 * MAX_TEXT_SIZE;

function parseSetting(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, name, value] = /^\s*([^=\s]+)\s*=(.*)$/.exec(text) ?? [];
  if (!name || value === undefined) throw new InvalidArgumentError("Write it as NAME=VALUE, such as p3=2.");
  return { ...earlier, [name]: finiteNumber(value) };
}

export const addInputOptions = (command: Command): Command =>
  command
    .argument("<FILE>", "text with envelopes in it, or a Stickpoint document; - for standard input")
    .addOption(
      new Option("--from <FORMAT>", "the input's format, if it should not be detected").choices([
        ...FORMATS.filter(({ canRead }) => canRead).map(({ id }) => id),
        "json",
      ]),
    )
    .option("--pick <NAME|NUMBER>", "take one envelope, by its name or its number in `stickpoint list`")
    .option("--set <NAME=VALUE>", "give a value to a name in the text; may be repeated", parseSetting);

/** Stops at the limit, so that an endless pipe is refused too. */
async function readWhole(file: string): Promise<string> {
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
  return size > MAX_TEXT_SIZE ? bytes.toString() : decodeText(bytes);
}

const asShellWord = (word: string) => (/^[\w.=-]+$/.test(word) ? word : `'${word}'`);

function itemOf(entry: Entry, index: number): Item {
  const listed = { number: index + 1, name: entry.name, line: entry.line };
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
    if (assumed) return `${notice}; change it with --set ${assumed}=VALUE`;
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

export async function readInput(file: string, { from, pick, set = {} }: InputOptions): Promise<Input> {
  const text = await readWhole(file);
  if (from === "json" || (!from && looksLikeDocument(text))) {
    const document = parseDocument(text);
    const all = document.lanes.map(({ name, envelope, timing }, index) => ({
      number: index + 1,
      name,
      line: null,
      envelope,
      timing,
      range: null,
      notices: [],
    }));
    const items = picked(all, pick);
    return {
      items,
      document: { ...document, lanes: items.flatMap(({ number }) => document.lanes[number - 1] ?? []) },
    };
  }
  const { entries } = readText(text, { from, values: set });
  for (const name of Object.keys(set)) {
    if (!text.includes(name) && name !== "p3")
      notify(`The text has no name ${name}, so --set has no effect on it`);
  }
  return { items: picked(entries.map(itemOf), pick), document: null };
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
