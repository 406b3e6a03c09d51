import { Dialog } from "./Dialog.tsx";
import { showDialog } from "./dialogs.ts";

interface NameQuestion {
  readonly title: string;
  /** What the field starts with, and the answer if it is left empty. */
  readonly name: string;
  readonly hint: string;
  /** Says where the thing will be saved. */
  readonly note: string;
}

/** Asks for the name to save something under; undefined for Cancel. */
export const askName = ({ title, name, hint, note }: NameQuestion): Promise<string | undefined> =>
  showDialog<string>((close) => {
    let field!: HTMLInputElement;
    const run = () => close(field.value.trim() || name);
    return (
      <Dialog title={title} onCancel={close} confirm={{ label: "Save", hint: note, run }}>
        <label class="field">
          name
          <input ref={field} type="text" title={hint} value={name} onFocus={() => field.select()} />
        </label>
        <p class="muted">{note}</p>
      </Dialog>
    );
  });
