import { createEffect, createMemo, createSignal, For, Show } from "solid-js";
import { type Action, isEnabled, labelOf, listActions, runAction } from "../../kit/actions/action.ts";
import { restoreFocus } from "../../kit/focus.ts";
import { shortcutOf } from "../../kit/actions/keys.ts";
import { MENUS } from "../../app/menus.ts";
import { Dialog } from "../../kit/dialogs/Dialog.tsx";
import { type Close, showDialog } from "../../kit/dialogs/dialogs.ts";
import { PALETTE } from "./actions.ts";
import "./help.css";
import { searchActions } from "./search.ts";

const optionId = (index: number) => `palette-option-${index}`;

function Palette(props: { close: Close<Action> }) {
  const listed = listActions(MENUS).filter(({ action }) => action !== PALETTE);
  const [query, setQuery] = createSignal("");
  const [active, setActive] = createSignal(0);
  const found = createMemo(() => searchActions(listed, query()));
  const canRun = (index: number) => {
    const action = found()[index]?.action;
    return action !== undefined && isEnabled(action);
  };
  const run = (index: number) => canRun(index) && props.close(found()[index]?.action);

  createEffect(() => document.getElementById(optionId(active()))?.scrollIntoView({ block: "nearest" }));

  return (
    <Dialog
      title="Command Palette"
      class="palette"
      onCancel={() => props.close()}
      confirm={{
        label: "Run",
        hint: "Run the highlighted command",
        disabled: !canRun(active()),
        run: () => run(active()),
      }}
    >
      <input
        type="text"
        role="combobox"
        aria-label="Command"
        aria-expanded={found().length > 0}
        aria-controls="palette-options"
        aria-activedescendant={found().length > 0 ? optionId(active()) : undefined}
        title="Type words from a command's name or its hint"
        placeholder="Search commands"
        autocomplete="off"
        onInput={(event) => {
          setQuery(event.currentTarget.value);
          setActive(0);
        }}
        onKeyDown={(event) => {
          const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
          if (!step || found().length === 0) return;
          event.preventDefault();
          setActive((active() + step + found().length) % found().length);
        }}
      />
      <Show when={found().length > 0} fallback={<p class="palette-list muted">No command matches.</p>}>
        <ul id="palette-options" class="palette-list" role="listbox" aria-label="Commands">
          <For each={found()}>
            {({ action, path }, index) => (
              <li
                id={optionId(index())}
                role="option"
                aria-selected={index() === active()}
                aria-disabled={!isEnabled(action)}
                onPointerMove={() => setActive(index())}
                onClick={() => run(index())}
              >
                <span class="muted">{path.join(" › ")} ›</span>
                <span>
                  {labelOf(action)}
                  {action.checked?.() && " ✓"}
                </span>
                <kbd class="muted">{shortcutOf(action)}</kbd>
              </li>
            )}
          </For>
        </ul>
      </Show>
      <p class="palette-hint muted">{found()[active()]?.action.hint}</p>
    </Dialog>
  );
}

export async function showPalette(): Promise<void> {
  const action = await showDialog<Action>((close) => <Palette close={close} />);
  if (!action) return;
  restoreFocus();
  runAction(action);
}
