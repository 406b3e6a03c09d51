/** What tabs tell each other. A message carries nothing: it is only a cue to look at storage again. */
let opened: BroadcastChannel | undefined;
const channel = () => (opened ??= new BroadcastChannel("stickpoint"));

export const tellOtherTabs = (): void => channel().postMessage(null);

/** Calls back on a message, and whenever the user comes back to this tab, in case one was missed. */
export function watchOtherTabs(onCue: () => void): void {
  channel().addEventListener("message", onCue);
  addEventListener("focus", onCue);
  document.addEventListener("visibilitychange", onCue);
}

export const isHidden = (): boolean => document.hidden;

const FRONT = "stickpoint.front";

/** The autosave that this tab had in front before it was reloaded. */
export function loadFrontKey(): string | null {
  try {
    return sessionStorage.getItem(FRONT);
  } catch {
    return null;
  }
}

export function storeFrontKey(key: string): void {
  try {
    sessionStorage.setItem(FRONT, key);
  } catch {
    // After a reload the document that was edited last will be in front instead.
  }
}
