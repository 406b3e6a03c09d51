/** The notes that fingers are holding, on the computer's keys or on the screen. */
import type { Note } from "../../../audio/engine.ts";
import type { Source } from "../../../synth/events.ts";
import type { Model } from "../../model/model.ts";

/** Each is remembered by what holds it, a key's code or a pointer's id, so that an octave shift strands none. */
export function createHeldKeys<Finger>(model: Model, source: Source) {
  const { velocity } = model.audition;
  const { ifSounding, withSound } = model.sound;
  const held = new Map<Finger, Note>();

  function lift(finger: Finger): void {
    const key = held.get(finger);
    held.delete(finger);
    if (!key || [...held.values()].some(({ note }) => note === key.note)) return;
    ifSounding((engine, delay) => engine.lift(key, delay));
  }

  function press(finger: Finger, note: number): void {
    if (held.get(finger)?.note === note) return;
    lift(finger);
    const key = { source, note, velocity: velocity() };
    held.set(finger, key);
    withSound((engine, delay) => engine.press(key, delay));
  }

  return {
    press,
    lift,
    holds: (finger: Finger) => held.has(finger),
    liftAll: () => [...held.keys()].forEach(lift),
  };
}

/** Calls `letGo` whenever the ends of key presses may go unseen, until `signal` aborts. */
export function onKeysLost(letGo: () => void, signal?: AbortSignal): void {
  addEventListener("blur", letGo, { signal });
  document.addEventListener("visibilitychange", letGo, { signal });
  // macOS reports no key-up for a key that is released while Command is down.
  addEventListener("keyup", ({ key }) => key === "Meta" && letGo(), { signal });
}
