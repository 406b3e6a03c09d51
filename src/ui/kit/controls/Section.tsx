import { type JSX, Show, untrack } from "solid-js";
import { useHost } from "../host.ts";

/** A group of the inspector. Whether it is folded is remembered under its title. */
export function Section(props: { title: string; detail?: string; children: JSX.Element }) {
  const [open, setOpen] = useHost().createSwitch(`section.${untrack(() => props.title)}`, true);
  return (
    <details
      class="section"
      open={open()}
      onToggle={({ currentTarget }) => currentTarget.open !== open() && setOpen(currentTarget.open)}
    >
      <summary title={`Fold or unfold ${props.title}`}>
        <h2>{props.title}</h2>
        <Show when={props.detail}>
          <span class="muted">{props.detail}</span>
        </Show>
      </summary>
      <div class="grid">{props.children}</div>
    </details>
  );
}
