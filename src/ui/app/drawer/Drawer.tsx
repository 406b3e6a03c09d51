import { lazy, Show } from "solid-js";
import { Deferred } from "../../kit/controls/Deferred.tsx";
import "./drawer.css";
import { ResizeHandle } from "./ResizeHandle.tsx";
import { drawerHeight, drawerOpen } from "../../model/drawer.ts";

const DrawerTabs = lazy(() => import("./DrawerTabs.tsx"));

/** It takes its room at once, so that the graphs do not move when its content arrives. */
export function Drawer() {
  return (
    <div class="drawer" style={{ "--panel-height": `${drawerOpen() ? drawerHeight() : 0}px` }}>
      <Show when={drawerOpen()}>
        <ResizeHandle />
      </Show>
      <Deferred name="The drawer">
        <DrawerTabs />
      </Deferred>
    </div>
  );
}
