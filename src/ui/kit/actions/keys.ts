import type { Action } from "./action.ts";

const ON_APPLE = /Mac|iPhone|iPad/.test(navigator.platform);

const KEY_NAMES: Readonly<Record<string, string>> = {
  ...(ON_APPLE ? { $mod: "⌘", Shift: "⇧", Alt: "⌥" } : { $mod: "Ctrl" }),
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
  Escape: "Esc",
  Slash: "/",
  Equal: "=",
  Minus: "−",
  Comma: ",",
  Period: ".",
  BracketLeft: "[",
  BracketRight: "]",
};

/** A shortcut as this system's users write it. */
export const showKeys = (keys: string): string =>
  keys
    .split("+")
    .map((key) => KEY_NAMES[key] ?? key.replace(/^(Key|Digit)/, ""))
    .join(ON_APPLE ? "" : "+");

export const shortcutOf = ({ keys }: Action): string | undefined => keys?.[0] && showKeys(keys[0]);
