import { createEffect, createMemo, createSignal, For, Show, untrack } from "solid-js";
import { type Action, isEnabled, labelOf, listActions, runAction } from "../../kit/actions/action.ts";
import { shortcutOf } from "../../kit/actions/keys.ts";
import { Dialog } from "../../kit/dialogs/Dialog.tsx";
import { type Close, showDialog } from "../../kit/dialogs/dialogs.ts";
import { restoreFocus } from "../../kit/focus.ts";
import type { Model } from "../../model/model.ts";
import { usePage } from "../../shared/context.ts";
import { searchActions } from "./search.ts";
import "./help.css";

const optionId = (index: number) => `palette-option-${index}`;

function Palette(props: { close: Close<Action>; own: Action }) {
  const own = untrack(() => props.own);
  const listed = listActions(usePage().menus).filter(({ action }) => action !== own);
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

/** `own` is the action that opens the palette, which it leaves out. */
export async function showPalette(model: Model, own: Action): Promise<void> {
  const action = await showDialog<Action>((close) => <Palette close={close} own={own} />);
  if (!action) return;
  restoreFocus();
  runAction(action, model.messages.attempt);
}
