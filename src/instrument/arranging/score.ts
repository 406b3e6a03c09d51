/** What a piece's score and header play, and the tables and files that it has. */
import { Performance } from "../../formats/languages/csound/evaluating/performance.ts";
import type { Piece } from "../../formats/languages/csound/parsing/piece.ts";
import type { Setting } from "../../formats/reader.ts";
import type { Source } from "../../formats/text/source.ts";
import type { Seconds } from "../../envelope/timing.ts";
import type { Field, Note } from "../arrangement.ts";

export interface TimedNote extends Note {
  readonly start: Seconds;
  /** The line of the orchestra that schedules it; null for a note of the score. */
  readonly scheduledAt: number | null;
}

/** A value that only a run would tell, such as a random one, is taken as 0. */
export const known = (fields: readonly Field[]): Field[] =>
  Array.from(fields, (field) => (typeof field === "string" ? field : field || 0));

/** In the order of their starts. A p-field that cannot be known is NaN. */
export function notesIn(source: Source, piece: Piece, setting: Setting): TimedNote[] {
  return new Performance(source, piece, setting).notes.map(({ instrument, start, fields, from, line }) => ({
    instrument,
    start: start || 0,
    duration: Number(fields[2] ?? 0),
    fields: fields.slice(3),
    scheduledAt: from === "score" ? null : line,
  }));
}

/** The `f` statements up to `time`, and the first of each table that is made only later. All are made at once. */
export function tablesAt(time: Seconds, { score }: Piece): Field[][] {
  const made = new Set<Field>();
  return (score?.events ?? []).flatMap(({ statement, start, fields: [number = 0, , ...rest] }) => {
    if (statement.letter !== "f" || !(Number(number) > 0) || (start > time && made.has(number))) return [];
    made.add(number);
    return [known([number, 0, ...rest])];
  });
}

export function includedFiles({ includes }: Piece, { files }: Setting): Record<string, string> {
  const found = [...includes].flatMap(([path, isAtHand]) =>
    isAtHand ? [[path, files?.beside(path) ?? ""] as const] : [],
  );
  return Object.fromEntries(found);
}
