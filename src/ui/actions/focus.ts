export type TextEntry = HTMLInputElement | HTMLTextAreaElement;

export const isTextEntry = (target: unknown): target is TextEntry =>
  target instanceof HTMLTextAreaElement ||
  (target instanceof HTMLInputElement && ["text", "search"].includes(target.type));

/** Whether a key belongs to what has the focus: a text field, an open menu, or a dialog, which blocks all behind it. */
export const keyIsTaken = ({ target }: KeyboardEvent): boolean =>
  isTextEntry(target) || isBlocked() || (target instanceof Element && !!target.closest("[role=menubar]"));

export const isBlocked = (): boolean => !!document.querySelector("dialog[open], [role=menu][data-expanded]");

let workingFocus: HTMLElement | SVGElement | null = null;
addEventListener("focusin", ({ target }) => {
  const isElement = target instanceof HTMLElement || target instanceof SVGElement;
  if (isElement && !target.closest("[role=menubar], [role=menu], dialog")) workingFocus = target;
});

/** Gives the focus back to where the user was working before a menu or the palette took it. */
export const restoreFocus = (): void => workingFocus?.focus({ preventScroll: true });

/** The text field that the user is working in, even while a menu has the focus. */
export const focusedTextEntry = (): TextEntry | null =>
  isTextEntry(workingFocus) && workingFocus.isConnected ? workingFocus : null;
