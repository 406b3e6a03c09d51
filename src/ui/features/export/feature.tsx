import Download from "lucide-solid/icons/download";
import type { Action } from "../../kit/actions/action.ts";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import type { Feature } from "../../shared/feature.ts";

export function exportFeature(): Feature {
  const exportWav: Action = {
    label: "Export WAV…",
    hint: "Save a note, a phrase, a MIDI file or a control signal as a sound file",
    keys: ["Shift+E"],
    run: async () => (await import("./ExportDialog.tsx")).showExportDialog(),
  };
  const Button = () => <ActionButton class="export" action={exportWav} label="Export" icon={Download} />;
  return { menus: { File: [[exportWav]] }, slots: { toolbarEnd: Button } };
}
