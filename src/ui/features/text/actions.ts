import { saveBlob } from "../../../storage/download.ts";
import type { Action, Groups, Menu } from "../../kit/actions/action.ts";
import type { Model } from "../../model/model.ts";
import { OUTPUT_FORMATS } from "../../model/text/output.ts";
import { copy, cut, paste, readClipboard } from "./clipboard.ts";

const clipboardKey = (letter: string) => ({ keys: [`$mod+${letter}`], keysHandledElsewhere: true });

export function textActions(model: Model) {
  const { lane } = model.editor;
  const { announce } = model.messages;
  const { matchCurve, outputFormat, setMatchCurve, setOutputFormat, setShowTarget, showTarget, writeLane } =
    model.output;
  const { importByChoice } = model.pasting;

  const copyAction: Action = {
    label: "Copy",
    hint: "Copy the selected points, or the whole envelope, as text in the output format",
    run: () => copy(model),
    ...clipboardKey("C"),
  };

  const pasteAction: Action = {
    label: "Paste",
    hint: "Replace the selected points, or the whole envelope, with text in any format",
    run: () => paste(model),
    ...clipboardKey("V"),
  };

  const matchCurveAction: Action = {
    label: "Match Curve",
    hint: "Add as few points to the text as it needs to play the same curve",
    checked: matchCurve,
    run: () => setMatchCurve(!matchCurve()),
  };

  const showTargetAction: Action = {
    label: "Overlay Output Curve",
    hint: "Draw the curve that the output format will play over the current envelope",
    checked: showTarget,
    run: () => setShowTarget(!showTarget()),
  };

  const exportTextAction: Action = {
    label: "Export Text",
    hint: "Download the current envelope in the output format",
    run() {
      const { text, losses, notices } = writeLane(lane());
      const name = `${lane().name}.${OUTPUT_FORMATS.find(({ value }) => value === outputFormat())?.extension}`;
      saveBlob(new Blob([text.trimEnd(), "\n"]), name);
      announce([`Downloaded ${name}`, ...losses, ...notices].join(". "));
    },
  };

  const formatActions = OUTPUT_FORMATS.map(({ value, label }): Action => ({
    label,
    hint: `Write envelopes as ${label}`,
    checked: () => outputFormat() === value,
    run: () => setOutputFormat(value),
  }));

  const followAction: Action = {
    label: "As Pasted",
    hint: "Write in the format of whatever was pasted or opened last",
    checked: () => model.output.pickedFormat() === null,
    run: () => setOutputFormat(model.output.pickedFormat() === null ? outputFormat() : null),
  };

  const outputFormatMenu: Menu = { label: "Output Format", groups: () => [[followAction], formatActions] };

  const clipboardGroups: Groups = [
    [
      {
        label: "Cut",
        hint: "Copy the selected points, or the whole envelope, and take them out",
        run: () => cut(model),
        ...clipboardKey("X"),
      },
      copyAction,
      pasteAction,
      {
        label: "Paste Special…",
        hint: "Paste, choosing the format and which envelopes to take",
        run: async () => importByChoice({ text: await readClipboard(), file: null }),
      },
    ],
    [outputFormatMenu, matchCurveAction],
  ];

  return {
    copyAction,
    pasteAction,
    matchCurveAction,
    showTargetAction,
    exportTextAction,
    clipboardGroups,
  };
}
