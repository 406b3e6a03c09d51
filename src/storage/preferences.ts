/** One storage entry a preference, so that tabs changing different ones never undo each other. */
const PREFIX = "stickpoint.preference.";

/** The stored value, or undefined where there is none or it cannot be read. */
export function loadPreference(name: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + name) ?? "");
  } catch {
    return undefined;
  }
}

/** Throws if storage is full or blocked. */
export const storePreference = (name: string, value: unknown): void =>
  localStorage.setItem(PREFIX + name, JSON.stringify(value));

/** Calls back when another tab has changed a preference. Storage holds the truth; the event is only a cue. */
export function watchPreference(name: string, onChange: () => void): void {
  addEventListener("storage", ({ key }) => {
    if (key === PREFIX + name) onChange();
  });
}
