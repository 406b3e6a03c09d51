import { For } from "solid-js";
import { labelOf, listActions, type Menu } from "../../kit/actions/action.ts";
import { showKeys } from "../../kit/actions/keys.ts";
import { Dialog } from "../../kit/dialogs/Dialog.tsx";
import { showDialog } from "../../kit/dialogs/dialogs.ts";
import { usePage } from "../../shared/context.ts";
import type { HelpTopic } from "../../shared/feature.ts";
import "./help.css";

type Rows = HelpTopic["rows"];

const FIELD_KEYS: Rows = [
  { how: "Return or Tab", does: "Commit the entry" },
  { how: "Esc", does: "Revert it" },
  {
    how: "3/4, 1 + 0.25, 250ms, 8n, -6dB, A3, 2k",
    does: "Sums, fractions, units and note values are worked out",
  },
  { how: "A letter, after Return", does: "Play a note. A capital is typed" },
  { how: "↑ ↓", does: "Step a number; with Shift, by ten steps" },
];

const shortcutsOf = (menu: Menu): Rows =>
  listActions([menu]).flatMap(({ action }) =>
    action.keys ? [{ how: action.keys.map(showKeys).join(" or "), does: labelOf(action) }] : [],
  );

function Help(props: { close: () => void }) {
  const page = usePage();
  const topics = [
    ...page.features.flatMap(({ help = [] }) => help),
    { title: "In a field", rows: FIELD_KEYS },
    ...page.menus.map((menu) => ({ title: `${menu.label} menu`, rows: shortcutsOf(menu) })),
  ];
  return (
    <Dialog title="Gestures and Keys" class="help" cancelLabel="Close" onCancel={() => props.close()}>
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
  );
}

export const showHelp = (): Promise<undefined> => showDialog((close) => <Help close={close} />);
