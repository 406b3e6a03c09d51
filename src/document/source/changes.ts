/** The differences between two texts, and where they take a place. */
import { diffArrays } from "diff";
import type { Place } from "../document.ts";

/** `text` in place of what lies between two offsets. */
export interface Change extends Place {
  readonly text: string;
}

/** The items of one list from `from` up to `to`, and the items that another has there. */
export interface Hunk extends Place {
  readonly items: readonly string[];
}

/** The search takes the square of this. Lists that differ by more are taken to differ throughout. */
const MAX_DIFFERENCES = 2000;

/** Each with its line end. */
export const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** Numbers, words, runs of blanks and single signs. */
export const tokensOf = (text: string): string[] => text.match(/[\w.]+|[ \t]+|[^]/gu) ?? [];

export function hunksBetween(before: string[], after: string[]): Hunk[] {
  const runs = diffArrays(before, after, { maxEditLength: MAX_DIFFERENCES });
  if (!runs) return [{ from: 0, to: before.length, items: after }];
  const hunks: Hunk[] = [];
  let at = 0;
  for (const { added, removed, value } of runs) {
    const to = added ? at : at + value.length;
    if (added || removed) {
      const joined = hunks.at(-1)?.to === at ? hunks.pop() : undefined;
      hunks.push({ from: joined?.from ?? at, to, items: added ? value : (joined?.items ?? []) });
    }
    at = to;
  }
  return hunks;
}

/** Compares in units, given a text that starts at `offset`. */
function changesIn(before: string, after: string, offset: number, split: typeof linesOf): Change[] {
  const units = split(before);
  const starts = [offset];
  for (const unit of units) starts.push((offset += unit.length));
  return hunksBetween(units, split(after)).map(({ from, to, items }) => ({
    from: starts[from] ?? offset,
    to: starts[to] ?? offset,
    text: items.join(""),
  }));
}

/** How far two texts agree, given their pieces between two distances. Long pieces first, which the engine compares at once. */
function agreement(most: number, areSame: (from: number, to: number) => boolean): number {
  let agreed = 0;
  for (const piece of [4096, 64, 1]) {
    while (agreed + piece <= most && areSame(agreed, agreed + piece)) agreed += piece;
  }
  return agreed;
}

/** How many characters of whole lines two texts share at their starts, and at their ends. */
function sharedLines(a: string, b: string): [head: number, tail: number] {
  const shortest = Math.min(a.length, b.length);
  const start = agreement(shortest, (from, to) => a.slice(from, to) === b.slice(from, to));
  const head = start === 0 ? 0 : a.lastIndexOf("\n", start - 1) + 1;
  const fromEnd = (text: string, from: number, to: number) =>
    text.slice(text.length - to, text.length - from);
  const tail = agreement(shortest - head, (from, to) => fromEnd(a, from, to) === fromEnd(b, from, to));
  const lineEnd = a.indexOf("\n", a.length - tail);
  return [head, lineEnd < 0 ? 0 : a.length - lineEnd - 1];
}

/** Changes of whole tokens, in order, that turn `before` into `after`. */
export function changesBetween(before: string, after: string): Change[] {
  if (before === after) return [];
  const [head, tail] = sharedLines(before, after);
  const middle = (text: string) => text.slice(head, text.length - tail);
  return changesIn(middle(before), middle(after), head, linesOf).flatMap(({ from, to, text }) =>
    changesIn(before.slice(from, to), text, from, tokensOf),
  );
}

/** A place takes in all of a change that reaches into it, and nothing that is added just outside it. */
export function mapPlace(place: Place, changes: readonly Change[]): Place {
  let { from, to } = place;
  for (const change of changes) {
    const growth = change.text.length - (change.to - change.from);
    if (change.to <= place.from) from += growth;
    else if (change.from < place.from) from -= place.from - change.from;
    if (change.from < place.to) to += growth + Math.max(0, change.to - place.to);
  }
  return { from, to: Math.max(from, to) };
}

/** Where each change's text is in the text that they make. */
export function landings(changes: readonly Change[]): Place[] {
  let growth = 0;
  return changes.map(({ from, to, text }) => {
    const start = from + growth;
    growth += text.length - (to - from);
    return { from: start, to: start + text.length };
  });
}
