const KEY_STEP = 24;

export function ResizeHandle(props: {
  height: number;
  min: number;
  max: number;
  onResize: (height: number) => void;
}) {
  let bottom = 0;
  return (
    <div
      class="drawer-handle"
      role="separator"
      tabindex="0"
      aria-label="Drawer height"
      aria-valuemin={props.min}
      aria-valuemax={props.max}
      aria-valuenow={props.height}
      title="Drag, or use the arrow keys, to resize the drawer"
      onPointerDown={(event) => {
        bottom = event.clientY + props.height;
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId)) props.onResize(bottom - event.clientY);
      }}
      onKeyDown={(event) => {
        const step = { ArrowUp: KEY_STEP, ArrowDown: -KEY_STEP }[event.key];
        if (!step) return;
        event.preventDefault();
        props.onResize(props.height + step);
      }}
    />
  );
}
