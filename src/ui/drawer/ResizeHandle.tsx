import { createSignal, onCleanup } from "solid-js";
import { drawerHeight, setDrawerHeight } from "./state.ts";

const MIN_HEIGHT = 96;
const KEY_STEP = 24;

/** The drawer's height, kept within the window, and the handle that sets it. */
export function createResizeHandle() {
  const [windowHeight, setWindowHeight] = createSignal(innerHeight);
  const onResize = () => setWindowHeight(innerHeight);
  addEventListener("resize", onResize);
  onCleanup(() => removeEventListener("resize", onResize));

  const maxHeight = () => Math.max(MIN_HEIGHT, Math.round(windowHeight() * 0.7) - 160);
  const clamp = (wanted: number) => Math.round(Math.max(MIN_HEIGHT, Math.min(maxHeight(), wanted)));
  const height = () => clamp(drawerHeight());

  let bottom = 0;
  const ResizeHandle = () => (
    <div
      class="drawer-handle"
      role="separator"
      tabindex="0"
      aria-label="Drawer height"
      aria-valuemin={MIN_HEIGHT}
      aria-valuemax={maxHeight()}
      aria-valuenow={height()}
      title="Drag, or use the arrow keys, to resize the drawer"
      onPointerDown={(event) => {
        bottom = event.clientY + height();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId))
          setDrawerHeight(clamp(bottom - event.clientY));
      }}
      onKeyDown={(event) => {
        const step = { ArrowUp: KEY_STEP, ArrowDown: -KEY_STEP }[event.key];
        if (!step) return;
        event.preventDefault();
        setDrawerHeight(clamp(height() + step));
      }}
    />
  );
  return { height, ResizeHandle };
}
