import { type Component, createComponent, type JSX, untrack } from "solid-js";
import { usePage } from "./context.ts";
import type { Slots } from "./feature.ts";

/** Shows what each feature has for a place. */
export function Slot<Name extends keyof Slots>(props: { name: Name } & Slots[Name]): JSX.Element {
  const name = untrack(() => props.name);
  const views = usePage().features.flatMap(({ slots }) => slots?.[name] ?? []) as Component<Slots[Name]>[];
  return views.map((view) => createComponent<Slots[Name]>(view, props));
}
