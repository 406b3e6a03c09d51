import Check from "lucide-solid/icons/check";
import ClipboardPaste from "lucide-solid/icons/clipboard-paste";
import Copy from "lucide-solid/icons/copy";
import EqualNot from "lucide-solid/icons/equal-not";
import { createMemo } from "solid-js";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { Select } from "../../kit/controls/Select.tsx";
import type { Model } from "../../model/model.ts";
import { OUTPUT_FORMATS } from "../../model/text/output.ts";
import { useModel } from "../../shared/context.ts";
import { textActions } from "./actions.ts";

function describeLoss(model: Model): { text: string; lossless: boolean } {
  const now = model.liveText.writing();
  if (now.status === "large") return { text: "Check for loss", lossless: false };
  if (now.status === "refused") return { text: now.cause, lossless: false };
  return {
    text: now.losses.join(". ").replace(/^In this format t/, "T") || "No loss",
    lossless: now.losses.length === 0,
  };
}

/** The way out as text: the format, what it loses, and the clipboard. */
export function OutputControls() {
  const model = useModel();
  const { showInDrawer } = model.drawer;
  const { outputFormat, setOutputFormat } = model.output;
  const { writeNow, writing } = model.liveText;
  const { copyAction, pasteAction } = textActions(model);
  const loss = createMemo(() => describeLoss(model));
  return (
    <>
      <button
        type="button"
        class="loss quiet"
        classList={{ lossless: loss().lossless }}
        title={`${loss().text}\nShow the text, and the settings that close the gap`}
        onClick={() => {
          if (writing().status === "large") writeNow();
          showInDrawer("Text");
        }}
      >
        {loss().lossless ? <Check /> : <EqualNot />}
        <span>{loss().text}</span>
      </button>
      <Select
        label="output format"
        hint="The language that Copy and the text pane write, for all envelopes"
        value={outputFormat()}
        options={OUTPUT_FORMATS}
        onChange={setOutputFormat}
      />
      <div class="group">
        <ActionButton action={copyAction} icon={Copy} />
        <ActionButton action={pasteAction} icon={ClipboardPaste} />
      </div>
    </>
  );
}
