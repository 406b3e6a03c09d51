import { createSignal, lazy, onCleanup, Show } from "solid-js";
import { clamp } from "../../../envelope/numbers.ts";
import { Deferred } from "../../kit/controls/Deferred.tsx";
import { ResizeHandle } from "../../kit/controls/ResizeHandle.tsx";
import { useModel } from "../../shared/context.ts";
import "./drawer.css";

const DrawerTabs = lazy(() => import("./DrawerTabs.tsx"));

const LEAST_HEIGHT = 96;
/** In a window shorter than this the drawer starts lower, so that three graphs fit above it. */
const SHORT_WINDOW = 800;

/** It takes its room at once, so that the graphs do not move when its content arrives. */
export function Drawer() {
  const { drawerOpen, setWantedHeight, wantedHeight } = useModel().drawer;
  const [windowHeight, setWindowHeight] = createSignal(innerHeight);
  const measure = () => setWindowHeight(innerHeight);
  addEventListener("resize", measure);
  onCleanup(() => removeEventListener("resize", measure));

  /** Leaves room for the bars and a graph. */
  const most = () => Math.max(LEAST_HEIGHT, Math.round(windowHeight() * 0.7) - 160);
  const fitted = (height: number) => Math.round(clamp(height, LEAST_HEIGHT, most()));
  /** A small window squeezes the drawer without changing the height that is remembered. */
  const height = () => fitted(wantedHeight() ?? (windowHeight() < SHORT_WINDOW ? 112 : 150));

  return (
    <div class="drawer" style={{ "--panel-height": `${drawerOpen() ? height() : 0}px` }}>
      <Show when={drawerOpen()}>
        <ResizeHandle
          class="drawer-handle"
          label="Drawer height"
          direction="up"
          size={height()}
          min={LEAST_HEIGHT}
          max={most()}
          onResize={(wanted) => setWantedHeight(fitted(wanted))}
        />
      </Show>
      <Deferred name="The drawer">
        <DrawerTabs />
      </Deferred>
    </div>
  );
}
