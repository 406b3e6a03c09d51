/** The computer's keyboard as an instrument: Space, Escape, and two rows of keys laid out as a piano. */
import { isBlocked, isTextEntry, keyIsTaken } from "../../kit/focus.ts";
import type { Model } from "../../model/model.ts";
import { firstNoteOf, SOURCES } from "../../model/sound/notes.ts";
import { createHeldKeys, onKeysLost } from "./held-keys.ts";

/** By physical position, a semitone apart from C. */
export const NOTE_KEYS = [..."AWSEDFTGYHUJKOLP"].map((letter) => `Key${letter}`).concat("Semicolon", "Quote");

const IN_MENU_OR_DIALOG = "[role=menubar], [role=menu], dialog";
const USES_SPACE = "button:not(.play), select, summary, [type=checkbox], [type=radio], [role=tab]";

export function connectComputerKeys(model: Model): void {
  const { octave } = model.audition;
  const { stopEverything } = model.sound;
  const { pressPlay, releasePlay } = model.transport;

  const keys = createHeldKeys<string>(model, SOURCES.computer);
  let spaceIsDown = false;
  /** Where the pointer last pressed, until Tab moves on from there. */
  let pressedOn: Element | null = null;

  /** A control keeps Space if it was reached by keyboard. After a click on it, the user wants to hear the result. */
  function spacePlays({ target }: KeyboardEvent): boolean {
    if (!(target instanceof Element)) return true;
    if (isBlocked() || target.closest(IN_MENU_OR_DIALOG)) return false;
    if (isTextEntry(target)) return target.matches(".numeric[data-editing=false]");
    return (
      !target.matches(USES_SPACE) || (pressedOn?.closest(`label, ${USES_SPACE}`)?.contains(target) ?? false)
    );
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { code, target } = event;
    if (code === "Tab") pressedOn = null;
    // A held key goes on repeating, and must not type into a field that has taken the focus since.
    if (event.repeat && (keys.holds(code) || (code === "Space" && spaceIsDown)))
      return event.preventDefault();
    if (event.defaultPrevented || event.isComposing) return;

    if (event.key === "Escape") {
      if (!(target instanceof Element && target.closest(IN_MENU_OR_DIALOG))) stopEverything();
    } else if (code === "Space" && spacePlays(event)) {
      event.preventDefault();
      if (event.repeat) return;
      spaceIsDown = true;
      pressPlay();
    } else if (NOTE_KEYS.includes(code) && !keyIsTaken(event)) {
      if (event.repeat || event.shiftKey || event.ctrlKey || event.altKey || event.metaKey) return;
      event.preventDefault();
      keys.press(code, firstNoteOf(octave()) + NOTE_KEYS.indexOf(code));
    }
  }

  function liftSpace(): void {
    if (spaceIsDown) releasePlay();
    spaceIsDown = false;
  }

  function onKeyUp(event: KeyboardEvent): void {
    keys.lift(event.code);
    if (event.code !== "Space" || !spaceIsDown) return;
    // Or Firefox would click the button that has the focus.
    event.preventDefault();
    liftSpace();
  }

  addEventListener("keydown", onKeyDown);
  addEventListener("keyup", onKeyUp, { capture: true });
  addEventListener(
    "pointerdown",
    ({ target }) => (pressedOn = target instanceof Element ? target : null),
    true,
  );
  onKeysLost(() => {
    keys.liftAll();
    liftSpace();
  });
}
