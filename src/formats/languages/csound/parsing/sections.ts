/** Finds the orchestra and the score in a .csd, an .orc, a .sco, or a paste of both. */
import { blanked, type Span } from "../../../text/source.ts";

/** A stretch of `text`, whose offsets are those of the file. */
export interface Section extends Span {
  readonly text: string;
}

export interface Sections {
  readonly orchestra: Section;
  readonly score: Section | null;
  readonly options: string;
}

const LONGEST_COMMENT = 5000;
const MAX_MENTIONS = 20;

/** Whether `offset` lies in a comment or a string of the orchestra language. */
function isMentioned(text: string, offset: number): boolean {
  const before = text.slice(Math.max(0, offset - LONGEST_COMMENT), offset);
  const opening = before.lastIndexOf("/*");
  const isInBlock =
    opening > before.lastIndexOf("*/") &&
    !before.includes("<Cs", opening) &&
    text.slice(offset, offset + LONGEST_COMMENT).includes("*/");
  return isInBlock || /[;"]|\/\//.test(before.slice(before.lastIndexOf("\n") + 1).replace(/<[^>]*>/g, ""));
}

/** What stands between `<tag>` and its closing tag, or the end of the text. */
export function tagged(text: string, tag: string): Section | null {
  const pattern = new RegExp(`<${tag}(?: [^>\\n]{0,999})?>`, "g");
  const openings: RegExpExecArray[] = [];
  for (let match; openings.length < MAX_MENTIONS && (match = pattern.exec(text));) openings.push(match);
  const candidates = openings.filter(({ index }) => !isMentioned(text, index));
  // Help texts mention tags too, but seldom at the start of a line.
  const opening =
    candidates.find(({ index }) => /(?:^|\n)[ \t]*$/.test(text.slice(Math.max(0, index - 99), index))) ??
    candidates[0];
  if (!opening) return null;
  const from = opening.index + opening[0].length;
  const closing = text.indexOf(`</${tag}>`, from);
  return { text, from, to: closing < 0 ? text.length : closing };
}

const FIELD_START = String.raw`[-+\d.[$^<]`;
const EVENT = String.raw`[fi][ \t]*(?:-?[\d.]+|"\w+"|\$\w+\.?)[ \t]+(?![-+]=)${FIELD_START}|t[ \t]*0[ \t]|[se](?=[ \t\d.]*(?:;|$))`;
/** A score statement, with the lines of numbers that continue it. */
const SCORE_LINES = new RegExp(
  String.raw`^[ \t]*(?:${EVENT}).*(?:\n[ \t]*(?:(?:[-+\d.[;])(?!dbfs).*|$))*`,
  "gm",
);
const DEFINITION = /^[ \t]*#[ \t]*define\b[^#]*#[^#]*#/gm;

export const hasScoreLines = (text: string): boolean => text.search(SCORE_LINES) >= 0;

/** Without tags, score statements are told from the orchestra line by line. Both get the macros. */
function untagged(text: string): Sections {
  const whole = { from: 0, to: text.length };
  if (!hasScoreLines(text)) return { orchestra: { ...whole, text }, score: null, options: "" };
  let [score, done] = ["", 0];
  const kept = new RegExp(`${SCORE_LINES.source}|${DEFINITION.source}|/\\*|\\*/`, "gm");
  for (const { 0: lines, index } of text.matchAll(kept)) {
    score += blanked(text.slice(done, index)) + lines;
    done = index + lines.length;
  }
  return {
    orchestra: { ...whole, text: text.replace(SCORE_LINES, blanked) },
    score: { from: 0, to: score.length, text: score },
    options: "",
  };
}

export function sectionsOf(text: string): Sections {
  const [orchestra, score] = [tagged(text, "CsInstruments"), tagged(text, "CsScore")];
  if (!orchestra && !score) return untagged(text);
  const options = tagged(text, "CsOptions");
  const scoreTag = score ? text.lastIndexOf("<", score.from - 1) : text.length;
  // An orchestra whose closing tag is lost still ends where the score starts.
  const { from, to } = orchestra ?? { from: 0, to: scoreTag };
  return {
    orchestra: { text, from, to: scoreTag >= from ? Math.min(to, scoreTag) : to },
    score,
    options: options ? text.slice(options.from, options.to).replace(/[;#].*/g, "") : "",
  };
}
