import type { Action } from "../../kit/actions/action.ts";
import type { Model } from "../../model/model.ts";
import type { Feature } from "../../shared/feature.ts";

export function helpFeature(model: Model): Feature {
  const palette: Action = {
    label: "Command Palette…",
    hint: "Find any command by name",
    keys: ["$mod+Slash", "Shift+P"],
    run: async () => (await import("./Palette.tsx")).showPalette(model, palette),
  };
  const help: Action = {
    label: "Gestures and Keys…",
    hint: "Everything that the pointer and the keyboard do",
    keys: ["Shift+H"],
    run: async () => (await import("./Help.tsx")).showHelp(),
  };
  const about: Action = {
    label: "About Stickpoint…",
    hint: "Where it comes from, and who is to thank",
    run: async () => (await import("./About.tsx")).showAbout(),
  };
  return { menus: { Help: [[palette, help], [about]] } };
}
