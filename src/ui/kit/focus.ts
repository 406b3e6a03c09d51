export const isTextEntry = (target: unknown): target is HTMLElement =>
  (target instanceof HTMLElement && target.isContentEditable) ||
  target instanceof HTMLTextAreaElement ||
  (target instanceof HTMLInputElement && ["text", "search"].includes(target.type));

/** Whether a key belongs to what has the focus: a text field, an open menu, or a dialog, which blocks all behind it. */
export const keyIsTaken = ({ target }: KeyboardEvent): boolean =>
  isTextEntry(target) || isBlocked() || (target instanceof Element && !!target.closest("[role=menubar]"));

export const isBlocked = (): boolean => !!document.querySelector("dialog[open], [role=menu][data-expanded]");

let workingFocus: HTMLElement | SVGElement | null = null;

/** Begins to note where the user is working. */
export function trackFocus(): void {
  addEventListener("focusin", ({ target }) => {
    const isElement = target instanceof HTMLElement || target instanceof SVGElement;
    if (isElement && !target.closest("[role=menubar], [role=menu], dialog, .notices")) workingFocus = target;
  });
}

/** Gives the focus to the element marked `data-home`. */
export function focusHome(): void {
  document.querySelector<HTMLElement>("[data-home]")?.focus({ preventScroll: true });
}

/** Gives the focus back to where the user was working, or home if that place has gone. */
export function restoreFocus(): void {
  if (workingFocus?.isConnected) workingFocus.focus({ preventScroll: true });
  else focusHome();
}

/** For after a removal, which may have taken the focused element with it. */
export function rescueFocus(): void {
  if (document.activeElement === document.body) restoreFocus();
}

/** The text field that the user is working in, even while a menu has the focus. */
export const focusedTextEntry = (): HTMLElement | null =>
  isTextEntry(workingFocus) && workingFocus.isConnected ? workingFocus : null;
