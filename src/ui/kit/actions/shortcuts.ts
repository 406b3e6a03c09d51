import { matchKeyBindingPress, parseKeybinding } from "tinykeys";
import { isBlocked, keyIsTaken } from "../focus.ts";
import type { Attempt } from "../host.ts";
import { listActions, type Menu, runAction } from "./action.ts";

const matches = (event: KeyboardEvent, keys: string): boolean =>
  parseKeybinding(keys).every((press) => matchKeyBindingPress(event, press));

/** Runs the action for a key that nothing nearer the focus has handled. */
export function onShortcut(event: KeyboardEvent, menus: readonly Menu[], attempt: Attempt): void {
  if (event.defaultPrevented || isBlocked()) return;
  const isOurs = (keys: string) => matches(event, keys) && (!keyIsTaken(event) || reachesPastText(keys));
  const action = listActions(menus).find(
    ({ action }) => !action.keysHandledElsewhere && action.keys?.some(isOurs),
  )?.action;
  if (!action) return;
  event.preventDefault();
  runAction(action, attempt);
}

/** A text field keeps Select All and the keys that move its caret. */
const reachesPastText = (keys: string): boolean =>
  keys.startsWith("$mod") && !/\+((Key)?A|Arrow\w+|Backspace|Delete|Home|End)$/i.test(keys);
