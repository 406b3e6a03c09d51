import { DropdownMenu } from "@kobalte/core/dropdown-menu";
import { Menubar } from "@kobalte/core/menubar";
import { For, Show } from "solid-js";
import type { Menu } from "../actions/action.ts";
import { restoreFocus } from "../focus.ts";
import { contextMenu, type ContextMenuRequest, openMenu, setContextMenu, setOpenMenu } from "./context.ts";
import { MenuItems, menuLayer } from "./MenuItems.tsx";

/** A menu that is left without a choice gives the focus back too, unless something else has taken it. */
function onClosed(event: Event): void {
  event.preventDefault();
  if (document.activeElement !== document.body) return;
  setOpenMenu(null);
  restoreFocus();
}

/**
 * Kobalte takes a null value for a menu in use, and gives the focus to whichever the pointer is over. A pointer
 * that merely rests on the bar would so take the keys away from the graph.
 */
function ignoreIdleHover(event: MouseEvent): void {
  if (!openMenu()) event.stopPropagation();
}

function ContextMenu(props: { request: ContextMenuRequest }) {
  return (
    <DropdownMenu
      open
      modal={false}
      placement="bottom-start"
      fitViewport
      getAnchorRect={() => props.request}
      onOpenChange={() => setContextMenu(null)}
    >
      <DropdownMenu.Portal mount={menuLayer()}>
        <DropdownMenu.Content class="menu" aria-label="Context menu" onCloseAutoFocus={onClosed}>
          <MenuItems groups={props.request.groups} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu>
  );
}

/** The menu bar and the context menu. They load after the editor, which works without them. */
export default function Menus(props: { menus: readonly Menu[] }) {
  return (
    <>
      <Menubar
        class="menubar"
        aria-label="Menus"
        value={openMenu() ?? null}
        onValueChange={setOpenMenu}
        on:mouseover={ignoreIdleHover}
      >
        <For each={props.menus}>
          {(menu) => (
            <Menubar.Menu gutter={2} fitViewport>
              <Menubar.Trigger title={`The ${menu.label} menu`}>{menu.label}</Menubar.Trigger>
              <Menubar.Portal mount={menuLayer()}>
                <Menubar.Content class="menu" onCloseAutoFocus={onClosed}>
                  <MenuItems groups={menu.groups()} />
                </Menubar.Content>
              </Menubar.Portal>
            </Menubar.Menu>
          )}
        </For>
      </Menubar>
      <Show when={contextMenu()} keyed>
        {(request) => <ContextMenu request={request} />}
      </Show>
    </>
  );
}
