import { labelOf, type ListedAction } from "../../kit/actions/action.ts";

/** The actions that have every word of `query`, with matches in the label ahead of those in the menu or hint. */
export function searchActions(listed: readonly ListedAction[], query: string): ListedAction[] {
  const wanted = query.toLowerCase().trim();
  const hasAll = (text: string) => wanted.split(/\s+/).every((word) => text.includes(word));
  const rank = ({ action, path }: ListedAction): number => {
    const label = labelOf(action).toLowerCase();
    const withPath = [label, ...path].join(" ").toLowerCase();
    return [
      label.replace("…", "") === wanted,
      label.startsWith(wanted),
      hasAll(label),
      hasAll(withPath),
      hasAll(`${withPath} ${action.hint.toLowerCase()}`),
    ].indexOf(true);
  };
  return listed.filter((each) => rank(each) >= 0).sort((a, b) => rank(a) - rank(b));
}
