import Plus from "lucide-solid/icons/plus";
import X from "lucide-solid/icons/x";
import { createEffect, createMemo, For, on, Show } from "solid-js";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { rescueFocus } from "../../kit/focus.ts";
import { isEdited, type OpenDocument } from "../../model/workspace.ts";
import { useModel } from "../../shared/context.ts";
import { documentActions } from "./actions.ts";
import "./documents.css";

const MIDDLE_BUTTON = 1;

function Tab(props: { id: string }) {
  const model = useModel();
  const { closeDocument } = documentActions(model);
  const { attempt } = model.messages;
  const { activateDocument, activeDocument, activeDocumentId, findDocument } = model.workspace;
  let tab!: HTMLDivElement;
  // The last value stands in for the moment between a document's closing and its tab's removal.
  const open = createMemo<OpenDocument>((last) => findDocument(props.id) ?? last, activeDocument());
  const isFront = createMemo(() => activeDocumentId() === props.id);
  const close = () => void attempt("Close", closeDocument.bind(null, props.id)).then(rescueFocus);
  const hasEdits = createMemo(() => isEdited(open()));
  // Again when the mark widens the tab.
  createEffect(on([isFront, hasEdits], ([front]) => front && tab.scrollIntoView({ block: "nearest" })));
  return (
    <div ref={tab} class="document-tab" onAuxClick={({ button }) => button === MIDDLE_BUTTON && close()}>
      <button
        type="button"
        class="quiet"
        aria-current={isFront()}
        title={open().file?.name ?? `${open().title} has not been saved to a file`}
        onClick={() => activateDocument(props.id)}
      >
        <span class="document-title">{open().title}</span>
        <Show when={hasEdits()}>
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
  const model = useModel();
  const { newAction } = documentActions(model);
  const { activeDocument, openDocuments } = model.workspace;
  createEffect(() => {
    const front = activeDocument();
    const title = `${isEdited(front) ? "• " : ""}${front.title} – Stickpoint`;
    if (document.title !== title) document.title = title;
  });
  return (
    <nav class="documents" aria-label="Open documents">
      <div class="document-tabs">
        <For each={openDocuments().map(({ id }) => id)}>{(id) => <Tab id={id} />}</For>
      </div>
      <ActionButton action={newAction} label="New Document" icon={Plus} iconOnly class="quiet" />
    </nav>
  );
}
