import Plus from "lucide-solid/icons/plus";
import X from "lucide-solid/icons/x";
import { createEffect, createMemo, For, on, Show } from "solid-js";
import { rescueFocus } from "../../kit/focus.ts";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { attempt } from "../../model/messages.ts";
import * as Workspace from "../../model/workspace.ts";
import { closeDocument, NEW } from "./actions.ts";
import "./documents.css";

const MIDDLE_BUTTON = 1;

function Tab(props: { id: string }) {
  let tab!: HTMLDivElement;
  // The last value stands in for the moment between a document's closing and its tab's removal.
  const open = createMemo<Workspace.OpenDocument>(
    (last) => Workspace.findDocument(props.id) ?? last,
    Workspace.activeDocument(),
  );
  const isFront = createMemo(() => Workspace.activeDocumentId() === props.id);
  const close = () => void attempt("Close", closeDocument.bind(null, props.id)).then(rescueFocus);
  const isEdited = createMemo(() => Workspace.isEdited(open()));
  // Again when the mark widens the tab.
  createEffect(on([isFront, isEdited], ([front]) => front && tab.scrollIntoView({ block: "nearest" })));
  return (
    <div ref={tab} class="document-tab" onAuxClick={({ button }) => button === MIDDLE_BUTTON && close()}>
      <button
        type="button"
        class="quiet"
        aria-current={isFront()}
        title={open().file?.name ?? `${open().title} has not been saved to a file`}
        onClick={() => Workspace.activateDocument(props.id)}
      >
        <span class="document-title">{open().title}</span>
        <Show when={isEdited()}>
          <span class="edited-mark" role="img" aria-label="(edited)" />
        </Show>
      </button>
      <button
        type="button"
        class="quiet icon-only"
        aria-label={`Close ${open().title}`}
        title="Close this document"
        onClick={close}
      >
        <X />
      </button>
    </div>
  );
}

export function DocumentTabs() {
  createEffect(() => {
    const front = Workspace.activeDocument();
    const title = `${Workspace.isEdited(front) ? "• " : ""}${front.title} – Stickpoint`;
    if (document.title !== title) document.title = title;
  });
  return (
    <nav class="documents" aria-label="Open documents">
      <div class="document-tabs">
        <For each={Workspace.openDocuments().map(({ id }) => id)}>{(id) => <Tab id={id} />}</For>
      </div>
      <ActionButton action={NEW} label="New Document" icon={Plus} iconOnly class="quiet" />
    </nav>
  );
}
