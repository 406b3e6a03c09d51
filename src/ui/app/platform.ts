import * as store from "../../storage/preferences.ts";
import * as tabs from "../../storage/tabs.ts";
import { ask } from "../kit/dialogs/ask.tsx";
import { askName } from "../kit/dialogs/askName.tsx";
import type { Model } from "../model/model.ts";
import type { Platform } from "../model/platform.ts";

/** The browser's own storage and tabs, and the features' dialogs, each of which loads when it is first needed. */
export const browserPlatform = (model: () => Model): Platform => ({
  store,
  tabs,
  prompts: {
    ask,
    askName: (name) =>
      askName({
        title: "Save As",
        name,
        hint: "The file's name, without its extension",
        note: "This browser saves files as downloads.",
      }),
    pickEntries: async (command, source) =>
      (await import("../features/text/Picker.tsx")).showPicker(command, source),
    openRecording: async (file, use) =>
      (await import("../features/recordings/recordings.ts"))[use](model(), file),
  },
});
