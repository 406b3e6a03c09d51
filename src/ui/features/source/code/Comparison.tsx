import { MergeView } from "@codemirror/merge";
import { EditorState } from "@codemirror/state";
import { EditorView, lineNumbers } from "@codemirror/view";
import { For, onCleanup, untrack } from "solid-js";
import type { Source } from "../../../../document/document.ts";
import { Dialog, type DialogButton } from "../../../kit/dialogs/Dialog.tsx";
import { showDialog } from "../../../kit/dialogs/dialogs.ts";
import { colours, languageOf } from "./colours.ts";
import "./code.css";

interface Version {
  readonly title: string;
  readonly text: string;
}

interface Compared {
  readonly title: string;
  /** For its language. */
  readonly source: Source;
  readonly versions: readonly [Version, Version];
  readonly choices?: readonly DialogButton[];
}

function Comparison(props: { compared: Compared; close: () => void }) {
  const { title, source, versions, choices = [] } = untrack(() => props.compared);
  const sideOf = (version: Version) => ({
    doc: version.text,
    extensions: [
      lineNumbers(),
      EditorView.lineWrapping,
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ "aria-label": version.title, tabindex: "0" }),
      languageOf(source),
      colours,
    ],
  });
  const view = new MergeView({
    a: sideOf(versions[0]),
    b: sideOf(versions[1]),
    collapseUnchanged: { margin: 3 },
  });
  onCleanup(() => view.destroy());
  const closing = (choice: DialogButton) => ({ ...choice, run: () => (props.close(), choice.run()) });
  return (
    <Dialog
      title={title}
      class="comparison"
      cancelLabel="Close"
      onCancel={props.close}
      others={choices.map(closing)}
    >
      <div class="comparison-titles">
        <For each={versions}>{(version) => <h3>{version.title}</h3>}</For>
      </div>
      <div class="code">{view.dom}</div>
    </Dialog>
  );
}

/** Shows two versions of a source side by side. */
export const compare = (compared: Compared): Promise<undefined> =>
  showDialog((close) => <Comparison compared={compared} close={() => close()} />);
