import { For } from "solid-js";
import { labelOf, listActions, type Menu } from "../../kit/actions/action.ts";
import { showKeys } from "../../kit/actions/keys.ts";
import { MENUS } from "../../app/menus.ts";
import { Dialog } from "../../kit/dialogs/Dialog.tsx";
import { showDialog } from "../../kit/dialogs/dialogs.ts";
import { GESTURES } from "../graph/help.ts";
import { PLAYING_KEYS } from "../keyboard/help.ts";
import "./help.css";

type Rows = readonly { readonly how: string; readonly does: string }[];

const FIELD_KEYS: Rows = [
  { how: "Return or Tab", does: "Commit the entry" },
  { how: "Esc", does: "Revert it" },
  { how: "↑ ↓", does: "Step a number; with Shift, by ten steps" },
];

const shortcutsOf = (menu: Menu): Rows =>
  listActions([menu]).flatMap(({ action }) =>
    action.keys ? [{ how: action.keys.map(showKeys).join(" or "), does: labelOf(action) }] : [],
  );

export function showHelp(): Promise<undefined> {
  const topics = [
    { title: "On a graph", rows: GESTURES },
    { title: "Playing", rows: PLAYING_KEYS },
    { title: "In a field", rows: FIELD_KEYS },
    ...MENUS.map((menu) => ({ title: `${menu.label} menu`, rows: shortcutsOf(menu) })),
  ];
  return showDialog((close) => (
    <Dialog title="Gestures and Keys" class="help" cancelLabel="Close" onCancel={close}>
      <div class="help-scroll" tabindex="0" role="region" aria-label="Gestures and keys" autofocus>
        <div class="help-topics">
          <For each={topics.filter(({ rows }) => rows.length > 0)}>
            {({ title, rows }) => (
              <section>
                <h3>{title}</h3>
                <dl>
                  <For each={rows}>
                    {({ how, does }) => (
                      <div>
                        <dt>{how}</dt>
                        <dd>{does}</dd>
                      </div>
                    )}
                  </For>
                </dl>
              </section>
            )}
          </For>
        </div>
      </div>
    </Dialog>
  ));
}
