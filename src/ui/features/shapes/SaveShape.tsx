import { Dialog } from "../../kit/dialogs/Dialog.tsx";
import { showDialog } from "../../kit/dialogs/dialogs.ts";
import type { Model } from "../../model/model.ts";

export async function saveCurrentShape({ drawer, editor, shapes }: Model): Promise<void> {
  const lane = editor.lane();
  const name = await showDialog<string>((close) => {
    let field!: HTMLInputElement;
    return (
      <Dialog
        title="Save as Shape"
        onCancel={close}
        confirm={{ label: "Save", hint: "Keep it in the Shapes tab", run: () => close(field.value) }}
      >
        <label class="field">
          name
          <input
            ref={field}
            type="text"
            title="The shape's name"
            value={lane.name}
            onFocus={() => field.select()}
          />
        </label>
        <p class="muted">It is kept in this browser.</p>
      </Dialog>
    );
  });
  if (name === undefined) return;
  shapes.saveShape(lane, name);
  drawer.showInDrawer("Shapes");
}
