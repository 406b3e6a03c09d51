import { saveBlob } from "../../../storage/download.ts";
import type { Action, Groups, Menu } from "../../kit/actions/action.ts";
import { lane } from "../../model/editor.ts";
import { announce } from "../../model/messages.ts";
import { copy, cut, paste, readClipboard } from "./clipboard.ts";
import {
  matchCurve,
  OUTPUT_FORMATS,
  outputFormat,
  setMatchCurve,
  setOutputFormat,
  setShowTarget,
  showTarget,
  writeLane,
} from "../../model/text/output.ts";
import { importByChoice } from "../../model/text/pasting.ts";
import { currentSource, writeBack } from "./sources.ts";

const clipboardKey = (letter: string) => ({ keys: [`$mod+${letter}`], keysHandledElsewhere: true });

export const COPY: Action = {
  label: "Copy",
  hint: "Copy the current envelope as text in the output format",
  run: copy,
  ...clipboardKey("C"),
};

export const PASTE: Action = {
  label: "Paste",
  hint: "Replace the current envelope with the one on the clipboard, in any format",
  run: paste,
  ...clipboardKey("V"),
};

export const MATCH_CURVE: Action = {
  label: "Match Curve",
  hint: "Add as few points to the text as it needs to play the same curve",
  checked: matchCurve,
  run: () => setMatchCurve(!matchCurve()),
};

export const SHOW_TARGET: Action = {
  label: "Overlay Output Curve",
  hint: "Draw the curve that the output format will play over the current envelope",
  checked: showTarget,
  run: () => setShowTarget(!showTarget()),
};

export const UPDATE_SOURCE: Action = {
  label: "Update Source",
  hint: "Give back the opened file or the pasted text with only the edited envelopes replaced",
  keys: ["Shift+U"],
  enabled: () => currentSource() !== undefined,
  run: writeBack,
};

export const EXPORT_TEXT: Action = {
  label: "Export Text",
  hint: "Download the current envelope in the output format",
  run() {
    const { text, losses, notices } = writeLane(lane());
    const name = `${lane().name}.${OUTPUT_FORMATS.find(({ value }) => value === outputFormat())?.extension}`;
    saveBlob(new Blob([text.trimEnd(), "\n"]), name);
    announce([`Downloaded ${name}`, ...losses, ...notices].join(". "));
  },
};

const FORMAT_ACTIONS = OUTPUT_FORMATS.map(({ value, label }): Action => ({
  label,
  hint: `Write envelopes as ${label}`,
  checked: () => outputFormat() === value,
  run: () => setOutputFormat(value),
}));

const OUTPUT_FORMAT: Menu = { label: "Output Format", groups: () => [FORMAT_ACTIONS] };

export const CLIPBOARD_GROUPS: Groups = [
  [
    { label: "Cut", hint: "Copy the current envelope, then delete it", run: cut, ...clipboardKey("X") },
    COPY,
    PASTE,
    {
      label: "Paste Special…",
      hint: "Paste, choosing the format and the values of names",
      run: async () => importByChoice({ text: await readClipboard(), file: null }),
    },
  ],
  [OUTPUT_FORMAT, MATCH_CURVE],
];
