import { createSignal } from "solid-js";
import type { Action } from "../../kit/actions/action.ts";
import type { Model } from "../../model/model.ts";
import type { CodeHandle } from "./code/Code.tsx";

export function sourceActions(model: Model) {
  const { activeDocument, activeHistory } = model.workspace;
  const { movesAlone, setMovesAlone } = model.source;
  const source = () => activeHistory().present.document.source;
  const hasSource = () => source() !== undefined;
  const [code, setCode] = createSignal<CodeHandle>();
  const [isShown, setShown] = createSignal(true);

  const showPane: Action = {
    label: "Source Pane",
    hint: "Show the source's outline, code and knobs beside the graphs",
    enabled: hasSource,
    checked: isShown,
    run: () => setShown(!isShown()),
  };

  const goToSource: Action = {
    label: "Go to Source",
    hint: "Put the cursor on the selected point's number in the code. Esc comes back to the graph",
    keys: ["Shift+U"],
    enabled: hasSource,
    run() {
      setShown(true);
      // After a menu has given the focus back.
      setTimeout(() => code()?.focus());
    },
  };

  const moveAlone: Action = {
    label: "Move Points Alone",
    hint: "Leave behind whatever shares a definition with the point that is moved. Holding \\ does the same",
    enabled: hasSource,
    checked: movesAlone,
    run: () => setMovesAlone(!movesAlone()),
  };

  const showChanges: Action = {
    label: "Show Changes…",
    hint: "See the source as it was last saved and as it is now, side by side",
    keys: ["Alt+Shift+KeyD"],
    enabled: () => source()?.text !== activeDocument().saved.source?.text && hasSource(),
    async run() {
      const now = source();
      const saved = { title: "Saved", text: activeDocument().saved.source?.text ?? "" };
      const { compare } = await import("./code/Comparison.tsx");
      if (now)
        await compare({ title: "Changes", source: now, versions: [saved, { title: "Now", text: now.text }] });
    },
  };

  const copySource: Action = {
    label: "Copy Source",
    hint: "Copy all of the source's code",
    enabled: hasSource,
    async run() {
      await navigator.clipboard.writeText(source()?.text ?? "");
      model.messages.announce("Copied the source");
    },
  };

  const exportDocument: Action = {
    label: "Export Document",
    hint: "Download a Stickpoint document that holds the source, with the roles, tone and tried-out values",
    enabled: hasSource,
    async run() {
      const { download, fileNameFor } = await import("../../../storage/files.ts");
      const { name } = download(fileNameFor(activeDocument().title), activeHistory().present.document);
      model.messages.announce(`Downloaded ${name}`);
    },
  };

  return {
    source,
    isShown,
    setCode,
    showPane,
    goToSource,
    moveAlone,
    showChanges,
    copySource,
    exportDocument,
  };
}

export type SourceActions = ReturnType<typeof sourceActions>;
