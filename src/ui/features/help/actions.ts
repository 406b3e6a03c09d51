import type { Action } from "../../kit/actions/action.ts";

export const PALETTE: Action = {
  label: "Command Palette…",
  hint: "Find any command by name",
  keys: ["$mod+Slash", "Shift+P"],
  run: async () => (await import("./Palette.tsx")).showPalette(),
};

export const HELP: Action = {
  label: "Gestures and Keys…",
  hint: "Everything that the pointer and the keyboard do",
  keys: ["Shift+H"],
  run: async () => (await import("./Help.tsx")).showHelp(),
};

export const ABOUT: Action = {
  label: "About Stickpoint…",
  hint: "Where it comes from, and who is to thank",
  run: async () => (await import("./About.tsx")).showAbout(),
};
