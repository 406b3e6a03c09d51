import { drawerHeight, maxDrawerHeight, MIN_DRAWER_HEIGHT, setDrawerHeight } from "../../model/drawer.ts";

const KEY_STEP = 24;

export function ResizeHandle() {
  let bottom = 0;
  return (
    <div
      class="drawer-handle"
      role="separator"
      tabindex="0"
      aria-label="Drawer height"
      aria-valuemin={MIN_DRAWER_HEIGHT}
      aria-valuemax={maxDrawerHeight()}
      aria-valuenow={drawerHeight()}
      title="Drag, or use the arrow keys, to resize the drawer"
      onPointerDown={(event) => {
        bottom = event.clientY + drawerHeight();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId)) setDrawerHeight(bottom - event.clientY);
      }}
      onKeyDown={(event) => {
        const step = { ArrowUp: KEY_STEP, ArrowDown: -KEY_STEP }[event.key];
        if (!step) return;
        event.preventDefault();
        setDrawerHeight(drawerHeight() + step);
      }}
    />
  );
}
