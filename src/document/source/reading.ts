/** What a source's text holds. A source never changes, so each is read once. */
import { Refusal } from "../../envelope/envelope.ts";
import type { Entry, ReadEntry, ReadOptions } from "../../formats/index.ts";
import { readText } from "../../formats/sources.ts";
import { countWhile } from "../../formats/text/source.ts";
import type { Lane, Place, Source } from "../document.ts";

export interface Reading {
  /** In the order of the text. */
  readonly entries: readonly Entry[];
  /** Why there is no entry, or what else the edit that made this text has done. */
  readonly remarks: readonly string[];
}

const readings = new WeakMap<Source, Reading>();

/** A path as a source's `files` have it. */
const tidied = (path: string) => path.replaceAll("\\", "/").replace(/(?<=^|\/)\.\//g, "");

export const filesOf = ({ name, files }: Source): NonNullable<ReadOptions["files"]> => ({
  name: name ?? undefined,
  beside: (path) => (Object.hasOwn(files, tidied(path)) ? (files[tidied(path)] ?? null) : null),
});

function read(source: Source): Reading {
  const { text, format, values, note } = source;
  try {
    const options = {
      from: format ?? undefined,
      values,
      scoreNote: note ?? undefined,
      files: filesOf(source),
    };
    return { entries: readText(text, { ...options, assume: true }).entries, remarks: [] };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { entries: [], remarks: [error.message] };
  }
}

export function readingOf(source: Source): Reading {
  const reading = readings.get(source) ?? read(source);
  readings.set(source, reading);
  return reading;
}

/** Whether it can be read again on each frame or keystroke. That takes about a millisecond for 600 characters. */
export const isQuickToRead = ({ text }: Source): boolean => text.length <= 15_000;

/** For a source whose reading is at hand already. */
export function withReading(source: Source, reading: Reading): Source {
  readings.set(source, reading);
  return source;
}

export const overlap = (a: Place, b: Place): boolean => a.from < b.to && b.from < a.to;

export const samePlace = (a: Place | undefined, b: Place): boolean => a?.from === b.from && a.to === b.to;

/** What stands at a lane's place, read or not. */
export function entryAt(source: Source, { place, name }: Lane): Entry | undefined {
  if (!place) return undefined;
  const { entries } = readingOf(source);
  const upTo = (offset: number) => countWhile(entries, ({ from }) => from < offset);
  const there = entries.slice(upTo(place.from), upTo(place.from + 1)).filter(({ to }) => to === place.to);
  // One expression can make several envelopes.
  return there.find((entry) => entry.name === name) ?? there[0];
}

/** The entry that a lane shows. There is none while its code is half typed: the lane keeps its last envelope. */
export function entryOf(source: Source, lane: Lane): ReadEntry | undefined {
  const entry = entryAt(source, lane);
  return entry?.status === "read" ? entry : undefined;
}

export const nameOf = ({ name, line }: Entry): string => name ?? `Line ${line}`;

export function instrumentOf(entry: Entry | undefined): string | null {
  const name = entry?.instrument ?? null;
  return name !== null && /^\d/.test(name) ? `instr ${name}` : name;
}
