const KEY_PIXELS = 24;

const DIRECTIONS = {
  up: { along: (event: PointerEvent) => -event.clientY, more: "ArrowUp", less: "ArrowDown" },
  right: { along: (event: PointerEvent) => event.clientX, more: "ArrowRight", less: "ArrowLeft" },
};

interface ResizeHandleProps {
  class: string;
  label: string;
  /** The way in which the panel grows. */
  direction: keyof typeof DIRECTIONS;
  size: number;
  min: number;
  max: number;
  /** Where the size does not count pixels. */
  pixelsPerUnit?: () => number;
  onResize: (size: number) => void;
}

export function ResizeHandle(props: ResizeHandleProps) {
  const direction = () => DIRECTIONS[props.direction];
  const scale = () => props.pixelsPerUnit?.() ?? 1;
  let start = { at: 0, size: 0, scale: 1 };
  return (
    <div
      class={props.class}
      role="separator"
      tabindex="0"
      aria-label={props.label}
      aria-orientation={props.direction === "up" ? "horizontal" : "vertical"}
      aria-valuemin={props.min}
      aria-valuemax={props.max}
      aria-valuenow={props.size}
      title={`${props.label}: drag, or use the arrow keys`}
      onPointerDown={(event) => {
        start = { at: direction().along(event), size: props.size, scale: scale() };
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={(event) => {
        if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
        props.onResize(start.size + (direction().along(event) - start.at) / start.scale);
      }}
      onKeyDown={(event) => {
        const step = { [direction().more]: KEY_PIXELS, [direction().less]: -KEY_PIXELS }[event.key];
        if (!step) return;
        event.preventDefault();
        props.onResize(props.size + step / scale());
      }}
    />
  );
}
