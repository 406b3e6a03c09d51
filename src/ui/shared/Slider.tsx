import { createEffect, createMemo, on } from "solid-js";
import type { Command } from "../../document/state.ts";
import type { Gesture } from "../model/editor.ts";
import { useModel } from "./context.ts";

interface SliderProps {
  label: string;
  hint: string;
  value: number;
  min: number;
  max: number;
  step: number;
  disabled?: boolean;
  /** The command that sets a value. It is heard as the slider moves, and is one undo step when it stops. */
  command: (value: number) => Command;
}

export function Slider(props: SliderProps) {
  const { beginGesture } = useModel().editor;
  let gesture: Gesture | null = null;
  const finish = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    gesture?.approve();
    gesture = null;
    currentTarget.valueAsNumber = props.value;
  };
  let input!: HTMLInputElement;
  // After the range has been set, or the browser would hold the value to the old one.
  const setting = createMemo(() => [props.value, props.min, props.max, props.step].join());
  createEffect(on(setting, () => (input.valueAsNumber = props.value)));
  return (
    <input
      ref={input}
      type="range"
      aria-label={props.label}
      title={props.hint}
      min={props.min}
      max={props.max}
      step={props.step}
      disabled={props.disabled}
      onInput={({ currentTarget }) => {
        gesture ??= beginGesture();
        gesture.update(props.command(currentTarget.valueAsNumber));
      }}
      onChange={finish}
      // No change event comes where a drag ends on the value that it began with.
      onPointerUp={finish}
      on:keydown={(event) => {
        if (event.key !== "Escape" || !gesture) return;
        event.preventDefault();
        gesture.cancel();
      }}
    />
  );
}
