import { Tabs } from "@kobalte/core/tabs";
import ChevronDown from "lucide-solid/icons/chevron-down";
import ChevronUp from "lucide-solid/icons/chevron-up";
import { type Component, For, lazy, Show } from "solid-js";
import { Dynamic } from "solid-js/web";
import { Deferred } from "../../kit/controls/Deferred.tsx";
import {
  DRAWER_TABS,
  drawerOpen,
  type DrawerTab,
  drawerTab,
  setDrawerOpen,
  setDrawerTab,
  showInDrawer,
} from "../../model/drawer.ts";

const PANELS: Record<DrawerTab, { hint: string; content: Component }> = {
  Text: {
    hint: "The current envelope as editable text",
    content: lazy(() => import("../../features/text/TextPane.tsx")),
  },
  Shapes: { hint: "Shapes to start from", content: lazy(() => import("../../features/shapes/ShapeLibrary.tsx")) },
  Keyboard: {
    hint: "Keys, MIDI input and MIDI files",
    content: lazy(() => import("../../features/keyboard/KeyboardPanel.tsx")),
  },
};

export default function DrawerTabs() {
  return (
    <Tabs value={drawerTab()} onChange={(tab) => setDrawerTab(tab as DrawerTab)}>
      <div class="drawer-bar">
        <Tabs.List aria-label="Drawer">
          <For each={DRAWER_TABS}>
            {(tab) => (
              <Tabs.Trigger value={tab} title={PANELS[tab].hint} onClick={() => showInDrawer(tab)}>
                {tab}
              </Tabs.Trigger>
            )}
          </For>
        </Tabs.List>
        <button
          type="button"
          class="icon-only quiet"
          aria-label="Drawer"
          aria-expanded={drawerOpen()}
          title={drawerOpen() ? "Fold the drawer away" : "Unfold the drawer"}
          onClick={() => setDrawerOpen(!drawerOpen())}
        >
          {drawerOpen() ? <ChevronDown /> : <ChevronUp />}
        </button>
      </div>
      <For each={DRAWER_TABS}>
        {(tab) => (
          <Tabs.Content value={tab} class="drawer-panel" hidden={!drawerOpen()}>
            <Show when={drawerOpen()}>
              <Deferred name={`The ${tab} panel`}>
                <Dynamic component={PANELS[tab].content} />
              </Deferred>
            </Show>
          </Tabs.Content>
        )}
      </For>
    </Tabs>
  );
}
