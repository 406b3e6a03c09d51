import { matchKeyBindingPress, parseKeybinding } from "tinykeys";
import { listActions, runAction } from "./action.ts";
import { isBlocked, keyIsTaken } from "../focus.ts";
import { MENUS } from "../../app/menus.ts";

const matches = (event: KeyboardEvent, keys: string): boolean =>
  parseKeybinding(keys).every((press) => matchKeyBindingPress(event, press));

/** Runs the action for a key that nothing nearer the focus has handled. */
export function onShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || isBlocked()) return;
  const isOurs = (keys: string) => matches(event, keys) && (!keyIsTaken(event) || reachesPastText(keys));
  const action = listActions(MENUS).find(
    ({ action }) => !action.keysHandledElsewhere && action.keys?.some(isOurs),
  )?.action;
  if (!action) return;
  event.preventDefault();
  runAction(action);
}

/** A text field keeps Select All and the keys that move its caret. */
const reachesPastText = (keys: string): boolean =>
  keys.startsWith("$mod") && !/\+((Key)?A|Arrow\w+|Backspace|Delete|Home|End)$/i.test(keys);
