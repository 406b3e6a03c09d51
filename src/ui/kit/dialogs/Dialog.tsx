import { createUniqueId, For, type JSX, onMount, Show } from "solid-js";

export interface DialogButton {
  /** A verb. */
  readonly label: string;
  readonly hint: string;
  readonly run: () => void;
  readonly disabled?: boolean;
}

interface DialogProps {
  /** The name of the command that opened it. */
  title: string;
  onCancel: () => void;
  /** "Cancel", unless there is nothing to back out of. */
  cancelLabel?: string;
  /** What Return does. It must not be destructive. */
  confirm?: DialogButton;
  /** Further choices, set apart from the default. */
  others?: readonly DialogButton[];
  class?: string;
  children: JSX.Element;
}

/** A modal dialog. The focus starts on its `autofocus` element, else its first field, else the safe default. */
export function Dialog(props: DialogProps) {
  const titleId = createUniqueId();
  let dialog!: HTMLDialogElement;
  onMount(() => {
    dialog.showModal();
    ["[autofocus]", "input, select, textarea", ".primary", ".dialog-cancel"]
      .map((selector) => dialog.querySelector<HTMLElement>(selector))
      .find((element) => element !== null)
      ?.focus();
  });
  return (
    <dialog
      ref={dialog}
      class={props.class}
      aria-labelledby={titleId}
      on:cancel={(event) => {
        // A file input's own cancel event bubbles up to here.
        if (event.target !== dialog) return;
        event.preventDefault();
        props.onCancel();
      }}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!props.confirm?.disabled) props.confirm?.run();
        }}
      >
        <h2 id={titleId}>{props.title}</h2>
        <div class="dialog-body">{props.children}</div>
        <div class="dialog-buttons">
          <For each={props.others}>
            {(button) => (
              <button
                type="button"
                title={button.hint}
                disabled={button.disabled}
                onClick={() => button.run()}
              >
                {button.label}
              </button>
            )}
          </For>
          <button
            type="button"
            class="dialog-cancel"
            title="Close this dialog (Esc)"
            onClick={() => props.onCancel()}
          >
            {props.cancelLabel ?? "Cancel"}
          </button>
          <Show when={props.confirm}>
            {(confirm) => (
              // Not `disabled`: a press must commit the field that it leaves, which may be all that was missing.
              <button class="primary" title={confirm().hint} aria-disabled={confirm().disabled}>
                {confirm().label}
              </button>
            )}
          </Show>
        </div>
      </form>
    </dialog>
  );
}
