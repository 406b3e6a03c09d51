import { For, lazy, untrack } from "solid-js";
import { boolean } from "valibot";
import { Refusal } from "../../envelope/envelope.ts";
import { Deferred } from "../kit/controls/Deferred.tsx";
import { FieldSubject } from "../kit/controls/Field.tsx";
import { openDialogs } from "../kit/dialogs/dialogs.ts";
import { type Host, HostContext } from "../kit/host.ts";
import type { Model } from "../model/model.ts";
import { ModelContext, PageContext, usePage } from "../shared/context.ts";
import type { Page } from "../shared/feature.ts";
import { Slot } from "../shared/Slot.tsx";
import { Drawer } from "./drawer/Drawer.tsx";
import { Notices, StatusLine } from "./Messages.tsx";
import "./toolbar.css";

const Menus = lazy(() => import("../kit/menus/Menus.tsx"));

const hostOf = ({ grid, messages, preferences }: Model): Host => ({
  attempt: messages.attempt,
  refuse: messages.refuse,
  isRefusal: (error) => error instanceof Refusal,
  tempo: grid.tempo,
  createSwitch: (name, isOn) => preferences.createPreference(name, boolean(), isOn),
});

function Layout() {
  const { menus } = usePage();
  return (
    <>
      <header>
        <h1>Stickpoint</h1>
        <Deferred name="The menus">
          <Menus menus={menus} />
        </Deferred>
        <Slot name="header" />
      </header>
      <section class="toolbar" aria-label="Toolbar">
        <Slot name="toolbarStart" />
        <Slot name="toolbar" />
        <div class="toolbar-end">
          <Slot name="toolbarEnd" />
        </div>
      </section>
      <div class="work">
        <main>
          <div class="stage">
            <Slot name="main" />
          </div>
          <Drawer />
        </main>
        <aside class="side" aria-label="Inspector">
          <Slot name="side" />
          <Notices />
        </aside>
      </div>
      <footer>
        <StatusLine />
        <Slot name="statusBar" />
      </footer>
      <For each={openDialogs()}>{(dialog) => dialog()}</For>
    </>
  );
}

export function App(props: { model: Model; page: Page }) {
  const { model, page } = untrack(() => ({ ...props }));
  return (
    <ModelContext.Provider value={model}>
      <PageContext.Provider value={page}>
        <HostContext.Provider value={hostOf(model)}>
          <FieldSubject.Provider value={model.workspace.activeDocumentId}>
            <Layout />
          </FieldSubject.Provider>
        </HostContext.Provider>
      </PageContext.Provider>
    </ModelContext.Provider>
  );
}
