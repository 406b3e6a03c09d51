/** Adds, removes and replaces the items of a list in a text, and leaves its comments and line breaks alone. */
import type { Replacement, Source, Span } from "../text/source.ts";

export interface Item {
  /** The index of the old item that it continues, or null for a new one. These never go back. */
  readonly was: number | null;
  /** Without it, the old item stays as it is. */
  readonly text?: string;
}

const ONLY_SEPARATORS = /^[\s,\\]*$/;

/** What stands between the first two items, if that is all on one line; else `otherwise`. */
export function separatorOf({ given }: Source, [first, second]: readonly Span[], otherwise: string): string {
  const gap = first && second ? given.slice(first.to, second.from) : "";
  return /^[ \t]*,?[ \t]?$/.test(gap) && gap ? gap : otherwise;
}

/** Takes out `item` and the comma on one side of it. A comment beside it stays. */
function removal(text: string, item: Span, gap: Span, isLast: boolean): Replacement[] {
  const between = text.slice(gap.from, gap.to);
  const whole = { from: Math.min(item.from, gap.from), to: Math.max(item.to, gap.to), text: "" };
  if (ONLY_SEPARATORS.test(between)) return [whole];
  const comma = (isLast ? /^\s*,/ : /^\s*,[ \t]*|^[ \t]*/).exec(between)?.[0].length ?? 0;
  return [
    { from: item.from, to: item.to, text: "" },
    { from: gap.from, to: gap.from + comma, text: "" },
  ];
}

/** The changes that turn `old`, which is not empty, into `items`. New ones are set apart by `separator`. */
export function splice(
  source: Source,
  old: readonly Span[],
  items: readonly Item[],
  separator: string,
): Replacement[] {
  const text = source.given;
  // A list with no survivor keeps its first place.
  const wanted = items.some(({ was }) => was !== null)
    ? items
    : items.map((item, at) => (at ? item : { ...item, was: 0 }));
  const changes: Replacement[] = [];
  const kept = new Set<number>();
  let previous: Span | undefined;
  let leading = "";
  for (const { was, text: written } of wanted) {
    const span = old[was ?? -1];
    if (was === null || !span) {
      if (previous) changes.push({ from: previous.to, to: previous.to, text: separator + (written ?? "") });
      else leading += (written ?? "") + separator;
      continue;
    }
    if (!previous && leading) changes.push({ from: span.from, to: span.from, text: leading });
    if (written !== undefined && written !== text.slice(span.from, span.to)) {
      changes.push({ from: span.from, to: span.to, text: written });
    }
    kept.add(was);
    previous = span;
  }
  const lastKept = old.findLastIndex((_, index) => kept.has(index));
  old.forEach((item, index) => {
    if (kept.has(index)) return;
    const before = { from: old[index - 1]?.to ?? item.from, to: item.from };
    const after = { from: item.to, to: old[index + 1]?.from ?? item.to };
    const isTaken = (changes.at(-1)?.to ?? 0) > before.from && changes.at(-1)?.text === "";
    // The gap that holds a line break is the one to keep.
    const endsLine =
      text.slice(after.from, after.to).includes("\n") && /^[ \t,]+$/.test(text.slice(before.from, before.to));
    if (index > lastKept) changes.push(...removal(text, item, before, true));
    else if (endsLine && !isTaken) changes.push(...removal(text, item, before, true));
    else changes.push(...removal(text, item, after, false));
  });
  return changes;
}
