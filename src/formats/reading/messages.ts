/** What the ramp messages of Pd and Max have in common: a line starts a note, and the next may release it. */
import type { Envelope } from "../../envelope/envelope.ts";
import type { Format } from "../format.ts";
import type { Found } from "../reader.ts";
import { once, type Source, spanOf } from "../text/source.ts";
import type { Pen } from "../writing/pen.ts";
import type { Draft } from "./draft.ts";
import { type Cell, numbersOf, refuseStray, splitAt, startsWithNumber } from "./rows.ts";

/** The lists of a message box, which commas part. */
export type Message = readonly (readonly Cell[])[];

export const messagesOf = once((source: Source): Message[] =>
  startsWithNumber(source)
    ? splitAt(numbersOf(source).cells, "\n").map((line) => splitAt(line, ",", ", "))
    : [],
);

/** Whether the text opens with a lone start value and goes on with ramps, as no list of points does. */
export function opensWithJump([first = [], second]: readonly Message[]): boolean {
  if (first[0]?.length !== 1) return false;
  if (first.length === 1) return (second?.[0]?.length ?? 0) > 1;
  const isPairs = first.at(-1)?.length === 1 && first.slice(1, -1).every((list) => list.length === 2);
  // In `0,0 1,1,1` the commas join a point's numbers.
  const joinsTriples = first.some((list, index) => index > 1 && list.length === 1 && list[0]?.gap === ",");
  return (first[1]?.length ?? 0) > 1 && !isPairs && !joinsTriples;
}

/** Only a message box has `$1`. */
export const hasArguments = (messages: readonly Message[]): boolean =>
  messages.some((message) => message.some((list) => list.some(({ argument }) => argument)));

const withValues = (draft: Draft, message: Message): Message =>
  message.map((list) =>
    list.map((cell) => {
      const { argument: name, from, to } = cell;
      return name ? { ...cell, value: draft.number({ kind: "name", name, from, to }) } : cell;
    }),
  );

/** `readRamps` adds a message's ramps, less its start value. It is given all the note's messages too. */
export function findNotes(
  source: Source,
  format: Format,
  readRamps: (draft: Draft, ramps: Message, all: readonly Message[]) => void,
): Found[] {
  const notes: Message[][] = [];
  for (const message of messagesOf(source)) {
    const note = notes.at(-1);
    if (note && message[0]?.length !== 1) note.push(message);
    else notes.push([message]);
  }
  return notes.map((note) => {
    const [first = [], last = first, extra] = note;
    const span = spanOf([spanOf(first[0] ?? []), spanOf(last.at(-1) ?? [])]);
    const read = (draft: Draft) => {
      refuseStray(source);
      if (extra)
        throw source.error(
          "an envelope is one message, or an attack and a release; this is a third",
          spanOf(extra.flat()),
        );
      const [attack = [], release] = note.map((message) => withValues(draft, message));
      if (draft.missing.size > 0) return;
      const start = attack[0]?.length === 1 ? attack[0][0] : undefined;
      if (!start) draft.notices.add("The message gives no start value, which is taken as 0");
      draft.add(0, start?.value ?? 0, start ?? span);
      const all = [attack.slice(start ? 1 : 0), ...(release ? [release] : [])];
      all.forEach((ramps, index) => {
        if (index) draft.mark("sticky", span);
        readRamps(draft, ramps, all);
      });
      if (release) draft.notices.add("The second line is read as the release");
    };
    const rewrite = (envelope: Envelope, pen: Pen) => {
      // A patch file escapes its commas, and a semicolon ends a message.
      const was = source.text.slice(span.from, span.to);
      const text = format
        .write(envelope, pen)
        .replaceAll(", ", was.includes("\\,") ? " \\, " : ", ")
        .replace("\n", source.text[span.to] === ";" ? ";\n" : "\n");
      return [{ ...span, text }];
    };
    return { ...span, name: null, format, read, rewrite };
  });
}
