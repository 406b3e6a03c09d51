/** Lists of changes to a text. */
import { Refusal } from "../../envelope/envelope.ts";
import type { Replacement } from "./source.ts";

/** In the order of the text. Insertions at one place keep their order, and go before a change that starts there. */
export function inOrder(replacements: readonly Replacement[]): Replacement[] {
  const sorted = replacements.toSorted((a, b) => a.from - b.from || a.to - b.to);
  if (sorted.some(({ from }, index) => from < (sorted[index - 1]?.to ?? 0))) {
    throw new Refusal("two parts of the edit need the same text");
  }
  return sorted;
}

/** `replacements` are in order. */
export function applied(text: string, replacements: readonly Replacement[]): string {
  const kept = (index: number) => text.slice(replacements[index - 1]?.to ?? 0, replacements[index]?.from);
  return replacements.map((each, index) => kept(index) + each.text).join("") + kept(replacements.length);
}

/** The changes to the original that do what `first` and then `second` do. `result` is the text after both. */
export function composed(
  first: readonly Replacement[],
  second: readonly Replacement[],
  result: string,
): Replacement[] {
  const growthOf = ({ from, to, text }: Replacement) => text.length - (to - from);
  // Each change as a stretch of the text between the two steps.
  let shift = 0;
  const stretches = [
    ...first.map((each) => {
      const from = each.from + shift;
      shift += growthOf(each);
      return { from, to: from + each.text.length, earlier: growthOf(each), later: 0 };
    }),
    ...second.map((each) => ({ from: each.from, to: each.to, earlier: 0, later: growthOf(each) })),
  ].sort((a, b) => a.from - b.from);

  const changes: Replacement[] = [];
  let [earlier, later] = [0, 0];
  for (let index = 0, start; (start = stretches[index]);) {
    const [from, textFrom] = [start.from - earlier, start.from + later];
    let end = start.to;
    for (let each; (each = stretches[index]) && each.from <= end; index++) {
      [end, earlier, later] = [Math.max(end, each.to), earlier + each.earlier, later + each.later];
    }
    changes.push({ from, to: end - earlier, text: result.slice(textFrom, end + later) });
  }
  return changes;
}
