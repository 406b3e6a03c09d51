/** Joins the user's unsaved edits with what another program has made of the same text. */
import { type Hunk, hunksBetween, linesOf, tokensOf } from "./changes.ts";

export interface Merge {
  /** Both sides' changes, with the user's where they clash. */
  readonly mine: string;
  /** The same, with the other program's where they clash. Equal to `mine` if nothing does. */
  readonly theirs: string;
}

interface Sided extends Hunk {
  readonly side: keyof Merge;
}

/** Lines that are replaced one for one count singly, so that changes to neighbouring lines do not clash. */
const singly = (hunk: Hunk): Hunk[] =>
  hunk.items.length === hunk.to - hunk.from
    ? hunk.items.map((line, index) => ({ from: hunk.from + index, to: hunk.from + index + 1, items: [line] }))
    : [hunk];

/** Runs of hunks that touch the same lines, or add lines at the same place. */
function overlapping(hunks: readonly Sided[]) {
  const groups: { from: number; to: number; hunks: Sided[] }[] = [];
  for (const hunk of hunks.toSorted((a, b) => a.from - b.from || a.to - b.to)) {
    const last = groups.at(-1);
    if (last && (hunk.from < last.to || hunk.to === last.from)) {
      last.to = Math.max(last.to, hunk.to);
      last.hunks.push(hunk);
    } else {
      groups.push({ from: hunk.from, to: hunk.to, hunks: [hunk] });
    }
  }
  return groups;
}

/** The side that changed; null if both did, differently. */
const changed = (base: string, mine: string, theirs: string): string | null =>
  mine === base ? theirs : theirs === base || theirs === mine ? mine : null;

/** Only where each side has swapped tokens one for one: after any other edit, a number may have a new meaning. */
function mergeTokens(base: string, mine: string, theirs: string): string | null {
  const [tokens, ours, others] = [tokensOf(base), tokensOf(mine), tokensOf(theirs)];
  if (ours.length !== tokens.length || others.length !== tokens.length) return null;
  const merged = tokens.map((token, index) => changed(token, ours[index] ?? "", others[index] ?? ""));
  return merged.includes(null) ? null : merged.join("");
}

/** A last line with no end would run into a line that the other side adds. */
const withEnd = (text: string) => `${text}\n`;

export function merge(base: string, mine: string, theirs: string): Merge {
  const whole = changed(base, mine, theirs);
  if (whole !== null) return { mine: whole, theirs: whole };
  const lines = linesOf(withEnd(base));
  const hunksOf = (side: keyof Merge, text: string) =>
    hunksBetween(lines, linesOf(withEnd(text)))
      .flatMap(singly)
      .map((hunk) => ({ ...hunk, side }));
  const unchanged = (from: number, to?: number) => lines.slice(from, to).join("");

  const result = { mine: "", theirs: "" };
  let at = 0;
  for (const { from, to, hunks } of overlapping([...hunksOf("mine", mine), ...hunksOf("theirs", theirs)])) {
    const versionOf = (side: keyof Merge) => {
      const own = hunks.filter((hunk) => hunk.side === side);
      const parts = own.map(
        (hunk, index) => unchanged(own[index - 1]?.to ?? from, hunk.from) + hunk.items.join(""),
      );
      return parts.join("") + unchanged(own.at(-1)?.to ?? from, to);
    };
    const versions = [unchanged(from, to), versionOf("mine"), versionOf("theirs")] as const;
    const agreed = changed(...versions) ?? mergeTokens(...versions);
    result.mine += unchanged(at, from) + (agreed ?? versions[1]);
    result.theirs += unchanged(at, from) + (agreed ?? versions[2]);
    at = to;
  }
  const finished = (text: string) => (text + unchanged(at)).slice(0, -1);
  return { mine: finished(result.mine), theirs: finished(result.theirs) };
}
