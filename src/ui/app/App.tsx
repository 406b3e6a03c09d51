import { For, lazy } from "solid-js";
import { Deferred } from "../kit/controls/Deferred.tsx";
import { openDialogs } from "../kit/dialogs/dialogs.ts";
import { DocumentTabs } from "../features/documents/DocumentTabs.tsx";
import { Drawer } from "./drawer/Drawer.tsx";
import { Lanes } from "../features/graph/Lanes.tsx";
import { Inspector } from "../features/inspector/Inspector.tsx";
import { MidiButton } from "../features/keyboard/MidiButton.tsx";
import { Notices, StatusLine } from "./Messages.tsx";
import { Toolbar } from "./Toolbar.tsx";

const Menus = lazy(() => import("../kit/menus/Menus.tsx"));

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
