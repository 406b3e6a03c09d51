import { For, lazy } from "solid-js";
import { Deferred } from "./controls/Deferred.tsx";
import { openDialogs } from "./dialogs/dialogs.ts";
import { DocumentTabs } from "./documents/DocumentTabs.tsx";
import { Drawer } from "./drawer/Drawer.tsx";
import { Lanes } from "./graph/Lanes.tsx";
import { Inspector } from "./inspector/Inspector.tsx";
import { MidiButton } from "./instrument/keyboards/MidiButton.tsx";
import { Notices, StatusLine } from "./shell/Messages.tsx";
import { Toolbar } from "./shell/Toolbar.tsx";

const Menus = lazy(() => import("./menus/Menus.tsx"));

export function App() {
  return (
    <>
      <header>
        <h1>Stickpoint</h1>
        <Deferred name="The menus">
          <Menus />
        </Deferred>
        <DocumentTabs />
        <MidiButton />
      </header>
      <Toolbar />
      <div class="work">
        <main>
          <Lanes />
          <Drawer />
        </main>
        <aside class="side" aria-label="Inspector">
          <Inspector />
          <Notices />
        </aside>
      </div>
      <footer>
        <StatusLine />
      </footer>
      <For each={openDialogs()}>{(dialog) => dialog()}</For>
    </>
  );
}
