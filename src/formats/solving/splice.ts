/** Adds, removes and replaces the items of a list in a text, and leaves its comments and line breaks alone. */
import type { Replacement, Source, Span } from "../text/source.ts";

export interface Item {
  /** The index of the old item that it continues, or null for a new one. These never go back. */
  readonly was: number | null;
  /** Without it, the old item stays as it is. */
  readonly text?: string;
}

const ONLY_SEPARATORS = /^(?:[\s,\\]*|;\s*|\s*[\]})][\s,]*[[{(]\s*)$/;

/** What sets the first two items apart, unless that holds a comment; else `otherwise`. */
export function separatorOf({ given }: Source, [first, second]: readonly Span[], otherwise: string): string {
  const gap = first && second ? given.slice(first.to, second.from) : "";
  return /^[ \t]*,?[ \t]*(?:\r?\n[ \t]*)?$/.test(gap) && gap ? gap : otherwise;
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
  let added: string[] = [];
  const addAfter = ({ to }: Span) =>
    changes.push({ from: to, to, text: added.map((each) => separator + each).join("") });
  for (const { was, text: written } of wanted) {
    const span = old[was ?? -1];
    if (was === null || !span) {
      added.push(written ?? "");
      continue;
    }
    // With an item to a line, a comment at the end of a line stays with its item.
    if (added.length && previous && !separator.includes("\n")) addAfter(previous);
    else if (added.length)
      changes.push({ from: span.from, to: span.from, text: added.map((each) => each + separator).join("") });
    if (written !== undefined && written !== text.slice(span.from, span.to)) {
      changes.push({ from: span.from, to: span.to, text: written });
    }
    kept.add(was);
    [previous, added] = [span, []];
  }
  if (added.length && previous) addAfter(previous);
  const lastKept = old.findLastIndex((_, index) => kept.has(index));
  for (let start = 0; start < old.length; start++) {
    let end = start;
    while (end < old.length && !kept.has(end)) end++;
    const gapAfter = (index: number) => ({ from: old[index]?.to ?? 0, to: old[index + 1]?.from ?? 0 });
    const breaksLine = ({ from, to }: Span) => text.slice(from, to).includes("\n");
    // Of the gaps around a run of removed items, one stays: that which holds a line break.
    const keepsLastGap =
      end > lastKept || (start > 0 && breaksLine(gapAfter(end - 1)) && !breaksLine(gapAfter(start - 1)));
    old.slice(start, end).forEach((item, at) => {
      for (const each of removal(text, item, gapAfter(start + at - Number(keepsLastGap)), keepsLastGap))
        changes.push(each);
    });
    start = end;
  }
  return changes;
}
