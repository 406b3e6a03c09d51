/** The text of message boxes alone, with no patch: a line starts a note, and the next may release it. */
import { literal, type Term, unknown } from "../../program/term.ts";
import type { Format } from "../../format.ts";
import type { Found } from "../../reader.ts";
import type { Draft } from "../../reading/draft.ts";
import { type Cell, numbersOf, refuseStray, splitAt, startsWithNumber } from "../../reading/rows.ts";
import type { Plan } from "../../solving/plan.ts";
import { once, type Replacement, type Source, spanOf } from "../../text/source.ts";
import type { Pen } from "../../writing/pen.ts";
import { type Note, type Played, readNote } from "./note.ts";
import type { Generator, Message } from "./ramps.ts";
import { Reshaper } from "./reshape.ts";

/** The lists of a message box, which commas part. */
export type Line = readonly (readonly Cell[])[];

export const linesOf = once((source: Source): Line[] =>
  startsWithNumber(source)
    ? splitAt(numbersOf(source).cells, "\n").map((line) => splitAt(line, ",", ", "))
    : [],
);

/** Whether the text opens with a lone start value and goes on with ramps, as no list of points does. */
export function opensWithJump([first = [], second]: readonly Line[]): boolean {
  if (first[0]?.length !== 1) return false;
  if (first.length === 1) return (second?.[0]?.length ?? 0) > 1;
  const isPairs = first.at(-1)?.length === 1 && first.slice(1, -1).every((list) => list.length === 2);
  // In `0,0 1,1,1` the commas join a point's numbers.
  const joinsTriples = first.some((list, index) => index > 1 && list.length === 1 && list[0]?.gap === ",");
  return (first[1]?.length ?? 0) > 1 && !isPairs && !joinsTriples;
}

/** Only a message box has `$1`. */
export const hasArguments = (lines: readonly Line[]): boolean =>
  lines.some((line) => line.some((list) => list.some(({ argument }) => argument)));

export interface BareLanguage {
  readonly format: Format;
  /** The object that these lists are for. It may refuse them. */
  readonly generatorFor: (ramps: readonly Line[], draft: Draft) => Generator;
  /** The object that can play the edit. */
  readonly grownFor?: (generator: Generator, plan: Plan, pen: Pen) => Generator;
}

const termOf = (cell: Cell): Term =>
  cell.argument ? unknown(cell, { name: cell.argument }) : literal(cell.value, cell);
const spanOfLine = (line: Line) => spanOf(line.map(spanOf));
const messageOf = (line: Line, lists = line): Message => ({
  ...spanOfLine(line),
  lists: lists.map((list) => list.map(termOf)),
  delay: 0,
});

/** Adds or removes the second line, as the sticky point comes or goes. */
function releaseChanges(
  source: Source,
  note: Note,
  reshaper: Reshaper,
  { envelope }: Plan,
  pen: Pen,
): Replacement[] {
  const { sticky, points } = envelope;
  const { to } = note.attack[0]!;
  if (sticky === null) return note.release ? [{ from: to, to: note.to, text: "" }] : [];
  if (note.release) return [];
  pen.notices.add("Send the first line at note-on and the second at note-off");
  // A semicolon ends a message in Pd's and Max's text files.
  return [
    {
      from: to,
      to,
      text: `${source.text[to] === ";" ? ";" : ""}\n${reshaper.textOf([sticky, points.length - 1])}`,
    },
  ];
}

function foundIn(
  source: Source,
  [first = [], second, third]: readonly Line[],
  language: BareLanguage,
): Found {
  const span = spanOf([spanOfLine(first), spanOfLine(second ?? first)]);
  // A patch file escapes its commas.
  const comma = source.text.slice(span.from, span.to).includes("\\") ? " \\, " : ", ";
  const start = first[0]?.length === 1 ? first[0][0] : undefined;
  const attack = first.slice(start ? 1 : 0);
  let last: { note: Note; played: Played };
  return {
    ...span,
    name: null,
    format: language.format,
    read(draft) {
      refuseStray(source);
      if (third) {
        throw source.error(
          "an envelope is one message, or an attack and a release; this is a third",
          spanOfLine(third),
        );
      }
      const note: Note = {
        ...span,
        generator: language.generatorFor(second ? [attack, second] : [attack], draft),
        start: start ? termOf(start) : null,
        unstated: { level: 0, separator: comma },
        attack: [messageOf(first, attack)],
        release: second ? messageOf(second) : null,
      };
      last = { note, played: readNote(draft, note) };
      if (second) draft.notices.add("The second line is read as the release");
    },
    reshape(plan, pen) {
      const { generator } = last.note;
      const note = { ...last.note, generator: language.grownFor?.(generator, plan, pen) ?? generator };
      const reshaper = new Reshaper(source, note, last.played, plan, comma);
      return [...reshaper.changes(), ...releaseChanges(source, note, reshaper, plan, pen)];
    },
  };
}

export function findBare(source: Source, language: BareLanguage): Found[] {
  const notes: Line[][] = [];
  for (const line of linesOf(source)) {
    const note = notes.at(-1);
    if (note && line[0]?.length !== 1) note.push(line);
    else notes.push([line]);
  }
  return notes.map((lines) => foundIn(source, lines, language));
}
