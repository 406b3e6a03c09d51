/** Moves one point in a program, and sees what writing it back does to the text. */
import { extentOf } from "../../../src/envelope/curve.ts";
import { updateSource } from "../../../src/formats/sources.ts";

const NUMBER = /(?<![\w.])(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi;

/** How many items of `all` are not among `kept`. */
function countGone(all, kept) {
  const left = new Map();
  for (const item of kept) left.set(item, (left.get(item) ?? 0) + 1);
  return all.filter((item) => left.set(item, (left.get(item) ?? 0) - 1).get(item) < 0).length;
}

/** A stated point goes later by a fifth of a segment, or changes its level. `seed` picks which. */
function moved({ envelope, derived = [], format }, seed) {
  const { points } = envelope;
  const stated = points.map((_, index) => index).filter((index) => !derived.includes(index));
  const index = stated[(seed >> 1) % stated.length] ?? 0;
  const { x, y } = points[index];
  const { ymin, ymax } = extentOf(envelope);
  const round = (value) => Number(value.toPrecision(3));
  const step = (points[index + 1] ? points[index + 1].x - x : x - points[index - 1].x) / 5;
  const later = x + (format === "csound-table" ? Math.floor(step) : round(step));
  const change =
    seed & 1 && index > 0 && later > x
      ? { x: Number(later.toPrecision(12)) }
      : { y: round(y ? y * 0.8 : (ymax - ymin || 1) / 10) };
  // The points that follow from the others are left to follow.
  return { ...envelope, points: points.with(index, { ...points[index], ...change }) };
}

/** Null if the program has no envelope that is read. */
export function moveIn({ text }, entries, names) {
  const read = entries.filter(({ status }) => status === "read");
  if (!read.length) return null;
  const seed = [...text].reduce((hash, character) => (hash * 31 + character.charCodeAt(0)) >>> 1, 7);
  const entry = read[(seed >> 8) % read.length];
  try {
    const written = updateSource(text, [{ entry, envelope: moved(entry, seed) }]).text;
    const [before, after] = [text, written].map((each) => each.match(NUMBER) ?? []);
    return {
      line: entry.line,
      text: written,
      keepsNames: countGone([...new Set(names(text))], names(written)) === 0,
      oldLiterals: countGone(before, after),
      literals: Math.max(countGone(before, after), countGone(after, before)),
    };
  } catch (error) {
    if (error.name !== "Refusal" && error.name !== "TextError") throw error;
    return { line: entry.line, refusal: error.message };
  }
}
