import type { Attempt } from "../host.ts";

/** Something the user can ask for. Menus, the palette, shortcuts, buttons and help all show the same ones. */
export interface Action {
  /** In title case, with an ellipsis where it opens a dialog. */
  readonly label: string | (() => string);
  /** A sentence for the tooltip, the palette and help. */
  readonly hint: string;
  /**
   * Shortcuts in tinykeys' notation, such as `$mod+Shift+Z`; menus show the first. Bare letters belong to the
   * musical keyboard. Only those with `$mod` reach past a text field.
   */
  readonly keys?: readonly string[];
  /** Set where the keys are only listed here: the browser or a focused control acts on them. */
  readonly keysHandledElsewhere?: boolean;
  readonly enabled?: () => boolean;
  /** Makes it a toggle. */
  readonly checked?: () => boolean;
  readonly run: () => unknown;
}

export interface Menu {
  readonly label: string;
  readonly groups: () => Groups;
}

/** Runs of items, with a rule between one run and the next. */
export type Groups = readonly (readonly (Action | Menu)[])[];

export const isMenu = (item: Action | Menu): item is Menu => "groups" in item;

export const labelOf = ({ label }: Action): string => (typeof label === "string" ? label : label());

export const isEnabled = (action: Action): boolean => action.enabled?.() ?? true;

export function runAction(action: Action, attempt: Attempt): void {
  if (isEnabled(action)) void attempt(labelOf(action).replace("…", ""), action.run);
}

export interface ListedAction {
  readonly action: Action;
  /** The labels of the menus that lead to it. */
  readonly path: readonly string[];
}

export const listActions = (
  items: readonly (Action | Menu)[],
  path: readonly string[] = [],
): ListedAction[] =>
  items.flatMap((item) =>
    isMenu(item) ? listActions(item.groups().flat(), [...path, item.label]) : [{ action: item, path }],
  );
