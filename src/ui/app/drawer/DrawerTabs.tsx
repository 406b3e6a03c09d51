import { Tabs } from "@kobalte/core/tabs";
import ChevronDown from "lucide-solid/icons/chevron-down";
import ChevronUp from "lucide-solid/icons/chevron-up";
import { For, Show } from "solid-js";
import { Dynamic } from "solid-js/web";
import { Deferred } from "../../kit/controls/Deferred.tsx";
import { useModel, usePage } from "../../shared/context.ts";

export default function DrawerTabs() {
  const { drawerOpen, drawerTab, setDrawerOpen, setDrawerTab, showInDrawer } = useModel().drawer;
  const tabs = usePage().features.flatMap((feature) => feature.drawerTab ?? []);
  const shown = () => (tabs.find(({ name }) => name === drawerTab()) ?? tabs[0])?.name;
  return (
    <Tabs value={shown()} onChange={setDrawerTab}>
      <div class="drawer-bar">
        <Tabs.List aria-label="Drawer">
          <For each={tabs}>
            {(tab) => (
              <Tabs.Trigger value={tab.name} title={tab.hint} onClick={() => showInDrawer(tab.name)}>
                {tab.name}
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
      <For each={tabs}>
        {(tab) => (
          <Tabs.Content value={tab.name} class="drawer-panel" hidden={!drawerOpen()}>
            <Show when={drawerOpen()}>
              <Deferred name={`The ${tab.name} panel`}>
                <Dynamic component={tab.content} />
              </Deferred>
            </Show>
          </Tabs.Content>
        )}
      </For>
    </Tabs>
  );
}
