import ClipboardPaste from "lucide-solid/icons/clipboard-paste";
import Copy from "lucide-solid/icons/copy";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { Select } from "../../kit/controls/Select.tsx";
import { OUTPUT_FORMATS } from "../../model/text/output.ts";
import { useModel } from "../../shared/context.ts";
import { textActions } from "./actions.ts";

/** The way out as text: the format and the clipboard. */
export function OutputControls() {
  const model = useModel();
  const { outputFormat, setOutputFormat } = model.output;
  const { copyAction, pasteAction } = textActions(model);
  return (
    <>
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
