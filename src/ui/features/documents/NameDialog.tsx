import { Dialog } from "../../kit/dialogs/Dialog.tsx";
import { showDialog } from "../../kit/dialogs/dialogs.ts";

export const askName = (title: string) =>
  showDialog<string>((close) => {
    let name!: HTMLInputElement;
    const run = () => close(name.value.trim() || title);
    return (
      <Dialog
        title="Save As"
        onCancel={close}
        confirm={{ label: "Save", hint: "Download the document", run }}
      >
        <label class="field">
          name
          <input
            ref={name}
            type="text"
            title="The file's name, without its extension"
            value={title}
            onFocus={() => name.select()}
          />
        </label>
        <p class="muted">This browser saves files as downloads.</p>
      </Dialog>
    );
  });
