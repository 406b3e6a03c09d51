import { ErrorBoundary, For, lazy } from "solid-js";
import { openDialogs } from "./dialogs/dialogs.ts";
import { Lanes } from "./graph/Lanes.tsx";
import { Inspector } from "./inspector/Inspector.tsx";
import { Notices, StatusLine } from "./shell/Messages.tsx";
import { Toolbar } from "./shell/Toolbar.tsx";

const Menus = lazy(() => import("./menus/Menus.tsx"));

export function App() {
  return (
    <>
      <header>
        <h1>Stickpoint</h1>
        <ErrorBoundary fallback={<p class="muted">The menus did not load. Reload the page to try again.</p>}>
          <Menus />
        </ErrorBoundary>
      </header>
      <Toolbar />
      <div class="work">
        <main>
          <Lanes />
        </main>
        <Inspector />
      </div>
      <footer>
        <StatusLine />
        <Notices />
      </footer>
      <For each={openDialogs()}>{(dialog) => dialog()}</For>
    </>
  );
}
