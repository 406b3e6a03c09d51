import { createMemo, createSelector, createSignal, For, onCleanup } from "solid-js";
import { clamp } from "../../../envelope/numbers.ts";
import type { Model } from "../../model/model.ts";
import { firstNoteOf, noteName, SOURCES } from "../../model/sound/notes.ts";
import { useModel } from "../../shared/context.ts";
import { NOTE_KEYS } from "./computer-keys.ts";
import { createHeldKeys, onKeysLost } from "./held-keys.ts";

/** For each semitone of an octave, how many white keys lie wholly to its left. */
const WHITE_KEYS_BEFORE = [0, 0, 1, 1, 2, 3, 3, 4, 4, 5, 5, 6];
const HIGHEST_OCTAVE_SHOWN = 9;
const PIXELS_PER_OCTAVE = 170;
const MOST_OCTAVES = 6;

const semitonesFrom = (first: number, count: number) =>
  Array.from({ length: count }, (_, step) => first + step);
const isBlack = (note: number) => noteName(note).includes("♯");
const whitePlace = (note: number) => 7 * Math.floor(note / 12) + (WHITE_KEYS_BEFORE[note % 12] ?? 0);

/** The computer key that plays `note`, as it is marked on a US keyboard. */
function keyCap(model: Model, note: number): string {
  const code = NOTE_KEYS[note - firstNoteOf(model.audition.octave())] ?? "";
  return { Semicolon: ";", Quote: "'" }[code] ?? code.replace("Key", "");
}

/** The on-screen keyboard. Fingers can slide along it; with the focus, the arrows choose a key and Space plays it. */
export function Piano() {
  const model = useModel();
  const { octave } = model.audition;
  const { voices } = model.monitor;
  const keys = createHeldKeys<number | "keyboard">(model, SOURCES.screen);
  const [octaves, setOctaves] = createSignal(2);
  const resizing = new ResizeObserver(([entry]) => {
    const fitting = Math.floor((entry?.contentRect.width ?? 0) / PIXELS_PER_OCTAVE);
    setOctaves(clamp(fitting, 1, MOST_OCTAVES));
  });
  const listeners = new AbortController();
  onKeysLost(keys.liftAll, listeners.signal);
  onCleanup(() => {
    listeners.abort();
    resizing.disconnect();
    keys.liftAll();
  });

  const first = () => {
    const centred = octave() - Math.floor((octaves() - 1) / 2);
    return firstNoteOf(clamp(centred, 0, HIGHEST_OCTAVE_SHOWN - octaves()));
  };
  const notes = createMemo(() => semitonesFrom(first(), 12 * octaves() + 1));
  const isSounding = createSelector(voices, (note: number, status) => status.notes.includes(note));
  const [chosen, setChosen] = createSignal(-1);
  const tabStop = () => (notes().includes(chosen()) ? chosen() : firstNoteOf(octave()));

  function pressUnder({ pointerId, clientX, clientY }: PointerEvent) {
    const note = document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>("[data-note]")
      ?.dataset.note;
    if (note) keys.press(pointerId, Number(note));
    else keys.lift(pointerId);
  }

  function onKeyDown(event: KeyboardEvent & { currentTarget: HTMLElement }) {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const plays = event.key === " " || event.key === "Enter";
    if (step) event.currentTarget.querySelector<HTMLElement>(`[data-note="${tabStop() + step}"]`)?.focus();
    else if (plays && !event.repeat) keys.press("keyboard", tabStop());
    if (step || plays) event.preventDefault();
  }

  return (
    <div
      ref={(element) => resizing.observe(element)}
      class="piano"
      role="toolbar"
      aria-label="Piano"
      style={{ "--white-keys": 7 * octaves() + 1 }}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        pressUnder(event);
      }}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && pressUnder(event)}
      onLostPointerCapture={({ pointerId }) => keys.lift(pointerId)}
      onMouseDown={(event) => event.preventDefault()}
      onContextMenu={(event) => event.preventDefault()}
      onKeyDown={onKeyDown}
      onKeyUp={({ key }) => (key === " " || key === "Enter") && keys.lift("keyboard")}
      onFocusOut={() => keys.lift("keyboard")}
    >
      <For each={notes()}>
        {(note) => (
          <div
            role="button"
            classList={{ black: isBlack(note), sounding: isSounding(note) }}
            style={{ "--place": whitePlace(note) - whitePlace(first()) }}
            data-note={note}
            tabindex={note === tabStop() ? 0 : -1}
            title={`${noteName(note)}, MIDI note ${note}`}
            aria-label={noteName(note)}
            onFocus={() => setChosen(note)}
            data-cap={keyCap(model, note)}
          >
            {note % 12 === 0 ? noteName(note) : ""}
          </div>
        )}
      </For>
    </div>
  );
}
