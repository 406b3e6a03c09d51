/** What stands between the source and its file, and the ways out. */
import { createMemo, For, on, Show } from "solid-js";
import type { Source } from "../../../document/document.ts";
import { askLeave } from "../../../storage/files.ts";
import type { DialogButton } from "../../kit/dialogs/Dialog.tsx";
import { rescueFocus } from "../../kit/focus.ts";
import { saveAs } from "../../model/documents/save.ts";
import type { Model } from "../../model/model.ts";
import { check, settleClash } from "../../model/documents/disk.ts";
import type { Trouble } from "../../model/source.ts";
import { useModel } from "../../shared/context.ts";

function explain(model: Model, source: Source, trouble: Trouble): { text: string; choices: DialogButton[] } {
  const { id, file } = model.workspace.activeDocument();
  const name = file?.name ?? "The file";
  const choice = (label: string, hint: string, task: () => Promise<unknown>): DialogButton => ({
    label,
    hint,
    run: () => void model.messages.attempt(label.replace("…", ""), task).then(rescueFocus),
  });
  const elsewhere = choice("Save As…", "Save the source to another file", () => saveAs(model, id));
  switch (trouble.kind) {
    case "clash": {
      const sides = [
        choice("Keep Mine", "Keep your version of those lines, and take the other changes", () =>
          settleClash(model, id, "mine"),
        ),
        choice("Take Theirs", "Take the version on disk of those lines, and keep your other edits", () =>
          settleClash(model, id, "theirs"),
        ),
      ];
      const versions = [
        { title: "Mine", text: trouble.mine },
        { title: "Theirs, on disk", text: trouble.theirs },
      ] as const;
      const compare = async () =>
        (await import("./code/Comparison.tsx")).compare({ title: "Clash", source, versions, choices: sides });
      return {
        text: `${name} has changed on disk, and that clashes with your unsaved edits.`,
        choices: [choice("Compare…", "See the lines that clash side by side", compare), ...sides],
      };
    }
    case "server":
      return {
        text: `The server has stopped, so ${name} cannot be saved. Your edits are kept: run “stickpoint edit ${name}” again and open its address.`,
        choices: [elsewhere],
      };
    case "permission": {
      const allow = async () => file?.handle && (await askLeave(file.handle, "read"), check(model, id));
      return {
        text: `The browser needs your leave to follow ${name} again.`,
        choices: [choice("Allow", "Let this page read the file", allow)],
      };
    }
    case "missing":
      return { text: `${name} is no longer on disk. Save writes it again.`, choices: [] };
    case "unreadable":
      return { text: `${name} cannot be read: ${trouble.cause}`, choices: [elsewhere] };
  }
}

export function TroubleBar(props: { source: Source }) {
  const model = useModel();
  const trouble = createMemo(() => model.source.troubleOf(model.workspace.activeDocumentId()));
  const shown = createMemo(on(trouble, (now) => now && explain(model, props.source, now)));
  return (
    <Show when={shown()}>
      {(now) => (
        <div class="source-trouble" role="alert">
          <p>{now().text}</p>
          <For each={now().choices}>
            {(choice) => (
              <button type="button" title={choice.hint} onClick={() => choice.run()}>
                {choice.label}
              </button>
            )}
          </For>
        </div>
      )}
    </Show>
  );
}
