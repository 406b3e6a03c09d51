import { DropdownMenu } from "@kobalte/core/dropdown-menu";
import Check from "lucide-solid/icons/check";
import ChevronRight from "lucide-solid/icons/chevron-right";
import { For, Show } from "solid-js";
import {
  type Action,
  type Groups,
  isEnabled,
  isMenu,
  labelOf,
  type Menu,
  runAction,
} from "../actions/action.ts";
import { shortcutOf } from "../actions/keys.ts";
import { restoreFocus } from "../focus.ts";
import { type Attempt, useHost } from "../host.ts";
import { setContextMenu, setOpenMenu } from "./context.ts";
import "./menus.css";

/** Closes the menus, and runs the action with the focus back where the user was working. */
function choose(action: Action, attempt: Attempt): void {
  // Later, so that the key that chose it does not act on what gets the focus.
  setTimeout(() => {
    setOpenMenu(null);
    setContextMenu(null);
    restoreFocus();
    runAction(action, attempt);
  });
}

function ActionItem(props: { action: Action }) {
  const { attempt } = useHost();
  const item = {
    class: "menu-item",
    closeOnSelect: false,
    onSelect: () => choose(props.action, attempt),
  };
  const content = () => (
    <>
      <span class="menu-check">{props.action.checked?.() && <Check />}</span>
      <span>{labelOf(props.action)}</span>
      <kbd>{shortcutOf(props.action)}</kbd>
    </>
  );
  return (
    <Show
      when={props.action.checked}
      fallback={
        <DropdownMenu.Item {...item} title={props.action.hint} disabled={!isEnabled(props.action)}>
          {content()}
        </DropdownMenu.Item>
      }
    >
      <DropdownMenu.CheckboxItem
        {...item}
        title={props.action.hint}
        disabled={!isEnabled(props.action)}
        checked={props.action.checked?.()}
      >
        {content()}
      </DropdownMenu.CheckboxItem>
    </Show>
  );
}

function Submenu(props: { menu: Menu }) {
  return (
    <DropdownMenu.Sub overlap gutter={4} shift={-5}>
      <DropdownMenu.SubTrigger class="menu-item" disabled={props.menu.groups().flat().length === 0}>
        <span class="menu-check" />
        <span>{props.menu.label}</span>
        <ChevronRight />
      </DropdownMenu.SubTrigger>
      <DropdownMenu.Portal mount={menuLayer()}>
        <DropdownMenu.SubContent class="menu">
          <MenuItems groups={props.menu.groups()} />
        </DropdownMenu.SubContent>
      </DropdownMenu.Portal>
    </DropdownMenu.Sub>
  );
}

/** Open menus go in the header, so that they stay inside a landmark. */
export const menuLayer = () => document.querySelector("header") ?? undefined;

export function MenuItems(props: { groups: Groups }) {
  return (
    <For each={props.groups.filter((group) => group.length > 0)}>
      {(group, index) => (
        <>
          {index() > 0 && <DropdownMenu.Separator />}
          <For each={group}>
            {(item) => (isMenu(item) ? <Submenu menu={item} /> : <ActionItem action={item} />)}
          </For>
        </>
      )}
    </For>
  );
}
