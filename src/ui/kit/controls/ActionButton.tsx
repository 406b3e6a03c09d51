import { type Component, Show } from "solid-js";
import { Dynamic } from "solid-js/web";
import { type Action, isEnabled, labelOf, runAction } from "../actions/action.ts";
import { shortcutOf } from "../actions/keys.ts";
import { useHost } from "../host.ts";

interface ActionButtonProps {
  action: Action;
  /** The button's name, where it is not the action's label. */
  label?: string;
  icon?: Component;
  iconOnly?: boolean;
  class?: string;
}

export function ActionButton(props: ActionButtonProps) {
  const { attempt } = useHost();
  const name = () => props.label ?? labelOf(props.action);
  const shortcut = () => (shortcutOf(props.action) ? ` (${shortcutOf(props.action)})` : "");
  return (
    <button
      type="button"
      class={props.class}
      classList={{ "icon-only": props.iconOnly }}
      title={`${labelOf(props.action)}${shortcut()}\n${props.action.hint}`}
      aria-label={name()}
      aria-pressed={props.action.checked?.()}
      // Not `disabled`, which would drop the focus when the button's own action dims it.
      aria-disabled={!isEnabled(props.action)}
      onClick={() => runAction(props.action, attempt)}
    >
      <Show when={props.icon}>{(icon) => <Dynamic component={icon()} />}</Show>
      <Show when={!props.iconOnly}>
        <span>{name()}</span>
      </Show>
    </button>
  );
}
