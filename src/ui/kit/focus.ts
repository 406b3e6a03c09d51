export const isTextEntry = (target: unknown): target is HTMLElement =>
  (target instanceof HTMLElement && target.isContentEditable) ||
  target instanceof HTMLTextAreaElement ||
  (target instanceof HTMLInputElement && ["text", "search"].includes(target.type));

/** After Return a number field lets bare letters by, so that they play. Capitals are typed, as in A3. */
export const passesField = ({ target, code, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean =>
  target instanceof Element &&
  target.matches("[data-settled]") &&
  /^(Key[A-Z]|Semicolon|Quote)$/.test(code) &&
  !(shiftKey || ctrlKey || metaKey || altKey);

/** Whether a key belongs to what has the focus: a text field, an open menu, or a dialog, which blocks all behind it. */
export const keyIsTaken = (event: KeyboardEvent): boolean =>
  (isTextEntry(event.target) && !passesField(event)) ||
  isBlocked() ||
  (event.target instanceof Element && !!event.target.closest("[role=menubar]"));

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
